package org.assimilab.diff.internal;

import java.util.Arrays;
import org.objectweb.asm.Label;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * The loop of {@link ProductBlocks} for a few rows of C and a few vectors of columns.
 *
 * @param spacing from one row of A to the next, or 0 if each row's start is looked up
 * @param step from one term of A to the next within a run, or 0 if each is looked up
 * @param columns those of B and C, if there is a step
 */
record ProductLoop(int rows, int vectors, int spacing, int step, int columns) {
  interface Block {
    /**
     * Adds to the sums at {@code from}, whose rows lie a stride apart, and writes them to C.
     *
     * @param places where each run starts, or each term
     * @param count the length of a run if there is a step, and else the number of columns
     */
    void run(
        Object values,
        int[] starts,
        int row,
        int[] places,
        int a,
        int b,
        int from,
        int c,
        int count,
        int stride);
  }

  private static final int COUNT = 8;

  void write(Lanes lanes) {
    int[] rowStarts = new int[rows];
    int[][] sums = new int[rows][vectors];
    int from = lanes.argument(6);
    int row = lanes.argument(2);
    for (int r = 0; r < rows; r++) {
      if (r == 0 || spacing == 0) {
        rowStarts[r] = lanes.entry(1, lanes.sum(row, r));
      }
      Arrays.setAll(sums[r], v -> lanes.load(lanes.sum(from, v * lanes.count())));
      if (step > 0) {
        lanes.moveOn(from, 9);
      }
    }
    writeSums(lanes, rowStarts, sums);
    int c = lanes.argument(7);
    for (int r = 0; r < rows; r++) {
      for (int v = 0; v < vectors; v++) {
        lanes.store(sums[r][v], lanes.sum(c, r * columns + v * lanes.count()));
      }
      if (step == 0) {
        lanes.moveOn(c, COUNT);
      }
    }
  }

  private void writeSums(Lanes lanes, int[] rowStarts, int[][] sums) {
    GeneratorAdapter code = lanes.code;
    int a = lanes.argument(4);
    int b = lanes.argument(5);
    int k = lanes.index(() -> code.push(0));
    Label top = code.mark();
    int place = lanes.index(lanes.sum(lanes.entry(3, lanes.sum(k, 0)), a, 0));
    if (step == 0) {
      writeTerm(lanes, rowStarts, place, b, sums, () -> {});
      lanes.moveOn(b, COUNT);
    } else {
      writeRun(lanes, lanes.index(lanes.sum(place, rowStarts[0], 0)), b, sums);
    }
    code.iinc(k, 1);
    code.loadLocal(k);
    code.loadArg(3);
    code.arrayLength();
    code.ifICmp(GeneratorAdapter.LT, top);
  }

  /** Java checks the indices of a plain counted loop only once, before it starts. */
  private void writeRun(Lanes lanes, int first, int b, int[][] sums) {
    int i = lanes.index(() -> lanes.code.push(0));
    Label end = lanes.code.newLabel();
    Runnable fence = lanes.fence(i, COUNT, end);
    Label top = lanes.code.mark();
    int right = lanes.index(lanes.sum(lanes.times(i, columns), b, 0));
    writeTerm(lanes, new int[] {first}, lanes.times(i, step), right, sums, fence);
    lanes.repeat(top, i, 1, COUNT);
    lanes.code.mark(end);
    lanes.sum(b, lanes.times(lanes.argument(COUNT), columns), 0).run();
    lanes.code.storeLocal(b);
  }

  private void writeTerm(
      Lanes lanes, int[] rowStarts, int place, int b, int[][] sums, Runnable fence) {
    int[] right = new int[vectors];
    Arrays.setAll(right, v -> lanes.load(lanes.sum(b, v * lanes.count())));
    for (int r = 0; r < rows; r++) {
      if (r > 0 && r % 2 == 0 && (rows + 1) * vectors + rows > Lanes.registers()) {
        fence.run();
      }
      int left = lanes.loadOne(lanes.sum(rowStarts[spacing == 0 ? r : 0], place, r * spacing));
      lanes.addProducts(right, left, sums[r]);
    }
  }
}
