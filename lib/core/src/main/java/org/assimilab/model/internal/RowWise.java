package org.assimilab.model.internal;

import java.util.Arrays;
import org.assimilab.diff.Operation;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;

/** Applies a function of one state to each row of an ensemble. */
public final class RowWise {
  private RowWise() {}

  /** A function of one row with its derivatives, for one thread. Results come as zeros. */
  public interface Function {
    /** Writes f(x). */
    void value(double[] x, double[] y);

    /** Writes J dx. It may change {@code dx}. */
    void tangent(double[] x, double[] dx, double[] dy);

    /** Writes Jᵀ dy. */
    void adjoint(double[] x, double[] dy, double[] dx);
  }

  /** Makes a {@link Function} for each thread. */
  public interface Maker {
    /** A new one. */
    Function make();
  }

  /** States along the last axis, as a matrix. */
  public static Tensor rows(String user, Tensor states, int size) {
    Checks.require(
        states.shape().length > 0 && states.length(-1) == size,
        "%s cannot take a %s: give the %d values of a state along the last axis.",
        user,
        states,
        size);
    return states.reshape(-1, size);
  }

  /** A function that is not an expression, applied to each state along the last axis. */
  public static Tensor apply(String name, Tensor states, int resultSize, Maker maker) {
    Checks.require(states.shape().length > 0, "%s cannot take a %s: give a state.", name, states);
    return Tensor.apply(new EachRow(name, states.length(-1), resultSize, maker, null), states);
  }

  private record Scratch(Function function, double[] x, double[] dx, double[] y) {}

  private record EachRow(String name, int size, int resultSize, Maker maker, Scratch own)
      implements Operation {
    @Override
    public int[] shape(int[][] inputs) {
      int[] shape = inputs[0].clone();
      shape[shape.length - 1] = resultSize;
      return shape;
    }

    @Override
    public Operation forOneThread() {
      var scratch =
          new Scratch(maker.make(), new double[size], new double[size], new double[resultSize]);
      return new EachRow(name, size, resultSize, maker, scratch);
    }

    private void take(double[] states, int row) {
      System.arraycopy(states, row * size, own.x, 0, size);
      Arrays.fill(own.dx, 0);
      Arrays.fill(own.y, 0);
    }

    @Override
    public void value(double[][] inputs, double[] result) {
      for (int r = 0; r * size < inputs[0].length; r++) {
        take(inputs[0], r);
        own.function.value(own.x, own.y);
        System.arraycopy(own.y, 0, result, r * resultSize, resultSize);
      }
    }

    @Override
    public void tangent(double[][] inputs, double[][] changes, double[] result) {
      for (int r = 0; r * size < inputs[0].length; r++) {
        take(inputs[0], r);
        System.arraycopy(changes[0], r * size, own.dx, 0, size);
        own.function.tangent(own.x, own.dx, own.y);
        System.arraycopy(own.y, 0, result, r * resultSize, resultSize);
      }
    }

    @Override
    public void adjoint(double[][] inputs, double[] sensitivity, double[][] results) {
      for (int r = 0; r * size < inputs[0].length; r++) {
        take(inputs[0], r);
        System.arraycopy(sensitivity, r * resultSize, own.y, 0, resultSize);
        own.function.adjoint(own.x, own.y, own.dx);
        System.arraycopy(own.dx, 0, results[0], r * size, size);
      }
    }
  }
}
