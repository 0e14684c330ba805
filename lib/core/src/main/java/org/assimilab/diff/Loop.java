package org.assimilab.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.internal.Checks;

/**
 * Long runs in bounded memory. A Java loop that builds an expression keeps every value of every
 * step for the gradient. These loops keep about 2√n states of n steps, and compute the rest again,
 * which takes about twice the time. The step may use any other tensor, and has its derivatives.
 */
public final class Loop {
  private Loop() {}

  /** The state after this many steps. */
  public static Tensor repeat(int steps, Tensor start, UnaryOperator<Tensor> step) {
    Checks.atLeast("The number of steps", steps, 0);
    return steps == 0 ? start : flat(steps, null, start, (state, row) -> step.apply(state));
  }

  /**
   * The states after one step for each row, such as a filter's ensemble and its summed loss after
   * each time's observations.
   *
   * @param rows has the steps along its first axis
   * @param step gives the next states, in the same shapes, from the states and a row
   */
  public static List<Tensor> over(
      Tensor rows, List<Tensor> start, BiFunction<List<Tensor>, Tensor, List<Tensor>> step) {
    int steps = rows.shape[Shapes.axis("A loop", rows.shape, 0)];
    BinaryOperator<Tensor> joinedStep =
        (state, row) -> {
          List<Tensor> next = step.apply(split(state, start), row);
          Checks.require(
              next.size() == start.size(),
              "A loop's step gives %d states for %d: return as many as it gets.",
              next.size(),
              start.size());
          for (int k = 0; k < next.size(); k++) {
            requireShape(start.get(k), next.get(k));
          }
          return join(next);
        };
    return split(flat(steps, rows, join(start), joinedStep), start);
  }

  private static Tensor join(List<Tensor> parts) {
    return Moves.join(0, parts.stream().map(x -> x.reshape(-1)).toList());
  }

  private static List<Tensor> split(Tensor joined, List<Tensor> like) {
    List<Tensor> parts = new ArrayList<>();
    int at = 0;
    for (Tensor part : like) {
      parts.add(joined.slice(0, at, at + part.size).reshape(part.shape));
      at += part.size;
    }
    return parts;
  }

  private static void requireShape(Tensor state, Tensor next) {
    Shapes.require(
        Arrays.equals(state.shape, next.shape),
        "A loop",
        state.shape,
        next.shape,
        "its step must keep each state's shape");
  }

  private static Tensor flat(int steps, Tensor rows, Tensor start, BinaryOperator<Tensor> step) {
    Tensor state = Tensor.input("a loop's state", start.shape);
    Tensor row = Tensor.input("a loop's row", rows == null ? new int[0] : rows.row(0).shape);
    Tensor next = step.apply(state, row);
    requireShape(start, next);
    // What the step takes from outside becomes an input of the loop, so derivatives reach it.
    List<Tensor> order = Graph.sorted(List.of(next));
    Set<Tensor> inside = Graph.reading(order, List.of(state, row));
    Map<Tensor, Tensor> outside = new LinkedHashMap<>();
    List<Tensor> used = new ArrayList<>(List.of(next));
    order.stream().filter(inside::contains).forEach(x -> used.addAll(Arrays.asList(x.inputs)));
    for (Tensor x : used) {
      if (!inside.contains(x) && !(x.op instanceof Leaf.Constant)) {
        outside.computeIfAbsent(x, key -> Tensor.input("a value outside a loop", x.shape));
      }
    }
    Tensor body = Graph.rewrite(List.of(next), outside, node -> node).get(0);
    List<Tensor> own = new ArrayList<>(List.of(state, row));
    own.addAll(outside.values());
    List<Tensor> inputs = new ArrayList<>(List.of(start, rows == null ? Tensor.of(0) : rows));
    inputs.addAll(outside.keySet());
    Op op = new Applied("a loop", floats -> new LoopOperation(steps, own, body, floats), false);
    return new Tensor(op, start.shape, inputs.toArray(Tensor[]::new));
  }
}
