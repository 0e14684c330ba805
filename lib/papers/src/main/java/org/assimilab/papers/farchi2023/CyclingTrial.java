package org.assimilab.papers.farchi2023;

import static org.assimilab.papers.farchi2023.QgSetup.HOURS;
import static org.assimilab.papers.farchi2023.QgSetup.MODEL;
import static org.assimilab.papers.farchi2023.QgSetup.TRUTH;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Trial;
import org.assimilab.experiment.Twin;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.model.CorrectedModel;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Trajectory;
import org.assimilab.score.Scores;
import org.assimilab.variational.WindowAnalysis;

/**
 * One variant on one truth (sections 4.3 to 5.4), for Table 2 and Figures 3 to 6. Trials of the
 * same seed share their truth, their noise and their first background.
 *
 * <p>Its row has the numbers "first guess" and "analysis", which are RMSEs after the burn-in. The
 * series "day 1", "day 2", "days 8-10" and "day 2 frozen" hold the RMSE of the forecast from each
 * cycle; in the last the correction is never renewed. The series "lead" holds the RMSE on each day
 * of a forecast, averaged over the last cycles.
 *
 * @param variant the kind of 4D-Var
 * @param network the variant's network, from {@link ErrorNetworks#pack}
 * @param protocol how long everything is
 * @param seed of the truth and the noise
 */
public record CyclingTrial(Variant variant, double[] network, Protocol protocol, long seed)
    implements Trial {
  private static final int MEDIUM_RANGE_DAYS = 10;

  /** The five variants of one seed need not each repeat its spin-up. */
  private static final Map<SpinUp, Origin> ORIGINS = new ConcurrentHashMap<>();

  /**
   * Lengths, in days.
   *
   * @param spinUp of strong-constraint 4D-Var from the uniform flow, before any variant starts
   * @param cycles the windows of the variant itself
   * @param burnIn the first of those, left out of time means
   * @param longForecasts how many of the last cycles start a long forecast
   * @param lead the length of those forecasts, 10 or more
   */
  public record Protocol(int spinUp, int cycles, int burnIn, int longForecasts, int lead)
      implements Serializable {
    /** The paper's. */
    public static final Protocol PUBLISHED = new Protocol(32, 257, 33, 32, 32);

    /** Checks the lengths. */
    public Protocol {
      Checks.atLeast("The spin-up", spinUp, 1);
      Checks.atLeast("The number of cycles", cycles, Checks.atLeast("The burn-in", burnIn, 0) + 1);
      Checks.between("The number of long forecasts", longForecasts, 1, cycles);
      Checks.atLeast("The long forecasts' length", lead, MEDIUM_RANGE_DAYS);
    }
  }

  private record Origin(double[] truth, Ensemble background) {}

  private record SpinUp(int days, long seed) {
    Origin run() {
      double[] start = QgSetup.trueStart(Seeds.derive(seed, "cycling truth", 0));
      Twin twin = QgSetup.twin(start, MODEL.uniformFlow(), days, Seeds.derive(seed, "spin-up", 0));
      return new Origin(
          twin.truth().last(), twin.assimilate(Variant.SC.method(null)).lastEnsemble());
    }
  }

  @Override
  public Row run() {
    Origin origin = ORIGINS.computeIfAbsent(new SpinUp(protocol.spinUp, seed), SpinUp::run);
    Trajectory truth =
        TRUTH.trajectory(
            origin.truth, (protocol.cycles + protocol.lead) * HOURS, TRUTH.stepsPerDay() / HOURS);
    Trajectory observed = truth.slice(1, protocol.cycles * HOURS + 1);
    Forecasts forecasts = new Forecasts(truth);
    Run run =
        Cycle.of(MODEL, QgSetup.observations().sample(observed, seed))
            .truth(observed)
            .burnIn(protocol.burnIn * HOURS)
            .scoresOnly()
            .assimilate(
                variant.method(ErrorNetworks.unpack(network)).onWindow(forecasts::score),
                origin.background);
    return Row.of("first guess", run.forecastRmse())
        .with("analysis", run.rmse())
        .with("day 1", forecasts.first)
        .with("day 2", forecasts.second)
        .with("day 2 frozen", forecasts.frozen)
        .with("days 8-10", forecasts.medium)
        .with("lead", forecasts.byLead);
  }

  /** Forecasts from each analysis, scored hourly against the truth. */
  private final class Forecasts {
    final double[] first = new double[protocol.cycles];
    final double[] second = new double[protocol.cycles];
    final double[] frozen = new double[protocol.cycles];
    final double[] medium = new double[protocol.cycles];
    final double[] byLead = new double[protocol.lead];
    private final Trajectory truth;

    Forecasts(Trajectory truth) {
      this.truth = truth;
    }

    void score(WindowAnalysis window) {
      int cycle = (int) Math.round(window.startTime());
      boolean isLong = cycle >= protocol.cycles - protocol.longForecasts;
      int days = isLong ? protocol.lead : MEDIUM_RANGE_DAYS;
      double[] errors = dailyErrors(window.forecast(days, 1.0 / HOURS), cycle);
      first[cycle] = errors[0];
      second[cycle] = errors[1];
      medium[cycle] = (errors[8] + errors[9]) / 2;
      for (int day = 0; isLong && day < days; day++) {
        byLead[day] += errors[day] / protocol.longForecasts;
      }
      CorrectedModel held = CorrectedModel.of(MODEL, window.correction()).heldFor(2);
      Trajectory unrenewed =
          held.trajectory(held.start(window.analysis()), 2 * HOURS, MODEL.stepsPerDay() / HOURS);
      frozen[cycle] = dailyErrors(unrenewed, cycle)[1];
    }

    private double[] dailyErrors(Trajectory forecast, int cycle) {
      double[] errors = new double[forecast.length() / HOURS];
      for (int hour = 1; hour < forecast.length(); hour++) {
        errors[(hour - 1) / HOURS] +=
            Scores.rmse(forecast.state(hour), truth.state(cycle * HOURS + hour)) / HOURS;
      }
      return errors;
    }
  }
}
