package org.assimilab.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assimilab.diff.internal.Task;

/** Puts a lowered graph's nodes into steps, with pointwise neighbours in one {@link FusedLoop}. */
final class Scheduler {
  /**
   * Steps of one phase always run together.
   *
   * @param inputs a bit for each input that they depend on
   * @param groups a bit for each group of outputs that needs them
   */
  record Phase(long inputs, long groups) {}

  record Step(Phase phase, List<Tensor> reads, List<Tensor> writes, Task task) {}

  /** What pointwise nodes must share to be in one loop. */
  private record Kind(Phase phase, int size, boolean vectors) {}

  private final Map<Tensor, Phase> phases;
  private final Map<Kind, FusedLoop> open = new LinkedHashMap<>();
  private final Map<Tensor, Kind> waiting = new HashMap<>();

  /** Gathers that a loop can read through, and so are done only if another step needs them. */
  private final Set<Tensor> deferred = new HashSet<>();

  /** Each is a {@link FusedLoop} or a node. */
  private final List<Object> emitted = new ArrayList<>();

  private Scheduler(Map<Tensor, Phase> phases) {
    this.phases = phases;
  }

  static List<Step> of(
      List<Tensor> order, List<Tensor> outputs, Map<Tensor, Phase> phases, boolean floats) {
    Scheduler schedule = new Scheduler(phases);
    order.forEach(schedule::add);
    outputs.forEach(schedule::require);
    List.copyOf(schedule.open.keySet()).forEach(schedule::close);
    return schedule.steps(outputs, floats);
  }

  /** The node in whose memory this one's values lie. */
  static Tensor owner(Tensor node) {
    Tensor owner = node;
    while (owner.op instanceof Moves.Gather gather && gather.isPiece()) {
      owner = owner.inputs[0];
    }
    return owner;
  }

  private void add(Tensor node) {
    if (node.op instanceof Pointwise pointwise) {
      fuse(node, new Kind(phases.get(node), node.size, pointwise.primitive().cost() > 0));
    } else if (FusedLoop.readsThrough(node)) {
      deferred.add(node);
    } else if (owner(node) == node && !(node.op instanceof Leaf.Input)) {
      emit(node);
    }
  }

  private void emit(Tensor node) {
    Arrays.stream(node.inputs).forEach(this::require);
    emitted.add(node);
  }

  private void fuse(Tensor node, Kind kind) {
    for (Tensor input : node.inputs) {
      if (!kind.equals(waiting.get(input))) {
        require(FusedLoop.readsThrough(input) ? input.inputs[0] : input);
      }
    }
    if (open.containsKey(kind) && !open.get(kind).hasRoomFor(node)) {
      close(kind);
    }
    open.computeIfAbsent(kind, key -> new FusedLoop()).add(node);
    waiting.put(node, kind);
  }

  /** Sees to it that the node's values are in memory before the next step. */
  private void require(Tensor node) {
    Tensor owner = owner(node);
    if (deferred.remove(owner)) {
      emit(owner);
    } else if (waiting.containsKey(owner)) {
      close(waiting.get(owner));
    }
  }

  private void close(Kind kind) {
    FusedLoop loop = open.remove(kind);
    loop.members().forEach(waiting::remove);
    emitted.add(loop);
  }

  private static List<Tensor> reads(Object step) {
    return step instanceof FusedLoop loop ? loop.reads() : Arrays.asList(((Tensor) step).inputs);
  }

  private List<Step> steps(List<Tensor> outputs, boolean floats) {
    Set<Tensor> read = new HashSet<>();
    outputs.forEach(output -> read.add(owner(output)));
    emitted.forEach(step -> reads(step).forEach(node -> read.add(owner(node))));
    // The cycles of an unrolled run share their tables.
    Map<List<Object>, Task> tasks = new HashMap<>();
    List<Step> steps = new ArrayList<>();
    for (Object step : emitted) {
      if (step instanceof FusedLoop loop) {
        List<Tensor> stored = loop.members().stream().filter(read::contains).toList();
        steps.add(
            new Step(phases.get(stored.get(0)), loop.reads(), stored, loop.task(stored, floats)));
      } else if (step instanceof Tensor node) {
        List<Integer> sizes = reads(node).stream().map(input -> input.size).toList();
        Task task =
            tasks.computeIfAbsent(
                List.of(node.op, node.size, sizes), key -> node.op.task(node, floats));
        steps.add(new Step(phases.get(node), reads(node), List.of(node), task));
      }
    }
    return steps;
  }
}
