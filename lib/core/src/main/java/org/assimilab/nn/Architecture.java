package org.assimilab.nn;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;

/**
 * A network's layers, without weights. Start one with {@link Network#input}; each method that adds
 * a layer returns a new architecture. A sample is one flat array: channel c at position p has the
 * index {@code c * length + p}.
 */
public final class Architecture {
  private static final int MAX_LAYERS = 1000;
  private static final int MAX_VALUES = 100_000_000;
  private static final Pattern CALL =
      Pattern.compile(
          "[a-zA-Z]+\\((?:(\\d{1,9})(?:, (\\d{1,9}))?(?:, (\\d{1,9}))?(?:, (CIRCULAR|ZERO|NONE))?)?\\)");

  final List<Layer> layers;

  /** The shape that enters each layer, then the output's. */
  final List<Shape> shapes;

  private final int weightCount;

  private Architecture(List<Layer> layers, List<Shape> shapes, int weightCount) {
    this.layers = List.copyOf(layers);
    this.shapes = List.copyOf(shapes);
    this.weightCount = weightCount;
    requireModest("A layer's size", (double) output().channels() * output().length());
  }

  static Architecture start(int channels, int length) {
    Shape input =
        new Shape(Checks.atLeast("channels", channels, 1), Checks.atLeast("length", length, 1));
    return new Architecture(List.of(), List.of(input), 0);
  }

  /** Reads what {@link #toString} wrote. */
  public static Architecture parse(String text) {
    Architecture result = null;
    for (String part : text.split("\\.", MAX_LAYERS + 2)) {
      Matcher call = CALL.matcher(part);
      String form = call.matches() ? part.replaceAll("\\d+", "n").replaceAll("[A-Z]{4,}", "p") : "";
      Checks.require(
          form.equals("input(n, n)") == (result == null),
          "An architecture has input(channels, length) first and only there: it cannot have '%.40s'.",
          part);
      result =
          switch (form) {
            case "input(n, n)" -> start(number(call, 1), number(call, 2));
            case "dense(n)" -> result.dense(number(call, 1));
            case "convolution(n, n, p)" ->
                result.convolution(
                    number(call, 1), number(call, 2), Padding.valueOf(call.group(4)));
            case "convolution(n, n, n, p)" ->
                result.convolution(
                    number(call, 1),
                    number(call, 2),
                    number(call, 3),
                    Padding.valueOf(call.group(4)));
            case "transposedConvolution(n, n, n, p)" ->
                result.transposedConvolution(
                    number(call, 1),
                    number(call, 2),
                    number(call, 3),
                    Padding.valueOf(call.group(4)));
            case "maxPool(n)" -> result.maxPool(number(call, 1));
            case "reshape(n, n)" -> result.reshape(number(call, 1), number(call, 2));
            case "trim(n)" -> result.trim(number(call, 1));
            case "elu()" -> result.elu();
            case "relu()" -> result.relu();
            case "tanh()" -> result.tanh();
            default ->
                throw new IllegalArgumentException(
                    "The layer '%.40s' is unknown: use dense, convolution, transposedConvolution, maxPool, reshape, trim, relu, elu or tanh."
                        .formatted(part));
          };
    }
    return result;
  }

  private static int number(Matcher call, int group) {
    return Integer.parseInt(call.group(group));
  }

  /** Adds a fully connected layer, which reads all channels at all positions. */
  public Architecture dense(int units) {
    return (output().length() == 1 ? this : then(new Flatten())).then(new Dense(units));
  }

  /**
   * Adds a 1-D convolution with this many output channels: y[o][p] = b[o] + Σ w[o][c][t] x[c][p + t
   * - m] over channels c and taps t, where m is (width - 1) / 2 with padding and 0 without.
   */
  public Architecture convolution(int channels, int width, Padding padding) {
    return then(new Convolution(channels, width, padding));
  }

  /**
   * Adds a convolution that moves {@code stride} positions at a time: y[o][p] = b[o] + Σ w[o][c][t]
   * x[c][p stride + t - m], where m is (width - stride) / 2 with padding and 0 without. With
   * padding, the length is divided by the stride and rounded up.
   */
  public Architecture convolution(int channels, int width, int stride, Padding padding) {
    return stride == 1
        ? convolution(channels, width, padding)
        : then(new StridedConvolution(channels, width, stride, padding, false));
  }

  /**
   * Adds the transpose of a strided convolution: w[c][o][t] x[c][p] is added to y[o][p stride + t -
   * m]. The length is multiplied by the stride; without padding it grows by width - stride more.
   */
  public Architecture transposedConvolution(int channels, int width, int stride, Padding padding) {
    return then(new StridedConvolution(channels, width, stride, padding, true));
  }

  /** Keeps the largest of each run of {@code width} positions, and drops an incomplete last run. */
  public Architecture maxPool(int width) {
    return then(new Selection.MaxPool(width));
  }

  /** Reads the same flat values as other channels, as after a dense layer. */
  public Architecture reshape(int channels, int length) {
    return then(new Selection.Reshape(channels, length));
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

  /**
   * A network with zero biases and weights uniform within ±√(6 / (fan in + fan out)), after Glorot
   * and Bengio (2010).
   */
  public Network initialise(long seed) {
    Memory.requireRoom("The weights", 1, weightCount, "use smaller layers");
    RandomGenerator random = Seeds.stream(seed, "network weights");
    double[] weights = new double[weightCount];
    int at = 0;
    for (int i = 0; i < layers.size(); i++) {
      List<Integer> shape = layers.get(i).weightShape(shapes.get(i));
      if (!shape.isEmpty()) {
        int width = shape.size() > 2 ? shape.get(2) : 1;
        double limit = Math.sqrt(6.0 / ((shape.get(0) + shape.get(1)) * width));
        for (int k = shape.get(0) * shape.get(1) * width; k > 0; k--) {
          weights[at++] = limit * (2 * random.nextDouble() - 1);
        }
        at += shapes.get(i + 1).channels();
      }
    }
    return weights(weights);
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
      List<Integer> shape = layers.get(i).weightShape(shapes.get(i));
      if (!shape.isEmpty()) {
        tensors.put(i + ".weight", shape.stream().mapToInt(n -> n).toArray());
        tensors.put(i + ".bias", new int[] {shapes.get(i + 1).channels()});
      }
    }
    return tensors;
  }

  /** The indices of the inputs that can affect this output, in rising order. */
  public int[] receptiveField(int output) {
    BitSet field = new BitSet();
    field.set(Checks.index("output", output, outputSize()));
    for (int i = layers.size() - 1; i >= 0; i--) {
      field = layers.get(i).sources(shapes.get(i), field);
    }
    return field.stream().toArray();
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
        .filter(layer -> !(layer instanceof Flatten))
        .map(layer -> "." + layer)
        .collect(
            Collectors.joining(
                "", "input(" + input().channels() + ", " + input().length() + ")", ""));
  }

  Shape input() {
    return shapes.get(0);
  }

  Shape output() {
    return shapes.get(layers.size());
  }

  Architecture then(Layer layer) {
    Checks.require(layers.size() < MAX_LAYERS, "There are over %d layers: use fewer.", MAX_LAYERS);
    // The second would overwrite the values from which the first takes its slope.
    Checks.require(
        !(layer instanceof Activation
            && !layers.isEmpty()
            && layers.get(layers.size() - 1) instanceof Activation),
        "%s follows another activation: put a layer with weights between them.",
        layer);
    double count = weightCount + layer.weightCount(output());
    requireModest("The number of weights", count);
    List<Layer> moreLayers = new ArrayList<>(layers);
    List<Shape> moreShapes = new ArrayList<>(shapes);
    moreLayers.add(layer);
    moreShapes.add(layer.output(output()));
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
