package org.assimilab.diff;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.assimilab.diff.Reduction.Repeat;
import org.assimilab.diff.Reduction.Sum;
import org.assimilab.diff.internal.Runs;
import org.assimilab.diff.internal.Shapes;

/**
 * See {@link Tensor#mapRows}. The function sees only one row, and each of its nodes is then made
 * again for all rows. So rows cannot mix, whatever the function does.
 */
final class Batching {
  private final int count;

  /** For each node that reads the row, its values for all rows, one row's after another. */
  private final Map<Tensor, Tensor> batched = new HashMap<>();

  private Batching(int count) {
    this.count = count;
  }

  static Tensor mapRows(Tensor rows, UnaryOperator<Tensor> function) {
    int count = rows.shape[Shapes.axis("mapRows", rows.shape, 0)];
    Tensor row = Tensor.input("a row", Shapes.replace(rows.shape, 0, 1));
    Tensor result = function.apply(row);
    Batching batching = new Batching(count);
    batching.batched.put(row, rows);
    for (Tensor node : Graph.writtenAfter(row, result)) {
      if (Arrays.stream(node.inputs).anyMatch(batching.batched::containsKey)) {
        long mark = Tensor.latestSerial();
        Tensor all = batching.forAllRows(node).reshape(batching.shapeOf(node));
        batching.batched.put(
            node,
            node.derivativeOf == null ? all : Derivatives.blame(all, node.derivativeOf, mark));
      }
    }
    return batching.all(result);
  }

  private int[] shapeOf(Tensor node) {
    return Shapes.replace(node.shape, 0, 0, count);
  }

  /** A node's values for each row, also if they are the same for all. */
  private Tensor all(Tensor node) {
    if (batched.containsKey(node)) {
      return batched.get(node);
    }
    // As one repetition, a bias is still known for one when its product is compiled.
    Tensor source = Moves.unshaped(node);
    return source.op instanceof Repeat repeat && repeat.outer() == 1
        ? new Repeat(1, count * repeat.count(), repeat.inner())
            .of(source.inputs[0])
            .reshape(shapeOf(node))
        : node.broadcast(shapeOf(node));
  }

  private Tensor forAllRows(Tensor node) {
    Op op = node.op;
    if (op instanceof Pointwise) {
      return new Tensor(op, shapeOf(node), each(node, input -> operand(input, node)));
    } else if (op instanceof MatrixProduct product) {
      return product(node, product);
    } else if (op instanceof Convolution c
        && c.result() != Convolution.Part.KERNEL
        && !batched.containsKey(node.inputs[1])) {
      Op wider =
          new Convolution(
              c.result(), count * c.samples(), c.axes(), c.fineChannels(), c.coarseChannels());
      return new Tensor(wider, shapeOf(node), all(node.inputs[0]), node.inputs[1]);
    } else if (op instanceof Moves.Gather gather) {
      Runs runs = Runs.along(count, node.inputs[0].size, 1, gather.runs());
      return Moves.gather(all(node.inputs[0]), runs, shapeOf(node));
    }
    Op wider = widened(node);
    return wider == null ? rowByRow(node) : new Tensor(wider, shapeOf(node), each(node, this::all));
  }

  /** The op that does the same when every input has the rows as a first axis, or null. */
  private Op widened(Tensor node) {
    Op op = node.op;
    if (op instanceof Moves.Scatter scatter) {
      return new Moves.Scatter(Runs.along(count, node.size, 1, scatter.runs()));
    } else if (op instanceof Moves.Join join) {
      return new Moves.Join(count * join.outer());
    } else if (op instanceof Sum sum) {
      return new Sum(count * sum.outer(), sum.count(), sum.inner());
    } else if (op instanceof Repeat repeat) {
      return new Repeat(count * repeat.outer(), repeat.count(), repeat.inner());
    }
    boolean takesAnyStack =
        op instanceof Moves.Same
            || op instanceof Moves.Transposed
            || op instanceof Fourier
            || op instanceof Applied applied && applied.eachValue();
    return takesAnyStack ? op : null;
  }

  private Tensor operand(Tensor input, Tensor node) {
    if (input.size > 1) {
      return all(input).reshape(shapeOf(node));
    }
    return batched.containsKey(input)
        ? all(input).reshape(count, 1).broadcast(count, node.size).reshape(shapeOf(node))
        : input;
  }

  private Tensor product(Tensor node, MatrixProduct op) {
    Tensor left = node.inputs[0];
    Tensor right = node.inputs[1];
    if (op.batches() == 1 && !batched.containsKey(right)) {
      return all(left).reshape(-1, op.inner()).matmul(right.reshape(op.inner(), -1));
    } else if (op.batches() == 1 && op.columns() == 1 && !batched.containsKey(left)) {
      return all(right).reshape(count, -1).matmul(left.reshape(-1, op.inner()).transpose());
    }
    return all(left)
        .reshape(-1, op.rows(), op.inner())
        .matmul(all(right).reshape(-1, op.inner(), op.columns()));
  }

  private Tensor rowByRow(Tensor node) {
    return Tensor.stack(
        0,
        IntStream.range(0, count)
            .mapToObj(r -> node.with(each(node, x -> batched.containsKey(x) ? all(x).row(r) : x)))
            .toArray(Tensor[]::new));
  }

  private static Tensor[] each(Tensor node, UnaryOperator<Tensor> change) {
    return Arrays.stream(node.inputs).map(change).toArray(Tensor[]::new);
  }
}
