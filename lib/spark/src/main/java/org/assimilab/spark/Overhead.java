package org.assimilab.spark;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.experiment.Cluster;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Watcher;
import org.assimilab.filter.Filter;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;

/** Prints what Spark adds to a cycle, from runs of a model that costs nothing. */
final class Overhead implements Watcher {
  private static final int CYCLES = 16;

  private final double[] seconds = new double[CYCLES];
  private long last = System.nanoTime();

  private Overhead() {}

  /** Takes the number of members and the size of a state. */
  public static void main(String[] args) {
    try {
      measure(Integer.parseInt(args[0]), Integer.parseInt(args[1]));
      System.exit(0); // Spark's threads would keep the process alive
    } catch (IllegalArgumentException | Cluster.UnavailableException e) {
      System.err.println("assimilab: " + e.getMessage());
      System.exit(1);
    }
  }

  private static void measure(int members, int size) {
    Memory.requireRoom("The ensemble", members, size, "give fewer members");
    double[] times = IntStream.rangeClosed(1, CYCLES).asDoubleStream().toArray();
    Cycle cycle =
        Cycle.of(
                Model.discrete(size, 1, new Nudge()),
                ObservationSeries.onDemand(times, k -> Observation.none()))
            .scoresOnly();
    // Random values, which nothing on the way can compress.
    Ensemble first = Ensemble.around(new double[size], 1, members, Seeds.stream(0, "members"));
    Overhead away = new Overhead();
    cycle.forecastOnSpark().assimilate(Filter.freeRun(members), first, away);
    Overhead here = new Overhead();
    cycle.assimilate(Filter.freeRun(members), first, here);
    double[] later = away.later();
    double base = here.later()[later.length / 2];
    System.out.println(
        Text.format(
            "Spark adds %.2f s to a cycle of %d members of %d values (the median of %d, from %.2f to %.2f s).%nThe first cycle, which starts the executors, took %.1f s.",
            later[later.length / 2] - base,
            members,
            size,
            later.length,
            later[0] - base,
            later[later.length - 1] - base,
            away.seconds[0]));
  }

  private record Nudge() implements Stepper {
    @Override
    public void step(double[] state) {
      state[0]++;
    }
  }

  @Override
  public void analysis(int cycle, Ensemble ensemble) {
    long now = System.nanoTime();
    seconds[cycle] = (now - last) / 1e9;
    last = now;
  }

  private double[] later() {
    return Arrays.stream(seconds).skip(1).sorted().toArray();
  }
}
