package org.assimilab.model.internal.forms;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.space.Space;

/** See {@link Model#on}. */
public record PlacedModel(Model model, Space where) implements ForwardingDerivatives {
  /** Checks that the space fits the physical state. */
  public PlacedModel {
    Checks.require(
        where.size() == model.outputSize(),
        "The space has %d values (%s): give one of %d, like the model's physical state.",
        where.size(),
        where,
        model.outputSize());
  }

  @Override
  public Optional<Space> space() {
    return Optional.of(where);
  }

  @Override
  public Model on(Space space) {
    return model.on(space);
  }

  @Override
  public Stepper stepper(RandomGenerator random) {
    return model.stepper(random);
  }

  @Override
  public Tensor advance(Tensor states, int steps) {
    return model.advance(states, steps);
  }

  @Override
  public String toString() {
    return model + " of " + where;
  }
}
