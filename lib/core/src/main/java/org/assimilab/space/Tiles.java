package org.assimilab.space;

import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.progress.Progress;

/**
 * A space cut into rectangles of cells, row by row, each with all its variables and levels. Those
 * at the edges may be smaller. Scattered points are cut like a line. It is immutable.
 *
 * <pre>{@code
 * Tiles.of(space, 4, 4).halo(2)
 * }</pre>
 *
 * <p>A tile's <i>window</i> is what a local model reads: a whole tile and its halo, layer after
 * layer, and in each row by row. All windows have one size, since they wrap round a periodic edge
 * and are mirrored at a closed one, whose cell comes twice. A space with a mask has no windows.
 */
public final class Tiles {
  private final Space space;
  private final Cuts up;
  private final Cuts across;

  private Tiles(Space space, Cuts up, Cuts across) {
    this.space = space;
    this.up = up;
    this.across = across;
  }

  /** Tiles of so many rows and columns, without a halo. */
  public static Tiles of(Space space, int rows, int columns) {
    int height = Math.min(Checks.atLeast("A tile's rows", rows, 1), space.rows());
    int width = Math.min(Checks.atLeast("A tile's columns", columns, 1), space.columns());
    return new Tiles(
        space,
        new Cuts(space.rows(), space.isPeriodicY(), height, 0, 0),
        new Cuts(space.columns(), space.isPeriodicX(), width, 0, 0));
  }

  /**
   * These tiles with so many further cells on each side of a window; on a line, at its two ends.
   */
  public Tiles halo(int cells) {
    Checks.require(
        Checks.atLeast("The halo", cells, 0) == 0 || !space.isScattered(),
        "Scattered points have no rows and columns for a halo: interpolate them to a grid first.");
    Cuts tall = up.withHalo(cells);
    Cuts wide = across.withHalo(cells);
    Checks.require(
        (rows() + 2.0 * tall.halo()) * (columns() + 2.0 * wide.halo()) * layers()
            < Integer.MAX_VALUE,
        "A halo of %d makes a window of 2^31 values or more: give a smaller one.",
        cells);
    return new Tiles(space, tall, wide);
  }

  /** The cells on each side of a tile in its window. */
  public int halo() {
    return Math.max(up.halo(), across.halo());
  }

  /**
   * These tiles, with the corner of one at this row and column. Round a periodic direction that is
   * the first tile. Along a closed one, a smaller tile fills the gap before it.
   */
  public Tiles shift(int row, int column) {
    return new Tiles(space, up.shifted(row), across.shifted(column));
  }

  /** The space that is cut. */
  public Space space() {
    return space;
  }

  /** The rows of a whole tile. */
  public int rows() {
    return up.size();
  }

  /** The columns of a whole tile. */
  public int columns() {
    return across.size();
  }

  /** The number of tiles. */
  public int count() {
    return up.count() * across.count();
  }

  /** The number of values in a whole tile. */
  public int size() {
    return rows() * columns() * layers();
  }

  /** The number of values in a window. */
  public int windowSize() {
    return up.window() * across.window() * layers();
  }

  private int layers() {
    return space.size() / space.points();
  }

  /** Writes a tile's unmasked points into an array with room for a whole tile; returns how many. */
  public int points(int tile, int[] points) {
    int y = Checks.index("The tile", tile, count()) / across.count();
    int x = tile % across.count();
    int count = 0;
    for (int r = up.from(y); r < up.to(y); r++) {
      for (int c = across.from(x); c < across.to(x); c++) {
        int point = space.point(up.cell(y, r), across.cell(x, c));
        if (point >= 0) {
          points[count++] = point;
        }
      }
    }
    return count;
  }

  /** Where a tile's values lie in the state: layer after layer, and in each row by row. */
  public int[] values(int tile) {
    int[] room = new int[rows() * columns()];
    int[] points = Arrays.copyOf(room, points(tile, room));
    return IntStream.range(0, layers())
        .flatMap(layer -> Arrays.stream(points).map(point -> layer * space.points() + point))
        .toArray();
  }

  /** One of a whole tile's {@link #values}, found without making them all. */
  public int value(int tile, int number) {
    requireUnmasked();
    return index(tile, Checks.index("The value's number", number, size()), 0, 0);
  }

  /** Where the values of a tile's window lie in the state. */
  public int[] window(int tile) {
    requireUnmasked();
    int[] indices = new int[windowSize()];
    Arrays.setAll(indices, number -> index(tile, number, up.halo(), across.halo()));
    return indices;
  }

  private int index(int tile, int number, int moreRows, int moreColumns) {
    int tilesAcross = across.count();
    int width = columns() + 2 * moreColumns;
    int height = rows() + 2 * moreRows;
    int line = number / width;
    int y = Checks.index("The tile", tile, count()) / tilesAcross;
    return rowStart(line / height, y, line % height - moreRows)
        + across.cell(tile % tilesAcross, number % width - moreColumns);
  }

  private int rowStart(int layer, int y, int row) {
    return layer * space.points() + up.cell(y, row) * space.columns();
  }

  /** Copies of the windows of these states, one a row: samples to train on. */
  public double[][] cut(double[]... states) {
    double[] inOrder = new double[Math.multiplyExact(count(), windowSize())];
    double[][] windows = new double[Math.multiplyExact(count(), states.length)][];
    for (int k = 0; k < states.length; k++) {
      cutInto(states[k], inOrder);
      for (int tile = 0, size = windowSize(); tile < count(); tile++) {
        windows[k * count() + tile] = Arrays.copyOfRange(inOrder, tile * size, (tile + 1) * size);
      }
    }
    return windows;
  }

  /**
   * Copies of so many windows, each of a random state, {@link #shift} and tile: samples to train on
   * for tiles that will be shifted. At a closed edge a shifted tile reaches into the mirror image,
   * which {@link #cut} of one shift shows at one depth only, or not at all.
   */
  public double[][] sample(double[][] states, int count, long seed) {
    Checks.atLeast("The number of states", states.length, 1);
    Checks.atLeast("The number of windows", count, 1);
    Arrays.stream(states).forEach(state -> Checks.length("The state", state, space.size()));
    Memory.requireRoom("The windows", count, windowSize(), "sample fewer");
    RandomGenerator random = Seeds.stream(seed, "windows");
    double[][] windows = new double[count][];
    for (int k = 0; k < count; k++) {
      Progress.checkStop();
      double[] state = states[random.nextInt(states.length)];
      Tiles shifted = shift(up.anyShift(random), across.anyShift(random));
      int[] indices = shifted.window(random.nextInt(shifted.count()));
      windows[k] = Arrays.stream(indices).mapToDouble(i -> state[i]).toArray();
    }
    return windows;
  }

  /** The state of which each tile has its own values from its window: the inverse of a cut. */
  public double[] join(double[][] windows) {
    Checks.require(
        windows.length == count(), "There are %d patches: give %d.", windows.length, count());
    int size = windowSize();
    double[] inOrder = new double[Math.multiplyExact(count(), size)];
    for (int tile = 0; tile < windows.length; tile++) {
      System.arraycopy(
          Checks.length("A patch", windows[tile], size), 0, inOrder, tile * size, size);
    }
    double[] state = new double[space.size()];
    joinInto(inOrder, state);
    return state;
  }

  /** Writes a state's windows end to end, into an array that has room for them. */
  public void cutInto(double[] state, double[] windows) {
    checkArrays(state, windows);
    for (int tile = 0, at = 0; tile < count(); tile++) {
      int y = tile / across.count();
      int x = tile % across.count();
      for (int line = 0; line < layers() * up.window(); line++) {
        int row = rowStart(line / up.window(), y, line % up.window() - up.halo());
        for (int c = -across.halo(); c < columns() + across.halo(); c++) {
          windows[at++] = state[row + across.cell(x, c)];
        }
      }
    }
  }

  /** Writes the state of windows that lie end to end. */
  public void joinInto(double[] windows, double[] state) {
    checkArrays(state, windows);
    for (int tile = 0; tile < count(); tile++) {
      int y = tile / across.count();
      int x = tile % across.count();
      for (int layer = 0; layer < layers(); layer++) {
        for (int r = up.from(y); r < up.to(y); r++) {
          int row = rowStart(layer, y, r);
          int line = (tile * layers() + layer) * up.window() + up.halo() + r;
          int at = line * across.window() + across.halo();
          for (int c = across.from(x), end = across.to(x); c < end; c++) {
            state[row + across.cell(x, c)] = windows[at + c];
          }
        }
      }
    }
  }

  private void checkArrays(double[] state, double[] windows) {
    requireUnmasked();
    Checks.length("The state", state, space.size());
    if (windows.length < (long) count() * windowSize()) {
      throw new IllegalArgumentException(
          Text.format(
              "The array of windows has %d values: give %d for each of the %s.",
              windows.length, windowSize(), this));
    }
  }

  private void requireUnmasked() {
    if (space.geometry.isMasked()) {
      throw new IllegalArgumentException(
          Text.format(
              "Tiles of %s would differ in size: cut space.unmasked(), with a constant in the masked cells.",
              space));
    }
  }

  /**
   * Returns these tiles if each has {@link #size} values.
   *
   * @throws IllegalArgumentException if some are smaller, or the space has a mask
   */
  public Tiles requireWhole() {
    requireUnmasked();
    Checks.require(
        up.areWhole() && across.areWhole(),
        "Tiles of %d × %d do not fill a grid of %d × %d evenly: give rows and columns that divide its own, and no shift.",
        rows(),
        columns(),
        space.rows(),
        space.columns());
    return this;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Tiles that
        && up.equals(that.up)
        && across.equals(that.across)
        && space.equals(that.space);
  }

  @Override
  public int hashCode() {
    return Objects.hash(space, up, across);
  }

  @Override
  public String toString() {
    return Text.format("%d tiles of %d × %d", count(), rows(), columns())
        + (halo() > 0 ? " with a halo of " + halo() : "");
  }
}
