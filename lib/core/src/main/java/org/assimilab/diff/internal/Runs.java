package org.assimilab.diff.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where each value of a new array comes from in an old one, kept as runs of neighbours. Slices,
 * shifts, padding and gathers are all of this form. A source of -1 stands for zeros.
 */
public final class Runs implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[] sources;

  /** Where each run starts in the new array, and then that array's size. */
  private final int[] bounds;

  private Runs(int[] sources, int[] bounds) {
    this.sources = sources;
    this.bounds = bounds;
  }

  /** From the source of each value. */
  public static Runs of(int size, IntUnaryOperator source) {
    Builder builder = new Builder();
    for (int i = 0; i < size; i++) {
      builder.add(source.applyAsInt(i), 1);
    }
    return builder.build();
  }

  /** One run. */
  public static Runs single(int source, int length) {
    return new Runs(new int[] {source}, new int[] {0, length});
  }

  /** Picks positions along the middle axis of an array of {@code [outer][length][inner]}. */
  public static Runs along(int outer, int length, int inner, Runs positions) {
    Builder builder = new Builder();
    for (int o = 0; o < outer; o++) {
      for (int r = 0; r < positions.count(); r++) {
        int source = positions.source(r);
        builder.add(source < 0 ? -1 : (o * length + source) * inner, positions.length(r) * inner);
      }
    }
    return builder.build();
  }

  /** The positions from {@code first} on, of a ring or of a line with zeros past its ends. */
  public static Runs window(int first, int count, int length, boolean ring) {
    Builder builder = new Builder();
    int done = 0;
    while (done < count) {
      long position = ring ? Math.floorMod((long) first + done, length) : (long) first + done;
      boolean inside = position >= 0 && position < length;
      int run =
          (int)
              Math.min(count - done, position < 0 ? -position : inside ? length - position : count);
      builder.add(inside ? (int) position : -1, run);
      done += run;
    }
    return builder.build();
  }

  /** These picks within each of some blocks of {@code size} values. */
  public Runs within(Runs blocks, int size) {
    Builder builder = new Builder();
    for (int block : blocks.picks()) {
      for (int r = 0; r < count(); r++) {
        builder.add(block < 0 || sources[r] < 0 ? -1 : block * size + sources[r], length(r));
      }
    }
    return builder.build();
  }

  /** The number of runs. */
  public int count() {
    return sources.length;
  }

  /** The number of values. */
  public int size() {
    return bounds[count()];
  }

  /** Where a run starts in the old array, or -1. */
  public int source(int run) {
    return sources[run];
  }

  /** Where it starts in the new one. */
  public int start(int run) {
    return bounds[run];
  }

  /** Its number of values. */
  public int length(int run) {
    return bounds[run + 1] - bounds[run];
  }

  /** The source of each value. */
  public int[] picks() {
    int[] picks = new int[size()];
    for (int r = 0; r < count(); r++) {
      for (int i = 0; i < length(r); i++) {
        picks[bounds[r] + i] = sources[r] < 0 ? -1 : sources[r] + i;
      }
    }
    return picks;
  }

  /** The way back to an old array of this size, or null if some value was taken twice. */
  public Runs inverse(int size) {
    long[] bySource =
        IntStream.range(0, count())
            .filter(r -> sources[r] >= 0)
            .mapToLong(r -> (long) sources[r] << Integer.SIZE | r)
            .sorted()
            .toArray();
    Builder builder = new Builder();
    for (long entry : bySource) {
      int r = (int) entry;
      if (sources[r] < builder.size) {
        return null;
      }
      builder.add(-1, sources[r] - builder.size);
      builder.add(bounds[r], length(r));
    }
    builder.add(-1, size - builder.size);
    return builder.build();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Runs that
        && Arrays.equals(sources, that.sources)
        && Arrays.equals(bounds, that.bounds);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(new int[] {count(), size(), sources[0], sources[count() / 2]});
  }

  private static final class Builder {
    private int[] sources = new int[4];
    private int[] bounds = new int[5];
    private int count;
    private int size;

    void add(int source, int length) {
      if (length == 0) {
        return;
      }
      int last = count == 0 ? 0 : sources[count - 1];
      boolean continues = count > 0 && source == (last < 0 ? -1 : last + size - bounds[count - 1]);
      if (!continues) {
        if (count == sources.length) {
          sources = Arrays.copyOf(sources, 2 * count);
          bounds = Arrays.copyOf(bounds, 2 * count + 1);
        }
        sources[count++] = source;
      }
      size += length;
      bounds[count] = size;
    }

    Runs build() {
      return new Runs(Arrays.copyOf(sources, count), Arrays.copyOf(bounds, count + 1));
    }
  }
}
