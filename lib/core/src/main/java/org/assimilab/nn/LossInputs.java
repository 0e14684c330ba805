package org.assimilab.nn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.nn.internal.training.Copies;
import org.assimilab.nn.internal.training.Crew;

/** The inputs of a {@link Loss} in each step of one training. */
final class LossInputs implements Copies.Batches {
  private final Loss objective;
  private final long seed;
  private final int copies;

  /** For each copy, its carried values joined. */
  final double[][] states;

  // By worker: room for each feed, then for each batch; and the rows drawn.
  private final double[][][] scratch;
  private final int[][] picks;

  LossInputs(Loss objective, int copies, long seed) {
    this.objective = objective;
    this.copies = copies;
    this.seed = seed;
    states = new double[copies][];
    Arrays.setAll(states, this::firstState);
    List<Tensor> inputs = new ArrayList<>();
    objective.feeds.forEach(fed -> inputs.add(fed.input()));
    objective.batches.forEach(batch -> inputs.add(batch.input()));
    scratch = new double[Crew.workers(copies)][][];
    Arrays.setAll(
        scratch, w -> inputs.stream().map(x -> new double[x.size()]).toArray(double[][]::new));
    int rows = objective.batches.isEmpty() ? 0 : objective.batches.get(0).input().length(0);
    picks = new int[scratch.length][rows];
  }

  private double[] firstState(int copy) {
    RandomGenerator random = new SplittableRandom(Seeds.derive(seed, "first states", copy));
    List<double[]> parts = new ArrayList<>();
    for (Loss.Carried carried : objective.carried) {
      if (carried.start() == null) {
        parts.add(carried.input().values());
      } else {
        parts.add(new double[carried.input().size()]);
        carried.start().fill(0, random, parts.get(parts.size() - 1));
      }
    }
    return parts.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  /** The mean over the copies of the loss and its gradient. */
  Copies source(boolean floats) {
    Tensor gradient = objective.loss.gradient(objective.variables.toArray(Tensor[]::new));
    List<Tensor> outputs = new ArrayList<>(List.of(objective.loss, gradient));
    objective.carried.forEach(carried -> outputs.add(carried.next()));
    Program inDoubles = Program.of(outputs.toArray(Tensor[]::new));
    Program program = floats ? inDoubles.inFloats() : inDoubles;
    for (Tensor variable : objective.variables) {
      Checks.require(
          program.inputs().contains(variable),
          "The loss does not use %s: build it from the very variable that is to be learned.",
          variable);
    }
    return new Copies(
        program, objective.loss, gradient, objective.variables, copies, 1.0 / copies, this);
  }

  @Override
  public void before(int step, int copy, int worker, Program program) {
    RandomGenerator random =
        new SplittableRandom(Seeds.derive(seed, "step", (long) step * copies + copy));
    int feeds = objective.feeds.size();
    for (int f = 0; f < feeds; f++) {
      Loss.Fed fed = objective.feeds.get(f);
      Arrays.fill(scratch[worker][f], 0);
      fed.feed().fill(step, random, scratch[worker][f]);
      program.set(fed.input(), scratch[worker][f]);
    }
    for (int s = 0; s < picks[worker].length; s++) {
      picks[worker][s] = random.nextInt(objective.batches.get(0).rows().length);
    }
    for (int b = 0; b < objective.batches.size(); b++) {
      Loss.Batch batch = objective.batches.get(b);
      for (int s = 0; s < picks[worker].length; s++) {
        double[] row = batch.rows()[picks[worker][s]];
        System.arraycopy(row, 0, scratch[worker][feeds + b], s * row.length, row.length);
      }
      program.set(batch.input(), scratch[worker][feeds + b]);
    }
    int at = 0;
    for (int c = 0; c < objective.carried.size(); c++) {
      program.set(objective.carried.get(c).input(), states[copy], at);
      at += objective.carried.get(c).input().size();
    }
  }

  @Override
  public void after(int copy, Program program) {
    int at = 0;
    for (int c = 0; c < objective.carried.size(); c++) {
      program.get(objective.carried.get(c).next(), states[copy], at);
      at += objective.carried.get(c).input().size();
    }
  }
}
