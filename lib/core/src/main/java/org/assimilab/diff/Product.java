package org.assimilab.diff;

import java.util.Arrays;
import org.assimilab.diff.internal.Lanes;
import org.assimilab.diff.internal.ProductBlocks;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.diff.internal.Task;

/**
 * Bias + A B, to which matrix products, convolutions and sums of rows all expand.
 *
 * @param rows where A's rows start
 * @param inner where each of a row's values lies from that start
 * @param batches the number of products, whose B and results lie one after another
 * @param leftStride from one product's A to the next
 */
record Product(Walk rows, Walk inner, int columns, int batches, int leftStride)
    implements Op.Terminal {
  /** Nested loops through an array. */
  record Walk(int[] counts, int[] strides) {
    static Walk of(int count, int stride) {
      return new Walk(new int[] {count}, new int[] {stride});
    }

    int[] places() {
      return Shapes.walk(counts, strides);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Walk that
          && Arrays.equals(counts, that.counts)
          && Arrays.equals(strides, that.strides);
    }

    @Override
    public int hashCode() {
      return 31 * Arrays.hashCode(counts) + Arrays.hashCode(strides);
    }
  }

  /** An op of two inputs that expands to a product, and can take a bias with it. */
  interface Form extends Op {
    /** The length of the result's last axis, or 0 if it takes no bias. */
    int biasSize();

    /** The bias may be null. */
    Tensor expand(Tensor left, Tensor right, Tensor bias);

    @Override
    default Tensor expand(Tensor node) {
      return expand(node.inputs[0], node.inputs[1], null);
    }
  }

  /** A form with its bias as a third input. */
  record Biased(Form form) implements Op.Terminal {
    @Override
    public String label() {
      return form.label();
    }

    @Override
    public Tensor expand(Tensor node) {
      return form.expand(node.inputs[0], node.inputs[1], node.inputs[2]);
    }
  }

  Tensor of(Tensor left, Tensor right, Tensor bias) {
    int[] shape = {batches, Shapes.size(rows.counts), columns};
    Tensor start = bias == null ? Tensor.of(new double[columns]) : bias;
    if (!ProductBlocks.needsScratch(shape[1], Shapes.size(inner.counts))) {
      return new Tensor(this, shape, left, right, start);
    }
    int size = Shapes.size(shape);
    int[] room = {Math.addExact(size, shape[1] * columns + Lanes.MOST)};
    return new Tensor(this, room, left, right, start).slice(0, 0, size).reshape(shape);
  }

  @Override
  public String label() {
    return "matmul";
  }

  @Override
  public Task task(Tensor node, boolean floats) {
    int[] starts = rows.places();
    int[] places = inner.places();
    ProductBlocks blocks = new ProductBlocks(starts, places, columns, floats);
    return (reads, writes) ->
        Task.plain(
            arena -> {
              for (int b = 0; b < batches; b++) {
                int right = reads[1] + b * places.length * columns;
                int result = writes[0] + b * starts.length * columns;
                blocks.multiply(arena.values(), reads[0] + b * leftStride, right, reads[2], result);
              }
            });
  }
}
