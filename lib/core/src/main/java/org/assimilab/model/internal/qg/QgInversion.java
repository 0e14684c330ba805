package org.assimilab.model.internal.qg;

import static org.assimilab.model.internal.qg.QgField.COLUMNS;
import static org.assimilab.model.internal.qg.QgField.ROWS;
import static org.assimilab.model.internal.qg.QgPhysics.SPACING;

import java.util.Arrays;
import org.assimilab.internal.Kernels;
import org.assimilab.model.internal.qg.QgKernels.Mix;

/**
 * Finds the stream function of a potential vorticity, for walls at zero. The layers' weighted mean
 * obeys a Poisson equation and their difference a Helmholtz equation. A sine transform across the
 * channel leaves, for each wave, x[i-1] - (r + 1/r) x[i] + x[i+1] = h² b[i] round the ring. Its
 * solution is b smoothed by r^|distance|, which is one sweep eastwards plus one westwards.
 *
 * <p>Waves are even or odd about the middle of the channel, which halves the transform. Arrays are
 * [parity][row or wave][the mean's columns, then the difference's].
 */
final class QgInversion {
  private static final int HALF = ROWS / 2;

  private final QgKernels kernels;
  private final Mix toModes;
  private final Mix toLayers;
  private final Mix toModesTransposed;
  private final Mix toLayersTransposed;
  private final double[][][] sines = new double[2][HALF][HALF];
  private final double[][][] sinesBack = new double[2][HALF][HALF];
  private final Ring[][] rings = new Ring[2][HALF];
  private final double[][][] modes = new double[2][HALF][2 * COLUMNS];
  private final double[][][] waves = new double[2][HALF][2 * COLUMNS];
  private final double[] eastwards = new double[2 * COLUMNS];
  private final double[] westwards = new double[2 * COLUMNS];

  /**
   * One wave's constants, for the mean and for the difference. The laps say how much of a sweep's
   * last value reaches each column, summed over all further laps of the ring.
   */
  private record Ring(double[] decay, double[] gain, double[] eastLaps, double[] westLaps) {}

  QgInversion(double topCoupling, double bottomCoupling, QgKernels kernels) {
    this.kernels = kernels;
    double sum = topCoupling + bottomCoupling;
    toModes = new Mix(bottomCoupling / sum, topCoupling / sum, 1, -1);
    toLayers = new Mix(1, topCoupling / sum, 1, -bottomCoupling / sum);
    toModesTransposed = toModes.transposed();
    toLayersTransposed = toLayers.transposed();
    for (int wave = 0; wave < ROWS; wave++) {
      double angle = Math.PI * (wave + 1) / (ROWS + 1);
      rings[wave % 2][wave / 2] = ring(angle, sum);
      for (int row = 0; row < HALF; row++) {
        double sine = Math.sqrt(2.0 / (ROWS + 1)) * StrictMath.sin(angle * (row + 1));
        sines[wave % 2][wave / 2][row] = sine;
        sinesBack[wave % 2][row][wave / 2] = sine;
      }
    }
  }

  private static Ring ring(double angle, double coupling) {
    Ring ring =
        new Ring(new double[2], new double[2], new double[2 * COLUMNS], new double[2 * COLUMNS]);
    double area = SPACING * SPACING;
    for (int mode = 0; mode < 2; mode++) {
      double half = 2 - StrictMath.cos(angle) + mode * coupling * area / 2;
      double r = 1 / (half + Math.sqrt(half * half - 1));
      ring.decay[mode] = r;
      ring.gain[mode] = -area * r / (1 - r * r);
      double power = 1 / (1 - StrictMath.pow(r, COLUMNS));
      for (int i = 0; i < COLUMNS; i++) {
        power *= r;
        ring.eastLaps[mode * COLUMNS + i] = power;
        ring.westLaps[mode * COLUMNS + COLUMNS - 1 - i] = power;
      }
    }
    return ring;
  }

  /** Replaces two fields of vorticity by their stream function. */
  void solve(double[][] fields) {
    solve(fields, toModes, toLayers);
  }

  /** The transpose of {@link #solve(double[][])}; only the mixing of layers is not symmetric. */
  void solveTransposed(double[][] fields) {
    solve(fields, toLayersTransposed, toModesTransposed);
  }

  private void solve(double[][] fields, Mix before, Mix after) {
    for (int row = 0; row < HALF; row++) {
      kernels.split(fields, row, before, modes[0][row], modes[1][row]);
    }
    for (int parity = 0; parity < 2; parity++) {
      multiply(sines[parity], modes[parity], waves[parity]);
      for (int wave = 0; wave < HALF; wave++) {
        sweep(rings[parity][wave], waves[parity][wave]);
      }
      multiply(sinesBack[parity], waves[parity], modes[parity]);
    }
    for (int row = 0; row < HALF; row++) {
      kernels.join(modes[0][row], modes[1][row], after, fields, row);
    }
  }

  private static void multiply(double[][] matrix, double[][] from, double[][] to) {
    for (double[] row : to) {
      Arrays.fill(row, 0);
    }
    Kernels.BEST.multiplyAdd(matrix, from, to, HALF, HALF, 2 * COLUMNS);
  }

  /** Four sweeps share one loop, because each alone would wait on its own last sum. */
  private void sweep(Ring ring, double[] b) {
    double[] east = eastwards;
    double[] west = westwards;
    double meanDecay = ring.decay[0];
    double differenceDecay = ring.decay[1];
    double meanEast = 0;
    double meanWest = 0;
    double differenceEast = 0;
    double differenceWest = 0;
    for (int i = 0; i < COLUMNS; i++) {
      int mirror = COLUMNS - 1 - i;
      meanEast = b[i] + meanDecay * meanEast;
      meanWest = b[mirror] + meanDecay * meanWest;
      differenceEast = b[COLUMNS + i] + differenceDecay * differenceEast;
      differenceWest = b[COLUMNS + mirror] + differenceDecay * differenceWest;
      east[i] = meanEast;
      west[mirror] = meanWest;
      east[COLUMNS + i] = differenceEast;
      west[COLUMNS + mirror] = differenceWest;
    }
    for (int mode = 0; mode < 2; mode++) {
      kernels.closeRing(
          east, west, ring.eastLaps, ring.westLaps, ring.gain[mode], mode * COLUMNS, b);
    }
  }
}
