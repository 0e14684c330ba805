package org.assimilab.model.internal.covariance;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.assimilab.internal.Memory;
import org.assimilab.model.Covariance;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A correlation that depends only on the distance round a ring, seen at the ring's first points.
 * The Fourier transform diagonalises it, so it is made and applied in n log n. Negative eigenvalues
 * are set to zero, and the others scaled so that every variance is 1.
 */
public final class RingCovariance implements Covariance {
  private final int size;

  /** The root of the eigenvalue that goes with each place of the packed real transform. */
  private final double[] roots;

  /** The first {@code size} of a ring's points. */
  public RingCovariance(int size, int ring, IntToDoubleFunction ofDistance) {
    Memory.requireRoom("The covariance's work space", 16, ring, "use a smaller grid");
    this.size = size;
    double[] spectrum = new double[2 * ring];
    for (int d = 0; d < ring; d++) {
      spectrum[d] = ofDistance.applyAsDouble(Math.min(d, ring - d));
    }
    new DoubleFFT_1D(ring).realForwardFull(spectrum);
    roots = new double[ring];
    // Place 1 holds a part of the shortest wave, and any other place p a part of wave p / 2.
    Arrays.setAll(roots, p -> Math.max(0, spectrum[2 * (p == 1 ? ring / 2 : p / 2)]));
    double variance = Arrays.stream(roots).sum() / ring;
    Arrays.setAll(roots, p -> Math.sqrt(roots[p] / variance));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int rank() {
    return roots.length;
  }

  @Override
  public Root root() {
    DoubleFFT_1D fft = new DoubleFFT_1D(roots.length);
    double[] field = new double[roots.length];
    return new Root() {
      @Override
      public void multiply(double[] v, double[] x) {
        smooth(v, field.length, x, size);
      }

      @Override
      public void multiplyTransposed(double[] x, double[] v) {
        smooth(x, size, v, field.length);
      }

      private void smooth(double[] from, int read, double[] to, int written) {
        System.arraycopy(from, 0, field, 0, read);
        Arrays.fill(field, read, field.length, 0);
        fft.realForward(field);
        for (int p = 0; p < field.length; p++) {
          field[p] *= roots[p];
        }
        fft.realInverse(field, true);
        System.arraycopy(field, 0, to, 0, written);
      }
    };
  }
}
