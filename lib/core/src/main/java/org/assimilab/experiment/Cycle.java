package org.assimilab.experiment;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Method;
import org.assimilab.filter.SmoothingEstimator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Progress;

/**
 * The forecast-observe-analyse cycle, which runs every method on every model. A {@link Twin} sets
 * one up with a synthetic truth; use it directly for observations of your own. It is immutable.
 */
public final class Cycle {
  /** With a truth, a run of more cycles times variables keeps no deviations or innovations. */
  private static final long MOST_DETAILED_VALUES = 2_000_000;

  private final Model model;
  private final ObservationSeries observations;
  private final Trajectory truth;
  private final int burnIn;
  private final boolean keepMeans;
  private final long seed;
  private final int leads;

  private Cycle(
      Model model,
      ObservationSeries observations,
      Trajectory truth,
      int burnIn,
      boolean keepMeans,
      long seed,
      int leads) {
    this.leads = leads;
    this.model = model;
    this.observations = observations;
    this.truth = truth;
    this.burnIn = burnIn;
    this.keepMeans = keepMeans;
    this.seed = seed;
  }

  /** Cycles this forecast model through these observations, with no truth, burn-in 0 and seed 0. */
  public static Cycle of(Model model, ObservationSeries observations) {
    for (int cycle = 0; cycle < observations.cycles(); cycle++) {
      model.stepsIn(observations.interval(cycle));
      observations.at(cycle).operator().checkStateSize(model.outputSize());
    }
    return new Cycle(model, observations, null, 0, true, 0, 0);
  }

  /** Scores against these states, one for each cycle. */
  public Cycle truth(Trajectory states) {
    Checks.require(
        states.length() == observations.cycles() && states.size() == model.outputSize(),
        "The truth has %d states of %d values: give %d (one a cycle) of %d (the model's size).",
        states.length(),
        states.size(),
        observations.cycles(),
        model.outputSize());
    return new Cycle(model, observations, states, burnIn, keepMeans, seed, leads);
  }

  /** Leaves this many first cycles out of time means and rank histograms. */
  public Cycle burnIn(int cycles) {
    Checks.require(
        cycles >= 0 && cycles < observations.cycles(),
        "The burn-in is %d of %d cycles: give 0 or more, and fewer than the cycles.",
        cycles,
        observations.cycles());
    return new Cycle(model, observations, truth, cycles, keepMeans, seed, leads);
  }

  /** Keeps no mean states, so that a run takes four numbers a cycle however large the state. */
  public Cycle scoresOnly() {
    return new Cycle(model, observations, truth, burnIn, false, seed, leads);
  }

  /**
   * Also forecasts this many cycles ahead from every analysis, for {@link Run#hindcast}. That costs
   * as many model runs, and changes nothing else in the run.
   */
  public Cycle hindcasts(int cycles) {
    Checks.require(
        cycles >= 0 && cycles < observations.cycles(),
        "The longest lead is %d of %d cycles: give 0 or more, and fewer than the cycles.",
        cycles,
        observations.cycles());
    return new Cycle(model, observations, truth, burnIn, keepMeans, seed, cycles);
  }

  /** Seeds the method's own random draws. */
  public Cycle seed(long value) {
    return new Cycle(model, observations, truth, burnIn, keepMeans, value, leads);
  }

  /**
   * Runs a method from a copy of {@code first}, the model states at time 0. If a state blows up,
   * the run ends there and says so. For an {@link AugmentedModel} the states may leave out the
   * parameters, which are then drawn.
   */
  public Run assimilate(Method method, Ensemble first, Watcher... watchers) {
    Ensemble start =
        model instanceof AugmentedModel augmented && first.size() == augmented.guessed().size()
            ? augmented.start(first, Seeds.stream(seed, "first parameters"))
            : first.copy();
    checkFirst(method, start);
    Recorder forecasts = recorder();
    Recorder analyses = recorder();
    Evidence evidence =
        new Evidence(
            observations.cycles(),
            detail() == Recorder.Detail.ALL ? new Predictions(model, observations) : null,
            leads > 0 ? new Hindcasts(model, observations, leads, seed) : null);
    Recorder smoothed = null;
    Estimator estimator = null;
    Ensemble latest = null;
    String divergence = null;
    int cycle = 0;
    try (Progress progress = Progress.start(method.name(), observations.cycles())) {
      estimator = method.start(model, observations, start, Seeds.stream(seed, "method"));
      if (estimator instanceof SmoothingEstimator) {
        smoothed = recorder();
      }
      for (; cycle < observations.cycles(); cycle++) {
        latest = estimator.forecast(cycle);
        Estimate forecast = Estimate.of(estimator, latest);
        forecasts.record(cycle, forecast, false);
        evidence.afterForecast(cycle, forecast);
        for (Watcher watcher : watchers) {
          watcher.forecast(cycle, latest);
        }
        latest = estimator.analyse(cycle);
        Estimate analysis = Estimate.of(estimator, latest);
        analyses.record(cycle, analysis, cycle >= burnIn);
        evidence.afterAnalysis(cycle, estimator, analysis);
        for (Watcher watcher : watchers) {
          watcher.analysis(cycle, latest);
        }
        if (estimator instanceof SmoothingEstimator smoother) {
          recordSmoothed(smoother, cycle, smoothed, watchers);
        }
        progress.advance();
      }
    } catch (DivergedException e) {
      divergence = e.getMessage();
    }
    String remark = estimator == null ? "" : estimator.remark();
    Run.Ending ending = new Run.Ending(cycle, divergence, remark, latest);
    return new Run(
        method,
        observations.times(),
        burnIn,
        forecasts,
        analyses,
        smoothed,
        evidence,
        ending,
        settings(method));
  }

  private Map<String, String> settings(Method method) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("method", Text.withoutAddresses(method));
    settings.put("model", Text.withoutAddresses(model));
    settings.put("observations", observations.toString());
    settings.put("observation_noise", assumedNoise());
    settings.put("cycles", Integer.toString(observations.cycles()));
    settings.put("burn_in", Integer.toString(burnIn));
    settings.put("seed", Long.toString(seed));
    return settings;
  }

  /** The errors' standard deviation as the method is told it, or its range. */
  private String assumedNoise() {
    DoubleSummaryStatistics variances = new DoubleSummaryStatistics();
    for (int cycle = 0; cycle < observations.cycles(); cycle++) {
      Observation measured = observations.at(cycle).asMeasured();
      for (int j = 0; j < measured.size(); j++) {
        variances.accept(measured.variance(j));
      }
    }
    if (variances.getCount() == 0) {
      return "none";
    }
    double least = Math.sqrt(variances.getMin());
    double most = Math.sqrt(variances.getMax());
    return least == most ? Double.toString(least) : least + " to " + most;
  }

  private Recorder recorder() {
    return new Recorder(model, observations.cycles(), truth, detail());
  }

  private Recorder.Detail detail() {
    if (!keepMeans) {
      return Recorder.Detail.SCORES;
    }
    boolean small = (long) observations.cycles() * model.outputSize() <= MOST_DETAILED_VALUES;
    return truth == null || small ? Recorder.Detail.ALL : Recorder.Detail.MEANS;
  }

  /** Records the cycles that no later observation will change: at the end, all that are left. */
  private void recordSmoothed(
      SmoothingEstimator smoother, int cycle, Recorder recorder, Watcher[] watchers) {
    int last = cycle == observations.cycles() - 1 ? cycle : cycle - smoother.lag();
    for (int k = Math.max(0, cycle - smoother.lag()); k <= last; k++) {
      Ensemble states = smoother.smoothed(k);
      recorder.record(k, Estimate.of(smoother, states), k >= burnIn);
      for (Watcher watcher : watchers) {
        watcher.smoothed(k, states);
      }
    }
  }

  private void checkFirst(Method method, Ensemble first) {
    if (first.members() != method.members()) {
      throw new IllegalArgumentException(
          Text.format(
              "The first ensemble has %d members, but %s needs %d: give one of that size.",
              first.members(), method.name(), method.members()));
    }
    for (double[] member : first.states()) {
      Checks.length("Each member of the first ensemble", member, model.size());
      Checks.finite("A first member", member);
    }
  }
}
