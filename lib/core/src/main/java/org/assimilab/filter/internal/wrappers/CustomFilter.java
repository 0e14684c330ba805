package org.assimilab.filter.internal.wrappers;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Filter;
import org.assimilab.internal.Checks;

/** A user's own analysis step as a filter. */
public record CustomFilter(String name, int members, Function<RandomGenerator, Analysis> factory)
    implements Filter {
  /** Checks the settings. */
  public CustomFilter {
    Checks.atLeast("The number of members", members, 1);
  }

  @Override
  public boolean assumesGaussianErrors() {
    return false;
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    return factory.apply(random);
  }

  @Override
  public String toString() {
    return name + "[members=" + members + "]";
  }
}
