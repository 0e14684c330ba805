package org.assimilab.math;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Independent random streams from one seed. Each purpose has its own stream, so that drawing more
 * numbers for one (a larger ensemble, say) changes no other (the observations' noise).
 */
public final class Seeds {
  private Seeds() {}

  /** The stream of this seed for the named purpose. */
  public static RandomGenerator stream(long seed, String purpose) {
    return new SplittableRandom(derive(seed, purpose, 0));
  }

  /** The seed of item {@code index} of the named purpose, such as a sweep's third repetition. */
  public static long derive(long seed, String purpose, long index) {
    long mixed = scramble(seed);
    for (int i = 0; i < purpose.length(); i++) {
      mixed = scramble(mixed + purpose.charAt(i));
    }
    return scramble(mixed + index);
  }

  /** Draws {@code size} independent values from N(0, 1). */
  public static double[] gaussian(RandomGenerator random, int size) {
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] = random.nextGaussian();
    }
    return values;
  }

  private static long scramble(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
