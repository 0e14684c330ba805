package org.assimilab.kalman;

import java.util.function.Consumer;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Covariance;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Model;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;

/** Forecasts a mean and its covariance: at each step P ← λ^dt M P Mᵀ + Q dt. */
final class Propagator {
  private final Linearisation linear;
  private final double timeStep;
  private final double growth;

  /** Q; it has no rows for a model without noise. */
  private final double[][] noise;

  Propagator(Model model, double inflationPerUnitTime) {
    linear = Resources.held(DifferentiableModel.of(model).linearisation(1));
    timeStep = model.timeStep();
    growth = StrictMath.pow(inflationPerUnitTime, timeStep);
    noise = model.modelNoise().map(Covariance::matrix).orElse(new double[0][]);
  }

  void setTime(double time) {
    linear.setTime(time);
  }

  void advance(double[] mean, double[][] covariance, int steps) {
    Consumer<double[]> tangent = row -> linear.tangent(0, row);
    for (int step = 0; step < steps; step++) {
      Progress.checkStop();
      linear.step(0, mean);
      Matrices.sandwich(covariance, tangent);
      for (int i = 0; growth != 1 && i < covariance.length; i++) {
        Vectors.addScaled(covariance[i], growth - 1, covariance[i]);
      }
      for (int i = 0; i < noise.length; i++) {
        Vectors.addScaled(covariance[i], timeStep, noise[i]);
      }
    }
    Matrices.symmetrise(covariance);
  }
}
