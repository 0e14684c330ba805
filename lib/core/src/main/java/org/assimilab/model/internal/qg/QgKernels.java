package org.assimilab.model.internal.qg;

import static org.assimilab.model.internal.qg.QgField.COLUMNS;
import static org.assimilab.model.internal.qg.QgField.END;
import static org.assimilab.model.internal.qg.QgField.FIRST;
import static org.assimilab.model.internal.qg.QgField.HALO;
import static org.assimilab.model.internal.qg.QgField.NORTH;
import static org.assimilab.model.internal.qg.QgField.ROWS;
import static org.assimilab.model.internal.qg.QgField.at;

import java.util.Arrays;
import org.assimilab.internal.Kernels;

/**
 * The loops of a channel step over one layer, in plain Java, for any wind. {@link #create} gives
 * the Vector API version where it can; both round alike, so their results are identical.
 *
 * <p>Interpolation is by cubic Lagrange polynomials, written as five weights round the nearest grid
 * point on the near side of the departure point. One of the outer two is always zero.
 */
class QgKernels {
  static final int TAPS = 2 * HALO + 1;
  static final double TWELFTH = 1.0 / 12;

  /** Even or odd modes have this many rows, each with the columns of both modes. */
  static final int HALF = ROWS / 2;

  static final int WIDTH = 2 * COLUMNS;

  private final double[] eastWeights = new double[TAPS];
  private final double[] northWeights = new double[TAPS];
  private final int[] columns = new int[TAPS];

  /** Where the air at each point was one step ago, in grid lengths from that point. */
  static final class Departure {
    final double[] east = new double[QgField.LENGTH];
    final double[] north = new double[QgField.LENGTH];

    /** Whether all of it came from less than one grid length away, if that is known. */
    boolean near;
  }

  /** What to take of the interpolant at the departure point. */
  enum Quantity {
    VALUE,
    EAST_SLOPE,
    NORTH_SLOPE
  }

  /** The matrix with rows (a, b) and (c, d), between the two layers and their two modes. */
  record Mix(double a, double b, double c, double d) {
    Mix transposed() {
      return new Mix(a, c, b, d);
    }
  }

  /** New kernels, for one thread. */
  static QgKernels create() {
    return Kernels.vectorised("org.assimilab.model.internal.qg.SimdQgKernels", new QgKernels());
  }

  /** out = side (sum of the four neighbours in own) + centre own + cross other. */
  void stencil(
      double[] own, double[] other, double side, double centre, double cross, double[] out) {
    for (int p = FIRST; p < END; p++) {
      double around = own[p - 1] + own[p + 1] + own[p - NORTH] + own[p + NORTH];
      out[p] = around * side + own[p] * centre + other[p] * cross;
    }
  }

  /** Adds {@code sign} times {@code term} to {@code sum}. */
  void add(double[] sum, double sign, double[] term) {
    for (int p = FIRST; p < END; p++) {
      sum[p] += term[p] * sign;
    }
  }

  /** Follows the wind of {@code psi} back for one step; {@code scale} is dt / (2 h²). */
  void depart(double[] psi, double scale, Departure from) {
    for (int p = FIRST; p < END; p++) {
      from.east[p] = (psi[p + NORTH] - psi[p - NORTH]) * scale;
      from.north[p] = (psi[p - 1] - psi[p + 1]) * scale;
    }
  }

  /** Adds the change of vorticity that comes from moving the departure points. */
  void addWind(double[] psi, double[] eastSlope, double[] northSlope, double scale, double[] out) {
    for (int p = FIRST; p < END; p++) {
      double east = (psi[p + NORTH] - psi[p - NORTH]) * eastSlope[p];
      double north = (psi[p - 1] - psi[p + 1]) * northSlope[p];
      out[p] += (east + north) * scale;
    }
  }

  /** The adjoint of {@link #addWind}. The three inputs are wrapped. */
  void addWindAdjoint(
      double[] q, double[] eastSlope, double[] northSlope, double scale, double[] out) {
    for (int p = FIRST; p < END; p++) {
      double east = q[p - NORTH] * eastSlope[p - NORTH] - q[p + NORTH] * eastSlope[p + NORTH];
      double north = q[p + 1] * northSlope[p + 1] - q[p - 1] * northSlope[p - 1];
      out[p] += (east + north) * scale;
    }
  }

  /** Mixes the layers of a row plus its mirror image, and of the row minus its mirror image. */
  void split(double[][] layers, int row, Mix mix, double[] even, double[] odd) {
    int south = at(row, 0);
    int north = at(ROWS - 1 - row, 0);
    for (int i = 0; i < COLUMNS; i++) {
      double topSum = layers[0][south + i] + layers[0][north + i];
      double topGap = layers[0][south + i] - layers[0][north + i];
      double bottomSum = layers[1][south + i] + layers[1][north + i];
      double bottomGap = layers[1][south + i] - layers[1][north + i];
      even[row * WIDTH + i] = topSum * mix.a + bottomSum * mix.b;
      even[row * WIDTH + COLUMNS + i] = topSum * mix.c + bottomSum * mix.d;
      odd[row * WIDTH + i] = topGap * mix.a + bottomGap * mix.b;
      odd[row * WIDTH + COLUMNS + i] = topGap * mix.c + bottomGap * mix.d;
    }
  }

  /** The way back from {@link #split}: the row is even plus odd, its mirror even minus odd. */
  void join(double[] even, double[] odd, Mix mix, double[][] layers, int row) {
    int south = at(row, 0);
    int north = at(ROWS - 1 - row, 0);
    for (int i = 0; i < COLUMNS; i++) {
      double firstSum = even[row * WIDTH + i] + odd[row * WIDTH + i];
      double firstGap = even[row * WIDTH + i] - odd[row * WIDTH + i];
      double secondSum = even[row * WIDTH + COLUMNS + i] + odd[row * WIDTH + COLUMNS + i];
      double secondGap = even[row * WIDTH + COLUMNS + i] - odd[row * WIDTH + COLUMNS + i];
      layers[0][south + i] = firstSum * mix.a + secondSum * mix.b;
      layers[1][south + i] = firstSum * mix.c + secondSum * mix.d;
      layers[0][north + i] = firstGap * mix.a + secondGap * mix.b;
      layers[1][north + i] = firstGap * mix.c + secondGap * mix.d;
    }
  }

  /** Multiplies {@link #HALF} rows of modes by a square matrix, whose rows lie end to end. */
  void acrossRows(double[] matrix, double[] from, double[] to) {
    for (int row = 0; row < HALF; row++) {
      for (int i = 0; i < WIDTH; i++) {
        double sum = from[i] * matrix[row * HALF];
        for (int k = 1; k < HALF; k++) {
          sum += from[k * WIDTH + i] * matrix[row * HALF + k];
        }
        to[row * WIDTH + i] = sum;
      }
    }
  }

  /** Replaces one ring of {@code b} by the sum of its two sweeps; see {@link QgInversion}. */
  void closeRing(
      double[] east,
      double[] west,
      double[] eastLaps,
      double[] westLaps,
      double gain,
      int first,
      double[] b) {
    double eastEnd = east[first + COLUMNS - 1];
    double westEnd = west[first];
    for (int i = first; i < first + COLUMNS; i++) {
      b[i] = (east[i] + west[i] - b[i] + eastLaps[i] * eastEnd + westLaps[i] * westEnd) * gain;
    }
  }

  /** Interpolates a wrapped field at the departure points. */
  void gather(double[] field, Departure from, Quantity quantity, double[] out) {
    for (int row = 0; row < ROWS; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        int p = at(row, column);
        int centreRow = row + locate(from, p, column, quantity);
        double sum = 0;
        for (int n = 0; n < TAPS; n++) {
          if (northWeights[n] != 0) {
            int west = rowStart(centreRow + n - HALO);
            double along = 0;
            for (int m = 0; m < TAPS; m++) {
              along += field[west + columns[m]] * eastWeights[m];
            }
            sum += along * northWeights[n];
          }
        }
        out[p] = sum;
      }
    }
  }

  /**
   * The adjoint of {@link #gather} for values. The field's halo columns are zero; those of {@code
   * out} are yet to be folded, and its halo rows mean nothing.
   */
  void spread(double[] field, Departure from, double[] out) {
    Arrays.fill(out, 0);
    for (int row = 0; row < ROWS; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        int p = at(row, column);
        int centreRow = row + locate(from, p, column, Quantity.VALUE);
        for (int n = 0; n < TAPS; n++) {
          if (northWeights[n] != 0) {
            int west = rowStart(centreRow + n - HALO);
            double share = northWeights[n] * field[p];
            for (int m = 0; m < TAPS; m++) {
              out[west + columns[m]] += eastWeights[m] * share;
            }
          }
        }
      }
    }
  }

  /** Every row beyond a wall reads the wall. */
  private static int rowStart(int row) {
    return at(Math.max(-1, Math.min(ROWS, row)), 0);
  }

  /** Sets the weights and columns for one point, and returns the whole rows that its air moved. */
  private int locate(Departure from, int p, int column, Quantity quantity) {
    int wholeColumns = (short) from.east[p];
    int wholeRows = (short) from.north[p];
    fill(from.east[p] - wholeColumns, quantity == Quantity.EAST_SLOPE, eastWeights);
    fill(from.north[p] - wholeRows, quantity == Quantity.NORTH_SLOPE, northWeights);
    int centre = wholeColumns == 0 ? column : Math.floorMod(column + wholeColumns, COLUMNS);
    for (int m = 0; m < TAPS; m++) {
      columns[m] = centre + m - HALO;
    }
    return wholeRows;
  }

  private static void fill(double d, boolean slopes, double[] taps) {
    if (slopes) {
      slopes(d, taps, 0, 1);
      return;
    }
    double square = d * d;
    double cubic = (square - 1) * TWELFTH;
    double ahead = (Math.abs(d) + d) * cubic;
    double behind = (Math.abs(d) - d) * cubic;
    taps[0] = behind;
    taps[1] = (square - d) * 0.5 - ahead - behind * 3;
    taps[2] = (ahead + behind) * 3 - (square - 1);
    taps[3] = (square + d) * 0.5 - behind - ahead * 3;
    taps[4] = ahead;
  }

  /** The derivatives of the five weights with respect to d. At d = 0, those from above. */
  static void slopes(double d, double[] taps, int first, int stride) {
    double cubic = (3 * d * d - 1) * (2 * TWELFTH);
    double ahead = d >= 0 ? cubic : 0;
    double behind = ahead - cubic;
    taps[first] = behind;
    taps[first + stride] = d - 0.5 - ahead - 3 * behind;
    taps[first + 2 * stride] = 3 * (ahead + behind) - 2 * d;
    taps[first + 3 * stride] = d + 0.5 - behind - 3 * ahead;
    taps[first + 4 * stride] = ahead;
  }
}
