package org.assimilab.diff;

import java.util.Arrays;
import org.assimilab.diff.internal.Primitive;
import org.assimilab.diff.internal.Runs;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.diff.internal.Task;

/** Sums along the middle axis of {@code [outer][count][inner]}, and their transposes. */
final class Reduction {
  private Reduction() {}

  static Tensor sum(Tensor x, int axis) {
    int a = Shapes.axis("sum", x.shape, axis);
    int outer = Shapes.size(x.shape, 0, a);
    Sum sum = new Sum(outer, x.shape[a], x.size / outer / x.shape[a]);
    return new Tensor(sum, Shapes.replace(x.shape, a, 1), x);
  }

  static Tensor broadcast(Tensor x, int[] shape) {
    Shapes.require(
        Arrays.equals(Shapes.common("broadcast", x.shape, shape), shape),
        "broadcast",
        x.shape,
        shape,
        "the second must have every axis of the first");
    Shapes.size(shape);
    int missing = shape.length - x.shape.length;
    Tensor result = x;
    int end = shape.length;
    while (end > 0) {
      int first = end;
      while (first > 0 && (first <= missing || x.shape[first - 1 - missing] == 1)) {
        first--;
      }
      int count = Shapes.size(shape, first, end);
      int inner = Shapes.size(shape, end, shape.length);
      if (count > 1) {
        result = new Repeat(result.size / inner, count, inner).of(result);
      }
      end = first - 1;
    }
    return result.reshape(shape);
  }

  record Sum(int outer, int count, int inner) implements Op {
    @Override
    public String label() {
      return "sum";
    }

    @Override
    public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
      return new Repeat(outer, count, inner).of(sensitivity);
    }

    /** Rows are added up as a product with a row of ones. */
    @Override
    public Tensor expand(Tensor node) {
      Product.Walk ones = Product.Walk.of(count, 0);
      return inner == 1
          ? node
          : new Product(Product.Walk.of(1, 0), ones, inner, outer, 0)
              .of(Tensor.of(1), node.inputs[0], null);
    }

    @Override
    public Task task(Tensor node, boolean floats) {
      return (reads, writes) -> Task.plain(a -> a.sumRuns(reads[0], outer, count, writes[0]));
    }
  }

  record Repeat(int outer, int count, int inner) implements Op {
    Tensor of(Tensor x) {
      return new Tensor(this, new int[] {outer, count, inner}, x);
    }

    /** Where a value of the result lies in the input. */
    int source(int index) {
      return index / (count * inner) * inner + index % inner;
    }

    @Override
    public String label() {
      return "broadcast";
    }

    @Override
    public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
      return new Tensor(new Sum(outer, count, inner), new int[] {outer, inner}, sensitivity);
    }

    @Override
    public Tensor expand(Tensor node) {
      Tensor x = node.inputs[0];
      return x.size == 1
          ? new Tensor(new Pointwise(Primitive.TIMES), node.shape, x, Tensor.of(1))
          : Moves.gather(x, Runs.along(outer, 1, inner, Runs.of(count, i -> 0)), node.shape);
    }
  }
}
