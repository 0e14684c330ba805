package org.assimilab.diff.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The forward Fourier transform in place, of complex numbers stored as pairs. JTransforms allocates
 * in every call unless the length is a power of 2, so other lengths are done here.
 */
public final class Fft {
  /** A prime factor p costs p operations a value, which from here on is more than a convolution. */
  private static final int LARGEST_FACTOR = 100;

  private Fft() {}

  /** A transform of this many complex numbers, for one thread. */
  public static Consumer<double[]> of(int length) {
    if (Integer.bitCount(length) == 1) {
      return new DoubleFFT_1D(length)::complexForward;
    }
    int rest = length;
    for (int p = 2; p <= LARGEST_FACTOR; p++) {
      while (rest % p == 0) {
        rest /= p;
      }
    }
    return rest == 1 ? new Stockham(length) : new Bluestein(length);
  }

  /** Writes the product of a complex number and the pair at an index of a table. */
  private static void times(double re, double im, double[] table, int index, double[] to, int at) {
    double c = table[index];
    double s = table[index + 1];
    to[at] = re * c - im * s;
    to[at + 1] = re * s + im * c;
  }

  private static void writeRoot(double turns, double[] table, int index) {
    table[index] = StrictMath.cos(2 * Math.PI * turns);
    table[index + 1] = -StrictMath.sin(2 * Math.PI * turns);
  }

  /** One pass for each prime factor, between two arrays, which leaves the result in order. */
  private static final class Stockham implements Consumer<double[]> {
    private final double[] roots;
    private final double[] spare;

    Stockham(int length) {
      roots = new double[2 * length];
      spare = new double[2 * length];
      for (int k = 0; k < length; k++) {
        writeRoot((double) k / length, roots, 2 * k);
      }
    }

    @Override
    public void accept(double[] values) {
      double[] from = values;
      int factor = 2;
      for (int stride = 2; stride < roots.length; stride *= factor) {
        while (roots.length / stride % factor != 0) {
          factor++;
        }
        double[] to = from == values ? spare : values;
        int gap = roots.length / factor;
        for (int first = 0; first < gap; first += stride) {
          for (int i = first; i < first + stride; i += 2) {
            int at = first * factor + i - first;
            if (factor == 2) {
              to[at] = from[i] + from[i + gap];
              to[at + 1] = from[i + 1] + from[i + gap + 1];
              double re = from[i] - from[i + gap];
              times(re, from[i + 1] - from[i + gap + 1], roots, first, to, at + stride);
            } else {
              oddButterfly(from, i, gap, factor, first, to, at, stride);
            }
          }
        }
        from = to;
      }
      System.arraycopy(from, 0, values, 0, roots.length);
    }

    /** Waves k and p - k share their cosine sum and their sine sum. */
    private void oddButterfly(
        double[] from, int i, int gap, int p, int twiddle, double[] to, int at, int stride) {
      to[at] = from[i];
      to[at + 1] = from[i + 1];
      for (int k = 1; 2 * k < p; k++) {
        double evenRe = from[i];
        double evenIm = from[i + 1];
        double oddRe = 0;
        double oddIm = 0;
        int root = 0;
        for (int near = i + gap, far = i + (p - 1) * gap; near < far; near += gap, far -= gap) {
          root += k * gap - (root + k * gap < roots.length ? 0 : roots.length);
          evenRe += roots[root] * (from[near] + from[far]);
          evenIm += roots[root] * (from[near + 1] + from[far + 1]);
          oddRe -= roots[root + 1] * (from[near + 1] - from[far + 1]);
          oddIm += roots[root + 1] * (from[near] - from[far]);
        }
        to[at] += from[i + k * gap] + from[i + (p - k) * gap];
        to[at + 1] += from[i + k * gap + 1] + from[i + (p - k) * gap + 1];
        times(evenRe + oddRe, evenIm + oddIm, roots, twiddle * k, to, at + k * stride);
        times(evenRe - oddRe, evenIm - oddIm, roots, twiddle * (p - k), to, at + (p - k) * stride);
      }
    }
  }

  /** The transform as a convolution with a chirp, on a ring whose length is a power of 2. */
  private static final class Bluestein implements Consumer<double[]> {
    private final DoubleFFT_1D fft;
    private final double[] chirp;
    private final double[] kernel;
    private final double[] ring;

    Bluestein(int length) {
      int size = Math.multiplyExact(4, Integer.highestOneBit(length));
      fft = new DoubleFFT_1D(size);
      chirp = new double[2 * length];
      kernel = new double[Math.multiplyExact(2, size)];
      ring = new double[kernel.length];
      for (int k = 0; k < length; k++) {
        double turns = (long) k * k % (2L * length) / (2.0 * length);
        writeRoot(turns, chirp, 2 * k);
        writeRoot(-turns, kernel, 2 * k);
        writeRoot(-turns, kernel, 2 * ((size - k) % size));
      }
      fft.complexForward(kernel);
    }

    @Override
    public void accept(double[] values) {
      multiply(values, chirp, ring, chirp.length);
      Arrays.fill(ring, chirp.length, ring.length, 0);
      fft.complexForward(ring);
      multiply(ring, kernel, ring, ring.length);
      fft.complexInverse(ring, true);
      multiply(ring, chirp, values, chirp.length);
    }

    private static void multiply(double[] values, double[] factors, double[] result, int end) {
      for (int i = 0; i < end; i += 2) {
        times(values[i], values[i + 1], factors, i, result, i);
      }
    }
  }
}
