package org.assimilab.model.internal.qg;

import static org.assimilab.model.internal.qg.QgField.COLUMNS;
import static org.assimilab.model.internal.qg.QgField.ROWS;
import static org.assimilab.model.internal.qg.QgKernels.HALF;
import static org.assimilab.model.internal.qg.QgKernels.WIDTH;
import static org.assimilab.model.internal.qg.QgPhysics.SPACING;

import org.assimilab.model.internal.qg.QgKernels.Mix;

/**
 * Finds the stream function of a potential vorticity, for walls at zero. The layers' weighted mean
 * obeys a Poisson equation and their difference a Helmholtz equation. A sine transform across the
 * channel leaves, for each wave, x[i-1] - (r + 1/r) x[i] + x[i+1] = h² b[i] round the ring. Its
 * solution is b smoothed by r^|distance|, which is one sweep eastwards plus one westwards.
 *
 * <p>Waves are even or odd about the middle of the channel, which halves the transform. Arrays are
 * [parity], and hold for each row or wave the mean's columns and then the difference's.
 */
final class QgInversion {
  private static final double AREA = SPACING * SPACING;

  private final QgKernels kernels;
  private final Mix toModes;
  private final Mix toLayers;
  private final Mix toModesTransposed;
  private final Mix toLayersTransposed;
  private final double[][] sines = new double[2][HALF * HALF];
  private final double[][] sinesBack = new double[2][HALF * HALF];
  private final Rings[] rings = {new Rings(), new Rings()};
  private final double[][] modes = new double[2][HALF * WIDTH];
  private final double[] waves = new double[HALF * WIDTH];
  private final double[] eastwards = new double[HALF * WIDTH];
  private final double[] westwards = new double[HALF * WIDTH];

  /**
   * The constants of one parity's rings, of which each wave has two. The laps say how much of a
   * sweep's last value reaches each column, summed over all further laps of the ring.
   */
  private static final class Rings {
    final double[] decay = new double[2 * HALF];
    final double[] gain = new double[2 * HALF];
    final double[] eastLaps = new double[HALF * WIDTH];
    final double[] westLaps = new double[HALF * WIDTH];

    /** The ring solves x[i-1] - 2 half x[i] + x[i+1] = h² b[i]. */
    void set(int ring, double half) {
      double r = 1 / (half + Math.sqrt(half * half - 1));
      decay[ring] = r;
      gain[ring] = -AREA * r / (1 - r * r);
      double power = 1 / (1 - StrictMath.pow(r, COLUMNS));
      for (int i = 0; i < COLUMNS; i++) {
        power *= r;
        eastLaps[ring * COLUMNS + i] = power;
        westLaps[ring * COLUMNS + COLUMNS - 1 - i] = power;
      }
    }
  }

  QgInversion(double topCoupling, double bottomCoupling, QgKernels kernels) {
    this.kernels = kernels;
    double sum = topCoupling + bottomCoupling;
    toModes = new Mix(bottomCoupling / sum, topCoupling / sum, 1, -1);
    toLayers = new Mix(1, topCoupling / sum, 1, -bottomCoupling / sum);
    toModesTransposed = toModes.transposed();
    toLayersTransposed = toLayers.transposed();
    for (int wave = 0; wave < ROWS; wave++) {
      double angle = Math.PI * (wave + 1) / (ROWS + 1);
      for (int mode = 0; mode < 2; mode++) {
        rings[wave % 2].set(wave / 2 * 2 + mode, 2 - StrictMath.cos(angle) + mode * sum * AREA / 2);
      }
      for (int row = 0; row < HALF; row++) {
        double sine = Math.sqrt(2.0 / (ROWS + 1)) * StrictMath.sin(angle * (row + 1));
        sines[wave % 2][wave / 2 * HALF + row] = sine;
        sinesBack[wave % 2][row * HALF + wave / 2] = sine;
      }
    }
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
      kernels.split(fields, row, before, modes[0], modes[1]);
    }
    for (int parity = 0; parity < 2; parity++) {
      Rings own = rings[parity];
      kernels.acrossRows(sines[parity], modes[parity], waves);
      for (int ring = 0; ring < 2 * HALF; ring += 4) {
        sweep(own.decay, ring);
      }
      for (int ring = 0; ring < 2 * HALF; ring++) {
        kernels.closeRing(
            eastwards,
            westwards,
            own.eastLaps,
            own.westLaps,
            own.gain[ring],
            ring * COLUMNS,
            waves);
      }
      kernels.acrossRows(sinesBack[parity], waves, modes[parity]);
    }
    for (int row = 0; row < HALF; row++) {
      kernels.join(modes[0], modes[1], after, fields, row);
    }
  }

  /** The sweeps of four rings share one loop, because each alone would wait on its own last sum. */
  private void sweep(double[] decay, int ring) {
    double[] b = waves;
    double[] east = eastwards;
    double[] west = westwards;
    double r0 = decay[ring];
    double r1 = decay[ring + 1];
    double r2 = decay[ring + 2];
    double r3 = decay[ring + 3];
    double east0 = 0;
    double east1 = 0;
    double east2 = 0;
    double east3 = 0;
    double west0 = 0;
    double west1 = 0;
    double west2 = 0;
    double west3 = 0;
    for (int column = 0; column < COLUMNS; column++) {
      int i = ring * COLUMNS + column;
      int mirror = ring * COLUMNS + COLUMNS - 1 - column;
      east0 = b[i] + r0 * east0;
      east[i] = east0;
      east1 = b[i + COLUMNS] + r1 * east1;
      east[i + COLUMNS] = east1;
      east2 = b[i + 2 * COLUMNS] + r2 * east2;
      east[i + 2 * COLUMNS] = east2;
      east3 = b[i + 3 * COLUMNS] + r3 * east3;
      east[i + 3 * COLUMNS] = east3;
      west0 = b[mirror] + r0 * west0;
      west[mirror] = west0;
      west1 = b[mirror + COLUMNS] + r1 * west1;
      west[mirror + COLUMNS] = west1;
      west2 = b[mirror + 2 * COLUMNS] + r2 * west2;
      west[mirror + 2 * COLUMNS] = west2;
      west3 = b[mirror + 3 * COLUMNS] + r3 * west3;
      west[mirror + 3 * COLUMNS] = west3;
    }
  }
}
