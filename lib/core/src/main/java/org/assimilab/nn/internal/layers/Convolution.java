package org.assimilab.nn.internal.layers;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.assimilab.diff.Edge;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.nn.Padding;

/**
 * A convolution as in PyTorch, whose kernel is not flipped, or its transpose. On a plane the kernel
 * is square.
 *
 * @param rowPadding above a plane's first row and below its last
 * @param padding at the ends of a line, or of each row
 */
public record Convolution(
    int channels, int width, int stride, Padding rowPadding, Padding padding, boolean transposed)
    implements Layer {
  /** Checks the sizes. */
  public Convolution {
    Checks.atLeast("channels", channels, 1);
    Checks.atLeast("stride", stride, 1);
    Checks.require(
        Checks.atLeast("width", width, 1) >= stride,
        "A width of %d with a stride of %d skips positions: make it the stride or more.",
        width,
        stride);
    Objects.requireNonNull(padding, "padding");
    Objects.requireNonNull(rowPadding, "padding");
  }

  /** The positions added before the input's first. An even width adds one more after its last. */
  public int margin(Padding kind) {
    return kind == Padding.NONE ? 0 : (width - stride) / 2;
  }

  private Padding padding(Shape input, int axis) {
    return input.rows() > 0 && axis == 0 ? rowPadding : padding;
  }

  @Override
  public Shape output(Shape input) {
    Checks.require(
        input.rows() > 0 || rowPadding == padding,
        "A line has only one padding: give one, or start with input(channels, rows, columns).");
    int[] axes = input.axes();
    Arrays.setAll(axes, a -> length(axes[a], padding(input, a)));
    return Shape.of(channels, axes);
  }

  private int length(int length, Padding kind) {
    if (transposed) {
      long longer = (long) length * stride + (kind == Padding.NONE ? width - stride : 0);
      return (int) Math.min(longer, Integer.MAX_VALUE);
    }
    Checks.require(
        kind != Padding.NONE || width <= length,
        "A convolution of width %d meets an input of length %d: narrow it, or use padding.",
        width,
        length);
    Checks.require(
        kind != Padding.CIRCULAR || length % stride == 0,
        "A stride of %d does not divide a ring of %d: change it, or use ZERO padding.",
        stride,
        length);
    return (length - (kind == Padding.NONE ? width : 1)) / stride + 1;
  }

  @Override
  public Map<String, int[]> weightShapes(Shape input) {
    int[] shape = new int[2 + input.axes().length];
    Arrays.fill(shape, width);
    shape[transposed ? 1 : 0] = channels;
    shape[transposed ? 0 : 1] = input.channels();
    return Layer.weightAndBias(shape, channels);
  }

  @Override
  public Tensor apply(Tensor batch, Tensor weights, Shape input) {
    int count = weights.size() - channels;
    Tensor stored = weights.slice(0, 0, count).reshape(weightShapes(input).get("weight"));
    Tensor kernel = input.rows() == 0 ? stored.permute(2, 1, 0) : stored.permute(2, 3, 1, 0);
    Edge[] edges = new Edge[input.axes().length];
    Arrays.setAll(edges, a -> Edge.valueOf(padding(input, a).name()));
    Tensor sums =
        transposed
            ? batch.convolveTransposed(kernel, stride, edges)
            : batch.convolve(kernel, stride, edges);
    return sums.plus(weights.slice(0, count, weights.size()));
  }

  @Override
  public BitSet sources(Shape input, BitSet outputs) {
    Shape output = output(input);
    int[] from = input.axes();
    int[] to = output.axes();
    int last = to.length - 1;
    BitSet sources = new BitSet();
    for (int p : outputs.stream().map(i -> i % output.length()).distinct().toArray()) {
      int[] rows = last == 0 ? new int[] {0} : met(p / to[1], from[0], to[0], rowPadding);
      for (int column : met(p % to[last], from[last], to[last], padding)) {
        for (int k = 0; k < rows.length * input.channels(); k++) {
          sources.set(
              k / rows.length * input.length() + rows[k % rows.length] * from[last] + column);
        }
      }
    }
    return sources;
  }

  /** The input's positions along one axis that meet one of the output's. */
  private int[] met(int position, int inputLength, int outputLength, Padding kind) {
    int fine = transposed ? outputLength : inputLength;
    return IntStream.range(0, width)
        .map(
            tap ->
                transposed ? position - tap + margin(kind) : position * stride + tap - margin(kind))
        .map(p -> kind == Padding.CIRCULAR ? Math.floorMod(p, fine) : p)
        .filter(p -> p >= 0 && (!transposed || p % stride == 0))
        .map(p -> transposed ? p / stride : p)
        .filter(p -> p < inputLength)
        .toArray();
  }

  @Override
  public String toString() {
    return (transposed ? "transposedConvolution(" : "convolution(")
        + channels
        + ", "
        + width
        + (stride == 1 && !transposed ? "" : ", " + stride)
        + (rowPadding == padding ? "" : ", " + rowPadding)
        + ", "
        + padding
        + ")";
  }
}
