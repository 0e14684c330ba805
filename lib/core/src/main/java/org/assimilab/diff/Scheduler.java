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

  /** What becomes a step, once it is known which values other steps read. */
  sealed interface Work permits FusedLoop, Single {
    /** The nodes that it computes. */
    List<Tensor> members();

    /** What holds the values that it needs. */
    List<Tensor> reads();

    /** The task that writes these of its members. */
    Task task(List<Tensor> stored, boolean floats);
  }

  /** One node. The cycles of an unrolled run share their tasks, and so their tables. */
  private record Single(Tensor node, Map<Signature, Task> shared) implements Work {
    @Override
    public List<Tensor> members() {
      return List.of(node);
    }

    @Override
    public List<Tensor> reads() {
      return Arrays.asList(node.inputs);
    }

    @Override
    public Task task(List<Tensor> stored, boolean floats) {
      List<Integer> sizes = reads().stream().map(input -> input.size).toList();
      return shared.computeIfAbsent(
          new Signature(node.op, node.size, sizes), key -> node.op.task(node, floats));
    }
  }

  private record Signature(Op op, int size, List<Integer> inputSizes) {}

  /** What pointwise nodes must share to be in one loop. */
  private record Kind(Phase phase, int size, boolean vectors) {}

  private final Map<Tensor, Phase> phases;
  private final Map<Kind, FusedLoop> open = new LinkedHashMap<>();
  private final Map<Tensor, Kind> waiting = new HashMap<>();
  private final Map<Signature, Task> tasks = new HashMap<>();

  /** Gathers that a loop can read through, and so are done only if another step needs them. */
  private final Set<Tensor> deferred = new HashSet<>();

  private final List<Work> emitted = new ArrayList<>();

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
    emitted.add(new Single(node, tasks));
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

  private List<Step> steps(List<Tensor> outputs, boolean floats) {
    Set<Tensor> read = new HashSet<>();
    outputs.forEach(output -> read.add(owner(output)));
    emitted.forEach(work -> work.reads().forEach(node -> read.add(owner(node))));
    List<Step> steps = new ArrayList<>();
    for (Work work : emitted) {
      List<Tensor> stored = work.members().stream().filter(read::contains).toList();
      Phase phase = phases.get(stored.get(0));
      steps.add(new Step(phase, work.reads(), stored, work.task(stored, floats)));
    }
    return steps;
  }
}
