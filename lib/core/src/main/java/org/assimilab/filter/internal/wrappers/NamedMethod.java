package org.assimilab.filter.internal.wrappers;

import java.util.random.RandomGenerator;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Method;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;

/** See {@link Method#named}. */
public record NamedMethod(String name, Method method) implements Method {
  @Override
  public int members() {
    return method.members();
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    return method.start(model, observations, first, random);
  }

  @Override
  public String toString() {
    return name + ": " + method;
  }
}
