package org.assimilab.experiment;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;

/** The truth of a twin experiment and its observations, each made once, when first needed. */
final class Nature {
  final Model model;

  /** Where the spin-up starts; null for a random state. */
  final double[] origin;

  final int spinUp;
  final Observations plan;
  final int cycles;
  final long seed;

  private final int stepsPerCycle;
  private double[] start;
  private Trajectory truth;
  private ObservationSeries observations;

  Nature(Model model, double[] origin, int spinUp, Observations plan, int cycles, long seed) {
    if (origin != null) {
      Checks.finite("start", Checks.length("The truth's start", origin, model.size()));
    }
    this.model = model;
    this.origin = origin;
    this.spinUp = Checks.atLeast("The spin-up", spinUp, 0);
    this.plan = plan;
    this.cycles = Checks.atLeast("The number of cycles", cycles, 1);
    this.seed = seed;
    stepsPerCycle = model.stepsIn(plan.interval(model.timeStep()));
  }

  synchronized double[] start() {
    if (start == null) {
      double[] from = origin != null ? origin : model.initialState(Seeds.stream(seed, "truth"));
      start = model.realisation(Seeds.derive(seed, "spin-up", 0)).advance(from, spinUp);
    }
    return start;
  }

  synchronized Trajectory truth() {
    if (truth == null) {
      Memory.requireRoom(
          "The truth with its observations", 2L * cycles, model.outputSize(), "use fewer cycles");
      truth =
          model
              .realisation(Seeds.derive(seed, "truth", 1))
              .trajectory(start(), cycles, stepsPerCycle)
              .slice(1, cycles + 1);
    }
    return truth;
  }

  synchronized ObservationSeries observations() {
    if (observations == null) {
      observations = plan.sample(truth(), seed);
    }
    return observations;
  }
}
