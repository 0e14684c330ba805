package org.assimilab.nn.internal.programs;

import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;
import org.assimilab.diff.internal.Linearised;
import org.assimilab.nn.internal.layers.Layers;

/**
 * A network as a program for batches of one size, with its weights as an input. All networks of one
 * architecture and standardisation share it, and each user runs a copy.
 */
public final class Compiled {
  /** The widest layer of a tile has about this many values, which keeps the work in cache. */
  public static final int TILE_VALUES = 8192;

  private static final int MAX_TILE = 256;

  /** How a batch lies in its array, and what is computed. */
  public enum Use {
    /** Outputs, with the sample's index running fastest. */
    VALUES,
    /** The same, with the tangent and the adjoint. */
    DERIVATIVES,
    /** The sum of squared errors in standardised units, and its gradient, sample after sample. */
    SQUARED_ERROR,
    /** Outputs in floats, from and to standardised batches. */
    FLOATS
  }

  public final Tensor weights;
  public final Tensor inputs;
  final Tensor outputs;

  // Each only for some uses.
  Tensor targets;
  Tensor weightAdjoint;
  public Linearised function;
  private Program program;

  /** For batches of this many samples. */
  public Compiled(Mapping network, Use use, int samples) {
    Layers layers = network.layers();
    weights = Tensor.input("weights", Math.max(1, layers.weightCount()));
    inputs = Tensor.input("inputs", samples, layers.input().size());
    if (use == Use.FLOATS) {
      outputs = layers.apply(inputs.reshape(layers.input().batch(samples)), weights, 0);
      program = Program.of(outputs).inFloats().unchecked();
    } else if (use == Use.SQUARED_ERROR) {
      targets = Tensor.input("targets", samples, layers.output().size());
      Tensor wanted = network.outputUnits().apply(layers.output().toBatch(targets));
      outputs = network.standardOutputs(weights, inputs).minus(wanted).square().sum();
      weightAdjoint = outputs.gradient(weights);
      program = Program.of(outputs).andSeparately(weightAdjoint).unchecked();
    } else {
      outputs = network.outputs(weights, inputs.reshape(-1, samples).transpose()).transpose();
      function =
          use == Use.VALUES
              ? Linearised.valueOnly(outputs, inputs, weights)
              : new Linearised(outputs, inputs, weights);
    }
  }

  /** How many samples to take at a time. It depends on the architecture and never the machine. */
  public static int tile(Layers layers) {
    int fitting = Integer.highestOneBit(TILE_VALUES / layers.widest());
    return Math.max(8, Math.min(MAX_TILE, fitting));
  }

  /** A copy of the program for one thread, with these weights. */
  Program start(double[] values) {
    return program.copy().set(weights, values.length == 0 ? new double[1] : values);
  }
}
