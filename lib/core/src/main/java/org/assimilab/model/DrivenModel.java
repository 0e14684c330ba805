package org.assimilab.model;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.model.internal.forms.PhysicalForm;
import org.assimilab.progress.Progress;

/**
 * A recurrent model, whose hidden state reads the model's own output at each step. It can read
 * other physical states instead, and so falls into step with them.
 */
public interface DrivenModel extends Model {
  /** Steps with given inputs. It owns scratch space, so it serves one thread. */
  @FunctionalInterface
  interface Driver {
    /** Advances each state (one a row) in place, reading its input in place of its output. */
    void stepAll(double[][] states, double[][] inputs);
  }

  /** A new driver. */
  Driver driver();

  @Override
  default boolean hasHiddenState() {
    return true;
  }

  /**
   * This model with its physical state x in front of the hidden one, which becomes a {@linkplain
   * #memorySize memory}. A step reads x and writes the output there, so forecasts are the same. An
   * analysis changes x alone, and so may be localised, or use a covariance, a catalogue or a
   * network of the physical state. Its derivatives are differenced.
   */
  default Model withPhysicalState() {
    return new PhysicalForm(this);
  }

  /**
   * A member for the last time of each history. It starts from zero and reads all the earlier
   * physical states, so its output is a one-step forecast of the last.
   *
   * @param histories of one length, with a physical state for each model step
   */
  default Ensemble synchronise(List<Trajectory> histories) {
    int members = Checks.atLeast("The number of histories", histories.size(), 1);
    int length = histories.get(0).length();
    for (Trajectory history : histories) {
      Checks.require(
          history.length() == length,
          "There are histories of %d and of %d states: give all the same length.",
          length,
          history.length());
      history.requireSteps(timeStep(), outputSize());
    }
    Memory.requireRoom("The ensemble", members, size(), "give fewer histories");
    double[][] states = new double[members][size()];
    double[][] inputs = new double[members][outputSize()];
    Driver driver = driver();
    try (Progress progress = Progress.start("Synchronising", length - 1)) {
      for (int k = 0; k + 1 < length; k++) {
        for (int m = 0; m < members; m++) {
          double[] input = Checks.finite("input", SharedStates.of(histories.get(m))[k]);
          System.arraycopy(input, 0, inputs[m], 0, input.length);
        }
        driver.stepAll(states, inputs);
        progress.advance();
      }
    }
    return Ensemble.wrap(states);
  }

  /**
   * A first ensemble (Penny et al. 2022): each member reads its own copy of the history, with
   * Gaussian noise of this standard deviation on every value.
   */
  @Override
  default Ensemble synchronise(Trajectory history, int members, double noise, long seed) {
    Checks.atLeast("The number of members", members, 1);
    Memory.requireRoom(
        "The noisy histories", (long) members * history.length(), history.size(), "shorten them");
    RandomGenerator random = Seeds.stream(seed, "synchronisation noise");
    List<Trajectory> copies = new ArrayList<>();
    for (int m = 0; m < members; m++) {
      copies.add(history.perturbed(noise, random));
    }
    return synchronise(copies);
  }
}
