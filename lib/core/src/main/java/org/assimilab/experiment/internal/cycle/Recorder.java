package org.assimilab.experiment.internal.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.model.internal.Spaces;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.progress.Memento;
import org.assimilab.score.RankHistogram;
import org.assimilab.score.Scores;

/** What a run keeps of its forecasts, or of its analyses. NaN marks what was never measured. */
public final class Recorder {
  /** How much is kept of each cycle. */
  enum Detail {
    SCORES,
    MEANS,
    ALL
  }

  /** Past this many values in all, only the last cycle's covariance is kept. */
  static final long MOST_COVARIANCE_VALUES = 2_000_000;

  /** Null if there is none. */
  final Truth truth;

  public final double[] errors;
  public final double[] spreads;

  /** Null if only scores are kept. */
  final double[][] means;

  /** Null unless all is kept. Rows are null without a spread. */
  final double[][] deviations;

  /** Null unless the method carries covariances. A cycle's is null if it was not kept. */
  double[][][] covariances;

  /** Null until an ensemble has been ranked. */
  public RankHistogram ranks;

  public final Model model;
  private final double[] scratchMean;

  /** Of the cycle just recorded. */
  final double[] variance;

  private final int burnIn;
  private final boolean ranked;

  /** Null unless asked for. */
  public final double[] crps;

  /** Null if the model's space has one layer of equal cells. */
  private final LayerScores layers;

  private Ensemble outputs;
  private final List<double[]> parameterMeans = new ArrayList<>();
  private final List<double[]> parameterDeviations = new ArrayList<>();

  /** Only analyses are ranked. */
  public Recorder(Setup setup, boolean ranked) {
    this(
        setup.model,
        setup.cycles(),
        setup.truth,
        setup.detail(),
        setup.burnIn,
        ranked,
        ranked && setup.crps);
  }

  /** For the errors and spreads of a free forecast. */
  public Recorder(Model model, Trajectory truth) {
    this(model, truth.length(), new Truth.Kept(truth), Detail.SCORES, 0, false, false);
  }

  private Recorder(
      Model model,
      int cycles,
      Truth truth,
      Detail detail,
      int burnIn,
      boolean ranked,
      boolean withCrps) {
    this.model = model;
    this.truth = truth;
    this.burnIn = burnIn;
    this.ranked = ranked;
    crps = withCrps ? new double[cycles] : null;
    layers = model.space().map(LayerScores::of).orElse(null);
    int size = model.outputSize();
    means =
        detail == Detail.SCORES
            ? null
            : Memory.matrix("A run's mean states", cycles, size, "call scoresOnly()");
    deviations = detail == Detail.ALL ? new double[cycles][] : null;
    errors = new double[cycles];
    Arrays.fill(errors, Double.NaN);
    spreads = errors.clone();
    scratchMean = new double[size];
    variance = new double[size];
  }

  /** Scores a cycle's estimate, and throws if it has blown up. */
  public void record(int cycle, Estimate estimate) {
    Ensemble physical = physical(estimate.states());
    double[] mean = mean(cycle);
    physical.moments(mean, variance);
    if (estimate.covariance() != null) {
      recordCovariance(cycle, estimate, mean);
    }
    if (DivergedException.hasDiverged(mean) || DivergedException.hasDiverged(variance)) {
      throw new DivergedException(
          "A state blew up, or left the range where the model's roots and logarithms are defined.");
    }
    if (estimate.hasSpread()) {
      spreads[cycle] = Scores.spread(variance);
      if (deviations != null) {
        deviations[cycle] = roots(variance);
      }
    }
    if (truth != null) {
      double[] state = truth.state(cycle);
      errors[cycle] = Scores.rmse(mean, state);
      if (Double.isNaN(errors[cycle])) {
        throw new IllegalArgumentException(
            Text.format(
                "The truth has a missing value at cycle %d: fill or mask its gaps, or give its values to withhold(...) instead.",
                cycle));
      }
      if (ranked && cycle >= burnIn && physical.members() > 1) {
        ranks = ranks == null ? new RankHistogram(physical.members()) : ranks;
        ranks.add(physical, state);
      }
      if (crps != null) {
        crps[cycle] = crpsOf(physical, estimate.covariance() != null, state);
      }
    }
    if (layers != null) {
      layers.measure(mean, variance, truth == null ? null : truth.state(cycle), cycle >= burnIn);
      errors[cycle] = layers.uneven && truth != null ? layers.error : errors[cycle];
      spreads[cycle] = layers.uneven && estimate.hasSpread() ? layers.spread : spreads[cycle];
    }
    if (model instanceof AugmentedModel augmented) {
      recordParameters(augmented, estimate);
    }
  }

  /** The mean of the cycle just recorded. */
  double[] mean(int cycle) {
    return means == null ? scratchMean : means[cycle];
  }

  private double crpsOf(Ensemble physical, boolean gaussian, double[] state) {
    double[] scores = Scores.crps(physical, state);
    double sum = 0;
    for (int i = 0; i < scores.length; i++) {
      double score =
          gaussian
              ? Scores.crps(physical.member(0)[i], Math.sqrt(variance[i]), state[i])
              : scores[i];
      sum += score * (layers == null ? 1.0 / scores.length : layers.share(i));
    }
    return sum;
  }

  /**
   * The time mean of a variable's error or spread at the level of this number, or with -1 at all.
   */
  public double mean(String variable, int level, boolean ofSpread) {
    Spaces.of(model).index(variable, Math.max(0, level), 0);
    return layers != null
        ? layers.mean(variable, level, ofSpread)
        : Arrays.stream(ofSpread ? spreads : errors, burnIn, errors.length).average().orElseThrow();
  }

  /** For a run that keeps only scores. */
  void keep(Memento memento) {
    memento.numbers(errors);
    memento.numbers(spreads);
    memento.numbers(crps);
    if (layers != null) {
      layers.keep(memento);
    }
    int members = memento.count(ranks == null ? 0 : ranks.members());
    if (members > 0) {
      ranks = ranks == null ? new RankHistogram(members) : ranks;
      ranks.keep(memento);
    }
    keepRows(memento, parameterMeans);
    keepRows(memento, parameterDeviations);
    if (memento.count(covariances == null ? 0 : 1) == 1) {
      covariances = covariances == null ? new double[errors.length][][] : covariances;
      double[][] last = covariances[errors.length - 1];
      List<double[]> rows = new ArrayList<>(last == null ? List.of() : Arrays.asList(last));
      keepRows(memento, rows);
      covariances[errors.length - 1] = rows.isEmpty() ? null : rows.toArray(double[][]::new);
    }
  }

  private static void keepRows(Memento memento, List<double[]> rows) {
    for (int k = 0, count = memento.count(rows.size()); k < count; k++) {
      if (k < rows.size()) {
        memento.numbers(rows.get(k));
      } else {
        rows.add(memento.numbers(null));
      }
    }
  }

  /** How far the cycle just recorded is from the truth, or without one from zero. */
  double distance(int cycle) {
    return truth != null ? errors[cycle] : Vectors.rms(mean(cycle));
  }

  private void recordCovariance(int cycle, Estimate estimate, double[] mean) {
    double[][] covariance = estimate.covariance();
    if (model.hasHiddenState()) {
      int[] all = IntStream.range(0, mean.length).toArray();
      estimate.moments(ObservationOperator.select(all).ofOutput(model), mean, variance);
    } else {
      Arrays.setAll(variance, i -> Math.max(0, covariance[i][i]));
    }
    covariances = covariances == null ? new double[errors.length][][] : covariances;
    if (cycle == errors.length - 1 || keepsAllCovariances()) {
      covariances[cycle] = Matrices.copy(covariance);
    }
  }

  private boolean keepsAllCovariances() {
    return means != null
        && (double) errors.length * model.size() * model.size() <= MOST_COVARIANCE_VALUES;
  }

  /** The bytes of the covariances that are still to be kept after this cycle. */
  double covarianceBytesAfter(int cycle) {
    long left = covariances == null ? 0 : errors.length - 1L - cycle;
    return Memory.bytes(
        (keepsAllCovariances() ? left : Math.min(1, left)) * model.size(), model.size());
  }

  private void recordParameters(AugmentedModel augmented, Estimate estimate) {
    int count = augmented.parameters().size();
    double[] mean = new double[count];
    double[] variances = new double[count];
    estimate.moments(
        ObservationOperator.of(
            count,
            (state, values) -> System.arraycopy(augmented.values(state), 0, values, 0, count)),
        mean,
        variances);
    if (DivergedException.hasDiverged(mean) || DivergedException.hasDiverged(variances)) {
      throw new DivergedException("A parameter blew up.");
    }
    parameterMeans.add(mean);
    if (estimate.hasSpread()) {
      parameterDeviations.add(roots(variances));
    }
  }

  /** An augmented model's parameters at the first cycles, which have these times. */
  public Trajectory parameterMeans(double[] times) {
    return series(times, parameterMeans);
  }

  /** Their standard deviations; null without a spread. */
  public Trajectory parameterDeviations(double[] times) {
    return parameterDeviations.isEmpty() ? null : series(times, parameterDeviations);
  }

  private static Trajectory series(double[] times, List<double[]> rows) {
    return SharedStates.wrap(times, rows.subList(0, times.length).toArray(double[][]::new));
  }

  private static double[] roots(double[] variances) {
    double[] roots = new double[variances.length];
    for (int i = 0; i < roots.length; i++) {
      roots[i] = Math.sqrt(variances[i]);
    }
    return roots;
  }

  private Ensemble physical(Ensemble states) {
    if (!model.hasHiddenState()) {
      return states;
    }
    if (outputs == null || outputs.members() != states.members()) {
      outputs =
          Ensemble.wrap(
              Memory.matrix(
                  "The physical states",
                  states.members(),
                  model.outputSize(),
                  "use fewer members"));
    }
    for (int n = 0; n < states.members(); n++) {
      model.output(states.member(n), outputs.member(n));
    }
    outputs.weighLike(states);
    return outputs;
  }
}
