package org.assimilab.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Walks and rewrites the graph of an expression. Nothing here recurses, so it may be deep. */
final class Graph {
  private Graph() {}

  /** What makes two nodes compute the same. */
  record Key(Op op, List<Tensor> inputs, int size) {
    Key(Tensor node, Tensor... inputs) {
      this(node.op, Arrays.asList(inputs), node.size);
    }
  }

  /** The roots and all that they read, each after its inputs. Only the structure decides. */
  static List<Tensor> sorted(Collection<Tensor> roots) {
    List<Tensor> order = new ArrayList<>();
    Set<Tensor> entered = new HashSet<>();
    Set<Tensor> done = new HashSet<>();
    Deque<Tensor> stack = new ArrayDeque<>(roots);
    while (!stack.isEmpty()) {
      Tensor node = stack.peek();
      if (entered.add(node)) {
        for (int i = node.inputs.length - 1; i >= 0; i--) {
          if (!done.contains(node.inputs[i])) {
            stack.push(node.inputs[i]);
          }
        }
      } else if (done.add(stack.pop())) {
        order.add(node);
      }
    }
    return order;
  }

  /** As {@link #sorted}, in the order of writing: values are then used soon after they are made. */
  static List<Tensor> asWritten(Collection<Tensor> roots) {
    List<Tensor> order = sorted(roots);
    order.sort(Comparator.comparingLong(node -> node.serial));
    return order;
  }

  /** The root and all that it reads, as far as they were written after a node, in that order. */
  static List<Tensor> writtenAfter(Tensor earlier, Tensor root) {
    Set<Tensor> found = new HashSet<>();
    Deque<Tensor> stack = new ArrayDeque<>(List.of(root));
    while (!stack.isEmpty()) {
      Tensor node = stack.pop();
      if (node.serial > earlier.serial && found.add(node)) {
        stack.addAll(Arrays.asList(node.inputs));
      }
    }
    return found.stream().sorted(Comparator.comparingLong(node -> node.serial)).toList();
  }

  /** The nodes of a sorted list that are among the sources or read one. */
  static Set<Tensor> reading(List<Tensor> sorted, Collection<Tensor> sources) {
    Set<Tensor> reached = new HashSet<>(sources);
    for (Tensor node : sorted) {
      for (Tensor input : node.inputs) {
        if (reached.contains(input)) {
          reached.add(node);
        }
      }
    }
    return reached;
  }

  /** The roots again, after a rule has seen each node on its rewritten inputs. */
  static List<Tensor> rewrite(
      List<Tensor> roots, Map<Tensor, Tensor> given, UnaryOperator<Tensor> rule) {
    Map<Tensor, Tensor> made = new HashMap<>(given);
    for (Tensor node : asWritten(roots)) {
      if (!made.containsKey(node)) {
        Tensor[] inputs = new Tensor[node.inputs.length];
        Arrays.setAll(inputs, i -> made.get(node.inputs[i]));
        made.put(node, rule.apply(inputs.length == 0 ? node : node.with(inputs)));
      }
    }
    return roots.stream().map(made::get).toList();
  }

  /** The same values from ops that can run, each computed once. Shapes no longer count. */
  static List<Tensor> lower(List<Tensor> roots) {
    List<Tensor> nodes = rewrite(roots, Map.of(), node -> node.op.simplify(node));
    nodes = rewrite(nodes, Map.of(), Planes::rewrite);
    // An expansion may give ops that expand once more.
    for (int pass = 0; pass < 2; pass++) {
      nodes = rewrite(nodes, Map.of(), node -> node.op.expand(node).reshape(node.shape));
    }
    Map<Key, Tensor> known = new HashMap<>();
    return rewrite(
        nodes,
        Map.of(),
        node ->
            node.op instanceof Moves.Same
                ? node.inputs[0]
                : known.computeIfAbsent(new Key(node, node.inputs), key -> node));
  }
}
