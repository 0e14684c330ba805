package org.assimilab.model.internal.sqg;

import static org.assimilab.diff.internal.WrittenLoop.WIDTH;
import static org.assimilab.model.internal.sqg.Layout.COLUMNS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.assimilab.diff.internal.WrittenLoop;
import org.assimilab.diff.internal.WrittenLoop.Kernel;
import org.assimilab.model.internal.sqg.Butterflies.Complex;

/**
 * The transform y_k = Σ x_j exp(2πi jk / rows) of each column of a strip, by Stockham's passes,
 * which leave it in order. With real and imaginary parts swapped before and after, it is the
 * transform of the other sign. A pass costs about as much as its stores, so there are few, and the
 * first and last also do the work next to them.
 */
final class StripTransform {
  /** 12 is for a first pass only. */
  private static final int[] RADICES = {12, 8, 6, 4, 5, 3, 2};

  /** What a first pass reads, or a last one writes. */
  private enum Rows {
    ALL,
    /** The model's waves, without the short ones of a finer grid. */
    WAVES,
    /** Read: those waves times ik, for a real strip of k. */
    SLOPES,
    /** Written: each part times that of another strip, and the two swapped. */
    PRODUCTS
  }

  /**
   * A pass joins transforms of length {@code done} into ones {@code radix} times as long.
   *
   * @param roots the place of its roots of unity, {@code radix} for each butterfly
   */
  private record Pass(int radix, int done, int turns, int roots) {}

  private final Layout layout;
  private final int rows;
  private final int spare;
  private final Pass[] passes;
  private final Kernel[] plain;
  private final Kernel readWaves;
  private final Kernel readSlopes;
  private final Kernel writeWaves;
  private final Kernel writeProducts;

  StripTransform(Layout layout, int rows) {
    this.layout = layout;
    this.rows = rows;
    spare = layout.takeStrip();
    List<Pass> found = new ArrayList<>();
    int done = 1;
    for (int radix : RADICES) {
      for (; rows / done % radix == 0 && (radix < 12 || done == 1); done *= radix) {
        int roots = done == 1 ? 0 : layout.take(rows);
        found.add(new Pass(radix, done, Layout.turns(rows / radix * COLUMNS), roots));
      }
    }
    passes = found.toArray(Pass[]::new);
    plain = found.stream().map(pass -> kernel(pass, Rows.ALL, Rows.ALL)).toArray(Kernel[]::new);
    int last = passes.length - 1;
    boolean fine = rows > layout.points;
    readWaves = fine ? kernel(passes[0], Rows.WAVES, Rows.ALL) : plain[0];
    writeWaves = fine ? kernel(passes[last], Rows.ALL, Rows.WAVES) : plain[last];
    readSlopes = fine ? kernel(passes[0], Rows.SLOPES, Rows.ALL) : null;
    writeProducts = fine ? kernel(passes[last], Rows.ALL, Rows.PRODUCTS) : null;
  }

  private Kernel kernel(Pass pass, Rows input, Rows output) {
    int radix = pass.radix;
    int span = pass.done * COLUMNS;
    boolean last = radix * pass.done == rows;
    return WrittenLoop.of(
        loop -> {
          Butterflies z = new Butterflies(loop, layout.imaginary);
          int from = loop.place(0, WIDTH);
          int to = last ? loop.place(1, WIDTH) : loop.place(1, span / WIDTH, WIDTH, radix * span);
          int roots = loop.place(2, COLUMNS / WIDTH, 0, radix);
          int factors = loop.place(3, WIDTH);
          IntFunction<Complex> leg =
              j -> {
                Complex x = read(z, input, from, factors, j * rows / radix);
                return j > 0 && pass.done > 1 ? z.times(x, z.loadOne(roots, j)) : x;
              };
          if (radix == 12) {
            z.transformTwelve(leg, (y, k) -> z.store(y, to, k * span));
            return;
          }
          Complex[] x = new Complex[radix];
          Arrays.setAll(x, leg);
          Complex[] y = z.transform(x);
          for (int k = 0; k < radix; k++) {
            if (output == Rows.PRODUCTS) {
              z.store(z.partwise(y[k], z.load(factors, k * span)).swapped(), to, k * span);
            } else if (output == Rows.ALL || !areShort(k * pass.done, pass.done)) {
              z.store(y[k], to, k * span);
            }
          }
        });
  }

  private Complex read(Butterflies z, Rows input, int from, int factors, int row) {
    if (input != Rows.ALL && areShort(row, 1)) {
      return Complex.ZERO;
    }
    int gap = input == Rows.ALL || row < layout.points / 2 ? 0 : rows - layout.points;
    int offset = (row - gap) * COLUMNS;
    Complex x = z.load(from, offset);
    return input == Rows.SLOPES ? z.times(x.timesI(), z.loop().load(factors, offset)) : x;
  }

  /** Whether so many rows from this one on all hold waves that the model lacks. */
  private boolean areShort(int row, int count) {
    return row >= layout.points / 2 && row + count <= rows - layout.points / 2;
  }

  /** Writes the roots of unity into a new room. */
  void prepare(Room room) {
    for (int p = 1; p < passes.length; p++) {
      Pass pass = passes[p];
      for (int at = 0; at < rows; at++) {
        int wave = at / pass.radix % pass.done;
        double angle = 2 * Math.PI * wave * (at % pass.radix) / (pass.done * pass.radix);
        room.set(pass.roots + at, StrictMath.cos(angle));
        room.set(pass.roots + at + layout.imaginary, StrictMath.sin(angle));
      }
    }
  }

  /** Transforms a strip of the model's waves, which has a row for each, into another strip. */
  void ofWaves(Room room, int from, int to) {
    run(readWaves, plain[plain.length - 1], room, from, 0, to);
  }

  /** The same for those waves times ik, with a real strip of k. Only for the fine grid. */
  void ofSlopes(Room room, int from, int indices, int to) {
    run(readSlopes, plain[plain.length - 1], room, from, indices, to);
  }

  /** As {@link #ofWaves}, then times a strip part by part, and swapped. Only for the fine grid. */
  void ofWavesTimes(Room room, int from, int factors, int to) {
    run(readWaves, writeProducts, room, from, factors, to);
  }

  /** Transforms a whole strip into another, of which only the model's waves are then right. */
  void toWaves(Room room, int from, int to) {
    run(plain[0], writeWaves, room, from, 0, to);
  }

  private void run(Kernel first, Kernel last, Room room, int from, int factors, int to) {
    int source = from;
    for (int p = 0; p < passes.length; p++) {
      // The last pass works in place.
      int later = passes.length - 1 - p;
      int target = later == 0 || later % 2 == 1 ? to : spare;
      Kernel kernel = p == 0 ? first : later == 0 ? last : plain[p];
      room.run(kernel, passes[p].turns, source, target, passes[p].roots, factors);
      source = target;
    }
  }
}
