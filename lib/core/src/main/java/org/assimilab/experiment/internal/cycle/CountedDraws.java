package org.assimilab.experiment.internal.cycle;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.assimilab.progress.Memento;

/** The draws of a {@link SplittableRandom}, counted so that a resumed run can skip to its place. */
final class CountedDraws implements RandomGenerator {
  /** What that generator adds to its seed for each draw (Steele, Lea and Flood 2014). */
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private final long seed;
  private SplittableRandom random;
  private long drawn;

  CountedDraws(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
  }

  @Override
  public long nextLong() {
    drawn++;
    return random.nextLong();
  }

  @Override
  public int nextInt() {
    drawn++;
    return random.nextInt();
  }

  void keep(Memento memento) {
    drawn = (long) memento.number(drawn);
    random = new SplittableRandom(seed + drawn * GOLDEN_GAMMA);
  }
}
