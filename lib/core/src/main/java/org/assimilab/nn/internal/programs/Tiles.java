package org.assimilab.nn.internal.programs;

import java.util.function.IntFunction;
import org.assimilab.diff.Program;
import org.assimilab.internal.Memory;
import org.assimilab.nn.internal.layers.Layers;

/** A network on one thread, with a program for each number of samples that it has been given. */
public final class Tiles {
  /** The samples of the next tile, one after another. */
  public final double[] inputs;

  /** Room for their outputs, or for their targets. */
  final double[] outputs;

  /** The most samples in a tile. */
  final int size;

  final Layers layers;

  private final IntFunction<Compiled> compiler;
  private final double[] weights;
  private final Compiled[] parts;
  private final Program[] programs;

  /** The compiler takes a number of samples. Each program starts with these weights. */
  public Tiles(Layers layers, int size, IntFunction<Compiled> compiler, double[] weights) {
    Memory.requireRoom("A tile of samples", 8 * size, layers.widest(), "use smaller layers");
    this.layers = layers;
    this.size = size;
    this.compiler = compiler;
    this.weights = weights;
    inputs = new double[layers.input().size() * size];
    outputs = new double[layers.output().size() * size];
    parts = new Compiled[size + 1];
    programs = new Program[size + 1];
  }

  Compiled parts(int samples) {
    if (parts[samples] == null) {
      parts[samples] = compiler.apply(samples);
    }
    return parts[samples];
  }

  /** The program for the first samples of {@link #inputs}, which it is given. */
  Program load(int samples) {
    if (programs[samples] == null) {
      programs[samples] = parts(samples).start(weights);
    }
    return programs[samples].set(parts[samples].inputs, inputs, 0);
  }

  /** The outputs for the first samples of {@link #inputs}, in an array that is used again. */
  public double[] forward(int samples) {
    load(samples).get(parts[samples].outputs, outputs, 0);
    return outputs;
  }
}
