package org.assimilab.nn.internal.layers;

import java.util.Arrays;
import java.util.BitSet;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;

/** The layers that only choose among values, or move them. */
public interface Selection extends Layer {
  /**
   * The largest of each run of {@code width} positions, or of each square on a plane. An incomplete
   * last one is dropped. The first of equal values wins, as in PyTorch.
   */
  record MaxPool(int width) implements Selection {
    @Override
    public Shape output(Shape input) {
      int shortest = Arrays.stream(input.axes()).min().orElseThrow();
      Checks.require(
          width >= 1 && width <= shortest,
          "A pool of width %d meets an input of length %d: give a width from 1 to that length.",
          width,
          shortest);
      return Shape.of(input.channels(), Arrays.stream(input.axes()).map(n -> n / width).toArray());
    }

    @Override
    public Tensor apply(Tensor batch, Tensor weights, Shape input) {
      int[] lengths = output(input).axes();
      Tensor pooled = batch;
      for (int a = lengths.length - 1; a >= 0; a--) {
        int[] shape = pooled.shape();
        shape[a + 1] = lengths[a];
        int inner = input.channels() * (a + 1 < lengths.length ? lengths[a + 1] : 1);
        Tensor runs = pooled.slice(a + 1, 0, lengths[a] * width).reshape(-1, width, inner);
        pooled = runs.slice(1, 0, 1);
        for (int k = 1; k < width; k++) {
          pooled = pooled.max(runs.slice(1, k, k + 1));
        }
        pooled = pooled.reshape(shape);
      }
      return pooled;
    }

    @Override
    public BitSet sources(Shape input, BitSet outputs) {
      Shape output = output(input);
      int columns = input.length() / Math.max(1, input.rows());
      int across = columns / width;
      BitSet sources = new BitSet();
      for (int i : outputs.stream().toArray()) {
        int p = i % output.length();
        int first =
            i / output.length() * input.length() + (p / across * columns + p % across) * width;
        for (int row = 0; row < (input.rows() == 0 ? 1 : width); row++) {
          sources.set(first + row * columns, first + row * columns + width);
        }
      }
      return sources;
    }

    @Override
    public String toString() {
      return "maxPool(" + width + ")";
    }
  }

  /** The first {@code length} positions of each channel of a line. */
  record Trim(int length) implements Selection {
    @Override
    public Shape output(Shape input) {
      Checks.require(input.rows() == 0, "A plane cannot be trimmed: use a layer of your own.");
      Checks.require(
          length >= 1 && length <= input.length(),
          "An input of length %d cannot be trimmed to %d: give a length from 1 to its own.",
          input.length(),
          length);
      return new Shape(input.channels(), length);
    }

    @Override
    public Tensor apply(Tensor batch, Tensor weights, Shape input) {
      return batch.slice(1, 0, length);
    }

    @Override
    public BitSet sources(Shape input, BitSet outputs) {
      BitSet sources = new BitSet();
      outputs.stream().forEach(i -> sources.set(i / length * input.length() + i % length));
      return sources;
    }

    @Override
    public String toString() {
      return "trim(" + length + ")";
    }
  }

  /**
   * The same flat sample, read in another shape.
   *
   * @param implied whether it is the flattening before a dense layer, which no call names
   */
  record Reshape(Shape shape, boolean implied) implements Selection {
    @Override
    public Shape output(Shape input) {
      Checks.require(
          shape.channels() >= 1 && (long) shape.channels() * shape.length() == input.size(),
          "%d values cannot become %d channels of length %d: make the product equal.",
          input.size(),
          shape.channels(),
          shape.length());
      return shape;
    }

    @Override
    public Tensor apply(Tensor batch, Tensor weights, Shape input) {
      return shape.toBatch(input.toRows(batch));
    }

    @Override
    public BitSet sources(Shape input, BitSet outputs) {
      return outputs;
    }

    @Override
    public String toString() {
      return implied ? "" : "reshape(" + shape + ")";
    }
  }
}
