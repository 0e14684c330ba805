package org.assimilab.bridge;

import org.assimilab.bridge.internal.python.Remote;
import org.assimilab.bridge.internal.python.Request;
import org.assimilab.bridge.internal.python.Request.Verb;
import org.assimilab.diff.Operation;
import org.assimilab.model.Linearisation;

/** See {@link PythonModel#advance(org.assimilab.diff.Tensor, int)}. It serves one thread. */
final class PythonSteps implements Operation {
  private final Remote remote;
  private final double timeStep;
  private final int steps;
  private transient double[][][] rows;
  private transient Linearisation differences;

  PythonSteps(Remote remote, double timeStep, int steps) {
    this.remote = remote;
    this.timeStep = timeStep;
    this.steps = steps;
  }

  @Override
  public String name() {
    return remote.use().label();
  }

  @Override
  public Operation forOneThread() {
    return new PythonSteps(remote, timeStep, steps);
  }

  @Override
  public void value(double[][] inputs, double[] result) {
    double[][][] states = {split(inputs[0], 0)};
    remote.run(new Request(Verb.VALUE, 0, timeStep, steps, states, states));
    join(states[0], result);
  }

  @Override
  public void tangent(double[][] inputs, double[][] changes, double[] result) {
    product(Verb.TANGENT, inputs[0], changes[0], result);
  }

  @Override
  public void adjoint(double[][] inputs, double[] sensitivity, double[][] results) {
    product(Verb.ADJOINT, inputs[0], sensitivity, results[0]);
  }

  private void product(Verb verb, double[] point, double[] vector, double[] result) {
    double[][] states = split(point, 0);
    double[][] vectors = split(vector, 1);
    if (differences == null && remote.hasDerivatives(0, timeStep, states)) {
      remote.run(new Request(verb, 0, timeStep, steps, rows, new double[][][] {vectors}));
    } else {
      for (int r = 0; r < states.length; r++) {
        differenced(verb, states[r], vectors[r]);
      }
    }
    join(vectors, result);
  }

  private void differenced(Verb verb, double[] state, double[] vector) {
    if (differences == null) {
      differences = new PythonLinearisation(remote, timeStep, steps);
    }
    differences.setTime(0);
    for (int k = 0; k < steps; k++) {
      differences.step(k, state);
    }
    for (int k = 0; k < steps; k++) {
      if (verb == Verb.TANGENT) {
        differences.tangent(k, vector);
      } else {
        differences.adjoint(steps - 1 - k, vector);
      }
    }
  }

  private double[][] split(double[] flat, int slot) {
    int size = remote.use().outputs();
    if (rows == null || rows[0].length != flat.length / size) {
      rows = new double[2][flat.length / size][size];
    }
    for (int r = 0; r < rows[slot].length; r++) {
      System.arraycopy(flat, r * size, rows[slot][r], 0, size);
    }
    return rows[slot];
  }

  private static void join(double[][] matrix, double[] flat) {
    for (int r = 0; r < matrix.length; r++) {
      System.arraycopy(matrix[r], 0, flat, r * matrix[r].length, matrix[r].length);
    }
  }
}
