package org.assimilab.model.internal.forms;

import java.util.Optional;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;

/** See {@link Model#realisation}. */
public record Realisation(Model model, long seed) implements ForwardingModel {
  @Override
  public Optional<Covariance> modelNoise() {
    return Optional.empty();
  }

  @Override
  public Stepper stepper() {
    return model.stepper(Seeds.stream(seed, "model noise"));
  }
}
