package org.assimilab.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.assimilab.experiment.internal.cycle.Estimate;
import org.assimilab.experiment.internal.cycle.Recorder;
import org.assimilab.experiment.internal.cycle.Runaway;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Summary;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.progress.Resources;
import org.assimilab.score.internal.FreeForecast;

/**
 * Watches one run, and launches a free ensemble forecast from some of its analyses to see how error
 * and spread grow. Leads count cycles, from 0 for the analysis itself. A forecast that blows up
 * ends the run as diverged. For a model with noise, give its {@link Model#realisation}.
 */
public final class ForecastSkill implements Watcher {
  private final Model model;
  private final Trajectory truth;
  private Stepper stepper;
  private final double[] times;
  private final int leads;
  private final double truthScale;
  private final IntPredicate startsAt;
  private final List<Recorder> forecasts = new ArrayList<>();

  /**
   * Makes a watcher for one run. Starts too late to reach the last lead are skipped.
   *
   * @param truth one state for each cycle of the run
   * @param leads how many cycles each forecast runs
   * @param startsAt picks the cycles to start from; keep them far enough apart to be independent
   */
  public ForecastSkill(Model model, Trajectory truth, int leads, IntPredicate startsAt) {
    this.model = model;
    this.truth = truth;
    this.leads = Checks.atLeast("The number of leads", leads, 1);
    this.startsAt = startsAt;
    times = truth.times();
    truthScale = Runaway.scaleOf(truth);
  }

  @Override
  public void analysis(int cycle, Ensemble ensemble) {
    if (leads >= truth.length() - cycle || !startsAt.test(cycle)) {
      return;
    }
    Recorder forecast = new Recorder(model, truth.slice(cycle, cycle + leads + 1));
    Ensemble members = ensemble.copy();
    if (stepper == null) {
      stepper = Resources.held(model.stepper());
      Resources.hold(() -> stepper = null);
    }
    Estimate estimate = new Estimate(members, null);
    FreeForecast.run(
        model,
        stepper,
        members.states(),
        leads,
        lead -> times[cycle + lead],
        (lead, states) -> {
          forecast.record(lead, estimate);
          requireInScale(forecast, lead, estimate.hasSpread());
          return states;
        });
    forecasts.add(forecast);
  }

  private void requireInScale(Recorder forecast, int lead, boolean hasSpread) {
    double scale = Math.max(truthScale, forecast.errors[0] + (hasSpread ? forecast.spreads[0] : 0));
    if (truthScale > 0 && forecast.errors[lead] > Runaway.FACTOR * scale) {
      throw new DivergedException(
          Text.format(
              "A free forecast had the error %s at lead %d, over %s times the size of the truth.",
              Text.number(forecast.errors[lead]), lead, Text.number(Runaway.FACTOR)));
    }
  }

  /** The RMSE of the forecast's mean at this lead, averaged over the starts. */
  public Summary error(int lead) {
    checkLead(lead);
    return Summary.of(forecasts.stream().mapToDouble(each -> each.errors[lead]).toArray());
  }

  /** The mean error at each lead. */
  public double[] errors() {
    return IntStream.rangeClosed(0, leads).mapToDouble(lead -> error(lead).value()).toArray();
  }

  /** The standard error of the mean error at each lead. */
  public double[] standardErrors() {
    return IntStream.rangeClosed(0, leads)
        .mapToDouble(lead -> error(lead).standardError())
        .toArray();
  }

  /** The ensemble's spread at each lead, averaged over the starts. */
  public double[] spreads() {
    checkLead(0);
    if (Double.isNaN(forecasts.get(0).spreads[0])) {
      throw new IllegalStateException("One member has no spread: watch an ensemble method.");
    }
    return IntStream.rangeClosed(0, leads)
        .mapToDouble(
            lead ->
                forecasts.stream().mapToDouble(each -> each.spreads[lead]).average().orElseThrow())
        .toArray();
  }

  private void checkLead(int lead) {
    Checks.index("The lead", lead, leads + 1);
    if (forecasts.isEmpty()) {
      throw new IllegalStateException(
          "No forecast was started: pass this watcher to a run of over " + leads + " cycles.");
    }
  }

  @Override
  public String toString() {
    return forecasts.size() + " forecasts of " + leads + " cycles";
  }
}
