package org.assimilab.experiment;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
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
final class Outcome {
  /** An error this many times the spread cannot be bad luck. */
  private static final double OVERCONFIDENT = 3;

  /** How the cycle ended: {@code divergence} is its cause, or null if all cycles were completed. */
  record Ending(int completed, String divergence, String remark, Ensemble ensemble) {}

  final Method method;
  final ObservationSeries observations;
  final double[] times;
  final int burnIn;
  final Recorder forecasts;
  final Recorder analyses;

  /** Null unless the method is a smoother. */
  final Recorder smoothed;

  final Evidence evidence;
  final Ending ending;
  final String status;

  /** A twin adds its own before it hands the run on. */
  final Map<String, String> settings;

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
  Outcome ofSmoothed() {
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
  boolean hasTruth() {
    return analyses.truth != null;
  }

  /** Whether the method has an ensemble or a covariance. */
  boolean hasSpread() {
    return method.members() > 1 || forecasts.covariances != null;
  }

  /** Whether the run ended early. */
  boolean diverged() {
    return ending.divergence != null;
  }

  /** Null if the run has a truth. */
  InnovationSums innovationSums() {
    return hasTruth() ? null : evidence.forecasts.sums;
  }

  /**
   * Tells the trial that reads this run, if there is one, that its numbers rest on a doubtful run.
   */
  void noteStatus() {
    if (!status.equals("ok")) {
      TrialWarnings.note(status);
    }
  }

  /** The time of each completed cycle. */
  double[] completedTimes() {
    return Arrays.copyOf(times, ending.completed);
  }

  /** Every series of states that was kept, by name. */
  Map<String, Trajectory> states() {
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

  <T> T asked(T part, String lack, String call) {
    if (part == null) {
      throw new IllegalStateException(
          Text.format("%s %s: call %s on its cycle or twin.", method.name(), lack, call));
    }
    return part;
  }

  double[] completed(double[] series) {
    noteStatus();
    return Arrays.copyOf(series, ending.completed);
  }

  double score(double[] series) {
    requireFinished();
    return timeMean(series);
  }

  double timeMean(double[] series) {
    return Arrays.stream(series, burnIn, series.length).average().orElseThrow();
  }

  double[] errorsOf(Recorder recorder) {
    if (!hasTruth()) {
      throw new IllegalStateException(
          method.name() + " has no errors: give the cycle a truth(...).");
    }
    return recorder.errors;
  }

  double[] spreadsOf(Recorder recorder) {
    if (!hasSpread()) {
      throw new IllegalStateException(
          method.name() + " has one member, so no spread: use an ensemble.");
    }
    return recorder.spreads;
  }

  Trajectory meansOf(Recorder recorder) {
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

  Trajectory deviationsOf(Recorder recorder) {
    Trajectory means = meansOf(recorder);
    spreadsOf(recorder);
    requireDetail(recorder.deviations != null, "deviations");
    return SharedStates.wrap(means.times(), Arrays.copyOf(recorder.deviations, ending.completed))
        .like(recorder.model);
  }

  double[][] covarianceOf(Recorder recorder, int cycle) {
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

  void requireDetail(boolean kept, String what) {
    if (!kept) {
      throw new IllegalStateException(
          Text.format(
              "%s kept no %s: run it without scoresOnly(), and in a twin with cycles times variables below two million.",
              method.name(), what));
    }
  }

  void requireFinished() {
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
