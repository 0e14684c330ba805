package org.assimilab.nn;

import java.util.List;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;

/**
 * A network as a program for batches of one size, with its weights as an input. All networks of one
 * architecture and standardisation share it, and each user runs a copy.
 */
final class Compiled {
  /** The widest layer of a tile has about this many values, which keeps the work in cache. */
  private static final int TILE_VALUES = 8192;

  private static final int MAX_TILE = 256;

  /** How a batch lies in its array, and what is computed. */
  enum Use {
    /** Outputs, with the sample's index running fastest. */
    VALUES,
    /** The same, with the tangent and the adjoint. */
    DERIVATIVES,
    /** The sum of squared errors in standardised units, and its gradient, sample after sample. */
    SQUARED_ERROR,
    /** Outputs in floats, from and to standardised {@link Shape#batch}es. */
    FLOATS
  }

  final Tensor weights;
  final Tensor inputs;
  final Tensor outputs;

  // Each only for some uses.
  Tensor targets;
  Tensor weightChanges;
  Tensor inputChanges;
  Tensor tangent;
  Tensor sensitivity;
  Tensor inputAdjoint;
  Tensor weightAdjoint;

  private final Program program;

  Compiled(Network network, Use use, int samples) {
    Architecture layers = network.architecture();
    weights = Tensor.input("weights", Math.max(1, layers.weightCount()));
    inputs = Tensor.input("inputs", samples, layers.inputSize());
    if (use == Use.FLOATS) {
      outputs = layers.apply(inputs.reshape(layers.input().batch(samples)), weights, 0);
      program = Program.of(outputs).inFloats().unchecked();
    } else if (use == Use.SQUARED_ERROR) {
      targets = Tensor.input("targets", samples, layers.outputSize());
      Tensor wanted = network.outputStandardisation().apply(layers.output().toBatch(targets));
      outputs = network.standardOutputs(weights, inputs).minus(wanted).square().sum();
      weightAdjoint = outputs.gradient(weights);
      program = Program.of(outputs).andSeparately(weightAdjoint).unchecked();
    } else {
      outputs = network.outputs(weights, inputs.reshape(-1, samples).transpose()).transpose();
      program = (use == Use.VALUES ? Program.of(outputs) : withDerivatives()).unchecked();
    }
  }

  private Program withDerivatives() {
    weightChanges = Tensor.input("changes of the weights", weights.shape());
    inputChanges = Tensor.input("changes of the inputs", inputs.shape());
    sensitivity = Tensor.input("sensitivity", outputs.shape());
    tangent = outputs.tangent(List.of(inputs, weights), List.of(inputChanges, weightChanges));
    inputAdjoint = outputs.adjoint(sensitivity, inputs);
    weightAdjoint = outputs.adjoint(sensitivity, weights);
    return Program.of(outputs)
        .andSeparately(tangent)
        .andSeparately(inputAdjoint)
        .andSeparately(weightAdjoint);
  }

  /** How many samples to take at a time. It depends on the architecture and never the machine. */
  static int tile(Architecture architecture) {
    int fitting = Integer.highestOneBit(TILE_VALUES / architecture.widest());
    return Math.max(8, Math.min(MAX_TILE, fitting));
  }

  /** A copy of the program for one thread, with these weights. */
  Program start(double[] values) {
    return program.copy().set(weights, values.length == 0 ? new double[1] : values);
  }
}
