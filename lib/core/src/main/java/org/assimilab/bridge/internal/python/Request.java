package org.assimilab.bridge.internal.python;

import java.util.Arrays;

/**
 * One thing to ask of a function.
 *
 * @param time that of the first of the steps; NaN for a function that has none
 * @param inputs matrices, of one row for a vector
 * @param outputs where the results go, which may be the inputs. A failure leaves them as they were
 */
public record Request(
    Verb verb, double time, double timeStep, int steps, double[][][] inputs, double[][][] outputs) {

  /** In the order of the worker's. */
  public enum Verb {
    LOAD,
    DEFINE,
    /** Values, which must be finite. */
    ADVANCE,
    VALUE,
    /** Answers "own" if the function has derivatives, and else "none" or "floats". */
    EXAMINE,
    /** The inputs are followed by their changes. */
    TANGENT,
    /** The inputs are followed by the sensitivity to the result. */
    ADJOINT
  }

  /** For a function that knows no time. */
  public static Request of(Verb verb, double[][][] inputs, double[][]... outputs) {
    return new Request(verb, Double.NaN, 1, 1, inputs, outputs);
  }

  /** Vectors, as matrices of one row. */
  public static double[][][] rows(double[]... vectors) {
    double[][][] matrices = new double[vectors.length][][];
    Arrays.setAll(matrices, k -> new double[][] {vectors[k]});
    return matrices;
  }
}
