package org.assimilab.papers.yang2021.training;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;
import org.assimilab.model.MultiscaleLorenz96;
import org.assimilab.progress.Parallel;

/**
 * States of the multiscale model to learn from, one a row. They come from runs of 100 states, 0.4
 * time units apart. No run serves two purposes, and none is a twin experiment's truth.
 */
public final class Snapshots {
  static final MultiscaleLorenz96 MODEL = MultiscaleLorenz96.standard();

  private static final int RUN = 100;

  private Snapshots() {}

  /** The first {@code count} training states. */
  public static double[][] training(int count) {
    return states("training", count);
  }

  /** The first {@code count} validation states. */
  public static double[][] validation(int count) {
    return states("validation", count);
  }

  private static double[][] states(String purpose, int count) {
    Checks.atLeast("The number of states", count, 1);
    Memory.requireRoom("The states", count, MODEL.size(), "take fewer");
    return Parallel.map(
            "Making " + purpose + " states",
            (count - 1) / RUN + 1,
            run -> run(Seeds.derive(2021, purpose, run), Math.min(RUN, count - run * RUN)))
        .stream()
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  private static double[][] run(long seed, int count) {
    double[] noise = MODEL.initialState(Seeds.stream(seed, "snapshots"));
    double[] start = MODEL.advance(noise, MODEL.stepsIn(9));
    return Arrays.copyOf(MODEL.trajectory(start, count, MODEL.stepsIn(0.4)).states(), count);
  }
}
