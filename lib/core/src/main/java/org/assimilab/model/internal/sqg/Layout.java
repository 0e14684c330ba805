package org.assimilab.model.internal.sqg;

import org.assimilab.diff.internal.WrittenLoop;

/**
 * Where things lie in a {@link Room}. Its first half holds real parts, and its second half their
 * imaginary parts.
 *
 * <p>Transforms run down the columns of a <i>strip</i>, one column in each vector lane. The
 * <i>waves</i> of two real fields a and b are the coefficients of a + ib and then those of b + ia,
 * each for k_x from 0 to points / 2 - 1, in strips of neighbouring k_x with a row for each k_y.
 * Together they are the whole spectrum of a + ib, so one complex transform serves both surfaces.
 */
final class Layout {
  /** The columns of a strip. */
  static final int COLUMNS = Math.max(4, WrittenLoop.WIDTH);

  /** Between any two fields: a trial of another start writes up to a vector beyond its own. */
  private static final int GAP = 8;

  /** The points along a side of the model's grid, and of the finer one for products. */
  final int points;

  final int fine;

  /** The waves in each half. */
  final int half;

  /** How far an imaginary part lies beyond its real part. */
  final int imaginary;

  private int used;

  Layout(int points) {
    this.points = points;
    fine = points * 3 / 2;
    half = points * points / 2;
    // An odd multiple of 2 KB, so that the two parts of a value do not compete in the cache.
    imaginary = (22 * half + 16 * (fine + 8) * COLUMNS) / 512 * 512 + 768;
  }

  /** Sets aside room for so many complex values. */
  int take(int count) {
    used += count + GAP;
    if (used > imaginary) {
      throw new AssertionError("The array has room for all that a step needs");
    }
    return used - count - GAP;
  }

  /** Sets aside room for a strip of the fine grid, and one row more. */
  int takeStrip() {
    return take((fine + 1) * COLUMNS);
  }

  /** The index of a wave in x, from its place in a half. */
  int waveX(int at) {
    return at / (points * COLUMNS) * COLUMNS + at % COLUMNS;
  }

  /** The index in y, from -points / 2 on. */
  int waveY(int at) {
    int row = at / COLUMNS % points;
    return row < points / 2 ? row : row - points;
  }

  /** The total index. */
  double wave(int at) {
    return Math.sqrt(waveX(at) * waveX(at) + waveY(at) * waveY(at));
  }

  /** The turns that a loop on vectors takes over so many values. */
  static int turns(int values) {
    return values / WrittenLoop.WIDTH;
  }
}
