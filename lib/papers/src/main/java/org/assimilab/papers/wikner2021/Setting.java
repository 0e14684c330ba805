package org.assimilab.papers.wikner2021;

import java.io.Serializable;
import java.util.Objects;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.internal.Checks;
import org.assimilab.model.Model;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirTraining;
import org.assimilab.score.ValidTime;

/**
 * One problem and the size of the hybrid that meets it. {@link Testbed#published} has the paper's.
 *
 * @param testbed the system, and what is observed
 * @param modelError ε, the relative error in the imperfect model's parameter
 * @param noise the standard deviation of the observations' noise, which the filter is told
 * @param nodes the reservoir's nodes; 0 for no hybrid
 * @param trainingSteps the analyses that the readout is fitted to, after 1000 for synchronisation
 */
public record Setting(
    Testbed testbed, double modelError, double noise, int nodes, int trainingSteps)
    implements Serializable {
  static final int SYNCHRONISATION = 1000;
  static final ReservoirTraining TRAINING =
      ReservoirTraining.withRidge(1e-4).warmUp(SYNCHRONISATION);
  static final ValidTime VALID_TIME = ValidTime.relativeToTruth(0.9);

  /** After this many analyses, neither reservoir of Table I remembers its start. */
  static final int MEMORY = 250;

  /** Checks the settings. */
  public Setting {
    Objects.requireNonNull(testbed, "The testbed is null: give one of Testbed's values.");
    Checks.finite("The model error", modelError);
    Checks.positive("The noise's standard deviation", noise);
    Checks.atLeast("The number of nodes", nodes, 0);
    Checks.atLeast("The number of training steps", trainingSteps, nodes > 0 ? 1 : 0);
  }

  /** This setting with another ε. */
  public Setting modelError(double value) {
    return new Setting(testbed, value, noise, nodes, trainingSteps);
  }

  /** This setting with another noise. */
  public Setting noise(double value) {
    return new Setting(testbed, modelError, value, nodes, trainingSteps);
  }

  /** This setting with another reservoir size and training length. */
  public Setting size(int reservoirNodes, int steps) {
    return new Setting(testbed, modelError, noise, reservoirNodes, steps);
  }

  Model imperfect() {
    return testbed.model(modelError);
  }

  /** The cycles that training reads: the last one is only a target. */
  int trainingCycles() {
    return SYNCHRONISATION + trainingSteps + 1;
  }

  Twin twin(int laterCycles, long seed) {
    return Twin.of(testbed.model(0))
        .observe(testbed.observations().noise(noise))
        .cycles(Math.addExact(trainingCycles(), laterCycles))
        .seed(seed)
        .forecastWith(imperfect())
        .initialSpread(testbed.initialSpread());
  }

  Etkf filter(double inflation) {
    return Etkf.members(testbed.members()).priorInflation(inflation);
  }

  Reservoir reservoir(long seed) {
    return testbed.design(nodes).build(imperfect().size(), seed);
  }
}
