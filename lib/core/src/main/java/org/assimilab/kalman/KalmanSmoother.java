package org.assimilab.kalman;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.assimilab.filter.SmoothingEstimator;
import org.assimilab.internal.Kernels;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;

/**
 * A Kalman filter that remembers its analyses, and at the end smooths them all. The result is that
 * of Rauch, Tung and Striebel (1965), in the form that inverts no covariance (Durbin and Koopman
 * 2012, section 4.4), so a singular one is fine: x ← x + P r and P ← P - P N P, where r and N
 * gather the later innovations and their information through the model's adjoint.
 */
final class KalmanSmoother extends KalmanEstimator implements SmoothingEstimator {
  /** P - P N P loses twice as many digits as the filter does. */
  private static final double LARGEST_SHRINK = 1e5;

  private record Analysed(double[] mean, double[][] covariance, Gain gain, double[] innovations) {}

  private final List<Analysed> past = new ArrayList<>();

  /** Null until the past has been smoothed. */
  private double[][] handedOut;

  KalmanSmoother(
      KalmanFilter settings,
      Model model,
      ObservationSeries observations,
      Ensemble first,
      double[][] covariance) {
    super(settings, model, observations, first, covariance);
    long rows =
        IntStream.range(0, observations.cycles())
            .mapToLong(
                k -> model.size() + 2L * observations.at(observations.isOnDemand() ? 0 : k).size())
            .sum();
    String remedy = "use fewer cycles or an ensemble smoother";
    Memory.requireRoom("The smoother's past", rows, model.size(), remedy);
    Memory.requireFree(
        "The smoother's past", Memory.bytes(rows + 6L * model.size(), model.size()), remedy);
  }

  @Override
  double largestShrink() {
    return LARGEST_SHRINK;
  }

  @Override
  void repeatPrecisely(int cycle) {
    past.clear();
    super.repeatPrecisely(cycle);
  }

  @Override
  public Ensemble analyse(int cycle) {
    Ensemble state = super.analyse(cycle);
    if (precise == null) {
      past.add(new Analysed(mean.clone(), Matrices.copy(covariance), gain, innovations));
    }
    return state;
  }

  @Override
  public int lag() {
    return Integer.MAX_VALUE;
  }

  @Override
  public Ensemble smoothed(int cycle) {
    if (handedOut == null) {
      smoothAll();
    }
    handedOut = past.get(cycle).covariance;
    return Ensemble.of(past.get(cycle).mean);
  }

  @Override
  public double[][] covariance() {
    return handedOut == null ? covariance : handedOut;
  }

  private void smoothAll() {
    if (precise != null) {
      precise.smooth((state, spread) -> past.add(new Analysed(state, spread, null, null)));
      Collections.reverse(past);
      return;
    }
    double[] score = new double[mean.length];
    double[][] information = new double[mean.length][mean.length];
    for (int cycle = past.size() - 1; cycle > 0; cycle--) {
      past.get(cycle).gain.retreat(past.get(cycle).innovations, score, information);
      Analysed earlier = past.get(cycle - 1);
      Consumer<double[]> adjoint = adjointFrom(earlier.mean, cycle);
      adjoint.accept(score);
      Matrices.sandwich(information, adjoint);
      smooth(earlier, score, information);
    }
  }

  private Consumer<double[]> adjointFrom(double[] start, int cycle) {
    int steps = model.stepsIn(observations.interval(cycle));
    Linearisation linear = Resources.held(DifferentiableModel.of(model).linearisation(steps));
    double[] state = start.clone();
    linear.setTime(observations.startOf(cycle));
    for (int k = 0; k < steps; k++) {
      linear.step(k, state);
    }
    return sensitivity -> {
      Progress.checkStop();
      for (int k = steps - 1; k >= 0; k--) {
        linear.adjoint(k, sensitivity);
      }
    };
  }

  private static void smooth(Analysed analysed, double[] score, double[][] information) {
    int size = score.length;
    double[][] filtered = analysed.covariance;
    double[][] half = new double[size][size];
    double[][] reduction = new double[size][size];
    Kernels.BEST.multiplyAdd(filtered, information, half, size, size, size);
    Kernels.BEST.multiplyAdd(half, filtered, reduction, size, size, size);
    for (int i = 0; i < size; i++) {
      analysed.mean[i] += Vectors.dot(filtered[i], score);
      Vectors.addScaled(filtered[i], -1, reduction[i]);
    }
    Matrices.symmetrise(filtered);
  }
}
