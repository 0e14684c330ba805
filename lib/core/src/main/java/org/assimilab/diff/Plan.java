package org.assimilab.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.assimilab.diff.Scheduler.Phase;
import org.assimilab.diff.Scheduler.Step;
import org.assimilab.diff.internal.Arena;
import org.assimilab.diff.internal.Lanes;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;

/**
 * A compiled {@link Program}: its steps, and the place of every value in one array. It is
 * immutable. A value that only its own phase reads gives up its place after its last use; any other
 * is kept, so that a phase whose inputs have not changed need not run again.
 */
final class Plan {
  /** Where a run of zeros starts, as long as any that a loop reads. */
  static final int ZEROS = 0;

  /** Where an input or output lies, and the bit of that input or of the output's group. */
  record Place(int at, long bit) {}

  record PlacedStep(Phase phase, Function<Arena, Runnable> action) {}

  final Map<Tensor, Place> inputs = new LinkedHashMap<>();
  final Map<Tensor, Place> outputs = new HashMap<>();
  final List<PlacedStep> steps = new ArrayList<>();

  /** For each output, the inputs that it reads. */
  final Map<Tensor, Long> needs = new HashMap<>();

  private final Map<Tensor, Integer> places = new HashMap<>();
  private final Map<Integer, Deque<Integer>> vacant = new HashMap<>();
  private final boolean floats;
  private long size;

  Plan(List<List<Tensor>> groups, boolean floats) {
    this.floats = floats;
    List<Tensor> asked = groups.stream().flatMap(List::stream).toList();
    List<Tensor> lowered = Graph.lower(asked);
    List<Tensor> order = Graph.asWritten(lowered);
    size = Lanes.MOST + order.stream().mapToInt(FusedLoop::zerosIn).max().orElseThrow();
    for (Tensor node : order) {
      if (node.op instanceof Leaf.Input) {
        places.put(node, fresh(node));
        // Inputs past the last bit share it.
        inputs.put(node, new Place(places.get(node), 1L << Math.min(inputs.size(), Long.SIZE - 1)));
      }
    }
    Map<Tensor, Long> wanted = new HashMap<>();
    long[] bits = new long[asked.size()];
    int next = 0;
    for (int g = 0; g < groups.size(); g++) {
      for (int k = 0; k < groups.get(g).size(); k++) {
        bits[next] = 1L << Math.min(g, Long.SIZE - 1);
        wanted.merge(lowered.get(next), bits[next++], (a, b) -> a | b);
      }
    }
    Map<Tensor, Phase> phases = phases(order, wanted);
    place(Scheduler.of(order, lowered, phases, floats), lowered);
    for (int k = 0; k < asked.size(); k++) {
      outputs.putIfAbsent(asked.get(k), new Place(at(lowered.get(k)), bits[k]));
      needs.put(asked.get(k), phases.get(lowered.get(k)).inputs());
    }
    places.clear();
    vacant.clear();
  }

  Arena newArena() {
    String remedy = "use smaller arrays, or Loop for a long run";
    Memory.requireRoom("The values of this expression", 1, floats ? size / 2 : size, remedy);
    return Arena.of(floats, (int) size);
  }

  private Map<Tensor, Phase> phases(List<Tensor> order, Map<Tensor, Long> wanted) {
    for (int k = order.size() - 1; k >= 0; k--) {
      for (Tensor input : order.get(k).inputs) {
        wanted.merge(input, wanted.get(order.get(k)), (a, b) -> a | b);
      }
    }
    Map<Tensor, Phase> phases = new HashMap<>();
    for (Tensor node : order) {
      long read = inputs.containsKey(node) ? inputs.get(node).bit : 0;
      for (Tensor input : node.inputs) {
        read |= phases.get(input).inputs();
      }
      phases.put(node, new Phase(read, wanted.get(node)));
    }
    return phases;
  }

  private void place(List<Step> schedule, List<Tensor> results) {
    Set<Tensor> kept = new HashSet<>();
    results.forEach(result -> kept.add(Scheduler.owner(result)));
    Map<Tensor, Step> writers = new HashMap<>();
    Map<Tensor, Step> lastReaders = new HashMap<>();
    for (Step step : schedule) {
      for (Tensor read : step.reads()) {
        Tensor owner = Scheduler.owner(read);
        lastReaders.put(owner, step);
        if (!writers.containsKey(owner) || !writers.get(owner).phase().equals(step.phase())) {
          kept.add(owner);
        }
      }
      step.writes().forEach(written -> writers.put(written, step));
    }
    for (Step step : schedule) {
      for (Tensor written : step.writes()) {
        Integer reused = kept.contains(written) ? null : vacancies(written).poll();
        places.put(written, reused == null ? fresh(written) : reused);
      }
      int[] reads = step.reads().stream().mapToInt(this::at).toArray();
      int[] writes = step.writes().stream().mapToInt(this::at).toArray();
      steps.add(new PlacedStep(step.phase(), step.task().at(reads, writes)));
      for (Tensor read : step.reads()) {
        Tensor owner = Scheduler.owner(read);
        if (!kept.contains(owner) && lastReaders.get(owner) == step) {
          lastReaders.remove(owner);
          vacancies(owner).push(places.get(owner));
        }
      }
    }
  }

  private Deque<Integer> vacancies(Tensor node) {
    return vacant.computeIfAbsent(room(node), key -> new ArrayDeque<>());
  }

  /** A product spills up to a vector past its end. */
  private static int room(Tensor node) {
    return (node.size + 2 * Lanes.MOST - 1) & -Lanes.MOST;
  }

  private int fresh(Tensor node) {
    long at = size;
    size += room(node);
    Checks.require(
        size < Integer.MAX_VALUE - Lanes.MOST,
        "This expression keeps over 2^31 values: use smaller arrays, or Loop for a long run.");
    return (int) at;
  }

  private int at(Tensor node) {
    int offset = 0;
    Tensor owner = node;
    while (owner.op instanceof Moves.Gather gather && gather.isPiece()) {
      offset += gather.runs().source(0);
      owner = owner.inputs[0];
    }
    return places.get(owner) + offset;
  }
}
