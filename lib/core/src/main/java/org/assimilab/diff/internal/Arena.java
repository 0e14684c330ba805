package org.assimilab.diff.internal;

import java.util.Arrays;

/**
 * The one array, of doubles or of floats, that holds all values of a running program. Arguments
 * named {@code at}, {@code from} and {@code to} are places in it.
 */
public abstract sealed class Arena {
  /** A transposition goes tile by tile, so that both sides stay in cache. */
  private static final int TILE = 16;

  /** Rows shorter than this are copied value by value. */
  private static final int NARROW = 4;

  /** A new one, filled with zeros. */
  public static Arena of(boolean floats, int size) {
    return floats ? new Floats(size) : new Doubles(size);
  }

  /** The array itself, for generated loops. */
  public abstract Object values();

  /** One value. */
  public abstract double get(int at);

  /** Takes in {@code count} values. */
  public abstract void write(double[] source, int start, int to, int count);

  /** Hands out {@code count} values. */
  public abstract void read(int from, double[] target, int start, int count);

  /** Copies a run of values, or writes zeros if {@code from} is negative. */
  public abstract void copy(int from, int to, int count);

  /** Value i becomes the source's value {@code picks[i]}, or zero for a negative pick. */
  public abstract void gather(int from, int[] picks, int to);

  /** The transpose of {@link #gather}, added to what is at {@code to}. */
  public abstract void scatterAdd(int from, int[] picks, int to);

  /** Adds up each of several runs of one length. */
  public abstract void sumRuns(int from, int runs, int length, int to);

  abstract void copyStrided(int from, int fromStride, int to, int toStride, int count);

  /** Copies the rows of a matrix to places that lie {@code stride} apart. */
  public final void copyRows(int from, int rows, int columns, int to, int stride) {
    for (int c = 0; columns < NARROW && c < columns; c++) {
      copyStrided(from + c, columns, to + c, stride, rows);
    }
    for (int r = 0; columns >= NARROW && r < rows; r++) {
      copy(from + r * columns, to + r * stride, columns);
    }
  }

  /** Transposes a matrix that is stored row by row. */
  public final void transpose(int from, int rows, int columns, int to) {
    if (rows < Math.min(columns, NARROW)) {
      for (int r = 0; r < rows; r++) {
        copyStrided(from + r * columns, 1, to + r, rows, columns);
      }
      return;
    }
    int tile = columns <= TILE ? rows : TILE;
    for (int first = 0; first < rows; first += tile) {
      int count = Math.min(tile, rows - first);
      for (int c = 0; c < columns; c++) {
        copyStrided(from + first * columns + c, columns, to + c * rows + first, 1, count);
      }
    }
  }

  private static final class Doubles extends Arena {
    private final double[] values;

    Doubles(int size) {
      values = new double[size];
    }

    @Override
    public Object values() {
      return values;
    }

    @Override
    public double get(int at) {
      return values[at];
    }

    @Override
    public void write(double[] source, int start, int to, int count) {
      System.arraycopy(source, start, values, to, count);
    }

    @Override
    public void read(int from, double[] target, int start, int count) {
      System.arraycopy(values, from, target, start, count);
    }

    @Override
    public void copy(int from, int to, int count) {
      if (from < 0) {
        Arrays.fill(values, to, to + count, 0);
      } else {
        System.arraycopy(values, from, values, to, count);
      }
    }

    @Override
    public void gather(int from, int[] picks, int to) {
      for (int i = 0; i < picks.length; i++) {
        values[to + i] = picks[i] < 0 ? 0 : values[from + picks[i]];
      }
    }

    @Override
    public void scatterAdd(int from, int[] picks, int to) {
      for (int i = 0; i < picks.length; i++) {
        if (picks[i] >= 0) {
          values[to + picks[i]] += values[from + i];
        }
      }
    }

    @Override
    public void sumRuns(int from, int runs, int length, int to) {
      for (int r = 0; r < runs; r++) {
        double even = 0;
        double odd = 0;
        int at = from + r * length;
        for (int i = 1; i < length; i += 2) {
          even += values[at + i - 1];
          odd += values[at + i];
        }
        values[to + r] = even + odd + (length % 2 == 0 ? 0 : values[at + length - 1]);
      }
    }

    @Override
    void copyStrided(int from, int fromStride, int to, int toStride, int count) {
      for (int i = 0; i < count; i++) {
        values[to + i * toStride] = values[from + i * fromStride];
      }
    }
  }

  private static final class Floats extends Arena {
    private final float[] values;

    Floats(int size) {
      values = new float[size];
    }

    @Override
    public Object values() {
      return values;
    }

    @Override
    public double get(int at) {
      return values[at];
    }

    @Override
    public void write(double[] source, int start, int to, int count) {
      for (int i = 0; i < count; i++) {
        values[to + i] = (float) source[start + i];
      }
    }

    @Override
    public void read(int from, double[] target, int start, int count) {
      for (int i = 0; i < count; i++) {
        target[start + i] = values[from + i];
      }
    }

    @Override
    public void copy(int from, int to, int count) {
      if (from < 0) {
        Arrays.fill(values, to, to + count, 0);
      } else {
        System.arraycopy(values, from, values, to, count);
      }
    }

    @Override
    public void gather(int from, int[] picks, int to) {
      for (int i = 0; i < picks.length; i++) {
        values[to + i] = picks[i] < 0 ? 0 : values[from + picks[i]];
      }
    }

    @Override
    public void scatterAdd(int from, int[] picks, int to) {
      for (int i = 0; i < picks.length; i++) {
        if (picks[i] >= 0) {
          values[to + picks[i]] += values[from + i];
        }
      }
    }

    @Override
    public void sumRuns(int from, int runs, int length, int to) {
      for (int r = 0; r < runs; r++) {
        // A long sum of floats would lose its digits.
        double even = 0;
        double odd = 0;
        int at = from + r * length;
        for (int i = 1; i < length; i += 2) {
          even += values[at + i - 1];
          odd += values[at + i];
        }
        values[to + r] = (float) (even + odd + (length % 2 == 0 ? 0 : values[at + length - 1]));
      }
    }

    @Override
    void copyStrided(int from, int fromStride, int to, int toStride, int count) {
      for (int i = 0; i < count; i++) {
        values[to + i * toStride] = values[from + i * fromStride];
      }
    }
  }
}
