package org.assimilab.experiment;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.assimilab.experiment.internal.cycle.Outcome;
import org.assimilab.experiment.internal.cycle.Predictions;
import org.assimilab.internal.Text;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.Spaces;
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
  final Outcome outcome;

  Run(Outcome outcome) {
    this.outcome = outcome;
  }

  /** The method's name. */
  public String name() {
    return outcome.method.name();
  }

  /** What the run assimilated. */
  public ObservationSeries observations() {
    return outcome.observations;
  }

  /** The number of first cycles that time means leave out. */
  public int burnIn() {
    return outcome.burnIn;
  }

  /** What made the run, as text: the method, model, observations, cycles, burn-in and seed. */
  public Map<String, String> settings() {
    return Collections.unmodifiableMap(outcome.settings);
  }

  /**
   * The series of states that the run kept, by name: "forecast", "analysis" and "smoothed", each
   * with its "_deviation", and "truth". There are none after {@code scoresOnly()}.
   */
  public Map<String, Trajectory> states() {
    return outcome.states();
  }

  /** Whether the run has a truth, and so errors. */
  public boolean hasTruth() {
    return outcome.hasTruth();
  }

  /** Whether the method has an ensemble or a covariance, and so a spread. */
  public boolean hasSpread() {
    return outcome.hasSpread();
  }

  /** Whether a state blew up, or strayed a thousand times further than anything in the problem. */
  public boolean diverged() {
    return outcome.diverged();
  }

  /** The model time of the cycle at which the run diverged. */
  public double divergenceTime() {
    if (!diverged()) {
      throw new IllegalStateException(name() + " did not diverge: ask diverged() first.");
    }
    return outcome.times[outcome.ending.completed()];
  }

  /**
   * "ok", or what went wrong and when. A run is overconfident if its error is over 3 times its
   * spread; without a truth, if {@link Innovations#errorOverSpread} is over 3.
   */
  public String status() {
    return outcome.status;
  }

  /** The time of each completed cycle, in model time units. */
  public double[] times() {
    return outcome.completedTimes();
  }

  /** The RMSE of the analysis mean at each cycle. */
  public double[] errors() {
    return outcome.completed(outcome.errorsOf(outcome.analyses));
  }

  /** The RMSE of the forecast mean at each cycle. */
  public double[] forecastErrors() {
    return outcome.completed(outcome.errorsOf(outcome.forecasts));
  }

  /** The root of the mean analysis variance at each cycle. */
  public double[] spreads() {
    return outcome.completed(outcome.spreadsOf(outcome.analyses));
  }

  /** The root of the mean forecast variance at each cycle. */
  public double[] forecastSpreads() {
    return outcome.completed(outcome.spreadsOf(outcome.forecasts));
  }

  /** The time mean of {@link #errors} after the burn-in. */
  public double rmse() {
    return outcome.score(outcome.errorsOf(outcome.analyses));
  }

  /** The same for one variable of the model's space, over all its levels. */
  public double rmse(String variable) {
    rmse();
    return outcome.analyses.mean(variable, -1, false);
  }

  /** The time means of each variable of the model's space, at each of its levels. */
  public Table byVariable() {
    outcome.requireFinished();
    return RunTables.byVariable(this, outcome.forecasts, outcome.analyses);
  }

  /** The time mean of the analysis's CRPS against the truth. Ask for {@code withCrps()} first. */
  public double crps() {
    return outcome.score(outcome.asked(outcome.analyses.crps, "measured no CRPS", "withCrps()"));
  }

  /** The time mean of {@link #forecastErrors} after the burn-in. */
  public double forecastRmse() {
    return outcome.score(outcome.errorsOf(outcome.forecasts));
  }

  /** The time mean of {@link #spreads} after the burn-in. */
  public double spread() {
    return outcome.score(outcome.spreadsOf(outcome.analyses));
  }

  /** The analysis mean at each cycle. */
  public Trajectory analyses() {
    return outcome.meansOf(outcome.analyses);
  }

  /** The forecast mean at each cycle. */
  public Trajectory forecasts() {
    return outcome.meansOf(outcome.forecasts);
  }

  /** The standard deviation of each variable of the analysis, at each cycle. */
  public Trajectory deviations() {
    return outcome.deviationsOf(outcome.analyses);
  }

  /** The standard deviation of each variable of the forecast, at each cycle. */
  public Trajectory forecastDeviations() {
    return outcome.deviationsOf(outcome.forecasts);
  }

  /**
   * A Kalman filter's analysis covariance of the model's state at one cycle. If all cycles'
   * matrices exceed two million values, or after {@code scoresOnly()}, only the last is kept.
   */
  public double[][] covariance(int cycle) {
    return outcome.covarianceOf(outcome.analyses, cycle);
  }

  /** As {@link #covariance}, for the forecast. */
  public double[][] forecastCovariance(int cycle) {
    return outcome.covarianceOf(outcome.forecasts, cycle);
  }

  /**
   * A Kalman filter's log-density of the observations after the burn-in, given those before them,
   * with its 2π terms. Maximise it to choose Q or R.
   */
  public double logLikelihood() {
    outcome.requireFinished();
    if (outcome.evidence.logLikelihoods == null) {
      throw new IllegalStateException(
          name() + " has no likelihood: use a KalmanFilter, or innovations().logScore().");
    }
    return Arrays.stream(outcome.evidence.logLikelihoods, outcome.burnIn, outcome.times.length)
        .sum();
  }

  /** Each cycle's forecast beside its observation, after the burn-in. It needs no truth. */
  public Innovations innovations() {
    outcome.requireFinished();
    outcome.requireDetail(
        outcome.evidence.forecasts != null && outcome.evidence.forecasts.keeps, "innovations");
    return judged(outcome.evidence.forecasts);
  }

  /** Each assimilated value beside H of its analysis mean, after the burn-in. */
  public Innovations residuals() {
    outcome.requireFinished();
    return judged(Predictions.ofAnalyses(analyses(), outcome.observations, outcome.burnIn));
  }

  /** Each withheld value beside its analysis, after the burn-in. */
  public Innovations withheld() {
    outcome.requireFinished();
    return judged(
        outcome.asked(outcome.evidence.withheld, "had no withheld values", "withhold(...)"));
  }

  /** Estimates of R and B, from the innovations and the {@link #residuals}. */
  public Desroziers desroziers() {
    outcome.requireFinished();
    return Desroziers.of(this, Spaces.of(outcome.analyses.model));
  }

  /** Every value that the quality control rejected, with its reason. */
  public Table rejected() {
    return outcome
        .asked(outcome.evidence.rejections, "had no quality control", "check(...)")
        .table();
  }

  /**
   * The observations after the burn-in, each beside the forecast from the analysis {@code lead}
   * cycles before it. An analysis that has seen later observations, as inside a window of 4D-Var,
   * starts no forecast. Ask the cycle for {@code hindcasts(leads)} first.
   */
  public Innovations hindcast(int lead) {
    outcome.requireFinished();
    return judged(
        outcome
            .asked(outcome.evidence.hindcasts, "made no hindcasts", "hindcasts(leads)")
            .at(lead));
  }

  private Innovations judged(Predictions predictions) {
    return new Innovations(name() + predictions.caveat, predictions.entries(outcome.burnIn));
  }

  /** The history of the parameters, if the forecast model was an {@link AugmentedModel}. */
  public ParameterHistory parameters() {
    if (outcome.ending.completed() == 0) {
      outcome.requireFinished();
    }
    if (!(outcome.analyses.model instanceof AugmentedModel augmented)) {
      throw new IllegalStateException(
          name() + " estimated no parameters: forecast with an AugmentedModel.");
    }
    outcome.noteStatus();
    return new ParameterHistory(
        augmented.parameters(),
        outcome.analyses.parameterMeans(times()),
        outcome.analyses.parameterDeviations(times()));
  }

  /** Whether the method is a smoother, and so has {@link #smoothed} states. */
  public boolean hasSmoothed() {
    return outcome.smoothed != null;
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
      outcome.requireFinished();
    }
    return new Run(outcome.ofSmoothed());
  }

  /** The ranks of the truth among the analysis members, after the burn-in. */
  public RankHistogram ranks() {
    outcome.requireFinished();
    outcome.errorsOf(outcome.analyses);
    if (outcome.analyses.ranks == null) {
      throw new IllegalStateException(name() + " has one member, so no ranks: use an ensemble.");
    }
    return outcome.analyses.ranks.copy();
  }

  /** A copy of the last analysis ensemble of model states, to forecast or go on from. */
  public Ensemble lastEnsemble() {
    outcome.requireFinished();
    return outcome.ending.ensemble().copy();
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
    runs.forEach(run -> run.outcome.noteStatus());
    return RunTables.of(runs);
  }

  @Override
  public String toString() {
    String note = outcome.observations.note();
    boolean scored = hasTruth() && !diverged();
    return name()
        + ": "
        + (scored ? "RMSE " + Text.number(outcome.timeMean(outcome.analyses.errors)) + ", " : "")
        + outcome.status
        + (note.isEmpty() ? "" : " (" + note + ")");
  }
}
