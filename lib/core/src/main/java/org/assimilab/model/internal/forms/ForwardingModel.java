package org.assimilab.model.internal.forms;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.space.Space;

/** A model that is another one in all that it does not override. */
interface ForwardingModel extends Model {
  /** The model within. */
  Model model();

  @Override
  default int size() {
    return model().size();
  }

  @Override
  default double timeStep() {
    return model().timeStep();
  }

  @Override
  default Stepper stepper() {
    return model().stepper();
  }

  @Override
  default double[] initialState(RandomGenerator random) {
    return model().initialState(random);
  }

  @Override
  default Optional<Space> space() {
    return model().space();
  }

  @Override
  default Optional<Covariance> modelNoise() {
    return model().modelNoise();
  }

  @Override
  default boolean dependsOnTime() {
    return model().dependsOnTime();
  }

  @Override
  default boolean placesItsMembers() {
    return model().placesItsMembers();
  }

  @Override
  default int outputSize() {
    return model().outputSize();
  }

  @Override
  default boolean hasHiddenState() {
    return model().hasHiddenState();
  }

  @Override
  default void output(double[] state, double[] physical) {
    model().output(state, physical);
  }

  @Override
  default int memorySize() {
    return model().memorySize();
  }

  @Override
  default Ensemble synchronise(Trajectory history, int members, double noise, long seed) {
    return model().synchronise(history, members, noise, seed);
  }
}
