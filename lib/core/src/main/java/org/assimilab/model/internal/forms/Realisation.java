package org.assimilab.model.internal.forms;

import org.assimilab.math.Seeds;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;

/** See {@link Model#realisation}. */
public record Realisation(Model model, long seed) implements ForwardingModel {
  @Override
  public Stepper stepper() {
    return model.stepper(Seeds.stream(seed, "model noise"));
  }
}
