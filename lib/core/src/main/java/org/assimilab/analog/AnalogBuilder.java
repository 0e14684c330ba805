package org.assimilab.analog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  /** Members are made so many tiles at a time, for which a large dense layer is read only once. */
  private static final int TILES_AT_ONCE = 16;

  /** Its multiples spread the shifts of rows evenly, and unrelated to those of columns. */
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  final Tiles tiles;

  private final double noise;
  private final Layout layout;
  private final Coder coder;
  private final int together;
  private final int latentSize;
  private final double[] inOrder;
  private final double[] encoded;
  private final double[] perturbed;
  private final double[] codes;
  private final double[] window;
  private final double[][] besides;
  private final double[][] above;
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

  /** A state to be made from tiles that are shifted by so many rows and columns. */
  private record Draft(int row, int column, RandomGenerator random, double[] state) {}

  AnalogBuilder(Autoencoder autoencoder, double noise, Layout layout, Tiles tiles) {
    this.noise = noise;
    this.layout = layout;
    this.tiles = tiles;
    coder = autoencoder.coder();
    Space space = tiles.space();
    together = Math.max(1, TILES_AT_ONCE / tiles.count());
    latentSize = autoencoder.latentSize();
    // A shift of 1 gives the most tiles that a closed direction can have.
    int most = tiles.shift(1, 1).count();
    window = new double[Math.multiplyExact(most, tiles.windowSize())];
    inOrder = new double[Math.multiplyExact(together, window.length)];
    encoded = new double[most * latentSize];
    perturbed = new double[encoded.length];
    codes = new double[together * encoded.length];
    besides = new double[layout == Layout.OVERLAPPING ? together : 0][space.size()];
    above = new double[besides.length][space.size()];
    rows =
        Seams.of(
            tiles.rows(), space.rows(), space.columns(), space.isPeriodicY() && space.rows() > 1);
    columns = Seams.of(tiles.columns(), space.columns(), 1, space.isPeriodicX());
  }

  /** Makes the members from the first on, a stride apart. */
  void build(double[] forecast, double[][] members, long[] seeds, int first, int stride) {
    if (layout == Layout.WHOLE) {
      coder.encode(forecast, 1, encoded, null);
    }
    List<Draft> drafts = new ArrayList<>();
    for (int n = first; n < members.length; n += stride) {
      boolean shifts = layout != Layout.WHOLE;
      int row = shifts && rows.exist ? (int) (n * GOLDEN % 1 * tiles.rows()) : 0;
      int column =
          shifts && columns.exist ? (int) ((long) n * tiles.columns() / members.length) : 0;
      drafts.add(new Draft(row, column, new SplittableRandom(seeds[n]), members[n]));
      if (drafts.size() == together || n + stride >= members.length) {
        constructBlended(forecast, drafts);
        drafts.clear();
        Progress.checkStop();
      }
    }
  }

  private void constructBlended(double[] forecast, List<Draft> drafts) {
    constructAlongRows(forecast, drafts);
    if (layout == Layout.OVERLAPPING && rows.exist) {
      List<Draft> others = new ArrayList<>();
      for (Draft d : drafts) {
        others.add(new Draft(rows.halfwayFrom(d.row), d.column, d.random, above[others.size()]));
      }
      constructAlongRows(forecast, others);
      for (int k = 0; k < drafts.size(); k++) {
        rows.blend(drafts.get(k).state, above[k], drafts.get(k).row);
      }
    }
  }

  private void constructAlongRows(double[] forecast, List<Draft> drafts) {
    construct(forecast, drafts);
    if (layout == Layout.OVERLAPPING && columns.exist) {
      List<Draft> others = new ArrayList<>();
      for (Draft d : drafts) {
        others.add(
            new Draft(d.row, columns.halfwayFrom(d.column), d.random, besides[others.size()]));
      }
      construct(forecast, others);
      for (int k = 0; k < drafts.size(); k++) {
        columns.blend(drafts.get(k).state, besides[k], drafts.get(k).column);
      }
    }
  }

  private void construct(double[] forecast, List<Draft> drafts) {
    List<Tiles> cuts = drafts.stream().map(draft -> tiles.shift(draft.row, draft.column)).toList();
    int count = encode(forecast, cuts);
    int at = 0;
    for (int k = 0; k < cuts.size(); k++) {
      int length = cuts.get(k).count() * latentSize;
      System.arraycopy(codes, at, perturbed, 0, length);
      coder.perturb(perturbed, cuts.get(k).count(), noise, drafts.get(k).random);
      System.arraycopy(perturbed, 0, codes, at, length);
      at += length;
    }
    coder.decode(codes, count, inOrder);
    at = 0;
    for (int k = 0; k < cuts.size(); k++) {
      int length = cuts.get(k).count() * tiles.windowSize();
      System.arraycopy(inOrder, at, window, 0, length);
      cuts.get(k).joinInto(window, drafts.get(k).state);
      at += length;
    }
  }

  /** Fills the codes with those of the tiles of each cut, and returns their number. */
  private int encode(double[] forecast, List<Tiles> cuts) {
    int count = 0;
    for (Tiles cut : cuts) {
      if (layout == Layout.WHOLE) {
        System.arraycopy(encoded, 0, codes, count * latentSize, latentSize);
      } else {
        cut.cutInto(forecast, window);
        int size = tiles.windowSize();
        System.arraycopy(window, 0, inOrder, count * size, cut.count() * size);
      }
      count += cut.count();
    }
    if (layout != Layout.WHOLE) {
      coder.encode(inOrder, count, codes, null);
    }
    return count;
  }
}
