package org.assimilab.diff.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * The products of a convolution with few channels, in generated blocks whose vectors run along the
 * channels' planes. Window k of the field X starts {@code places[k]} from its beginning, and is as
 * long as each of the planes of Y, which lie one after another.
 */
public final class PlaneBlocks {
  /** A block has sums for every plane, and more would not fit the registers. */
  public static final int MOST_PLANES = 7;

  private static final Map<List<Object>, Block> MADE = new ConcurrentHashMap<>();

  /** This many values of each plane and window stay in the first cache while all blocks pass. */
  private static final int CHUNK = 320;

  /** The arguments are named in {@link #writeMix} and {@link #writeDots}. */
  interface Block {
    void run(Object values, int[] places, int x, int y, int length, int first, int second, int end);
  }

  private PlaneBlocks() {}

  /** The windows of a block of dots. They, their sums and one plane share 16 registers. */
  private static int across(int planes) {
    return Math.min(4, 15 / (planes + 1));
  }

  /**
   * Y[o][j] = bias[o] + Σ W[k][o] X[places[k] + j], from X, W and the bias. Each sum takes fused
   * multiply-adds in the order of k, as {@link ProductBlocks} does.
   *
   * @param length at least {@link Lanes#MOST}
   */
  public static Task mix(int[] places, int planes, int length, boolean floats) {
    int width = Lanes.width(floats);
    int vectors = Math.min(Math.min(4, 15 / (planes + 1)), length / width);
    int span = vectors * width;
    Block block =
        MADE.computeIfAbsent(
            List.of("mix", floats, planes, vectors),
            key ->
                Lanes.generate(Block.class, floats, width > 1, l -> writeMix(l, planes, vectors)));
    return (reads, writes) ->
        Task.plain(
            arena -> {
              Object values = arena.values();
              int x = reads[0];
              int y = writes[0];
              // The last block overlaps the one before it.
              for (int next = 0; next < length; next += span) {
                int j = Math.min(next, length - span);
                block.run(values, places, x + j, y + j, length, reads[1], reads[2], 0);
              }
            });
  }

  /** The values that {@link #dots} writes: its results, and then its scratch space. */
  public static int dotsRoom(int windows, int planes) {
    return wholeBlocks(windows, planes) * planes * (1 + Lanes.MOST);
  }

  private static int wholeBlocks(int windows, int planes) {
    return ((windows - 1) / across(planes) + 1) * across(planes);
  }

  /**
   * W[k][o] = Σ X[places[k] + j] Y[o][j], from X and Y. Each is summed in as many interleaved parts
   * as the widest vector has lanes, so that narrower vectors give the same bits.
   */
  public static Task dots(int[] places, int planes, int length, boolean floats) {
    int parts = parts(floats);
    int width = Lanes.width(floats);
    int across = across(planes);
    int[] windows = Arrays.copyOf(places, wholeBlocks(places.length, planes));
    int count = windows.length * planes;
    int whole = length - length % parts;
    Block wide = dotsBlock(planes, floats, width > 1);
    Block single = whole == length ? null : dotsBlock(planes, floats, false);
    return (reads, writes) ->
        Task.plain(
            arena -> {
              Object values = arena.values();
              arena.copy(-1, writes[0] + count, count * parts);
              int end;
              for (int from = 0; from < length; from = end) {
                boolean tail = from == whole;
                end = tail ? length : Math.min(from + CHUNK, whole);
                Block block = tail ? single : wide;
                for (int k = 0; k < windows.length; k += across) {
                  int sums = writes[0] + count + k * planes * parts - from;
                  for (int j = from; j < Math.min(from + parts, end); j += tail ? 1 : width) {
                    block.run(
                        values, windows, reads[0] + j, reads[1] + j, length, k, sums + j, end - j);
                  }
                }
              }
              arena.sumRuns(writes[0] + count, count, parts, writes[0]);
            });
  }

  private static int parts(boolean floats) {
    return floats ? Lanes.MOST : Lanes.MOST / 2;
  }

  private static Block dotsBlock(int planes, boolean floats, boolean vectors) {
    return MADE.computeIfAbsent(
        List.of("dots", floats, planes, vectors),
        key -> Lanes.generate(Block.class, floats, vectors, l -> writeDots(l, planes)));
  }

  private static void writeMix(Lanes lanes, int planes, int vectors) {
    GeneratorAdapter code = lanes.code;
    int x = lanes.argument(2);
    int y = lanes.argument(3);
    int length = lanes.argument(4);
    int weights = lanes.argument(5);
    int bias = lanes.argument(6);
    int[][] sums = new int[planes][vectors];
    for (int o = 0; o < planes; o++) {
      int start = lanes.loadOne(lanes.sum(bias, o));
      for (int v = 0; v < vectors; v++) {
        code.loadLocal(start);
        sums[o][v] = lanes.keep(lanes.type());
      }
    }
    int k = lanes.index(() -> code.push(0));
    Label top = code.mark();
    int place = lanes.entry(1, lanes.sum(k, 0));
    int[] field = new int[vectors];
    Arrays.setAll(field, v -> lanes.load(lanes.sum(x, place, v * lanes.count())));
    for (int o = 0; o < planes; o++) {
      lanes.addProducts(field, lanes.loadOne(lanes.sum(weights, o)), sums[o]);
    }
    code.iinc(weights, planes);
    code.iinc(k, 1);
    code.loadLocal(k);
    code.loadArg(1);
    code.arrayLength();
    code.ifICmp(GeneratorAdapter.LT, top);
    for (int o = 0; o < planes; o++) {
      for (int v = 0; v < vectors; v++) {
        lanes.store(sums[o][v], lanes.sum(y, v * lanes.count()));
      }
      y = lanes.index(lanes.sum(y, length, 0));
    }
  }

  private static void writeDots(Lanes lanes, int planes) {
    GeneratorAdapter code = lanes.code;
    int x = lanes.argument(2);
    int length = lanes.argument(4);
    int firstWindow = lanes.argument(5);
    int partials = lanes.argument(6);
    int parts = parts(lanes.floats);
    int[] windows = new int[across(planes)];
    Arrays.setAll(
        windows, k -> lanes.index(lanes.sum(x, lanes.entry(1, lanes.sum(firstWindow, k)), 0)));
    int[] starts = new int[planes];
    int[][] sums = new int[planes][windows.length];
    for (int o = 0; o < planes; o++) {
      starts[o] = o == 0 ? lanes.argument(3) : lanes.index(lanes.sum(starts[o - 1], length, 0));
      for (int k = 0; k < windows.length; k++) {
        sums[o][k] = lanes.load(lanes.sum(partials, (k * planes + o) * parts));
      }
    }
    int j = lanes.index(() -> code.push(0));
    Label done = code.newLabel();
    Runnable fence = lanes.fence(j, 7, done);
    Label top = code.mark();
    int[] field = new int[windows.length];
    Arrays.setAll(field, k -> lanes.load(lanes.sum(windows[k], j, 0)));
    for (int o = 0; o < planes; o++) {
      if (o > 0 && o % (16 - (planes + 1) * field.length) == 0) {
        fence.run();
      }
      lanes.addProducts(field, lanes.load(lanes.sum(starts[o], j, 0)), sums[o]);
    }
    lanes.repeat(top, j, parts, 7);
    code.mark(done);
    for (int o = 0; o < planes; o++) {
      for (int k = 0; k < windows.length; k++) {
        lanes.store(sums[o][k], lanes.sum(partials, (k * planes + o) * parts));
      }
    }
  }
}
