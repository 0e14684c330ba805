package org.assimilab.nn;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.assimilab.internal.Checks;

/** A 1-D convolution as in PyTorch: the kernel is not flipped. */
record Convolution(int channels, int width, Padding padding) implements Layer {
  Convolution {
    Checks.atLeast("channels", channels, 1);
    Checks.atLeast("width", width, 1);
    Objects.requireNonNull(padding, "padding");
  }

  /** The positions added before the input's first. An even width adds one more after its last. */
  int margin() {
    return padding == Padding.NONE ? 0 : (width - 1) / 2;
  }

  @Override
  public Shape output(Shape input) {
    if (padding != Padding.NONE) {
      return new Shape(channels, input.length());
    }
    Checks.require(
        width <= input.length(),
        "A convolution of width %d meets an input of length %d: narrow it, or use padding.",
        width,
        input.length());
    return new Shape(channels, input.length() - width + 1);
  }

  @Override
  public List<Integer> weightShape(Shape input) {
    return List.of(channels, input.channels(), width);
  }

  @Override
  public BitSet sources(Shape input, BitSet outputs) {
    return wiring(input).sources(outputs, false);
  }

  private Wiring wiring(Shape input) {
    return new Wiring(input, output(input), width, 1, margin(), padding == Padding.CIRCULAR);
  }

  @Override
  public Operator operator(Shape input, int capacity, boolean derivatives) {
    return new ConvolutionOperator(this, input, capacity, derivatives);
  }

  @Override
  public FloatOperator floatOperator(Shape input, int capacity, boolean derivatives) {
    return new FloatConvolution(wiring(input), false, capacity, derivatives);
  }

  @Override
  public String toString() {
    return "convolution(" + channels + ", " + width + ", " + padding + ")";
  }
}
