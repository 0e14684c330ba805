package org.assimilab.experiment;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.assimilab.experiment.internal.cycle.Outcome;
import org.assimilab.experiment.internal.cycle.Pass;
import org.assimilab.experiment.internal.cycle.Setup;
import org.assimilab.experiment.internal.cycle.Truth;
import org.assimilab.experiment.internal.offload.ForecastVenue;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Resources;
import org.assimilab.reports.QualityControl;
import org.assimilab.reports.Reports;
import org.assimilab.space.Space;

/**
 * The forecast-observe-analyse cycle, which runs every method on every model. A {@link Twin} sets
 * one up with a synthetic truth; use it directly for observations of your own. It is immutable.
 */
public final class Cycle {
  private final Setup setup;

  private Cycle(Setup setup) {
    this.setup = setup;
  }

  /** Cycles this forecast model through these observations, with no truth, burn-in 0 and seed 0. */
  public static Cycle of(Model model, ObservationSeries observations) {
    for (int cycle = 0; cycle < observations.cycles(); cycle++) {
      model.stepsIn(observations.interval(cycle));
    }
    checkSizes(model, observations);
    return new Cycle(new Setup(model, observations));
  }

  private static void checkSizes(Model model, ObservationSeries observations) {
    for (int cycle = 0; cycle < (observations.isOnDemand() ? 1 : observations.cycles()); cycle++) {
      observations.at(cycle).operator().checkStateSize(model.outputSize());
    }
  }

  /**
   * Cycles a model that has a space through reports, each at the model step nearest to its time.
   * Those that are withheld judge the analyses, in {@link Run#withheld}.
   */
  public static Cycle of(Model model, Reports reports) {
    Space space =
        model
            .space()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "Reports have places, but the model has no space: give it one with model.on(space)."));
    Reports stepped = reports.every(model.timeStep());
    ObservationSeries used = stepped.on(space);
    double[] given = reports.times();
    double[] rounded = stepped.times();
    Arrays.setAll(given, k -> Math.abs(given[k] - rounded[k]));
    double moved = Arrays.stream(given).max().orElse(0);
    if (moved > 1e-6 * model.timeStep()) {
      String note = "times are moved to the model's steps, by up to " + Text.number(moved);
      used = used.described(Map.of(), used.note().isEmpty() ? note : used.note() + "; " + note);
    }
    if (!stepped.hasWithheld()) {
      return of(model, used);
    }
    ObservationSeries withheld = stepped.withheld().on(space);
    double[] times =
        DoubleStream.concat(Arrays.stream(used.times()), Arrays.stream(withheld.times()))
            .distinct()
            .sorted()
            .toArray();
    return of(model, atTimes(used, times)).withhold(withheld);
  }

  /** With empty observations at those of the times that the series lacks. */
  private static ObservationSeries atTimes(ObservationSeries series, double[] times) {
    Observation[] all = new Observation[times.length];
    Arrays.fill(all, Observation.none());
    for (int cycle = 0, k = 0; cycle < series.cycles(); cycle++) {
      double time = series.time(cycle);
      while (k < times.length && times[k] < time * (1 - 1e-12)) {
        k++;
      }
      Checks.require(
          k < times.length && times[k] <= time * (1 + 1e-12),
          "Values are withheld at time %s, which has no analysis: withhold them at the times of the cycles.",
          time);
      all[k] = series.at(cycle);
    }
    return ObservationSeries.of(times, Arrays.asList(all)).described(Map.of(), series.note());
  }

  private Cycle with(Consumer<Setup> change) {
    Setup copy = setup.copy();
    change.accept(copy);
    return new Cycle(copy);
  }

  /** Scores against these states, one for each cycle. */
  public Cycle truth(Trajectory states) {
    Checks.require(
        states.length() == setup.cycles() && states.size() == setup.model.outputSize(),
        "The truth has %d states of %d values: give %d (one a cycle) of %d (the model's size).",
        states.length(),
        states.size(),
        setup.cycles(),
        setup.model.outputSize());
    return against(new Truth.Kept(states));
  }

  Cycle against(Truth truth) {
    return with(copy -> copy.truth = truth);
  }

  /** Leaves this many first cycles out of time means and rank histograms. It is 0 unless set. */
  public Cycle burnIn(int cycles) {
    Checks.require(
        cycles >= 0 && cycles < setup.cycles(),
        "The burn-in is %d of %d cycles: give 0 or more, and fewer than the cycles.",
        cycles,
        setup.cycles());
    return with(copy -> copy.burnIn = cycles);
  }

  /** Keeps no mean states, so that a run takes four numbers a cycle however large the state. */
  public Cycle scoresOnly() {
    return with(copy -> copy.keepMeans = false);
  }

  /**
   * Also forecasts this many cycles ahead from every analysis, for {@link Run#hindcast}. That costs
   * as many model runs, and changes nothing else in the run.
   */
  public Cycle hindcasts(int cycles) {
    Checks.require(
        cycles >= 0 && cycles < setup.cycles(),
        "The longest lead is %d of %d cycles: give 0 or more, and fewer than the cycles.",
        cycles,
        setup.cycles());
    return with(copy -> copy.leads = cycles);
  }

  /** Checks each value against its forecast first. {@link Run#rejected} lists those that fail. */
  public Cycle check(QualityControl control) {
    Objects.requireNonNull(control, "The check is null: give QualityControl.background(4).");
    return with(copy -> copy.control = control);
  }

  /** Compares each analysis with these values, which no method sees: see {@link Run#withheld}. */
  public Cycle withhold(ObservationSeries values) {
    checkSizes(setup.model, values);
    double[] times = setup.observations.times();
    ObservationSeries aligned =
        Arrays.equals(times, values.times()) ? values : atTimes(values, times);
    return with(copy -> copy.withheld = aligned);
  }

  /** Also measures {@link Run#crps} against the truth, which sorts the members of each variable. */
  public Cycle withCrps() {
    return with(copy -> copy.crps = true);
  }

  /**
   * Writes the fields to disk as the run goes, and keeps {@link #scoresOnly only scores} in memory.
   * The same run, started again after a stop or a kill, resumes with the same result. Watchers then
   * see only the cycles that are left.
   */
  public Cycle writeTo(RunLog log) {
    Objects.requireNonNull(log, "The log is null: give RunFolder.at(path).");
    return scoresOnly().with(copy -> copy.log = log);
  }

  /**
   * Forecasts each member on an executor of the cluster in {@code ASSIMILAB_SPARK}. The analyses
   * stay here, and their numbers are the same. Without a cluster, or with a model that cannot
   * travel, the run says so and forecasts here.
   */
  public Cycle forecastOnSpark() {
    return forecastAt(ForecastVenue.usual());
  }

  /** Null for this machine. */
  Cycle forecastAt(ForecastVenue venue) {
    return with(copy -> copy.forecastVenue = venue);
  }

  /** Seeds the method's own random draws. It is 0 unless set. */
  public Cycle seed(long value) {
    return with(copy -> copy.seed = value);
  }

  /**
   * Runs a method from a copy of {@code first}, the model states at time 0. If a state blows up, or
   * strays a thousand times further than anything in the problem, the run ends there and says so.
   * For an {@link AugmentedModel} the states may leave out the parameters, which are then drawn.
   */
  public Run assimilate(Method method, Ensemble first, Watcher... watchers) {
    try {
      Outcome outcome = Resources.during(() -> new Pass(setup, method, first, watchers).run());
      if (outcome.diverged() && watchers.length > 0) {
        // What the watchers have gathered is cut short too.
        outcome.noteStatus();
      }
      return new Run(outcome);
    } catch (OutOfMemoryError e) {
      // The library asks before it takes much, but a model's or a filter's own scratch space does
      // not.
      throw new IllegalArgumentException(
          Text.format(
              "%s does not fit in the Java heap with %d members of %d values: use fewer members or cycles, call scoresOnly(), or give Java more memory.",
              method.name(), method.members(), setup.model.size()),
          e);
    }
  }
}
