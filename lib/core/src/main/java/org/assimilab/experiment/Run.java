package org.assimilab.experiment;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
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
import org.assimilab.score.RankHistogram;
import tech.tablesaw.api.Table;

/**
 * What one method did on one problem. Errors and spreads are in the physical state's units, and
 * weighted by area if the cells of the model's space differ. Index k of every series belongs to
 * cycle k.
 *
 * <p>If the run diverged, its series stop there, and its time means throw {@link
 * DivergedException}, so that a failure is never averaged in. Every array that it hands out is a
 * copy.
 */
public final class Run implements Tabular {
  /** How the cycle ended: {@code divergence} is its cause, or null if all cycles were completed. */
  record Ending(int completed, String divergence, String remark, Ensemble ensemble) {}

  private final Method method;
  private final ObservationSeries observations;
  private final double[] times;
  private final int burnIn;
  private final Recorder forecasts;
  private final Recorder analyses;

  /** Null unless the method is a smoother. */
  private final Recorder smoothed;

  private final Evidence evidence;
  private final Ending ending;
  private final String status;

  /** A twin adds its own before it hands the run on. */
  final Map<String, String> settings;

  Run(
      Method method,
      ObservationSeries observations,
      int burnIn,
      Recorder forecasts,
      Recorder analyses,
      Recorder smoothed,
      Evidence evidence,
      Ending ending,
      Map<String, String> settings) {
    this.settings = settings;
    this.evidence = evidence;
    this.method = method;
    this.observations = observations;
    times = observations.times();
    this.burnIn = burnIn;
    this.forecasts = forecasts;
    this.analyses = analyses;
    this.smoothed = smoothed;
    this.ending = ending;
    status = RunStatus.of(ending, times, hasSpread() ? overconfidence() : 0, hasTruth());
  }

  /** The method's name. */
  public String name() {
    return method.name();
  }

  /** What the run assimilated. */
  public ObservationSeries observations() {
    return observations;
  }

  /** The number of first cycles that time means leave out. */
  public int burnIn() {
    return burnIn;
  }

  /** What made the run, as text: the method, model, observations, cycles, burn-in and seed. */
  public Map<String, String> settings() {
    return Collections.unmodifiableMap(settings);
  }

  /**
   * The series of states that the run kept, by name: "forecast", "analysis" and "smoothed", each
   * with its "_deviation", and "truth". There are none after {@code scoresOnly()}.
   */
  public Map<String, Trajectory> states() {
    Map<String, Trajectory> states = new LinkedHashMap<>();
    if (analyses.means != null && ending.completed > 0) {
      addStates(states, "forecast", forecasts);
      addStates(states, "analysis", analyses);
      if (hasSmoothed() && !diverged()) {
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

  /** Whether the run has a truth, and so errors. */
  public boolean hasTruth() {
    return analyses.truth != null;
  }

  /** Whether the method has an ensemble or a covariance, and so a spread. */
  public boolean hasSpread() {
    return method.members() > 1 || forecasts.covariances != null;
  }

  /** Whether a state blew up, or strayed a thousand times further than anything in the problem. */
  public boolean diverged() {
    return ending.divergence != null;
  }

  /** The model time of the cycle at which the run diverged. */
  public double divergenceTime() {
    if (!diverged()) {
      throw new IllegalStateException(name() + " did not diverge: ask diverged() first.");
    }
    return times[ending.completed];
  }

  /**
   * "ok", or what went wrong and when. A run is overconfident if its error is over 3 times its
   * spread; without a truth, if {@link Innovations#errorOverSpread} is over 3.
   */
  public String status() {
    return status;
  }

  /** The error over the spread, or without a truth that of the innovations. */
  private double overconfidence() {
    return hasTruth()
        ? timeMean(analyses.errors) / timeMean(analyses.spreads)
        : innovationSums().errorOverSpread();
  }

  /**
   * Tells the trial that reads this run, if there is one, that its numbers rest on a doubtful run.
   */
  void noteStatus() {
    if (!status.equals("ok")) {
      TrialWarnings.note(status);
    }
  }

  /** The time of each completed cycle, in model time units. */
  public double[] times() {
    return Arrays.copyOf(times, ending.completed);
  }

  /** The RMSE of the analysis mean at each cycle. */
  public double[] errors() {
    return completed(errorsOf(analyses));
  }

  /** The RMSE of the forecast mean at each cycle. */
  public double[] forecastErrors() {
    return completed(errorsOf(forecasts));
  }

  /** The root of the mean analysis variance at each cycle. */
  public double[] spreads() {
    return completed(spreadsOf(analyses));
  }

  /** The root of the mean forecast variance at each cycle. */
  public double[] forecastSpreads() {
    return completed(spreadsOf(forecasts));
  }

  /** The time mean of {@link #errors} after the burn-in. */
  public double rmse() {
    return score(errorsOf(analyses));
  }

  /** The same for one variable of the model's space, over all its levels. */
  public double rmse(String variable) {
    rmse();
    return analyses.mean(variable, -1, false);
  }

  /** The time means of each variable of the model's space, at each of its levels. */
  public Table byVariable() {
    requireFinished();
    return Diagnostics.byVariable(this, forecasts, analyses);
  }

  /** The time mean of the analysis's CRPS against the truth. Ask for {@code withCrps()} first. */
  public double crps() {
    return score(asked(analyses.crps, "measured no CRPS", "withCrps()"));
  }

  /** The time mean of {@link #forecastErrors} after the burn-in. */
  public double forecastRmse() {
    return score(errorsOf(forecasts));
  }

  /** The time mean of {@link #spreads} after the burn-in. */
  public double spread() {
    return score(spreadsOf(analyses));
  }

  /** The analysis mean at each cycle. */
  public Trajectory analyses() {
    return meansOf(analyses);
  }

  /** The forecast mean at each cycle. */
  public Trajectory forecasts() {
    return meansOf(forecasts);
  }

  /** The standard deviation of each variable of the analysis, at each cycle. */
  public Trajectory deviations() {
    return deviationsOf(analyses);
  }

  /** The standard deviation of each variable of the forecast, at each cycle. */
  public Trajectory forecastDeviations() {
    return deviationsOf(forecasts);
  }

  /**
   * A Kalman filter's analysis covariance of the model's state at one cycle. If all cycles'
   * matrices exceed two million values, or after {@code scoresOnly()}, only the last is kept.
   */
  public double[][] covariance(int cycle) {
    return covarianceOf(analyses, cycle);
  }

  /** As {@link #covariance}, for the forecast. */
  public double[][] forecastCovariance(int cycle) {
    return covarianceOf(forecasts, cycle);
  }

  /**
   * A Kalman filter's log-density of the observations after the burn-in, given those before them,
   * with its 2π terms. Maximise it to choose Q or R.
   */
  public double logLikelihood() {
    requireFinished();
    if (evidence.logLikelihoods == null) {
      throw new IllegalStateException(
          name() + " has no likelihood: use a KalmanFilter, or innovations().logScore().");
    }
    return Arrays.stream(evidence.logLikelihoods, burnIn, times.length).sum();
  }

  /** Each cycle's forecast beside its observation, after the burn-in. It needs no truth. */
  public Innovations innovations() {
    requireFinished();
    requireDetail(evidence.forecasts != null && evidence.forecasts.keeps, "innovations");
    return evidence.forecasts.innovations(name(), burnIn);
  }

  /** Each assimilated value beside H of its analysis mean, after the burn-in. */
  public Innovations residuals() {
    requireFinished();
    return Diagnostics.residuals(this);
  }

  /** Each withheld value beside its analysis, after the burn-in. */
  public Innovations withheld() {
    requireFinished();
    return asked(evidence.withheld, "had no withheld values", "withhold(...)")
        .innovations(name(), burnIn);
  }

  /** Estimates of R and B, from the innovations and the {@link #residuals}. */
  public Desroziers desroziers() {
    requireFinished();
    return Diagnostics.desroziers(this, Diagnostics.spaceOf(analyses.model));
  }

  /** Every value that the quality control rejected, with its reason. */
  public Table rejected() {
    return asked(evidence.rejections, "had no quality control", "check(...)").table();
  }

  private <T> T asked(T part, String lack, String call) {
    if (part == null) {
      throw new IllegalStateException(
          Text.format("%s %s: call %s on its cycle or twin.", name(), lack, call));
    }
    return part;
  }

  /**
   * The observations after the burn-in, each beside the forecast from the analysis {@code lead}
   * cycles before it. An analysis that has seen later observations, as inside a window of 4D-Var,
   * starts no forecast. Ask the cycle for {@code hindcasts(leads)} first.
   */
  public Innovations hindcast(int lead) {
    requireFinished();
    return asked(evidence.hindcasts, "made no hindcasts", "hindcasts(leads)")
        .at(lead)
        .innovations(name(), burnIn);
  }

  /**
   * The history of the parameters, if the forecast model was an {@link
   * org.assimilab.model.AugmentedModel}.
   */
  public ParameterHistory parameters() {
    if (ending.completed == 0) {
      requireFinished();
    }
    ParameterHistory history = analyses.parameters(times());
    if (history == null) {
      throw new IllegalStateException(
          name() + " estimated no parameters: forecast with an AugmentedModel.");
    }
    noteStatus();
    return history;
  }

  /** Whether the method is a smoother, and so has {@link #smoothed} states. */
  public boolean hasSmoothed() {
    return smoothed != null;
  }

  /**
   * This run with the smoothed states, which have also seen later observations, in the place of its
   * analyses: {@code run.smoothed().rmse()} is their score and {@code run.smoothed().analyses()}
   * their means.
   */
  public Run smoothed() {
    if (!hasSmoothed() && !diverged()) {
      throw new IllegalStateException(name() + " has no smoothed states: use a smoother.");
    }
    if (diverged()) {
      requireFinished();
    }
    return new Run(
        method.named("Smoothed " + name()),
        observations,
        burnIn,
        forecasts,
        smoothed,
        null,
        evidence,
        ending,
        settings);
  }

  /** The ranks of the truth among the analysis members, after the burn-in. */
  public RankHistogram ranks() {
    requireFinished();
    errorsOf(analyses);
    if (analyses.ranks == null) {
      throw new IllegalStateException(name() + " has one member, so no ranks: use an ensemble.");
    }
    return analyses.ranks.copy();
  }

  /** A copy of the last analysis ensemble of model states, to forecast or go on from. */
  public Ensemble lastEnsemble() {
    requireFinished();
    return ending.ensemble.copy();
  }

  @Override
  public Table table() {
    return table(List.of(this));
  }

  /**
   * One row of time means for each run, with the smoothed RMSE if any of them has one. If none has
   * a truth, innovations take the place of errors.
   */
  public static Table table(List<Run> runs) {
    runs.forEach(Run::noteStatus);
    return RunTable.of(runs);
  }

  int members() {
    return method.members();
  }

  /** Null if the run has a truth. */
  InnovationSums innovationSums() {
    return hasTruth() ? null : evidence.forecasts.sums;
  }

  @Override
  public String toString() {
    String note = observations.note();
    boolean scored = hasTruth() && !diverged();
    return name()
        + ": "
        + (scored ? "RMSE " + Text.number(timeMean(analyses.errors)) + ", " : "")
        + status
        + (note.isEmpty() ? "" : " (" + note + ")");
  }

  private double[] completed(double[] series) {
    noteStatus();
    return Arrays.copyOf(series, ending.completed);
  }

  private double score(double[] series) {
    requireFinished();
    return timeMean(series);
  }

  private double timeMean(double[] series) {
    return Arrays.stream(series, burnIn, series.length).average().orElseThrow();
  }

  private double[] errorsOf(Recorder recorder) {
    if (!hasTruth()) {
      throw new IllegalStateException(name() + " has no errors: give the cycle a truth(...).");
    }
    return recorder.errors;
  }

  private double[] spreadsOf(Recorder recorder) {
    if (!hasSpread()) {
      throw new IllegalStateException(name() + " has one member, so no spread: use an ensemble.");
    }
    return recorder.spreads;
  }

  private Trajectory meansOf(Recorder recorder) {
    if (recorder.means == null) {
      throw new IllegalStateException(name() + " kept no states: run it without scoresOnly().");
    }
    if (ending.completed == 0) {
      requireFinished();
    }
    noteStatus();
    return SharedStates.wrap(times(), Arrays.copyOf(recorder.means, ending.completed))
        .like(recorder.model);
  }

  private Trajectory deviationsOf(Recorder recorder) {
    Trajectory means = meansOf(recorder);
    spreadsOf(recorder);
    requireDetail(recorder.deviations != null, "deviations");
    return SharedStates.wrap(means.times(), Arrays.copyOf(recorder.deviations, ending.completed))
        .like(recorder.model);
  }

  private double[][] covarianceOf(Recorder recorder, int cycle) {
    if (Checks.index("The cycle", cycle, times.length) >= ending.completed) {
      requireFinished();
    }
    if (recorder.covariances == null) {
      throw new IllegalStateException(
          name() + " carries no covariance: use a KalmanFilter, or watch the ensemble.");
    }
    if (recorder.covariances[cycle] == null) {
      throw new IllegalStateException(
          name() + " kept only its last covariance: run fewer cycles, without scoresOnly().");
    }
    noteStatus();
    return Matrices.copy(recorder.covariances[cycle]);
  }

  private void requireDetail(boolean kept, String what) {
    if (!kept) {
      throw new IllegalStateException(
          Text.format(
              "%s kept no %s: run it without scoresOnly(), and in a twin with cycles times variables below two million.",
              name(), what));
    }
  }

  private void requireFinished() {
    noteStatus();
    if (diverged()) {
      throw new DivergedException(
          Text.format(
              "%s %s. %s Try a shorter time step, a smaller initial spread, more members, or another inflation or"
                  + " localisation.",
              name(), status(), ending.divergence));
    }
  }
}
