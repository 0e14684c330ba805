package org.assimilab.analog;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.assimilab.analog.ConstructedAnalogs.Layout;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.Coder;
import org.assimilab.progress.Progress;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;

/** Makes the members of {@link ConstructedAnalogs}. It serves one thread. */
final class AnalogBuilder {
  private static final int TOGETHER = 8;

  /** Its multiples spread the shifts of rows evenly, and unrelated to those of columns. */
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  final Tiles tiles;

  private final double noise;
  private final Layout layout;
  private final Coder coder;
  private final double[] inOrder;
  private final double[] encoded;
  private final double[] perturbed;
  private final double[] codes;
  private final double[] besides;
  private final double[] above;
  private final Seams rows;
  private final Seams columns;

  /**
   * The seams across one direction.
   *
   * @param weights that of the second construction, at each cell of a tile of the first
   * @param stride how far apart neighbours lie in the state
   * @param exist false if one tile reaches from edge to edge
   */
  private record Seams(double[] weights, int length, int stride, boolean exist) {
    static Seams of(int size, int length, int stride, boolean periodic) {
      double[] weights = new double[size];
      Arrays.setAll(weights, i -> (1 + StrictMath.cos(2 * Math.PI * (i + 0.5) / size)) / 2);
      return new Seams(weights, length, stride, periodic || size < length);
    }

    int halfwayFrom(int shift) {
      return (shift + weights.length / 2) % weights.length;
    }

    void blend(double[] first, double[] second, int shift) {
      for (int i = 0; i < first.length; i++) {
        int cell = Math.floorMod(i / stride % length - shift, weights.length);
        first[i] += weights[cell] * (second[i] - first[i]);
      }
    }
  }

  AnalogBuilder(Autoencoder autoencoder, double noise, Layout layout, Tiles tiles) {
    this.noise = noise;
    this.layout = layout;
    this.tiles = tiles;
    coder = autoencoder.coder();
    Space space = tiles.space();
    int together = layout == Layout.WHOLE ? TOGETHER : 1;
    // A shift of 1 gives the most tiles that a closed direction can have.
    int most = tiles.shift(1, 1).count();
    inOrder = new double[Math.multiplyExact(together * most, tiles.windowSize())];
    encoded = new double[most * autoencoder.latentSize()];
    perturbed = new double[encoded.length];
    codes = new double[together * encoded.length];
    besides = new double[space.size()];
    above = new double[space.size()];
    rows =
        Seams.of(
            tiles.rows(), space.rows(), space.columns(), space.isPeriodicY() && space.rows() > 1);
    columns = Seams.of(tiles.columns(), space.columns(), 1, space.isPeriodicX());
  }

  /** Makes the members from the first on, a stride apart. */
  void build(double[] forecast, double[][] members, long[] seeds, int first, int stride) {
    if (layout == Layout.WHOLE) {
      buildWhole(forecast, members, seeds, first, stride);
      return;
    }
    for (int n = first; n < members.length; n += stride) {
      int row = rows.exist ? (int) (n * GOLDEN % 1 * tiles.rows()) : 0;
      int column = columns.exist ? (int) ((long) n * tiles.columns() / members.length) : 0;
      RandomGenerator random = new SplittableRandom(seeds[n]);
      constructAlongRows(forecast, row, column, random, members[n]);
      if (layout == Layout.OVERLAPPING && rows.exist) {
        constructAlongRows(forecast, rows.halfwayFrom(row), column, random, above);
        rows.blend(members[n], above, row);
      }
      Progress.checkStop();
    }
  }

  /** Several members at a time, so that a large dense layer is read once for them all. */
  private void buildWhole(
      double[] forecast, double[][] members, long[] seeds, int first, int stride) {
    coder.encode(forecast, 1, encoded, null);
    for (int n = first; n < members.length; n += TOGETHER * stride) {
      int count = Math.min(TOGETHER, (members.length - 1 - n) / stride + 1);
      for (int k = 0; k < count; k++) {
        System.arraycopy(encoded, 0, perturbed, 0, encoded.length);
        coder.perturb(perturbed, 1, noise, new SplittableRandom(seeds[n + k * stride]));
        System.arraycopy(perturbed, 0, codes, k * encoded.length, encoded.length);
      }
      coder.decode(codes, count, inOrder);
      for (int k = 0; k < count; k++) {
        System.arraycopy(inOrder, k * forecast.length, members[n + k * stride], 0, forecast.length);
      }
      Progress.checkStop();
    }
  }

  private void constructAlongRows(
      double[] forecast, int row, int column, RandomGenerator random, double[] member) {
    construct(forecast, tiles.shift(row, column), random, member);
    if (layout == Layout.OVERLAPPING && columns.exist) {
      construct(forecast, tiles.shift(row, columns.halfwayFrom(column)), random, besides);
      columns.blend(member, besides, column);
    }
  }

  private void construct(
      double[] forecast, Tiles shifted, RandomGenerator random, double[] member) {
    int count = shifted.count();
    shifted.cutInto(forecast, inOrder);
    coder.encode(inOrder, count, perturbed, null);
    coder.perturb(perturbed, count, noise, random);
    coder.decode(perturbed, count, inOrder);
    shifted.joinInto(inOrder, member);
  }
}
