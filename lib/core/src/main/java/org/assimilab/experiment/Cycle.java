package org.assimilab.experiment;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Method;
import org.assimilab.filter.SmoothingEstimator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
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

  /** Leaves this many first cycles out of time means and rank histograms. It is 0 unless set. */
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

  /** Seeds the method's own random draws. It is 0 unless set. */
  public Cycle seed(long value) {
    return new Cycle(model, observations, truth, burnIn, keepMeans, value, leads);
  }

  /**
   * Runs a method from a copy of {@code first}, the model states at time 0. If a state blows up, or
   * strays a thousand times further than anything in the problem, the run ends there and says so.
   * For an {@link AugmentedModel} the states may leave out the parameters, which are then drawn.
   */
  public Run assimilate(Method method, Ensemble first, Watcher... watchers) {
    try {
      Run run = new Pass(method, first, watchers).run();
      if (run.diverged() && watchers.length > 0) {
        // What the watchers have gathered is cut short too.
        run.noteStatus();
      }
      return run;
    } catch (OutOfMemoryError e) {
      // The library asks before it takes much, but a model's or a filter's own scratch space does
      // not.
      throw new IllegalArgumentException(
          Text.format(
              "%s does not fit in the Java heap with %d members of %d values: use fewer members or cycles, call scoresOnly(), or give Java more memory.",
              method.name(), method.members(), model.size()),
          e);
    }
  }

  /** One method on its way through the cycles. */
  private final class Pass {
    private final Method method;
    private final Ensemble start;
    private final Audience audience;
    private final Recorder forecasts;
    private final Recorder analyses;
    private final Evidence evidence;
    private final Runaway runaway;
    private Recorder smoothed;
    private Estimator estimator;
    private Ensemble latest;
    private boolean roomChecked;

    Pass(Method method, Ensemble first, Watcher[] watchers) {
      this.method = method;
      start =
          model instanceof AugmentedModel augmented && first.size() == augmented.guessed().size()
              ? augmented.start(first, Seeds.stream(seed, "first parameters"))
              : first.copy();
      checkFirst(method, start);
      double means = keepMeans ? Memory.bytes(2L * observations.cycles(), model.outputSize()) : 0;
      requireRoom(means + bytesToCome(method.members() > 1));
      audience = new Audience(watchers);
      forecasts = recorder();
      analyses = recorder();
      evidence =
          new Evidence(
              observations.cycles(),
              predictions(),
              leads > 0 ? new Hindcasts(model, observations, leads, seed) : null);
      runaway = new Runaway(model, observations, truth, start, burnIn);
    }

    Run run() {
      String divergence = null;
      int cycle = 0;
      try (Progress progress = Progress.start(method.name(), observations.cycles())) {
        estimator = method.start(model, observations, start, Seeds.stream(seed, "method"));
        smoothed = estimator instanceof SmoothingEstimator ? recorder() : null;
        for (; cycle < observations.cycles(); cycle++) {
          step(cycle);
          progress.advance();
        }
      } catch (DivergedException e) {
        divergence = e.getMessage();
        cycle = runaway.beginning(cycle);
      }
      String remark = estimator == null ? "" : estimator.remark();
      // Its scratch space makes room for the copy.
      estimator = null;
      Run.Ending ending =
          new Run.Ending(cycle, divergence, remark, divergence == null ? latest.copy() : null);
      return new Run(
          method,
          observations,
          burnIn,
          forecasts,
          analyses,
          smoothed,
          evidence,
          ending,
          settings(method));
    }

    private void step(int cycle) {
      latest = estimator.forecast(cycle);
      Estimate forecast = Estimate.of(estimator, latest);
      forecasts.record(cycle, forecast, false);
      evidence.afterForecast(cycle, forecast);
      audience.forecast(cycle, latest);
      if (cycle == 0 && forecast.covariance() != null) {
        runaway.include(forecasts.spreads[0]);
      }

      latest = estimator.analyse(cycle);
      Estimate analysis = Estimate.of(estimator, latest);
      analyses.record(cycle, analysis, cycle >= burnIn);
      runaway.judge(cycle, Math.max(forecasts.distance(cycle), analyses.distance(cycle)));
      evidence.afterAnalysis(cycle, estimator, analysis);
      audience.analysis(cycle, latest);
      if (estimator instanceof SmoothingEstimator smoother) {
        recordSmoothed(smoother, cycle);
      }

      if (!roomChecked && observations.at(cycle).size() > 0) {
        // By now the method has taken its scratch space.
        roomChecked = true;
        double share = 1 - (cycle + 1.0) / observations.cycles();
        requireRoom(
            share * bytesToCome(analysis.hasSpread())
                + (smoothed == null ? 2 : 3) * analyses.covarianceBytesAfter(cycle));
      }
    }

    /** Records the cycles that no later observation will change: at the end, all that are left. */
    private void recordSmoothed(SmoothingEstimator smoother, int cycle) {
      int last = cycle == observations.cycles() - 1 ? cycle : cycle - smoother.lag();
      for (int k = Math.max(0, cycle - smoother.lag()); k <= last; k++) {
        Ensemble states = smoother.smoothed(k);
        smoothed.record(k, Estimate.of(smoother, states), k >= burnIn);
        audience.smoothed(k, states);
      }
    }
  }

  private static void requireRoom(double bytes) {
    Memory.requireFree(
        "What the run keeps of its cycles", bytes, "call scoresOnly(), use fewer cycles");
  }

  /** What a run gathers as it goes: deviations, and the forecasts of the observations. */
  private double bytesToCome(boolean hasSpread) {
    boolean detailed = detail() == Recorder.Detail.ALL;
    long series = hasSpread ? 2 : 1;
    double bytes = 0;
    for (int cycle = 0; cycle < observations.cycles(); cycle++) {
      bytes += Memory.bytes(series * (leads + (detailed ? 1 : 0)), observations.at(cycle).size());
      bytes += detailed && hasSpread ? Memory.bytes(2, model.outputSize()) : 0;
    }
    return bytes;
  }

  /** Null if the run keeps none, and has a truth to be judged by. */
  private Predictions predictions() {
    boolean keeps = detail() == Recorder.Detail.ALL;
    InnovationSums sums = truth == null ? new InnovationSums(burnIn) : null;
    return keeps || sums != null ? new Predictions(model, observations, "", keeps, sums) : null;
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
