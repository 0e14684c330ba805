package org.assimilab.reservoir;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import org.assimilab.internal.Checks;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Parallel;

/** Steps {@link LocalReservoirs}: the members of a patch as a batch, the patches on all cores. */
final class PatchStepper implements Stepper, DrivenModel.Driver {
  /** About a millisecond's worth: fewer nodes, over all members, are not worth waking a thread. */
  private static final long NODES_PER_THREAD = 100_000;

  private final LocalReservoirs model;
  private final int[][] places;
  private final int nodes;
  private final double[][] single = new double[1][];
  private final Worker[] workers = new Worker[Parallel.threads()];
  private double[][] outputs = {};

  PatchStepper(LocalReservoirs model) {
    this.model = model;
    places = new int[model.tiles().count()][];
    Arrays.setAll(places, model.tiles()::window);
    Arrays.setAll(workers, t -> new Worker());
    nodes = model.reservoirs().get(0).nodes();
  }

  @Override
  public void step(double[] state) {
    single[0] = state;
    stepAll(single);
  }

  @Override
  public void stepAll(double[][] members) {
    if (outputs.length != members.length) {
      outputs = new double[members.length][model.outputSize()];
    }
    for (int m = 0; m < members.length; m++) {
      model.output(members[m], outputs[m]);
    }
    stepAll(members, outputs);
  }

  @Override
  public void stepAll(double[][] states, double[][] inputs) {
    if (states.length != inputs.length) {
      throw new IllegalArgumentException(
          "There are "
              + states.length
              + " states and "
              + inputs.length
              + " inputs: give one each.");
    }
    for (int m = 0; m < states.length; m++) {
      Checks.length("The state", states[m], model.size());
      Checks.length("The input", inputs[m], model.outputSize());
    }
    long worthwhile = (long) states.length * model.size() / NODES_PER_THREAD;
    int threads = (int) Math.max(1, Math.min(workers.length, worthwhile));
    Parallel.inParts(
        threads,
        t -> {
          for (int p = places.length * t / threads; p < places.length * (t + 1) / threads; p++) {
            workers[t].step(p, states, inputs);
          }
        });
  }

  /** The scratch space of one thread. Patches that share a reservoir share its driver too. */
  private final class Worker {
    private final Map<Reservoir, ReservoirDriver> drivers = new IdentityHashMap<>();
    private double[][] local = {};

    void step(int patch, double[][] states, double[][] inputs) {
      if (local.length != states.length) {
        local = new double[states.length][places[patch].length];
      }
      for (int m = 0; m < states.length; m++) {
        PatchLayout.gather(inputs[m], places[patch], local[m]);
      }
      drivers
          .computeIfAbsent(model.reservoirs().get(patch), Reservoir::driver)
          .stepAll(states, patch * nodes, local);
    }
  }
}
