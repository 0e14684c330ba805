package org.assimilab.model.internal.covariance;

import java.util.Arrays;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Covariance;
import org.assimilab.progress.Progress;
import org.assimilab.space.Space;
import org.assimilab.space.internal.Metric;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A Gaussian correlation on a latitude-longitude grid. Its root smooths white noise, given on
 * circles of latitude, by exp(-d² / L²) of the great-circle distance d. That is the same at every
 * longitude, so it is a product for each wave along the circles.
 */
final class ZonalCovariance implements Covariance {
  /** This many lengths out, the smoothing is 1e-4. */
  private static final double REACH = 3;

  /** Waves below this share of the mean are left out. */
  private static final double FAINT = 1e-6;

  private final int rows;
  private final int columns;

  /** The points round a circle: the grid's, and for a region a margin too. */
  private final int ring;

  private final int circles;

  /** Row r takes in the circles from {@code first[r]} on, each with the factors of its waves. */
  private final int[] first;

  private final double[][][] factors;

  /** Null if the grid does not suit: it is uneven in longitude, or too coarse for the length. */
  static Covariance of(Space grid, double length) {
    int columns = grid.columns();
    if (!grid.isRectilinear() || columns < 2) {
      return null;
    }
    double[] longitudes = new double[columns];
    double[] latitudes = new double[grid.rows()];
    Arrays.setAll(longitudes, column -> grid.place(column).x());
    Arrays.setAll(latitudes, row -> grid.place(row * columns).y());
    double step = Math.abs(longitudes[columns - 1] - longitudes[0]) / (columns - 1);
    double lowest = Arrays.stream(latitudes).map(Math::abs).min().orElseThrow();
    double highest = Arrays.stream(latitudes).map(Math::abs).max().orElseThrow();
    double widest = Metric.RADIUS * Math.toRadians(step) * Math.cos(Math.toRadians(lowest));
    if (!Space.line(longitudes).isEvenlySpaced() || length < widest) {
      return null;
    }
    double padded = columns + 2 * Metric.GLOBE.reachInX(REACH * length, highest) / step + 1;
    if (padded * step < 300) {
      return new ZonalCovariance(
          latitudes, columns, LineCovariances.quickLength((int) padded), step, length);
    }
    double whole = Math.rint(360 / step);
    return Math.abs(whole - 360 / step) < 0.01 && whole >= columns
        ? new ZonalCovariance(latitudes, columns, (int) whole, 360 / whole, length)
        : null;
  }

  private ZonalCovariance(double[] latitudes, int columns, int ring, double step, double length) {
    this.columns = columns;
    this.ring = ring;
    rows = latitudes.length;
    Memory.requireRoom("The covariance's waves", 8L * rows, ring, "use a smaller grid");
    Parallels parallels = Parallels.apart(length / 2);
    double reach = Metric.GLOBE.reachInY(REACH * length);
    int lowest = parallels.nearest(Arrays.stream(latitudes).min().orElseThrow() - reach);
    circles = parallels.nearest(Arrays.stream(latitudes).max().orElseThrow() + reach) - lowest + 1;
    first = new int[rows];
    factors = new double[rows][][];
    DoubleFFT_1D fft = new DoubleFFT_1D(ring);
    for (int row = 0; row < rows; row++) {
      Progress.checkStop();
      int from = parallels.nearest(latitudes[row] - reach);
      first[row] = from - lowest;
      double[][] kernels = new double[parallels.nearest(latitudes[row] + reach) - from + 1][];
      double variance = 0;
      for (int k = 0; k < kernels.length; k++) {
        kernels[k] = kernel(latitudes[row], parallels, from + k, step, length);
        variance += Vectors.dot(kernels[k], kernels[k]);
      }
      factors[row] = new double[kernels.length][];
      for (int k = 0; k < kernels.length; k++) {
        factors[row][k] = waves(kernels[k], fft, 1 / Math.sqrt(variance));
      }
    }
  }

  private double[] kernel(
      double latitude, Parallels parallels, int circle, double step, double length) {
    double[] kernel = new double[ring];
    double[] here = Metric.GLOBE.probe(0, latitude);
    double weight = Math.sqrt(parallels.weight(circle));
    for (int d = 0; d <= ring / 2; d++) {
      double[] there = Metric.GLOBE.probe(d * step, parallels.latitude(circle));
      double z = Metric.GLOBE.distance(here, 0, there, 0) / length;
      if (z > 1.5 * REACH) {
        break;
      }
      kernel[d] = weight * StrictMath.exp(-z * z);
      kernel[(ring - d) % ring] = kernel[d];
    }
    return kernel;
  }

  /** The kernel is even, so each wave has one real factor. */
  private double[] waves(double[] kernel, DoubleFFT_1D fft, double scale) {
    double[] spectrum = Arrays.copyOf(kernel, 2 * ring);
    fft.realForwardFull(spectrum);
    int count = ring / 2 + 1;
    while (count > 1 && Math.abs(spectrum[2 * count - 2]) <= FAINT * spectrum[0]) {
      count--;
    }
    double[] waves = new double[count];
    Arrays.setAll(waves, m -> scale * spectrum[2 * m]);
    return waves;
  }

  /** In the packed real transform, place 1 holds part of the shortest wave, and p of wave p / 2. */
  private void addProduct(double[] waves, double[] from, double[] to) {
    to[0] += waves[0] * from[0];
    if (waves.length > ring / 2) {
      to[1] += waves[ring / 2] * from[1];
    }
    for (int p = 2, end = Math.min(ring, 2 * waves.length); p < end; p++) {
      to[p] += waves[p >> 1] * from[p];
    }
  }

  @Override
  public int size() {
    return rows * columns;
  }

  @Override
  public int rank() {
    return circles * ring;
  }

  @Override
  public Root root() {
    DoubleFFT_1D fft = new DoubleFFT_1D(ring);
    double[][] spectra =
        Memory.matrix("The covariance's waves", circles, ring, "use a smaller grid");
    double[] line = new double[ring];
    return new Root() {
      @Override
      public void multiply(double[] v, double[] x) {
        for (int circle = 0; circle < circles; circle++) {
          System.arraycopy(v, circle * ring, spectra[circle], 0, ring);
          fft.realForward(spectra[circle]);
        }
        for (int row = 0; row < rows; row++) {
          Arrays.fill(line, 0);
          for (int k = 0; k < factors[row].length; k++) {
            addProduct(factors[row][k], spectra[first[row] + k], line);
          }
          fft.realInverse(line, true);
          System.arraycopy(line, 0, x, row * columns, columns);
        }
      }

      @Override
      public void multiplyTransposed(double[] x, double[] v) {
        for (double[] spectrum : spectra) {
          Arrays.fill(spectrum, 0);
        }
        for (int row = 0; row < rows; row++) {
          System.arraycopy(x, row * columns, line, 0, columns);
          Arrays.fill(line, columns, ring, 0);
          fft.realForward(line);
          for (int k = 0; k < factors[row].length; k++) {
            addProduct(factors[row][k], line, spectra[first[row] + k]);
          }
        }
        for (int circle = 0; circle < circles; circle++) {
          fft.realInverse(spectra[circle], true);
          System.arraycopy(spectra[circle], 0, v, circle * ring, ring);
        }
      }
    };
  }
}
