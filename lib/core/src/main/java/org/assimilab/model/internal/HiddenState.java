package org.assimilab.model.internal;

import org.assimilab.model.Model;

/** What a method says when it needs physical values, and the model has none to analyse. */
public final class HiddenState {
  private HiddenState() {}

  /** A sentence to end a refusal with; empty unless all of the model's state is hidden. */
  public static String remedy(Model model) {
    return model.hasHiddenState() && model.memorySize() == 0 && model.withoutParameters().isEmpty()
        ? " For a reservoir, withPhysicalState() lets a method analyse the physical state instead of the hidden state."
        : "";
  }
}
