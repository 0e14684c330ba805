package org.assimilab.diff.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * C = bias + A B, in generated blocks whose sums stay in registers. A's element (r, k) lies {@code
 * starts[r] + places[k]} from its beginning, so the overlapping windows of a convolution are a
 * matrix with nothing unfolded. B and C are stored row by row. Each sum takes fused multiply-adds
 * in the order of k.
 *
 * <p>A row's last vector spills into the next row, and past C's end by under {@link Lanes#MOST}.
 * Columns are done from right to left and rows from the top down, so the spill is overwritten.
 */
public final class ProductBlocks {
  private static final Map<List<Object>, Block> MADE = new ConcurrentHashMap<>();

  private static final int WORTH_A_LOOP = 2000;

  /** A few rows of C, and a few vectors of columns. */
  interface Block {
    void run(
        Object values, int[] starts, int row, int[] places, int a, int b, int bias, int c, int n);
  }

  private final int[] starts;
  private final int[] places;
  private final int columns;

  /** Rows come in lines of this many, and no block reaches over a line's end. */
  private final int line;

  // For each panel of columns: its first, its rows at a time, and its loop.
  private final int[] firsts;
  private final int[] heights;
  private final Block[] blocks;

  /** For matrices B and C of this many columns. */
  public ProductBlocks(int[] starts, int[] places, int columns, boolean floats) {
    this.starts = starts;
    this.places = places;
    this.columns = columns;
    int width = Lanes.width(floats);
    int vectors = (columns - 1) / width + 1;
    // Only AVX-512 has the registers for 18 sums.
    int widest = Lanes.width(true) == Lanes.MOST ? 3 : 2;
    int panels = (vectors - 1) / widest + 1;
    int even = evenRows(starts);
    // Evenly spaced rows need fewer checks of their indices, but each spacing has its own loop.
    boolean spaced =
        vectors <= 2 && even >= 8 && (long) starts.length * places.length >= WORTH_A_LOOP;
    int spacing = spaced ? starts[1] - starts[0] : 0;
    line = spaced ? even : starts.length;
    firsts = new int[panels];
    heights = new int[panels];
    blocks = new Block[panels];
    for (int p = 0; p < panels; p++) {
      int first = (int) ((long) vectors * p / panels);
      int across = (int) ((long) vectors * (p + 1) / panels) - first;
      int height = height(line, across == 1 ? 8 : 6);
      firsts[p] = first * width;
      heights[p] = height;
      blocks[p] =
          MADE.computeIfAbsent(
              List.of(floats, height, across, spacing),
              key ->
                  Lanes.generate(
                      Block.class, floats, width > 1, l -> write(l, height, across, spacing)));
    }
  }

  /** The length of the lines in which the rows are evenly spaced, or 1. */
  private static int evenRows(int[] starts) {
    int line = 1;
    while (line < starts.length && starts[line] - starts[line - 1] == starts[1] - starts[0]) {
      line++;
    }
    boolean even = starts.length % line == 0;
    for (int r = line; even && r < starts.length; r++) {
      even = r % line == 0 || starts[r] - starts[r - 1] == starts[1] - starts[0];
    }
    return even ? line : 1;
  }

  /** Few heights mean few loops to compile. */
  private static int height(int rows, int most) {
    return rows == 8 && most < 8 ? 4 : rows >= most ? most : rows >= 4 ? 4 : rows >= 2 ? 2 : 1;
  }

  /** Multiplies the matrices at these places. The bias is a row, which may be one of zeros. */
  public void multiply(Object values, int a, int b, int bias, int c) {
    for (int p = blocks.length - 1; p >= 0; p--) {
      Block block = blocks[p];
      int j = firsts[p];
      // A line's last block overlaps the one before it.
      for (int end = line; end <= starts.length; end += line) {
        for (int next = end - line; next < end; next += heights[p]) {
          int r = Math.min(next, end - heights[p]);
          block.run(values, starts, r, places, a, b + j, bias + j, c + r * columns + j, columns);
        }
      }
    }
  }

  /** A spacing of 0 means that each row's start is looked up. */
  private static void write(Lanes lanes, int rows, int vectors, int spacing) {
    int[] rowStarts = new int[rows];
    int[][] sums = new int[rows][vectors];
    int bias = lanes.argument(6);
    int row = lanes.argument(2);
    for (int r = 0; r < rows; r++) {
      if (r == 0 || spacing == 0) {
        rowStarts[r] = lanes.entry(1, lanes.sum(row, r));
      }
      for (int v = 0; v < vectors; v++) {
        sums[r][v] = lanes.load(lanes.sum(bias, v * lanes.count()));
      }
    }
    writeSums(lanes, rowStarts, spacing, sums);
    int c = lanes.argument(7);
    for (int r = 0; r < rows; r++) {
      for (int v = 0; v < vectors; v++) {
        lanes.store(sums[r][v], lanes.sum(c, v * lanes.count()));
      }
      lanes.moveOn(c, 8);
    }
  }

  private static void writeSums(Lanes lanes, int[] rowStarts, int spacing, int[][] sums) {
    GeneratorAdapter code = lanes.code;
    int a = lanes.argument(4);
    int b = lanes.argument(5);
    int k = lanes.index(() -> code.push(0));
    Label top = code.mark();
    int place = lanes.index(lanes.sum(lanes.entry(3, lanes.sum(k, 0)), a, 0));
    int[] right = new int[sums[0].length];
    for (int v = 0; v < right.length; v++) {
      right[v] = lanes.load(lanes.sum(b, v * lanes.count()));
    }
    for (int r = 0; r < sums.length; r++) {
      int left = lanes.loadOne(lanes.sum(rowStarts[spacing == 0 ? r : 0], place, r * spacing));
      lanes.addProducts(right, left, sums[r]);
    }
    lanes.moveOn(b, 8);
    code.iinc(k, 1);
    code.loadLocal(k);
    code.loadArg(3);
    code.arrayLength();
    code.ifICmp(GeneratorAdapter.LT, top);
  }
}
