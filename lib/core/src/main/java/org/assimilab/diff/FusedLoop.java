package org.assimilab.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.diff.internal.Formula;
import org.assimilab.diff.internal.Lanes;
import org.assimilab.diff.internal.Runs;
import org.assimilab.diff.internal.Task;

/** Pointwise nodes of one size that run as one {@link Formula}. */
final class FusedLoop implements Scheduler.Work {
  /** Java's compiler gives up on a loop of many more vector instructions than this. */
  private static final int MOST_COST = 48;

  /** A shorter array is not worth the time that a vector loop takes to compile. */
  private static final int LEAST_VECTOR_SIZE = 128;

  private final List<Tensor> members = new ArrayList<>();
  private final List<Tensor> operands = new ArrayList<>();
  private int cost;

  /** Whether a loop reads this node from its source, as it does a shift of a long array. */
  static boolean readsThrough(Tensor node) {
    return node.op instanceof Moves.Gather gather
        && !gather.isPiece()
        && node.size / gather.runs().count() >= Lanes.MOST;
  }

  @Override
  public List<Tensor> members() {
    return members;
  }

  boolean hasRoomFor(Tensor node) {
    return cost + costOf(node) <= MOST_COST;
  }

  /** The node's arithmetic, a load for each new operand, and perhaps a store. */
  private int costOf(Tensor node) {
    int loads = (int) Arrays.stream(node.inputs).filter(this::isNew).count();
    return ((Pointwise) node.op).primitive().cost() + loads + 1;
  }

  private boolean isNew(Tensor input) {
    return !members.contains(input) && !operands.contains(input);
  }

  void add(Tensor node) {
    cost += costOf(node);
    Arrays.stream(node.inputs).distinct().filter(this::isNew).forEach(operands::add);
    members.add(node);
  }

  @Override
  public List<Tensor> reads() {
    return operands.stream().map(x -> readsThrough(x) ? x.inputs[0] : x).toList();
  }

  private int number(Tensor node) {
    int operand = operands.indexOf(node);
    return operand >= 0 ? operand : operands.size() + members.indexOf(node);
  }

  @Override
  public Task task(List<Tensor> stored, boolean floats) {
    List<Formula.Term> terms = new ArrayList<>();
    for (Tensor member : members) {
      List<Integer> inputs = Arrays.stream(member.inputs).map(this::number).toList();
      terms.add(new Formula.Term(((Pointwise) member.op).primitive(), inputs));
    }
    Formula formula =
        new Formula(
            operands.stream().map(x -> x.size == 1).toList(),
            terms,
            stored.stream().map(this::number).toList());
    boolean vectors =
        formula.vectorises() && Lanes.width(floats) > 1 && members.get(0).size >= LEAST_VECTOR_SIZE;
    int least = vectors ? Lanes.width(floats) : Integer.MAX_VALUE;
    return (reads, writes) -> {
      int[] wide = stretches(reads, writes, least, Integer.MAX_VALUE);
      int[] narrow = stretches(reads, writes, 1, least);
      Formula.Kernel first = wide.length == 0 ? null : formula.kernel(floats, true);
      Formula.Kernel second = narrow.length == 0 ? null : formula.kernel(floats, false);
      return Task.plain(
          arena -> {
            if (first != null) {
              first.run(arena.values(), wide);
            }
            if (second != null) {
              second.run(arena.values(), narrow);
            }
          });
    };
  }

  /** The table of the stretches, within which no operand jumps, from one width to below another. */
  private int[] stretches(int[] reads, int[] writes, int width, int below) {
    int size = members.get(0).size;
    Runs[] runs =
        operands.stream()
            .map(x -> readsThrough(x) ? ((Moves.Gather) x.op).runs() : Runs.single(0, size))
            .toArray(Runs[]::new);
    int[] current = new int[runs.length];
    IntStream.Builder table = IntStream.builder();
    int start = 0;
    while (start < size) {
      int end = size;
      for (int k = 0; k < runs.length; k++) {
        current[k] += runs[k].start(current[k] + 1) == start ? 1 : 0;
        end = Math.min(end, runs[k].start(current[k] + 1));
      }
      if (end - start >= width && end - start < below) {
        // A last vector overlaps the one before, which leaves no tail: no result is an operand.
        int done = start;
        while (done < end) {
          int from = Math.min(done, end - width);
          done = end - (end - from) % width;
          table.add(done - from);
          for (int k = 0; k < runs.length; k++) {
            int source = runs[k].source(current[k]);
            int within = operands.get(k).size == 1 ? 0 : from - runs[k].start(current[k]);
            table.add(source < 0 ? Plan.ZEROS : reads[k] + source + within);
          }
          for (int write : writes) {
            table.add(write + from);
          }
        }
      }
      start = end;
    }
    return table.build().toArray();
  }

  /** The longest run of zeros that a loop may read through this node. */
  static int zerosIn(Tensor node) {
    Runs runs = readsThrough(node) ? ((Moves.Gather) node.op).runs() : Runs.single(0, 1);
    return IntStream.range(0, runs.count())
        .map(r -> runs.source(r) < 0 ? runs.length(r) : 0)
        .max()
        .orElseThrow();
  }
}
