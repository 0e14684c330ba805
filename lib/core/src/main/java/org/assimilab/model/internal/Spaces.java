package org.assimilab.model.internal;

import org.assimilab.model.Model;
import org.assimilab.space.Space;

/** Gives every model a space. */
public final class Spaces {
  private Spaces() {}

  /** The model's own, or else a ring of its physical values. */
  public static Space of(Model model) {
    return model.space().orElseGet(() -> Space.ring(model.outputSize()));
  }
}
