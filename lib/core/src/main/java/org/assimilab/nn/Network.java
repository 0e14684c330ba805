package org.assimilab.nn;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.nn.internal.layers.Shape;
import org.assimilab.nn.internal.layers.SpaceShapes;
import org.assimilab.nn.internal.programs.Compiled;
import org.assimilab.nn.internal.programs.Mapping;
import org.assimilab.nn.internal.programs.SquaredError;
import org.assimilab.nn.internal.programs.Tiles;
import org.assimilab.nn.internal.programs.Units;
import org.assimilab.nn.internal.training.MeanError;
import org.assimilab.progress.Progress;
import org.assimilab.space.Space;

/**
 * A feed-forward network with its weights. It is immutable, so threads may share it.
 *
 * <pre>{@code
 * var examples = new Examples(inputs, targets);
 * var start = Network.input(4).dense(16).tanh().dense(2).initialise(1).standardise(examples);
 * var network = Trainer.of(Optimiser.adam(1e-3)).epochs(50).fit(start, examples).network();
 * double[] output = network.predict(input);
 * }</pre>
 */
public final class Network {
  private final Architecture architecture;
  private final double[] weights;
  private final Standardisation inputs;
  private final Standardisation outputs;

  Network(
      Architecture architecture,
      double[] weights,
      Standardisation inputs,
      Standardisation outputs) {
    this.architecture = architecture;
    this.weights = Checks.length("weights", weights, architecture.weightCount()).clone();
    Checks.finite("weights", this.weights);
    this.inputs = fitting("input", inputs, architecture.input());
    this.outputs = fitting("output", outputs, architecture.output());
  }

  private static Standardisation fitting(String side, Standardisation given, Shape shape) {
    if (given == null) {
      Memory.requireRoom(
          "The " + side + "'s statistics", 8, shape.channels(), "use fewer channels");
      return Standardisation.none(shape.channels());
    }
    Checks.length("The " + side + "'s mean, one a channel,", given.mean(), shape.channels());
    return given;
  }

  /** Starts an architecture whose samples are this many separate values. */
  public static Architecture input(int size) {
    return input(Checks.atLeast("size", size, 1), 1);
  }

  /** Starts an architecture that reads states of a space: each variable's level is a channel. */
  public static Architecture input(Space space) {
    return Architecture.start(SpaceShapes.of(space));
  }

  /** Starts an architecture whose samples are several channels along a line or a ring. */
  public static Architecture input(int channels, int length) {
    return Architecture.start(
        new Shape(Checks.atLeast("channels", channels, 1), Checks.atLeast("length", length, 1)));
  }

  /** Starts an architecture whose samples are several channels on a plane. */
  public static Architecture input(int channels, int rows, int columns) {
    int[] axes = {Checks.atLeast("rows", rows, 1), Checks.atLeast("columns", columns, 1)};
    return Architecture.start(Shape.of(Checks.atLeast("channels", channels, 1), axes));
  }

  /** The layers. */
  public Architecture architecture() {
    return architecture;
  }

  /** The number of values in a sample. */
  public int inputSize() {
    return architecture.inputSize();
  }

  /** The number of values that come out for a sample. */
  public int outputSize() {
    return architecture.outputSize();
  }

  /** The number of weights, biases included. */
  public int weightCount() {
    return weights.length;
  }

  /** A copy of all weights: layer by layer, weights [out][in][tap] and then biases. */
  public double[] weights() {
    return weights.clone();
  }

  /** This network with other weights, in the order of {@link #weights()}. */
  public Network weights(double[] newWeights) {
    return new Network(architecture, newWeights, inputs, outputs);
  }

  /** What is applied to the inputs before the first layer. */
  public Standardisation inputStandardisation() {
    return inputs;
  }

  /** What is undone after the last layer. */
  public Standardisation outputStandardisation() {
    return outputs;
  }

  /**
   * This network working on inputs and targets of zero mean and unit variance in each channel, by
   * these examples' statistics. Callers still give and get the data's own units. Do it before
   * training, which leaves the statistics alone.
   */
  public Network standardise(Examples examples) {
    examples.requireFit(architecture);
    return standardise(
        Standardisation.of(examples.inputs(), architecture.input()),
        Standardisation.of(examples.targets(), architecture.output()));
  }

  /** This network with the given statistics for its inputs and outputs. */
  public Network standardise(Standardisation ofInputs, Standardisation ofOutputs) {
    return new Network(architecture, weights, ofInputs, ofOutputs);
  }

  /** The output for one finite sample. In a hot loop, use an {@link #evaluator}. */
  public double[] predict(double[] input) {
    Checks.finite("input", Checks.length("input", input, inputSize()));
    Evaluator evaluator = new Evaluator(this, 1, false);
    double[] output = new double[outputSize()];
    evaluator.forward(input, output);
    return output;
  }

  /** The outputs for many finite samples, one row each. */
  public double[][] predict(double[][] samples) {
    Examples.checkRows("samples", samples, inputSize());
    Memory.requireRoom("The outputs", samples.length, outputSize(), "predict fewer at a time");
    int tile = Compiled.tile(architecture.layers);
    Evaluator evaluator = new Evaluator(this, tile, false);
    double[] in = new double[inputSize() * tile];
    double[] out = new double[outputSize() * tile];
    double[][] results = new double[samples.length][outputSize()];
    for (int first = 0; first < samples.length; first += tile) {
      Progress.checkStop();
      int count = Math.min(tile, samples.length - first);
      for (int s = 0; s < count; s++) {
        double[] sample = samples[first + s];
        for (int i = 0; i < sample.length; i++) {
          in[i * tile + s] = sample[i];
        }
      }
      evaluator.forward(in, out);
      for (int s = 0; s < count; s++) {
        double[] result = results[first + s];
        for (int i = 0; i < result.length; i++) {
          result[i] = out[i * tile + s];
        }
      }
    }
    return results;
  }

  /**
   * The mean squared error over samples and outputs, as training measures it: in standardised units
   * if the outputs are standardised.
   */
  public double loss(Examples examples) {
    examples.requireFit(architecture);
    return meanError(examples.size()).of(weights, examples);
  }

  /**
   * The outputs as an expression, in the data's units.
   *
   * @param samples has a sample along its last axis, which in the result holds the outputs
   */
  public Tensor apply(Tensor samples) {
    return shaped(weights.length == 0 ? null : Tensor.of(weights), samples);
  }

  /** The same with other weights, such as {@code Tensor.variable("weights", weights())}. */
  public Tensor apply(Tensor newWeights, Tensor samples) {
    Checks.require(
        newWeights.size() == weights.length,
        "The network has %d weights, and got a %s: give one of that size.",
        weights.length,
        newWeights);
    return shaped(newWeights.reshape(-1), samples);
  }

  private Tensor shaped(Tensor flatWeights, Tensor samples) {
    int[] shape = samples.shape();
    Checks.require(
        shape.length > 0 && shape[shape.length - 1] == inputSize(),
        "The network cannot take a %s: give the %d values of a sample along the last axis.",
        samples,
        inputSize());
    shape[shape.length - 1] = outputSize();
    return mapping().outputs(flatWeights, samples).reshape(shape);
  }

  Mapping mapping() {
    return new Mapping(architecture.layers, new Units(inputs), new Units(outputs));
  }

  MeanError meanError(int batchSize) {
    return new MeanError(
        architecture.layers,
        batchSize,
        tile -> new SquaredError(tiles(Compiled.Use.SQUARED_ERROR, tile)));
  }

  Tiles tiles(Compiled.Use use, int tile) {
    return new Tiles(architecture.layers, tile, samples -> compiled(use, samples), weights);
  }

  Compiled compiled(Compiled.Use use, int samples) {
    return architecture.compiled(
        List.of(use, samples, inputs, outputs), () -> new Compiled(mapping(), use, samples));
  }

  /** A new evaluator for one sample at a time. */
  public Evaluator evaluator() {
    return evaluator(1);
  }

  /** A new evaluator for batches of exactly this many samples. */
  public Evaluator evaluator(int samples) {
    return new Evaluator(this, samples, true);
  }

  double[] sharedWeights() {
    return weights;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Network that
        && architecture.equals(that.architecture)
        && Arrays.equals(weights, that.weights)
        && inputs.equals(that.inputs)
        && outputs.equals(that.outputs);
  }

  @Override
  public int hashCode() {
    return Objects.hash(architecture, Arrays.hashCode(weights), inputs, outputs);
  }

  @Override
  public String toString() {
    return "Network of "
        + weights.length
        + " weights: "
        + architecture
        + (inputs.isNone() && outputs.isNone() ? "" : ", standardised");
  }
}
