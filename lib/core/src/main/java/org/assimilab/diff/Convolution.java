package org.assimilab.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.assimilab.diff.Product.Walk;
import org.assimilab.diff.internal.Runs;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.internal.Checks;

/**
 * A convolution joins three arrays: a fine field, a kernel and a coarse field. Each is found from
 * the other two, and these three ops are each other's adjoints.
 *
 * @param result the one that this op finds; its inputs are the other two, in their order here
 */
record Convolution(Part result, int samples, List<Axis> axes, int fineChannels, int coarseChannels)
    implements Product.Form {
  enum Part {
    FINE,
    COARSE,
    KERNEL
  }

  /** Position p of the coarse side meets position {@code p * stride + tap - margin} of the fine. */
  record Axis(int fine, int coarse, int width, int stride, int margin, boolean ring) {
    /** Towards the fine side, a window of this many coarse values gives a stride of positions. */
    int taps() {
      return (width - 1) / stride + 1;
    }

    /** The number of such windows. */
    int windows() {
      return (fine - 1 + margin % stride) / stride + 1;
    }
  }

  static Tensor of(Tensor x, Tensor kernel, int stride, Edge[] edges, boolean transposed) {
    String name = transposed ? "convolveTransposed" : "convolve";
    int rank = kernel.shape.length - 2;
    int first = x.shape.length - 1 - rank;
    Shapes.require(
        rank >= 1 && first >= 0 && x.length(-1) == kernel.length(transposed ? -1 : -2),
        name,
        x.shape,
        kernel.shape,
        "give a field of [..., positions, channels] and a kernel of [taps, "
            + (transposed ? "new channels, channels" : "channels, new channels")
            + "], with two axes of positions and of taps in 2-D");
    Checks.atLeast("The stride", stride, 1);
    Checks.require(
        edges.length == 1 || edges.length == rank,
        "%s has %d edges for %d axes: give one for all, or one for each.",
        name,
        edges.length,
        rank);
    List<Axis> axes = new ArrayList<>();
    int[] shape = x.shape.clone();
    for (int a = 0; a < rank; a++) {
      Edge edge = edges[a % edges.length];
      Axis axis = axis(shape[first + a], kernel.shape[a], stride, edge, transposed);
      Shapes.require(
          axis.width >= stride && axis.coarse >= 1 && (!axis.ring || axis.fine % stride == 0),
          name + " with a stride of " + stride,
          x.shape,
          kernel.shape,
          "the stride must divide a ring and be no wider than the kernel, and without padding the"
              + " kernel must fit the field");
      axes.add(axis);
      shape[first + a] = transposed ? axis.fine : axis.coarse;
    }
    shape[first + rank] = kernel.length(transposed ? -2 : -1);
    Part result = transposed ? Part.FINE : Part.COARSE;
    int samples = Shapes.size(shape, 0, first);
    var op = new Convolution(result, samples, axes, kernel.length(-2), kernel.length(-1));
    return new Tensor(op, shape, x, kernel);
  }

  private static Axis axis(int length, int width, int stride, Edge edge, boolean transposed) {
    int lost = edge == Edge.NONE ? width - stride : 0;
    int fine = transposed ? Math.multiplyExact(length, stride) + lost : length;
    int coarse = edge == Edge.NONE ? (fine - lost) / stride : (fine - 1) / stride + 1;
    int margin = edge == Edge.NONE ? 0 : (width - stride) / 2;
    return new Axis(fine, coarse, width, stride, margin, edge == Edge.CIRCULAR);
  }

  @Override
  public String label() {
    return "convolve";
  }

  @Override
  public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
    List<Tensor> parts = new ArrayList<>(Arrays.asList(node.inputs));
    parts.add(result.ordinal(), sensitivity);
    int wanted = input < result.ordinal() ? input : input + 1;
    int[] shape = parts.remove(wanted).shape;
    var op = new Convolution(Part.values()[wanted], samples, axes, fineChannels, coarseChannels);
    return new Tensor(op, shape, parts.toArray(Tensor[]::new));
  }

  @Override
  public int biasSize() {
    return result == Part.FINE ? fineChannels : coarseChannels;
  }

  @Override
  public Tensor expand(Tensor left, Tensor right, Tensor bias) {
    if (result == Part.FINE) {
      return toFine(left, right, bias);
    }
    Tensor padded =
        pad(
            left.reshape(field(Axis::fine, fineChannels)),
            axis -> -axis.margin,
            axis -> (axis.coarse - 1) * axis.stride + axis.width);
    Walk windows = windows(padded, Axis::coarse, Axis::stride);
    Walk taps = taps(padded, Axis::width);
    return result == Part.COARSE
        ? new Product(windows, taps, coarseChannels, 1, 0).of(padded, right, bias)
        : new Product(taps, windows, coarseChannels, 1, 0).of(padded, right, bias);
  }

  /** A window of positions along each axis, all taken in one move. */
  private Tensor pad(Tensor field, ToIntFunction<Axis> first, ToIntFunction<Axis> length) {
    Runs runs = Runs.single(0, field.length(-1));
    int inner = field.length(-1);
    for (int a = axes.size() - 1; a >= 0; a--) {
      Axis axis = axes.get(a);
      int own = field.length(a + 1);
      Runs window = Runs.window(first.applyAsInt(axis), length.applyAsInt(axis), own, axis.ring);
      runs = runs.within(window, inner);
      inner *= own;
    }
    int[] shape = field(length, field.length(-1));
    Shapes.size(shape);
    return Moves.gather(field, runs.within(Runs.single(0, samples), inner), shape);
  }

  /** A plain convolution of the coarse field, with a channel for each place within a stride. */
  private Tensor toFine(Tensor coarse, Tensor kernel, Tensor bias) {
    int rank = axes.size();
    Tensor padded =
        pad(
            coarse.reshape(field(Axis::coarse, coarseChannels)),
            axis -> axis.margin / axis.stride + 1 - axis.taps(),
            axis -> axis.windows() + axis.taps() - 1);
    int[] strides = each(Axis::stride);
    int phases = Shapes.size(strides);
    Tensor biases =
        bias == null ? null : Moves.window("", bias.reshape(-1), 0, 0, phases * fineChannels, true);
    Tensor product =
        new Product(
                windows(padded, Axis::windows, axis -> 1),
                taps(padded, Axis::taps),
                phases * fineChannels,
                1,
                0)
            .of(padded, reversed(kernel), biases);
    if (rank > 1 && phases > 1) {
      int[] order = IntStream.range(0, 2 * rank + 2).toArray();
      Arrays.setAll(order, k -> k == 0 || k > 2 * rank ? k : (k + 1) / 2 + (k + 1) % 2 * rank);
      int[] apart = Shapes.replace(field(Axis::windows, fineChannels), rank + 1, 0, strides);
      product = product.reshape(apart).permute(order);
    }
    product = product.reshape(field(axis -> axis.windows() * axis.stride, fineChannels));
    for (int a = 0; a < rank; a++) {
      Axis axis = axes.get(a);
      product =
          Moves.window("convolve", product, a + 1, axis.margin % axis.stride, axis.fine, false);
    }
    return product;
  }

  /** The kernel as [taps, last first][coarse channel][place within a stride][fine channel]. */
  Tensor reversed(Tensor kernel) {
    int[] taps = each(Axis::taps);
    int[] strides = each(Axis::stride);
    int[][] sources = new int[Shapes.size(taps)][Shapes.size(strides)];
    for (int t = 0; t < sources.length; t++) {
      for (int p = 0; p < sources[t].length; p++) {
        int[] tap = Shapes.position(taps, t);
        int[] phase = Shapes.position(strides, p);
        for (int a = 0; a < taps.length && sources[t][p] >= 0; a++) {
          int width = axes.get(a).width;
          int own = (taps[a] - 1 - tap[a]) * strides[a] + phase[a];
          sources[t][p] = own < width ? sources[t][p] * width + own : -1;
        }
      }
    }
    int columns = sources[0].length * fineChannels;
    int size = sources.length * coarseChannels * columns;
    Runs runs =
        Runs.of(
            size,
            i -> {
              int tap = sources[i / columns / coarseChannels][i % columns / fineChannels];
              int row = tap * fineChannels + i % fineChannels;
              return tap < 0 ? -1 : row * coarseChannels + i / columns % coarseChannels;
            });
    return Moves.gather(kernel, runs, size);
  }

  private int[] each(ToIntFunction<Axis> number) {
    return axes.stream().mapToInt(number).toArray();
  }

  private int[] field(ToIntFunction<Axis> length, int channels) {
    return Shapes.replace(new int[] {samples, channels}, 1, 0, each(length));
  }

  private static int[] strides(Tensor padded, int from, int to) {
    int[] shape = padded.shape;
    return IntStream.range(from, to).map(a -> Shapes.size(shape, a + 1, shape.length)).toArray();
  }

  private Walk windows(Tensor padded, ToIntFunction<Axis> count, ToIntFunction<Axis> step) {
    int[] strides = strides(padded, 0, axes.size() + 1);
    for (int a = 0; a < axes.size(); a++) {
      strides[a + 1] *= step.applyAsInt(axes.get(a));
    }
    return new Walk(Shapes.replace(each(count), 0, 0, samples), strides);
  }

  private Walk taps(Tensor padded, ToIntFunction<Axis> count) {
    int[] counts = Shapes.replace(each(count), axes.size(), 0, padded.length(-1));
    return new Walk(counts, strides(padded, 1, axes.size() + 2));
  }
}
