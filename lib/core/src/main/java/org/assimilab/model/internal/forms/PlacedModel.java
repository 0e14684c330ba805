package org.assimilab.model.internal.forms;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.model.Covariance;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.space.Space;

/** See {@link Model#on}. */
public record PlacedModel(Model model, Space where)
    implements ForwardingModel, DifferentiableModel {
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
  public Optional<Covariance> modelNoise() {
    return model.modelNoise();
  }

  @Override
  public Tensor advance(Tensor states, int steps) {
    return model.advance(states, steps);
  }

  @Override
  public Linearisation linearisation(int steps) {
    return DifferentiableModel.of(model).linearisation(steps);
  }

  @Override
  public void outputTangent(double[] state, double[] change, double[] physical) {
    DifferentiableModel.of(model).outputTangent(state, change, physical);
  }

  @Override
  public void outputAdjoint(double[] state, double[] physical, double[] sensitivity) {
    DifferentiableModel.of(model).outputAdjoint(state, physical, sensitivity);
  }

  @Override
  public String toString() {
    return model + " of " + where;
  }
}
