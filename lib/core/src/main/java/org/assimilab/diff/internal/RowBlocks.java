package org.assimilab.diff.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * The generated loops of a recurrent network, on doubles in arrays of the caller's. Their results
 * are the same with vectors of any width, and without.
 */
public final class RowBlocks {
  /** The values in a vector. */
  public static final int WIDTH = Lanes.width(false);

  /** A dot product is summed in this many interleaved parts. */
  private static final int PARTS = 16;

  /** The sums of this many vectors fit the registers. */
  private static final int MOST_VECTORS = 8;

  private static final Map<List<Object>, Object> MADE = new ConcurrentHashMap<>();
  private static final Sparse[] SPARSE = new Sparse[MOST_VECTORS + 1];
  private static final ThreadLocal<double[]> PARTIAL =
      ThreadLocal.withInitial(() -> new double[2 * PARTS]);

  interface Sparse {
    void run(
        Object x,
        Object weights,
        Object sums,
        int[] starts,
        int[] columns,
        int first,
        int end,
        int width,
        int offset);
  }

  interface Dots {
    void run(Object x, Object first, Object second, Object sums, int from, int length, int offset);
  }

  interface Activation {
    void run(Object sums, Object state, Object shares, int at, int from, int count);
  }

  private static final class Made {
    static final Dots DOTS = make(Dots.class, WIDTH, 0, RowBlocks::writeDots);
    static final Activation WIDE = make(Activation.class, WIDTH, 0, RowBlocks::writeActivation);
    static final Activation SINGLE = make(Activation.class, 1, 0, RowBlocks::writeActivation);
  }

  private RowBlocks() {}

  private static <T> T make(Class<T> contract, int width, int size, Consumer<Lanes> body) {
    return contract.cast(
        MADE.computeIfAbsent(
            List.of(contract, width, size),
            key -> Lanes.generate(contract, false, width > 1, body)));
  }

  /**
   * Writes the rows {@code first} to {@code end - 1} of a sparse matrix, times X, to the start of
   * the sums. The matrix is in compressed rows. X and the sums lie row by row, and their width is a
   * whole number of vectors. Each sum takes fused multiply-adds in the order of its row.
   */
  public static void multiply(
      int[] starts,
      int[] columns,
      double[] weights,
      int first,
      int end,
      double[] x,
      int width,
      double[] sums) {
    for (int offset = 0; offset < width; offset += MOST_VECTORS * WIDTH) {
      int vectors = Math.min(MOST_VECTORS, (width - offset) / WIDTH);
      sparse(vectors).run(x, weights, sums, starts, columns, first, end, width, offset);
    }
  }

  /** Threads may race for the table, to no harm. */
  private static Sparse sparse(int vectors) {
    if (SPARSE[vectors] == null) {
      SPARSE[vectors] = make(Sparse.class, WIDTH, vectors, lanes -> writeSparse(lanes, vectors));
    }
    return SPARSE[vectors];
  }

  /**
   * Writes the products of the rows r and r + 1, if there is one, with the values from {@code
   * x[from]} on, to the same places of the result.
   */
  public static void twoDots(double[][] rows, int r, double[] x, int from, double[] result) {
    int next = Math.min(r + 1, rows.length - 1);
    int whole = rows[r].length / PARTS * PARTS;
    double[] parts = PARTIAL.get();
    // Without vectors, the parts take turns in the registers.
    for (int offset = 0; whole > 0 && offset < PARTS; offset += dotsAtOnce(WIDTH)) {
      Made.DOTS.run(x, rows[r], rows[next], parts, from, whole, offset);
    }
    double first = finishDot(parts, 0, rows[r], whole, x, from);
    result[next] = finishDot(parts, PARTS, rows[next], whole, x, from);
    result[r] = first;
  }

  private static double finishDot(
      double[] parts, int at, double[] row, int whole, double[] x, int from) {
    double sum = 0;
    for (int p = at; whole > 0 && p < at + PARTS; p += 4) {
      sum += parts[p] + parts[p + 1] + (parts[p + 2] + parts[p + 3]);
    }
    for (int k = whole; k < row.length; k++) {
      sum = Math.fma(row[k], x[from + k], sum);
    }
    return sum;
  }

  private static int dotsAtOnce(int width) {
    return Math.min(PARTS, 4 * width);
  }

  /**
   * Replaces so many sums, from {@code sums[at]} on, by their hyperbolic tangents h. Each value s
   * from {@code state[from]} on becomes {@code shares[0]} h + {@code shares[1]} s.
   */
  public static void activate(
      double[] sums, int at, double[] shares, double[] state, int from, int count) {
    int whole = count - count % WIDTH;
    if (whole > 0) {
      Made.WIDE.run(sums, state, shares, at, from, whole);
    }
    if (whole < count) {
      Made.SINGLE.run(sums, state, shares, at + whole, from + whole, count - whole);
    }
  }

  private static void writeSparse(Lanes x, int vectors) {
    GeneratorAdapter code = x.code;
    Lanes weights = x.on(1);
    Lanes results = x.on(2);
    int row = x.argument(5);
    int offset = x.argument(8);
    int to = x.argument(8);
    Label nextRow = code.mark();
    int k = x.entry(3, x.sum(row, 0));
    int end = x.entry(3, x.sum(row, 1));
    int[] sums = new int[vectors];
    Arrays.setAll(sums, v -> x.constant(0));
    Label done = code.newLabel();
    Label top = code.mark();
    code.loadLocal(k);
    code.loadLocal(end);
    code.ifICmp(GeneratorAdapter.GE, done);
    code.loadLocal(x.entry(4, x.sum(k, 0)));
    code.loadArg(7);
    code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
    int source = x.keep(Type.INT_TYPE);
    int[] values = new int[vectors];
    Arrays.setAll(values, v -> x.load(x.sum(source, offset, v * x.count())));
    x.addProducts(values, weights.loadOne(x.sum(k, 0)), sums);
    code.iinc(k, 1);
    code.goTo(top);
    code.mark(done);
    for (int v = 0; v < vectors; v++) {
      results.store(sums[v], x.sum(to, v * x.count()));
    }
    x.moveOn(to, 7);
    x.repeat(nextRow, row, 1, 6);
  }

  private static void writeDots(Lanes x) {
    Lanes[] rows = {x.on(1), x.on(2)};
    Lanes results = x.on(3);
    int vectors = dotsAtOnce(x.count()) / x.count();
    int[][] sums = new int[rows.length][vectors];
    Arrays.stream(sums).forEach(own -> Arrays.setAll(own, v -> x.constant(0)));
    int from = x.argument(4);
    int k = x.argument(6);
    Label top = x.code.mark();
    for (int v = 0; v < vectors; v++) {
      int value = x.load(x.sum(from, k, v * x.count()));
      for (int r = 0; r < rows.length; r++) {
        x.addProduct(rows[r].load(x.sum(k, v * x.count())), value, sums[r][v]);
      }
    }
    x.repeat(top, k, PARTS, 5);
    int offset = x.argument(6);
    for (int r = 0; r < rows.length; r++) {
      for (int v = 0; v < vectors; v++) {
        results.store(sums[r][v], x.sum(offset, r * PARTS + v * x.count()));
      }
    }
  }

  private static void writeActivation(Lanes sums) {
    Lanes state = sums.on(1);
    Lanes shares = sums.on(2);
    int at = sums.argument(3);
    int from = sums.argument(4);
    int fresh = shares.loadOne(() -> sums.code.push(0));
    int kept = shares.loadOne(() -> sums.code.push(1));
    int i = sums.index(() -> sums.code.push(0));
    Label top = sums.code.mark();
    int tanh = Primitive.TANH.write(sums, new int[] {sums.load(sums.sum(at, i, 0))});
    sums.store(tanh, sums.sum(at, i, 0));
    int old = sums.apply("mul", state.load(sums.sum(from, i, 0)), kept);
    state.store(sums.apply("fma", tanh, fresh, old), sums.sum(from, i, 0));
    sums.repeat(top, i, sums.count(), 5);
  }
}
