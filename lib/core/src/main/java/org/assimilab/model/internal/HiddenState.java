package org.assimilab.model.internal;

import org.assimilab.model.Model;

/** Whether a model has physical values for a method to analyse, and what to say if it has none. */
public final class HiddenState {
  private HiddenState() {}

  /** Whether the state is the physical one, perhaps followed by a memory. */
  public static boolean isAtMostMemory(Model model) {
    return !model.hasHiddenState()
        || model.memorySize() > 0 && model.size() - model.memorySize() == model.outputSize();
  }

  /** A sentence to end a refusal with; empty unless all of the model's state is hidden. */
  public static String remedy(Model model) {
    return model.hasHiddenState() && model.memorySize() == 0 && model.withoutParameters().isEmpty()
        ? " For a reservoir, withPhysicalState() lets a method analyse the physical state instead of the hidden state."
        : "";
  }
}
