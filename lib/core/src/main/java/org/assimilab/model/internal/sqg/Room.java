package org.assimilab.model.internal.sqg;

import static org.assimilab.diff.internal.WrittenLoop.WIDTH;

import org.assimilab.diff.internal.WrittenLoop.Kernel;
import org.assimilab.internal.Memory;

/**
 * The values that one thread works on, at the places of a {@link Layout}.
 *
 * <p>A step takes a sixth longer if its vectors straddle their boundaries in memory, and Java
 * neither aligns an array nor tells where it lies. So the values start at whichever of the array's
 * first indices the work is quickest from. That changes no result.
 */
final class Room {
  private static final int REPEATS = 4;
  private static final int STEPS_BETWEEN_TRIALS = 16;

  /** Another start must take at most this share of the present one's time. */
  private static final double WORTH_MOVING = 0.93;

  private final double[] array;
  private final int imaginary;
  private int start;
  private int untilTrial = 1;

  Room(Layout layout) {
    imaginary = layout.imaginary;
    Memory.requireFree("A step", 16.0 * imaginary, "use fewer points");
    array = new double[2 * imaginary + WIDTH];
  }

  /**
   * Call it at each step, since a garbage collection may move the array.
   *
   * @param trial typical work, which writes only to scratch space and so may run from any start
   */
  void keepAligned(Runnable trial) {
    if (WIDTH == 1 || untilTrial-- > 0) {
      return;
    }
    untilTrial = STEPS_BETWEEN_TRIALS;
    int present = start;
    int best = present;
    double least = WORTH_MOVING * time(trial);
    for (start = 0; start < WIDTH; start++) {
      double time = start == present ? least : time(trial);
      if (time < least) {
        best = start;
        least = time;
      }
    }
    start = best;
    if (best != present) {
      System.arraycopy(array, present, array, best, 2 * imaginary);
    }
  }

  private static long time(Runnable trial) {
    long least = Long.MAX_VALUE;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      long before = System.nanoTime();
      trial.run();
      least = Math.min(least, System.nanoTime() - before);
    }
    return least;
  }

  double get(int place) {
    return array[start + place];
  }

  void set(int place, double value) {
    array[start + place] = value;
  }

  void run(Kernel kernel, int turns, int a, int b, int c, int d) {
    kernel.run(array, turns, start + a, start + b, start + c, start + d);
  }

  /** Copies complex values. */
  void copy(int from, int to, int count) {
    System.arraycopy(array, start + from, array, start + to, count);
    System.arraycopy(array, start + from + imaginary, array, start + to + imaginary, count);
  }

  /** Copies out complex values: their real parts, then their imaginary parts. */
  void save(int from, double[] parts) {
    int count = parts.length / 2;
    System.arraycopy(array, start + from, parts, 0, count);
    System.arraycopy(array, start + from + imaginary, parts, count, count);
  }

  /** The inverse of {@link #save}. */
  void restore(double[] parts, int to) {
    int count = parts.length / 2;
    System.arraycopy(parts, 0, array, start + to, count);
    System.arraycopy(parts, count, array, start + to + imaginary, count);
  }
}
