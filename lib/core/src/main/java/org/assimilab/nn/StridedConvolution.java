package org.assimilab.nn;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.assimilab.internal.Checks;

/** A convolution that shortens its input by a stride, or its transpose, which lengthens it. */
record StridedConvolution(int channels, int width, int stride, Padding padding, boolean transposed)
    implements Layer {
  StridedConvolution {
    Checks.atLeast("channels", channels, 1);
    Checks.atLeast("stride", stride, 1);
    Checks.require(
        width >= stride,
        "A width of %d with a stride of %d skips positions: make it the stride or more.",
        width,
        stride);
    Objects.requireNonNull(padding, "padding");
  }

  @Override
  public Shape output(Shape input) {
    int length = input.length();
    if (transposed) {
      long longer = (long) length * stride + (padding == Padding.NONE ? width - stride : 0);
      return new Shape(channels, (int) Math.min(longer, Integer.MAX_VALUE));
    }
    if (padding == Padding.NONE) {
      int places = new Convolution(channels, width, padding).output(input).length();
      return new Shape(channels, (places - 1) / stride + 1);
    }
    Checks.require(
        padding == Padding.ZERO || length % stride == 0,
        "A stride of %d does not divide a ring of %d: change it, or use ZERO padding.",
        stride,
        length);
    return new Shape(channels, (length - 1) / stride + 1);
  }

  private Wiring wiring(Shape input) {
    Shape output = output(input);
    return new Wiring(
        transposed ? output : input,
        transposed ? input : output,
        width,
        stride,
        padding == Padding.NONE ? 0 : (width - stride) / 2,
        padding == Padding.CIRCULAR);
  }

  @Override
  public List<Integer> weightShape(Shape input) {
    return transposed
        ? List.of(input.channels(), channels, width)
        : List.of(channels, input.channels(), width);
  }

  @Override
  public BitSet sources(Shape input, BitSet outputs) {
    return wiring(input).sources(outputs, transposed);
  }

  @Override
  public Operator operator(Shape input, int capacity, boolean derivatives) {
    return new StridedOperator(wiring(input), transposed, capacity, derivatives);
  }

  @Override
  public FloatOperator floatOperator(Shape input, int capacity, boolean derivatives) {
    return new FloatConvolution(wiring(input), transposed, capacity, derivatives);
  }

  @Override
  public String toString() {
    String name = transposed ? "transposedConvolution(" : "convolution(";
    return name + channels + ", " + width + ", " + stride + ", " + padding + ")";
  }
}
