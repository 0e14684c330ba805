package org.assimilab.nn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;
import org.assimilab.space.Space;

/**
 * A network's layers, without weights. Start one with {@link Network#input}; each method that adds
 * a layer returns a new architecture. A sample is one flat array: channel c at position p has the
 * index {@code c * length + p}. The positions of a plane lie row by row.
 */
public final class Architecture {
  static final int MAX_LAYERS = 1000;
  private static final int MAX_PROGRAMS = 64;
  private static final int MAX_VALUES = 100_000_000;

  final List<Layer> layers;

  /** The shape that enters each layer, then the output's. */
  final List<Shape> shapes;

  private final int weightCount;

  /** The programs of this architecture's networks, by what they are for. */
  private transient Map<List<Object>, Compiled> programs;

  private Architecture(List<Layer> layers, List<Shape> shapes, int weightCount) {
    this.layers = List.copyOf(layers);
    this.shapes = List.copyOf(shapes);
    this.weightCount = weightCount;
    requireModest("A layer's size", (double) output().channels() * output().length());
  }

  static Architecture start(Shape input) {
    return new Architecture(List.of(), List.of(input), 0);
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
    return then(new Branches(List.of(block.apply(start(output())))));
  }

  /** Adds f(x) g(x), value by value, for two blocks of layers that end in the same shape. */
  public Architecture product(
      UnaryOperator<Architecture> first, UnaryOperator<Architecture> second) {
    return then(new Branches(List.of(first.apply(start(output())), second.apply(start(output())))));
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
    Memory.requireRoom("The weights", 1, weightCount, "use smaller layers");
    double[] weights = new double[weightCount];
    initialise(Seeds.stream(seed, "network weights"), weights, 0);
    return weights(weights);
  }

  void initialise(RandomGenerator random, double[] weights, int first) {
    int at = first;
    for (int i = 0; i < layers.size(); i++) {
      layers.get(i).initialise(shapes.get(i), random, weights, at);
      at += (int) layers.get(i).weightCount(shapes.get(i));
    }
  }

  /** The layers' value for a {@link Shape#batch}. Their weights start at {@code first}. */
  Tensor apply(Tensor batch, Tensor weights, int first) {
    Tensor value = batch;
    int at = first;
    for (int i = 0; i < layers.size(); i++) {
      int count = (int) layers.get(i).weightCount(shapes.get(i));
      Tensor own = count == 0 ? null : weights.slice(0, at, at + count);
      value = layers.get(i).apply(value, own, shapes.get(i));
      value = value.reshape(shapes.get(i + 1).batch(batch.length(0)));
      at += count;
    }
    return value;
  }

  synchronized Compiled compiled(List<Object> purpose, Supplier<Compiled> maker) {
    // A user's layer may read a notebook's variables, which may have changed since.
    if (programs == null || hasOwnLayer() || programs.size() >= MAX_PROGRAMS) {
      programs = new HashMap<>();
    }
    return programs.computeIfAbsent(purpose, key -> maker.get());
  }

  private boolean hasOwnLayer() {
    for (Layer layer : layers) {
      if (layer instanceof OwnLayer
          || layer instanceof Branches block
              && block.branches().stream().anyMatch(Architecture::hasOwnLayer)) {
        return true;
      }
    }
    return false;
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
    return weightCount;
  }

  /**
   * The tensors that make up the flat weights, in order, with the names and shapes that they have
   * in PyTorch's {@code Sequential}. A {@code Flatten} counts as a layer there.
   */
  public Map<String, int[]> weightShapes() {
    Map<String, int[]> tensors = new LinkedHashMap<>();
    for (int i = 0; i < layers.size(); i++) {
      String prefix = i + ".";
      layers
          .get(i)
          .weightShapes(shapes.get(i))
          .forEach((name, shape) -> tensors.put(prefix + name, shape));
    }
    return tensors;
  }

  /** The indices of the inputs that can affect this output, in rising order. */
  public int[] receptiveField(int output) {
    BitSet field = new BitSet();
    field.set(Checks.index("output", output, outputSize()));
    return sources(field).stream().toArray();
  }

  BitSet sources(BitSet outputs) {
    BitSet field = outputs;
    for (int i = layers.size() - 1; i >= 0; i--) {
      field = layers.get(i).sources(shapes.get(i), field);
    }
    return field;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Architecture that
        && input().equals(that.input())
        && layers.equals(that.layers);
  }

  @Override
  public int hashCode() {
    return Objects.hash(input(), layers);
  }

  /** The calls that build it, such as {@code input(4, 1).dense(16).tanh().dense(2)}. */
  @Override
  public String toString() {
    return layers.stream()
        .filter(layer -> !layer.toString().isEmpty())
        .map(layer -> "." + layer)
        .collect(Collectors.joining("", "input(" + input() + ")", ""));
  }

  /** The most values that a sample has between two layers. */
  int widest() {
    return shapes.stream().mapToInt(Shape::size).max().orElseThrow();
  }

  Shape input() {
    return shapes.get(0);
  }

  Shape output() {
    return shapes.get(layers.size());
  }

  Architecture then(Layer layer) {
    Checks.require(layers.size() < MAX_LAYERS, "There are over %d layers: use fewer.", MAX_LAYERS);
    Shape next = layer.output(output());
    double count = weightCount + layer.weightCount(output());
    requireModest("The number of weights", count);
    List<Layer> moreLayers = new ArrayList<>(layers);
    List<Shape> moreShapes = new ArrayList<>(shapes);
    moreLayers.add(layer);
    moreShapes.add(next);
    return new Architecture(moreLayers, moreShapes, (int) count);
  }

  private static void requireModest(String what, double count) {
    Checks.require(
        count <= MAX_VALUES,
        "%s is %.0f, past the limit of %d: use smaller layers.",
        what,
        count,
        MAX_VALUES);
  }
}
