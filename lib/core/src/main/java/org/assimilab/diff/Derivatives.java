package org.assimilab.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.assimilab.diff.internal.Runs;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.internal.Checks;

/** The chain rule, forwards and backwards (Griewank and Walther 2008, chapter 3). */
final class Derivatives {
  private Derivatives() {}

  static Tensor[] withZeros(Tensor[] changes, Tensor[] inputs) {
    Tensor[] all = new Tensor[inputs.length];
    Arrays.setAll(all, i -> changes[i] == null ? Tensor.zeros(inputs[i].shape) : changes[i]);
    return all;
  }

  static Tensor tangent(Tensor output, List<Tensor> inputs, List<Tensor> inputChanges) {
    Checks.require(
        inputs.size() == inputChanges.size(),
        "tangent has %d inputs and %d changes: give a change for each input.",
        inputs.size(),
        inputChanges.size());
    Map<Tensor, Tensor> changes = new HashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      requireVariable(inputs.get(i));
      requireShape("tangent", inputs.get(i), inputChanges.get(i));
      changes.merge(inputs.get(i), inputChanges.get(i), Tensor::plus);
    }
    for (Tensor node : Graph.sorted(List.of(output))) {
      Tensor[] own = Arrays.stream(node.inputs).map(changes::get).toArray(Tensor[]::new);
      if (Arrays.stream(own).anyMatch(change -> change != null)) {
        long mark = Tensor.latestSerial();
        Tensor change = node.op.tangent(node, own);
        if (change != null) {
          changes.merge(node, blame(change.reshape(node.shape), node, mark), Tensor::plus);
        }
      }
    }
    return changes.containsKey(output) ? changes.get(output) : Tensor.zeros(output.shape);
  }

  /** One input's adjoint in its own shape, or those of several, flat and joined. */
  static Tensor adjoint(Tensor output, Tensor sensitivity, List<Tensor> inputs) {
    Checks.atLeast("The number of inputs to a derivative", inputs.size(), 1);
    inputs.forEach(Derivatives::requireVariable);
    requireShape("adjoint", output, sensitivity);
    List<Tensor> order = Graph.sorted(List.of(output));
    Set<Tensor> active = Graph.reading(order, inputs);
    Map<Tensor, Tensor> twins = twins(order, inputs);
    Map<Tensor, Total> totals = new HashMap<>();
    totals.computeIfAbsent(output, Total::new).add(sensitivity);
    for (int k = order.size() - 1; k >= 0; k--) {
      Tensor node = order.get(k);
      Tensor own = totals.containsKey(node) ? totals.get(node).value() : null;
      for (int i = 0; own != null && i < node.inputs.length; i++) {
        Tensor input = twins.getOrDefault(node.inputs[i], node.inputs[i]);
        if (!active.contains(input)) {
          continue;
        }
        if (node.op instanceof Moves.Gather gather && gather.isPiece()) {
          totals.computeIfAbsent(input, Total::new).addPiece(gather.runs().source(0), own);
          continue;
        }
        long mark = Tensor.latestSerial();
        Tensor share = node.op.adjoint(node, i, own);
        if (share != null) {
          totals.computeIfAbsent(input, Total::new).add(blame(share, node, mark));
        }
      }
    }
    List<Tensor> results =
        inputs.stream().map(x -> totals.computeIfAbsent(x, Total::new).value()).toList();
    return results.size() == 1
        ? results.get(0)
        : Moves.join(0, results.stream().map(x -> x.reshape(-1)).toList());
  }

  /**
   * For each move that repeats an earlier one, that one. A network used in ten cycles then adds up
   * each layer's ten gradients, and moves them back once.
   */
  private static Map<Tensor, Tensor> twins(List<Tensor> order, List<Tensor> inputs) {
    Map<Graph.Key, Tensor> known = new HashMap<>();
    Map<Tensor, Tensor> twins = new HashMap<>();
    for (Tensor node : order) {
      boolean move =
          node.op instanceof Moves.Gather
              || node.op instanceof Moves.Transposed
              || node.op == Moves.Same.RESHAPE;
      if (move && !inputs.contains(node)) {
        Tensor input = twins.getOrDefault(node.inputs[0], node.inputs[0]);
        twins.put(node, known.computeIfAbsent(new Graph.Key(node, input), key -> node));
      }
    }
    return twins;
  }

  /** Marks the nodes made since {@code mark} as the derivative of another, for messages. */
  static Tensor blame(Tensor made, Tensor cause, long mark) {
    if (made.serial > mark && made.derivativeOf == null) {
      made.derivativeOf = cause;
      Arrays.stream(made.inputs).forEach(input -> blame(input, cause, mark));
    }
    return made;
  }

  private static void requireVariable(Tensor input) {
    Checks.require(
        !(input.op instanceof Leaf.Constant),
        "There is no derivative with respect to a constant: make it with Tensor.variable.");
  }

  private static void requireShape(String name, Tensor x, Tensor partner) {
    Shapes.require(
        Arrays.equals(x.shape, partner.shape), name, x.shape, partner.shape, "make them equal");
  }

  /** The sum of what reaches one node. Slices of it are kept apart, so as not to add up zeros. */
  private static final class Total {
    private final Tensor node;
    private final TreeMap<Long, Tensor> pieces = new TreeMap<>();
    private Tensor sum;

    Total(Tensor node) {
      this.node = node;
    }

    void add(Tensor share) {
      Tensor shaped = share.reshape(node.shape);
      sum = sum == null ? shaped : sum.plus(shaped);
    }

    void addPiece(int start, Tensor share) {
      pieces.merge((long) start << Integer.SIZE | share.size, share.reshape(-1), Tensor::plus);
    }

    Tensor value() {
      List<Tensor> parts = new ArrayList<>();
      int end = 0;
      for (var entry : pieces.entrySet()) {
        int start = (int) (entry.getKey() >> Integer.SIZE);
        Tensor piece = entry.getValue();
        if (start < end || pieces.size() == 1) {
          add(Moves.gather(piece, Runs.window(-start, node.size, piece.size, false), node.size));
          continue;
        }
        if (start > end) {
          parts.add(Tensor.zeros(start - end));
        }
        parts.add(piece);
        end = start + piece.size;
      }
      if (!parts.isEmpty()) {
        add(Moves.join(0, parts).pad(0, 0, node.size - end));
      }
      pieces.clear();
      return sum == null ? Tensor.zeros(node.shape) : sum;
    }
  }
}
