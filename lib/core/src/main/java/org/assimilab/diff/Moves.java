package org.assimilab.diff;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.diff.internal.Runs;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.diff.internal.Task;
import org.assimilab.internal.Checks;

/** The ops that only move values: reshapes, slices, shifts, gathers, transposes and joins. */
final class Moves {
  /** Runs shorter than this are moved value by value. */
  private static final int SHORT_RUN = 4;

  private Moves() {}

  static Tensor reshape(Tensor x, int[] lengths) {
    int[] shape = lengths.clone();
    int free = IntStream.range(0, shape.length).filter(a -> shape[a] == -1).findFirst().orElse(-1);
    if (free >= 0) {
      shape[free] = 1;
      shape[free] = Math.max(1, x.size / Shapes.size(shape));
    }
    Shapes.require(
        Shapes.size(shape) == x.size, "reshape", x.shape, lengths, "keep the number of values");
    return Arrays.equals(shape, x.shape) ? x : new Tensor(Same.RESHAPE, shape, x);
  }

  static Tensor unshaped(Tensor x) {
    Tensor source = x;
    while (source.op == Same.RESHAPE) {
      source = source.inputs[0];
    }
    return source;
  }

  static Tensor gather(Tensor x, Runs runs, int... shape) {
    boolean whole = runs.count() == 1 && runs.source(0) == 0 && runs.size() == x.size;
    return whole ? x.reshape(shape) : new Tensor(new Gather(runs), shape, x);
  }

  /** These positions along an axis that is counted from the first. */
  static Tensor along(Tensor x, int axis, Runs positions) {
    int[] shape = Shapes.replace(x.shape, axis, 1, positions.size());
    Shapes.size(shape);
    int outer = Shapes.size(shape, 0, axis);
    int inner = Shapes.size(shape, axis + 1, shape.length);
    return gather(x, Runs.along(outer, x.shape[axis], inner, positions), shape);
  }

  static Tensor window(String name, Tensor x, int axis, int first, int count, boolean ring) {
    int a = Shapes.axis(name, x.shape, axis);
    return along(x, a, Runs.window(first, count, x.shape[a], ring));
  }

  static Tensor slice(Tensor x, int axis, int from, int to) {
    int length = x.shape[Shapes.axis("slice", x.shape, axis)];
    Checks.require(
        0 <= from && from < to && to <= length,
        "slice cannot take %d up to %d along axis %d of the shape %s: keep 0 <= from < to <= %d.",
        from,
        to,
        axis,
        Shapes.text(x.shape),
        length);
    return window("slice", x, axis, from, to - from, false);
  }

  static Tensor pad(Tensor x, int axis, int before, int after) {
    Checks.atLeast("The zeros to pad with", Math.min(before, after), 0);
    int length = Math.addExact(x.length(axis), Math.addExact(before, after));
    return window("pad", x, axis, -before, length, false);
  }

  static Tensor pick(Tensor x, int axis, int[] indices) {
    int a = Shapes.axis("gather", x.shape, axis);
    Checks.atLeast("The number of indices to gather", indices.length, 1);
    String name = "An index to gather along axis " + axis + " of " + Shapes.text(x.shape);
    return along(x, a, Runs.of(indices.length, i -> Checks.index(name, indices[i], x.shape[a])));
  }

  static Tensor transpose(Tensor x) {
    int a = Shapes.axis("transpose", x.shape, -2);
    int rows = x.shape[a];
    int columns = x.shape[a + 1];
    int[] shape = Shapes.replace(x.shape, a, 2, columns, rows);
    return rows == 1 || columns == 1
        ? x.reshape(shape)
        : new Tensor(new Transposed(rows, columns), shape, x);
  }

  static Tensor permute(Tensor x, int[] axes) {
    int[] all = IntStream.range(0, x.shape.length).toArray();
    Checks.require(
        Arrays.equals(Arrays.stream(axes).sorted().toArray(), all),
        "permute cannot put the axes of the shape %s in the order %s: name each once, from 0.",
        Shapes.text(x.shape),
        Shapes.text(axes));
    int[] shape = Arrays.stream(axes).map(a -> x.shape[a]).toArray();
    int[] strides = Arrays.stream(axes).map(a -> Shapes.size(x.shape, a + 1, all.length)).toArray();
    int[] places = Shapes.walk(shape, strides);
    return gather(x, Runs.of(x.size, i -> places[i]), shape);
  }

  static Tensor join(int axis, List<Tensor> parts) {
    Checks.atLeast("The number of parts to join", parts.size(), 1);
    int[] first = parts.get(0).shape;
    int a = Shapes.axis("join", first, axis);
    long length = 0;
    for (Tensor part : parts) {
      Shapes.require(
          part.shape.length == first.length
              && Arrays.equals(Shapes.replace(part.shape, a, 1), Shapes.replace(first, a, 1)),
          "join",
          first,
          part.shape,
          "they may differ only along axis " + axis);
      length += part.shape[a];
    }
    int[] shape = Shapes.replace(first, a, 1, (int) Math.min(length, Integer.MAX_VALUE));
    return parts.size() == 1
        ? parts.get(0)
        : new Tensor(new Join(Shapes.size(first, 0, a)), shape, parts.toArray(Tensor[]::new));
  }

  /** The same values, which need no step. */
  enum Same implements Op {
    RESHAPE,
    DETACHED;

    @Override
    public String label() {
      return this == RESHAPE ? "reshape" : "detached";
    }

    @Override
    public Tensor term(Tensor node, int input, Tensor change) {
      return this == RESHAPE ? change.reshape(node.shape) : null;
    }

    @Override
    public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
      return this == RESHAPE ? sensitivity : null;
    }
  }

  record Gather(Runs runs) implements Op {
    /** Whether the values lie side by side in the input already. */
    boolean isPiece() {
      return runs.count() == 1 && runs.source(0) >= 0;
    }

    @Override
    public String label() {
      return "gather";
    }

    @Override
    public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
      Tensor x = node.inputs[0];
      Runs back = runs.inverse(x.size);
      return back == null
          ? new Tensor(new Scatter(runs), x.shape, sensitivity)
          : gather(sensitivity, back, x.shape);
    }

    @Override
    public Task task(Tensor node, boolean floats) {
      if (runs.size() < SHORT_RUN * runs.count()) {
        int[] picks = runs.picks();
        return (reads, writes) -> Task.plain(a -> a.gather(reads[0], picks, writes[0]));
      }
      return (reads, writes) ->
          Task.plain(
              arena -> {
                for (int r = 0; r < runs.count(); r++) {
                  int from = runs.source(r) < 0 ? -1 : reads[0] + runs.source(r);
                  arena.copy(from, writes[0] + runs.start(r), runs.length(r));
                }
              });
    }
  }

  /** The transpose of a gather that takes some value twice. */
  record Scatter(Runs runs) implements Op {
    @Override
    public String label() {
      return "gather";
    }

    @Override
    public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
      return gather(sensitivity, runs, runs.size());
    }

    @Override
    public Task task(Tensor node, boolean floats) {
      int[] picks = runs.picks();
      int size = node.size;
      return (reads, writes) ->
          Task.plain(
              arena -> {
                arena.copy(-1, writes[0], size);
                arena.scatterAdd(reads[0], picks, writes[0]);
              });
    }
  }

  /** Transposes each of one or more matrices. */
  record Transposed(int rows, int columns) implements Op {
    /** Where a value of the result lies in the input. */
    int source(int index) {
      int within = index % (rows * columns);
      return index - within + within % rows * columns + within / rows;
    }

    @Override
    public String label() {
      return "transpose";
    }

    @Override
    public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
      return transpose(sensitivity);
    }

    /** A product reads its left side transposed for nothing, so (Aᵀ B)ᵀ is better as Bᵀ A. */
    @Override
    public Tensor simplify(Tensor node) {
      Tensor x = node.inputs[0];
      if (x.op instanceof Transposed) {
        return x.inputs[0];
      }
      if (x.op instanceof MatrixProduct && x.inputs[0].op instanceof Transposed) {
        Tensor left = transpose(x.inputs[1]);
        return left.op.simplify(left).matmul(x.inputs[0].inputs[0]);
      }
      return node;
    }

    @Override
    public Task task(Tensor node, boolean floats) {
      int size = node.size;
      return (reads, writes) ->
          Task.plain(
              arena -> {
                for (int at = 0; at < size; at += rows * columns) {
                  arena.transpose(reads[0] + at, rows, columns, writes[0] + at);
                }
              });
    }
  }

  /** Puts row o of each input side by side, for each of {@code outer} rows. */
  record Join(int outer) implements Op {
    @Override
    public String label() {
      return "join";
    }

    @Override
    public Tensor tangent(Tensor node, Tensor[] changes) {
      return node.with(Derivatives.withZeros(changes, node.inputs));
    }

    @Override
    public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
      int first = Arrays.stream(node.inputs, 0, input).mapToInt(x -> x.size / outer).sum();
      return slice(
          sensitivity.reshape(outer, -1), 1, first, first + node.inputs[input].size / outer);
    }

    @Override
    public Task task(Tensor node, boolean floats) {
      int[] widths = Arrays.stream(node.inputs).mapToInt(x -> x.size / outer).toArray();
      int width = node.size / outer;
      return (reads, writes) ->
          Task.plain(
              arena -> {
                int to = writes[0];
                for (int i = 0; i < widths.length; i++) {
                  arena.copyRows(reads[i], outer, widths[i], to, width);
                  to += widths[i];
                }
              });
    }
  }
}
