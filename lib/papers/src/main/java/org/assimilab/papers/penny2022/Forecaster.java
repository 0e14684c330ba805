package org.assimilab.papers.penny2022;

import java.io.Serializable;
import org.assimilab.model.Model;

/** A forecast model as a trial's setting: the recipe, from which any machine gets the model. */
public sealed interface Forecaster extends Serializable permits Forecaster.Perfect, Surrogate {
  /** The name in tables and legends. */
  String name();

  /** The system that it forecasts. */
  Ring ring();

  /** The model. One that needs training is trained at the first call, and then remembered. */
  Model model();

  /** The true equations. */
  record Perfect(Ring ring) implements Forecaster {
    @Override
    public String name() {
      return "True model";
    }

    @Override
    public Model model() {
      return ring.model();
    }
  }
}
