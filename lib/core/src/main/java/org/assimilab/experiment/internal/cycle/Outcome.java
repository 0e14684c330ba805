package org.assimilab.experiment.internal.cycle;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.assimilab.experiment.internal.sweep.TrialWarnings;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.observe.ObservationSeries;

/**
 * All that a finished run holds. It refuses, with the reason, what was not kept or has diverged.
 */
public final class Outcome {
  /** An error this many times the spread cannot be bad luck. */
  private static final double OVERCONFIDENT = 3;

  /** How the cycle ended: {@code divergence} is its cause, or null if all cycles were completed. */
  public record Ending(int completed, String divergence, String remark, Ensemble ensemble) {}

  public final Method method;
  public final ObservationSeries observations;
  public final double[] times;
  public final int burnIn;
  public final Recorder forecasts;
  public final Recorder analyses;

  /** Null unless the method is a smoother. */
  public final Recorder smoothed;

  public final Evidence evidence;
  public final Ending ending;
  public final String status;

  /** A twin adds its own before it hands the run on. */
  public final Map<String, String> settings;

  Outcome(
      Method method,
      ObservationSeries observations,
      int burnIn,
      Recorder forecasts,
      Recorder analyses,
      Recorder smoothed,
      Evidence evidence,
      Ending ending,
      Map<String, String> settings) {
    this.method = method;
    this.observations = observations;
    this.burnIn = burnIn;
    this.forecasts = forecasts;
    this.analyses = analyses;
    this.smoothed = smoothed;
    this.evidence = evidence;
    this.ending = ending;
    this.settings = settings;
    times = observations.times();
    String verdict = verdict();
    status =
        ending.remark.isEmpty()
            ? verdict
            : verdict.equals("ok") ? ending.remark : verdict + "; " + ending.remark;
  }

  private String verdict() {
    if (diverged()) {
      return Text.format(
          "diverged at cycle %d (time %s)", ending.completed, Text.number(times[ending.completed]));
    }
    if (hasSpread() && errorOverSpread() > OVERCONFIDENT) {
      return hasTruth()
          ? "overconfident: the error is over 3 times the spread"
          : "overconfident: the innovations are over 3 times their spread";
    }
    return "ok";
  }

  /** That of the analyses, or without a truth that of the innovations. */
  private double errorOverSpread() {
    return hasTruth()
        ? timeMean(analyses.errors) / timeMean(analyses.spreads)
        : innovationSums().errorOverSpread();
  }

  /** The same, with the smoothed states in the place of the analyses. */
  public Outcome ofSmoothed() {
    return new Outcome(
        method.named("Smoothed " + method.name()),
        observations,
        burnIn,
        forecasts,
        smoothed,
        null,
        evidence,
        ending,
        settings);
  }

  /** Whether there are errors. */
  public boolean hasTruth() {
    return analyses.truth != null;
  }

  /** Whether the method has an ensemble or a covariance. */
  public boolean hasSpread() {
    return method.members() > 1 || forecasts.covariances != null;
  }

  /** Whether the run ended early. */
  public boolean diverged() {
    return ending.divergence != null;
  }

  /** Null if the run has a truth. */
  public InnovationSums innovationSums() {
    return hasTruth() ? null : evidence.forecasts.sums;
  }

  /**
   * Tells the trial that reads this run, if there is one, that its numbers rest on a doubtful run.
   */
  public void noteStatus() {
    if (!status.equals("ok")) {
      TrialWarnings.note(status);
    }
  }

  /** The time of each completed cycle. */
  public double[] completedTimes() {
    return Arrays.copyOf(times, ending.completed);
  }

  /** Every series of states that was kept, by name. */
  public Map<String, Trajectory> states() {
    Map<String, Trajectory> states = new LinkedHashMap<>();
    if (analyses.means != null && ending.completed > 0) {
      addStates(states, "forecast", forecasts);
      addStates(states, "analysis", analyses);
      if (smoothed != null && !diverged()) {
        addStates(states, "smoothed", smoothed);
      }
      if (hasTruth()) {
        states.put("truth", analyses.truth.kept().slice(0, ending.completed));
      }
    }
    return states;
  }

  private void addStates(Map<String, Trajectory> states, String name, Recorder recorder) {
    states.put(name, meansOf(recorder));
    if (hasSpread() && recorder.deviations != null) {
      states.put(name + "_deviation", deviationsOf(recorder));
    }
  }

  /** The part, or if it is null a refusal that names the call which asks for it. */
  public <T> T asked(T part, String lack, String call) {
    if (part == null) {
      throw new IllegalStateException(
          Text.format("%s %s: call %s on its cycle or twin.", method.name(), lack, call));
    }
    return part;
  }

  /** A copy of a series, as far as the run got. */
  public double[] completed(double[] series) {
    noteStatus();
    return Arrays.copyOf(series, ending.completed);
  }

  /** The time mean of a finished run's series. */
  public double score(double[] series) {
    requireFinished();
    return timeMean(series);
  }

  /** The mean after the burn-in. */
  public double timeMean(double[] series) {
    return Arrays.stream(series, burnIn, series.length).average().orElseThrow();
  }

  /** The error at each cycle. It needs a truth. */
  public double[] errorsOf(Recorder recorder) {
    if (!hasTruth()) {
      throw new IllegalStateException(
          method.name() + " has no errors: give the cycle a truth(...).");
    }
    return recorder.errors;
  }

  /** The spread at each cycle. It needs an ensemble or a covariance. */
  public double[] spreadsOf(Recorder recorder) {
    if (!hasSpread()) {
      throw new IllegalStateException(
          method.name() + " has one member, so no spread: use an ensemble.");
    }
    return recorder.spreads;
  }

  /** The mean state at each completed cycle. */
  public Trajectory meansOf(Recorder recorder) {
    if (recorder.means == null) {
      throw new IllegalStateException(
          method.name() + " kept no states: run it without scoresOnly().");
    }
    if (ending.completed == 0) {
      requireFinished();
    }
    noteStatus();
    return SharedStates.wrap(completedTimes(), Arrays.copyOf(recorder.means, ending.completed))
        .like(recorder.model);
  }

  /** Each variable's standard deviation at each completed cycle. */
  public Trajectory deviationsOf(Recorder recorder) {
    Trajectory means = meansOf(recorder);
    spreadsOf(recorder);
    requireDetail(recorder.deviations != null, "deviations");
    return SharedStates.wrap(means.times(), Arrays.copyOf(recorder.deviations, ending.completed))
        .like(recorder.model);
  }

  /** A copy of a Kalman filter's covariance at one cycle. */
  public double[][] covarianceOf(Recorder recorder, int cycle) {
    if (Checks.index("The cycle", cycle, times.length) >= ending.completed) {
      requireFinished();
    }
    if (recorder.covariances == null) {
      throw new IllegalStateException(
          method.name() + " carries no covariance: use a KalmanFilter, or watch the ensemble.");
    }
    if (recorder.covariances[cycle] == null) {
      throw new IllegalStateException(
          method.name()
              + " kept only its last covariance: run fewer cycles, without scoresOnly().");
    }
    noteStatus();
    return Matrices.copy(recorder.covariances[cycle]);
  }

  /** Throws unless the run kept this. */
  public void requireDetail(boolean kept, String what) {
    if (!kept) {
      throw new IllegalStateException(
          Text.format(
              "%s kept no %s: run it without scoresOnly(), and in a twin with cycles times variables below two million.",
              method.name(), what));
    }
  }

  /** Throws if the run diverged. */
  public void requireFinished() {
    noteStatus();
    if (diverged()) {
      throw new DivergedException(
          Text.format(
              "%s %s. %s Try a shorter time step, a smaller initial spread, more members, or another inflation or"
                  + " localisation.",
              method.name(), status, ending.divergence));
    }
  }
}
