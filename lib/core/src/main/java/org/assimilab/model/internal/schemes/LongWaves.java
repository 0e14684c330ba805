package org.assimilab.model.internal.schemes;

import java.util.Arrays;
import org.assimilab.internal.Kernels;

/**
 * Moves between a ring of K J nodes and its K longest Fourier modes, sampled on K points.
 *
 * <p>The ring is seen as K rows of J nodes. One Fourier transform down the rows serves all J
 * columns at once, as a matrix product, and folding row a onto row K - a halves its cost. A phase
 * for each column then gives the ring's coefficients. It owns scratch space, so it serves one
 * thread.
 */
public final class LongWaves {
  private final int points;
  private final int columns;
  private final int modes;
  private final double[][] cos;
  private final double[][] sin;
  private final double[][] columnCos;
  private final double[][] columnSin;
  private final double[][] even;
  private final double[][] odd;
  private final double[][] cosPart;
  private final double[][] sinPart;

  /** For K points, and J nodes to each. */
  public LongWaves(int points, int columns) {
    this.points = points;
    this.columns = columns;
    modes = points / 2 + 1;
    cos = new double[modes][modes];
    sin = new double[modes][modes];
    columnCos = new double[modes][columns];
    columnSin = new double[modes][columns];
    fillPhases(cos, sin, points);
    fillPhases(columnCos, columnSin, points * columns);
    even = new double[modes][columns];
    odd = new double[modes][columns];
    cosPart = new double[modes][columns];
    sinPart = new double[modes][columns];
  }

  private static void fillPhases(double[][] cos, double[][] sin, int period) {
    for (int m = 0; m < cos.length; m++) {
      for (int j = 0; j < cos[m].length; j++) {
        double angle = 2 * Math.PI * (m * j % period) / period;
        cos[m][j] = StrictMath.cos(angle);
        sin[m][j] = StrictMath.sin(angle);
      }
    }
  }

  /** Writes T x. */
  public void project(double[] x, double[] coarse) {
    System.arraycopy(x, 0, even[0], 0, columns);
    for (int a = 1; a < modes; a++) {
      System.arraycopy(x, a * columns, even[a], 0, columns);
      System.arraycopy(x, (points - a) * columns, odd[a], 0, columns);
      sumAndDifference(even[a], odd[a]);
    }
    multiply(cos, even, cosPart);
    multiply(sin, odd, sinPart);
    Arrays.fill(coarse, 0);
    for (int m = 0; m < modes; m++) {
      double[] c = cosPart[m];
      double[] s = sinPart[m];
      double[] phaseCos = columnCos[m];
      double[] phaseSin = columnSin[m];
      double real = 0;
      double imaginary = 0;
      for (int j = 0; j < columns; j++) {
        real += c[j] * phaseCos[j] - s[j] * phaseSin[j];
        imaginary += s[j] * phaseCos[j] + c[j] * phaseSin[j];
      }
      double weight = (m == 0 ? 1.0 : 2.0) / x.length;
      addWave(m, weight * real, weight * imaginary, coarse);
    }
  }

  private void addWave(int m, double real, double imaginary, double[] coarse) {
    coarse[0] += real;
    for (int k = 1; k < modes; k++) {
      coarse[k] += real * cos[m][k] + imaginary * sin[m][k];
      coarse[points - k] += real * cos[m][k] - imaginary * sin[m][k];
    }
  }

  /** Writes J T^T X: the smooth field that passes through the coarse values. */
  public void interpolate(double[] coarse, double[] x) {
    for (int m = 0; m < modes; m++) {
      double real = coarse[0];
      double imaginary = 0;
      for (int k = 1; k < modes; k++) {
        real += cos[m][k] * (coarse[k] + coarse[points - k]);
        imaginary += sin[m][k] * (coarse[k] - coarse[points - k]);
      }
      double weight = (m == 0 ? 1.0 : 2.0) / points;
      combine(weight * real, columnCos[m], weight * imaginary, columnSin[m], cosPart[m]);
      combine(weight * imaginary, columnCos[m], -weight * real, columnSin[m], sinPart[m]);
    }
    multiply(cos, cosPart, even);
    multiply(sin, sinPart, odd);
    System.arraycopy(even[0], 0, x, 0, columns);
    for (int a = 1; a < modes; a++) {
      sumAndDifference(even[a], odd[a]);
      System.arraycopy(even[a], 0, x, a * columns, columns);
      System.arraycopy(odd[a], 0, x, (points - a) * columns, columns);
    }
  }

  private static void combine(double a, double[] u, double b, double[] v, double[] result) {
    for (int j = 0; j < result.length; j++) {
      result[j] = a * u[j] + b * v[j];
    }
  }

  private static void sumAndDifference(double[] u, double[] v) {
    for (int j = 0; j < u.length; j++) {
      double first = u[j];
      double second = v[j];
      u[j] = first + second;
      v[j] = first - second;
    }
  }

  private void multiply(double[][] waves, double[][] rows, double[][] result) {
    for (double[] row : result) {
      Arrays.fill(row, 0);
    }
    Kernels.BEST.multiplyAdd(waves, rows, result, modes, modes, columns);
  }
}
