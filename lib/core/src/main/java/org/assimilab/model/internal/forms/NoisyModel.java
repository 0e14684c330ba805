package org.assimilab.model.internal.forms;

import java.util.Optional;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.model.Covariance;
import org.assimilab.model.Model;

/** See {@link Model#withNoise}. The derivatives are those of the model without its noise. */
public record NoisyModel(Model model, Covariance noise) implements ForwardingDerivatives {
  /** Checks that the noise fits the state. */
  public NoisyModel {
    int free = model.size() - model.memorySize();
    Checks.require(
        noise.size() == free,
        "The model noise has %d variables: give a covariance of %d, like the model's state.",
        noise.size(),
        free);
  }

  @Override
  public Optional<Covariance> modelNoise() {
    return Optional.of(noise);
  }

  @Override
  public Model withNoise(Covariance perUnitTime) {
    return model.withNoise(perUnitTime);
  }

  @Override
  public Tensor advance(Tensor states, int steps) {
    return model.advance(states, steps);
  }

  @Override
  public String toString() {
    return model + " with noise: " + noise;
  }
}
