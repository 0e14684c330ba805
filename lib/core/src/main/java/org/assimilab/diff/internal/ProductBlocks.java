package org.assimilab.diff.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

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
  private static final Map<List<Object>, ProductLoop.Block> MADE = new ConcurrentHashMap<>();

  /** A loop of its own takes a while to compile, so only an A of this many values gets one. */
  private static final int WORTH_A_LOOP = 2000;

  /** Evenly spaced values count as a run from this many on. */
  private static final int LEAST_RUN = 8;

  /** This many rows of B stay in the first cache while all blocks pass. */
  private static final int CHUNK = 128;

  /** The terms of each sum from number k on, as a {@link ProductLoop.Block} takes them. */
  private record Chunk(int k, int[] places, int count) {}

  /** Some columns, from the first on, and how many rows their loop takes at a time. */
  private record Panel(int first, int height, ProductLoop.Block block) {}

  private final int[] starts;
  private final int columns;

  /** Rows come in lines of this many, and no block reaches over a line's end. */
  private final int line;

  private final Chunk[] chunks;
  private final Panel[] panels;

  /** For matrices B and C of this many columns. */
  public ProductBlocks(int[] starts, int[] places, int columns, boolean floats) {
    this.starts = starts;
    this.columns = columns;
    int width = Lanes.width(floats);
    int vectors = (columns - 1) / width + 1;
    // Even spacing needs fewer checks of indices and fewer registers, but has its own loop.
    boolean large = (long) starts.length * places.length >= WORTH_A_LOOP;
    boolean inRuns = large && evenRun(places) >= 2 * LEAST_RUN && places[1] > places[0];
    boolean spaced = large && evenRun(starts) >= LEAST_RUN && (inRuns || vectors <= 2);
    int spacing = spaced ? starts[1] - starts[0] : 0;
    int step = spaced && inRuns ? places[1] - places[0] : 0;
    line = spaced ? evenRun(starts) : starts.length;
    chunks =
        step == 0
            ? new Chunk[] {new Chunk(0, places, columns)}
            : cut(places, needsScratch(starts.length, places.length) ? CHUNK : places.length);
    // Only AVX-512 has the registers for 18 sums.
    panels = new Panel[(vectors - 1) / (Lanes.registers() > 16 ? 3 : 2) + 1];
    for (int p = 0; p < panels.length; p++) {
      int first = (int) ((long) vectors * p / panels.length);
      int across = (int) ((long) vectors * (p + 1) / panels.length) - first;
      int height = height(line, across == 1 ? 8 : 6);
      var loop = new ProductLoop(height, across, spacing, step, step == 0 ? 0 : columns);
      var block =
          MADE.computeIfAbsent(
              List.of(floats, loop),
              key -> Lanes.generate(ProductLoop.Block.class, floats, width > 1, loop::write));
      panels[p] = new Panel(first * width, height, block);
    }
  }

  /**
   * Whether C must be followed by a gap of {@link Lanes#MOST} and as much room again. Long sums are
   * taken in chunks, which pass them back and forth.
   */
  public static boolean needsScratch(int rows, int terms) {
    return terms > 2 * CHUNK && terms > rows && rows >= LEAST_RUN;
  }

  /** The length of the runs in which the places are evenly spaced, or 1. */
  private static int evenRun(int[] places) {
    int run = 1;
    while (run < places.length && places[run] - places[run - 1] == places[1] - places[0]) {
      run++;
    }
    boolean even = places.length % run == 0;
    for (int r = run; even && r < places.length; r++) {
      even = r % run == 0 || places[r] - places[r - 1] == places[1] - places[0];
    }
    return even ? run : 1;
  }

  /** Chunks of whole runs, or of parts of a run that is longer than the most. */
  private static Chunk[] cut(int[] places, int most) {
    int run = evenRun(places);
    int parts = (run - 1) / most + 1;
    List<Chunk> chunks = new ArrayList<>();
    int k = 0;
    while (k < places.length) {
      int first = k;
      int length = Math.min((run - 1) / parts + 1, run - k % run);
      int runs = parts > 1 ? 1 : Math.min(most, places.length - k) / run;
      int[] firsts = IntStream.range(0, runs).map(r -> places[first + r * run]).toArray();
      chunks.add(new Chunk(k, firsts, length));
      k += runs * length;
    }
    return chunks.toArray(Chunk[]::new);
  }

  /** Few heights mean few loops to compile. */
  private static int height(int rows, int most) {
    return rows == 8 && most < 8 ? 4 : rows >= most ? most : rows >= 4 ? 4 : rows >= 2 ? 2 : 1;
  }

  /** Multiplies the matrices at these places. The bias is a row, which may be one of zeros. */
  public void multiply(Object values, int a, int b, int bias, int c) {
    int scratch = c + starts.length * columns + Lanes.MOST;
    int from = bias;
    for (int n = 0; n < chunks.length; n++) {
      int to = (chunks.length - n) % 2 == 1 ? c : scratch;
      for (int p = panels.length - 1; p >= 0; p--) {
        add(values, chunks[n], panels[p], a, b, from, n == 0 ? 0 : columns, to);
      }
      from = to;
    }
  }

  /** The sums so far have rows that lie {@code stride} apart. */
  private void add(
      Object values, Chunk chunk, Panel panel, int a, int b, int from, int stride, int to) {
    int j = panel.first;
    int right = b + chunk.k * columns + j;
    // A line's last block overlaps the one before it.
    for (int end = line; end <= starts.length; end += line) {
      for (int next = end - line; next < end; next += panel.height) {
        int r = Math.min(next, end - panel.height);
        int sums = from + r * stride + j;
        int c = to + r * columns + j;
        panel.block.run(values, starts, r, chunk.places, a, right, sums, c, chunk.count, stride);
      }
    }
  }
}
