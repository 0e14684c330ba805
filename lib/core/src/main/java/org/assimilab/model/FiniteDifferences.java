package org.assimilab.model;

import java.util.Optional;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Differences;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;

/** See {@link DifferentiableModel#of}. */
record FiniteDifferences(Model model) implements ForwardingModel, DifferentiableModel {

  FiniteDifferences {
    Checks.require(
        model.size() <= Differences.MOST_VARIABLES,
        "The model has %d variables and no adjoint: finite differences serve up to %d, so"
            + " implement DifferentiableModel or use an ensemble filter.",
        model.size(),
        Differences.MOST_VARIABLES);
  }

  @Override
  public Optional<Covariance> modelNoise() {
    return model.modelNoise();
  }

  @Override
  public void outputTangent(double[] state, double[] change, double[] physical) {
    Vectors.combine(outputColumns(state), change, physical);
  }

  @Override
  public void outputAdjoint(double[] state, double[] physical, double[] sensitivity) {
    double[][] columns = outputColumns(state);
    for (int i = 0; i < columns.length; i++) {
      sensitivity[i] += Vectors.dot(columns[i], physical);
    }
  }

  private double[][] outputColumns(double[] state) {
    double[][] columns = new double[size()][outputSize()];
    Differences.columns(model::output, state, columns);
    return columns;
  }

  @Override
  public Linearisation linearisation(int steps) {
    int size = size();
    Memory.requireRoom("The Jacobians", (long) steps * size, size, "take fewer steps");
    Memory.requireFree(
        "The Jacobians", Memory.bytes((long) steps * size, size), "take fewer steps");
    double[][][] columns = new double[steps][size][size];
    double[] copy = new double[size];
    Stepper stepper = stepper();
    return new Linearisation() {
      @Override
      public void step(int k, double[] state) {
        Differences.columns(
            (from, to) -> {
              System.arraycopy(from, 0, to, 0, size);
              stepper.step(to);
            },
            state,
            columns[k]);
        stepper.step(state);
      }

      @Override
      public void tangent(int k, double[] perturbation) {
        System.arraycopy(perturbation, 0, copy, 0, size);
        Vectors.combine(columns[k], copy, perturbation);
      }

      @Override
      public void adjoint(int k, double[] sensitivity) {
        System.arraycopy(sensitivity, 0, copy, 0, size);
        for (int i = 0; i < size; i++) {
          sensitivity[i] = Vectors.dot(columns[k][i], copy);
        }
      }
    };
  }
}
