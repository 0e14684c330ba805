package org.assimilab.nn;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;

/**
 * A layer whose every output is the largest of a few inputs that lie side by side in one channel.
 * With one candidate it only moves values. The first of equal candidates wins, as in PyTorch.
 */
interface Selection extends Layer {
  /** How many inputs compete for an output. */
  default int candidates() {
    return 1;
  }

  /** The index of this output's first candidate. */
  int source(Shape input, int output);

  @Override
  default BitSet sources(Shape input, BitSet outputs) {
    BitSet sources = new BitSet();
    outputs.stream().map(i -> source(input, i)).forEach(i -> sources.set(i, i + candidates()));
    return sources;
  }

  @Override
  default Operator operator(Shape input, int capacity, boolean derivatives) {
    int[] firsts = IntStream.range(0, output(input).size()).map(i -> source(input, i)).toArray();
    int candidates = candidates();
    return new Operator() {
      private final int[] chosen = new int[firsts.length * capacity];
      private final double[] outputs = new double[chosen.length];
      private final double[] changes = new double[derivatives ? chosen.length : 0];
      private final double[] adjoints = new double[derivatives ? input.size() * capacity : 0];
      private int count;

      @Override
      public double[] forward(double[] inputs, int samples) {
        count = firsts.length * samples;
        for (int i = 0; i < count; i++) {
          int first = firsts[i / samples] * samples + i % samples;
          int best = first;
          for (int k = 1; k < candidates; k++) {
            double value = inputs[first + k * samples];
            best = value > inputs[best] || Double.isNaN(value) ? first + k * samples : best;
          }
          chosen[i] = best;
          outputs[i] = inputs[best];
        }
        return outputs;
      }

      @Override
      public double[] tangent(double[] inputs, double[] weights, int at) {
        if (inputs == null) {
          return null;
        }
        for (int i = 0; i < count; i++) {
          changes[i] = inputs[chosen[i]];
        }
        return changes;
      }

      @Override
      public double[] adjoint(double[] batch) {
        Arrays.fill(adjoints, 0);
        for (int i = 0; i < count; i++) {
          adjoints[chosen[i]] = batch[i];
        }
        return adjoints;
      }
    };
  }

  @Override
  default FloatOperator floatOperator(Shape input, int capacity, boolean derivatives) {
    return new FloatSelection(this, input, capacity, derivatives);
  }

  /** The largest of each run of {@code width} positions. An incomplete last run is dropped. */
  record MaxPool(int width) implements Selection {
    @Override
    public Shape output(Shape input) {
      Checks.require(
          width >= 1 && width <= input.length(),
          "A pool of width %d meets an input of length %d: give a width from 1 to that length.",
          width,
          input.length());
      return new Shape(input.channels(), input.length() / width);
    }

    @Override
    public int candidates() {
      return width;
    }

    @Override
    public int source(Shape input, int output) {
      int length = input.length() / width;
      return output / length * input.length() + output % length * width;
    }

    @Override
    public String toString() {
      return "maxPool(" + width + ")";
    }
  }

  /** The first {@code length} positions of each channel. */
  record Trim(int length) implements Selection {
    @Override
    public Shape output(Shape input) {
      Checks.require(
          length >= 1 && length <= input.length(),
          "An input of length %d cannot be trimmed to %d: give a length from 1 to its own.",
          input.length(),
          length);
      return new Shape(input.channels(), length);
    }

    @Override
    public int source(Shape input, int output) {
      return output / length * input.length() + output % length;
    }

    @Override
    public String toString() {
      return "trim(" + length + ")";
    }
  }

  /** The same flat sample, read as other channels. */
  record Reshape(int channels, int length) implements Selection {
    @Override
    public Shape output(Shape input) {
      Checks.require(
          channels >= 1 && (long) channels * length == input.size(),
          "%d values cannot become %d channels of length %d: make the product equal.",
          input.size(),
          channels,
          length);
      return new Shape(channels, length);
    }

    @Override
    public int source(Shape input, int output) {
      return output;
    }

    @Override
    public String toString() {
      return "reshape(" + channels + ", " + length + ")";
    }
  }
}
