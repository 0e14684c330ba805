package org.assimilab.model;

import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;

/** See {@link DifferentiableModel#of}. */
record FiniteDifferences(Model model) implements DifferentiableModel {
  private static final int MOST_VARIABLES = 500;

  /** Near the cube root of the machine precision, where truncation and rounding balance. */
  private static final double RELATIVE_NUDGE = 6e-6;

  FiniteDifferences {
    Checks.require(
        model.size() <= MOST_VARIABLES,
        "The model has %d variables and no adjoint: finite differences serve up to %d, so"
            + " implement DifferentiableModel or use an ensemble filter.",
        model.size(),
        MOST_VARIABLES);
  }

  @Override
  public int size() {
    return model.size();
  }

  @Override
  public double timeStep() {
    return model.timeStep();
  }

  @Override
  public Stepper stepper() {
    return model.stepper();
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    return model.initialState(random);
  }

  @Override
  public int outputSize() {
    return model.outputSize();
  }

  @Override
  public int memorySize() {
    return model.memorySize();
  }

  @Override
  public void output(double[] state, double[] physical) {
    model.output(state, physical);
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
    differentiate(model::output, state, columns);
    return columns;
  }

  @Override
  public Linearisation linearisation(int steps) {
    int size = size();
    Memory.requireRoom("The Jacobians", (long) steps * size, size, "take fewer steps");
    double[][][] columns = new double[steps][size][size];
    double[] copy = new double[size];
    Stepper stepper = stepper();
    return new Linearisation() {
      @Override
      public void step(int k, double[] state) {
        differentiate(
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

  private static void differentiate(
      BiConsumer<double[], double[]> function, double[] at, double[][] columns) {
    double[] point = at.clone();
    double[] below = new double[columns[0].length];
    double typical = Vectors.norm(at) / Math.sqrt(at.length);
    for (int i = 0; i < at.length; i++) {
      double nudge = RELATIVE_NUDGE * (typical == 0 ? 1 : Math.max(typical, Math.abs(at[i])));
      point[i] = at[i] + nudge;
      function.accept(point, columns[i]);
      point[i] = at[i] - nudge;
      function.accept(point, below);
      point[i] = at[i];
      for (int r = 0; r < below.length; r++) {
        columns[i][r] = (columns[i][r] - below[r]) / (2 * nudge);
      }
    }
  }
}
