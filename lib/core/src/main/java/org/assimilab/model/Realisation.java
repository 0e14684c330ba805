package org.assimilab.model;

import org.assimilab.math.Seeds;

/** See {@link Model#realisation}. */
record Realisation(Model model, long seed) implements ForwardingModel {
  @Override
  public Stepper stepper() {
    return model.stepper(Seeds.stream(seed, "model noise"));
  }
}
