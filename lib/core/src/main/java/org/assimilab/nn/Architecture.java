package org.assimilab.nn;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;
import org.assimilab.nn.internal.layers.Activation;
import org.assimilab.nn.internal.layers.ArchitectureText;
import org.assimilab.nn.internal.layers.Branches;
import org.assimilab.nn.internal.layers.Convolution;
import org.assimilab.nn.internal.layers.Dense;
import org.assimilab.nn.internal.layers.Layer;
import org.assimilab.nn.internal.layers.Layers;
import org.assimilab.nn.internal.layers.Normalisation;
import org.assimilab.nn.internal.layers.OwnLayer;
import org.assimilab.nn.internal.layers.Selection;
import org.assimilab.nn.internal.layers.Shape;
import org.assimilab.nn.internal.layers.SpaceShapes;
import org.assimilab.nn.internal.programs.Compiled;
import org.assimilab.space.Space;

/**
 * A network's layers, without weights. Start one with {@link Network#input}; each method that adds
 * a layer returns a new architecture. A sample is one flat array: channel c at position p has the
 * index {@code c * length + p}. The positions of a plane lie row by row.
 */
public final class Architecture {
  private static final int MAX_PROGRAMS = 64;

  final Layers layers;

  /** The programs of this architecture's networks, by what they are for. */
  private transient Map<List<Object>, Compiled> programs;

  private Architecture(Layers layers) {
    this.layers = layers;
  }

  static Architecture start(Shape input) {
    return new Architecture(Layers.start(input));
  }

  /** Reads what {@link #toString} wrote. */
  public static Architecture parse(String text) {
    return ArchitectureText.parse(text);
  }

  /** Adds a fully connected layer, which reads all channels at all positions. */
  public Architecture dense(int units) {
    Layer flatten = new Selection.Reshape(new Shape(outputSize(), 1), true);
    return (output().length() == 1 ? this : then(flatten)).then(new Dense(units));
  }

  /**
   * Adds a convolution with this many output channels: y[o][p] = b[o] + Σ w[o][c][t] x[c][p + t -
   * m] over channels c and taps t, where m is (width - 1) / 2 with padding and 0 without. On a
   * plane, p and t are pairs, and the kernel is square.
   */
  public Architecture convolution(int channels, int width, Padding padding) {
    return convolution(channels, width, 1, padding);
  }

  /**
   * The same with a space's edges: it wraps round periodic ones, and reads zeros past the others.
   */
  public Architecture convolution(int channels, int width, Space edges) {
    return convolution(
        channels, width, 1, SpaceShapes.pastRows(edges), SpaceShapes.pastColumns(edges));
  }

  /**
   * Adds a convolution that moves {@code stride} positions at a time: y[o][p] = b[o] + Σ w[o][c][t]
   * x[c][p stride + t - m], where m is (width - stride) / 2 with padding and 0 without. With
   * padding, the length is divided by the stride and rounded up.
   */
  public Architecture convolution(int channels, int width, int stride, Padding padding) {
    return convolution(channels, width, stride, padding, padding);
  }

  /** The same on a plane, with one padding past its first and last row and another within rows. */
  public Architecture convolution(
      int channels, int width, int stride, Padding rows, Padding columns) {
    return then(new Convolution(channels, width, stride, rows, columns, false));
  }

  /**
   * Adds the transpose of a strided convolution: w[c][o][t] x[c][p] is added to y[o][p stride + t -
   * m]. The length is multiplied by the stride; without padding it grows by width - stride more.
   */
  public Architecture transposedConvolution(int channels, int width, int stride, Padding padding) {
    return transposedConvolution(channels, width, stride, padding, padding);
  }

  /** The same on a plane, with one padding past its first and last row and another within rows. */
  public Architecture transposedConvolution(
      int channels, int width, int stride, Padding rows, Padding columns) {
    return then(new Convolution(channels, width, stride, rows, columns, true));
  }

  /** Keeps the largest of each run or square of this width, and drops an incomplete last one. */
  public Architecture maxPool(int width) {
    return then(new Selection.MaxPool(width));
  }

  /** Reads the same flat values as other channels, as after a dense layer. */
  public Architecture reshape(int channels, int length) {
    return then(new Selection.Reshape(new Shape(channels, length), false));
  }

  /** Reads the same flat values as channels on a plane. */
  public Architecture reshape(int channels, int rows, int columns) {
    return then(
        new Selection.Reshape(Shape.of(channels, Checks.atLeast("rows", rows, 1), columns), false));
  }

  /** Keeps the first {@code length} positions of each channel. */
  public Architecture trim(int length) {
    return then(new Selection.Trim(length));
  }

  /** Adds the exponential linear unit: x if it is positive, else exp(x) - 1. */
  public Architecture elu() {
    return then(Activation.ELU);
  }

  /** Adds max(x, 0), whose slope at 0 is taken as 0. */
  public Architecture relu() {
    return then(Activation.RELU);
  }

  /** Adds the hyperbolic tangent. */
  public Architecture tanh() {
    return then(Activation.TANH);
  }

  /** Adds x / (1 + exp(-x)), a smooth {@link #relu}. */
  public Architecture silu() {
    return then(Activation.SILU);
  }

  /** Adds 1 / (1 + exp(-x)). */
  public Architecture sigmoid() {
    return then(Activation.SIGMOID);
  }

  /**
   * Gives the channels of each position a mean of 0 and a variance of 1, and then a learned gain
   * and bias each (Ba, Kiros and Hinton 2016).
   */
  public Architecture normalise() {
    return then(new Normalisation());
  }

  /** Adds x + f(x), where f is the layers that the block adds: {@code b -> b.dense(8).tanh()}. */
  public Architecture residual(UnaryOperator<Architecture> block) {
    return then(new Branches(List.of(branch(block))));
  }

  /** Adds f(x) g(x), value by value, for two blocks of layers that end in the same shape. */
  public Architecture product(
      UnaryOperator<Architecture> first, UnaryOperator<Architecture> second) {
    return then(new Branches(List.of(branch(first), branch(second))));
  }

  private Layers branch(UnaryOperator<Architecture> block) {
    return block.apply(start(output())).layers;
  }

  /**
   * Adds a layer of your own. It gets and gives a tensor of [samples, positions, channels], or of
   * [samples, rows, columns, channels] on a plane. Files hold only its name.
   */
  public Architecture layer(String name, UnaryOperator<Tensor> expression) {
    return layer(name, new double[0], (batch, none) -> expression.apply(batch));
  }

  /** The same with weights, which start at these values and are the second argument. */
  public Architecture layer(String name, double[] weights, BinaryOperator<Tensor> expression) {
    return then(new OwnLayer(name, Arrays.stream(weights).boxed().toList(), expression));
  }

  /**
   * A network with zero biases and weights uniform within ±√(6 / (fan in + fan out)), after Glorot
   * and Bengio (2010).
   */
  public Network initialise(long seed) {
    Memory.requireRoom("The weights", 1, weightCount(), "use smaller layers");
    double[] weights = new double[weightCount()];
    layers.initialise(Seeds.stream(seed, "network weights"), weights, 0);
    return weights(weights);
  }

  synchronized Compiled compiled(List<Object> purpose, Supplier<Compiled> maker) {
    // A user's layer may read a notebook's variables, which may have changed since.
    if (programs == null || layers.hasOwnLayer() || programs.size() >= MAX_PROGRAMS) {
      programs = new HashMap<>();
    }
    return programs.computeIfAbsent(purpose, key -> maker.get());
  }

  /** A network with these weights, in the order of {@link #weightShapes}. */
  public Network weights(double[] weights) {
    return new Network(this, weights, null, null);
  }

  /** The number of values in a sample. */
  public int inputSize() {
    return input().size();
  }

  /** The number of values that come out for a sample. */
  public int outputSize() {
    return output().size();
  }

  /** The number of weights, biases included. */
  public int weightCount() {
    return layers.weightCount();
  }

  /**
   * The tensors that make up the flat weights, in order, with the names and shapes that they have
   * in PyTorch's {@code Sequential}. A {@code Flatten} counts as a layer there.
   */
  public Map<String, int[]> weightShapes() {
    return layers.weightShapes();
  }

  /** The indices of the inputs that can affect this output, in rising order. */
  public int[] receptiveField(int output) {
    BitSet field = new BitSet();
    field.set(Checks.index("output", output, outputSize()));
    return layers.sources(field).stream().toArray();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Architecture that && layers.equals(that.layers);
  }

  @Override
  public int hashCode() {
    return layers.hashCode();
  }

  /** The calls that build it, such as {@code input(4, 1).dense(16).tanh().dense(2)}. */
  @Override
  public String toString() {
    return layers.toString();
  }

  Shape input() {
    return layers.input();
  }

  Shape output() {
    return layers.output();
  }

  Architecture then(Layer layer) {
    return new Architecture(layers.then(layer));
  }
}
