package org.assimilab.bridge;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.bridge.internal.python.Remote;
import org.assimilab.bridge.internal.python.Request;
import org.assimilab.bridge.internal.python.Use;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Filter;

/** See {@link PythonFunction#filter}. */
record PythonFilter(Use use, int members) implements Filter {
  @Override
  public String name() {
    return use.name().isEmpty() ? use.label() : use.name();
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    Remote remote = Remote.of(use);
    boolean located = remote.asksFor("locations");
    return (ensemble, observation) -> {
      int size = observation.size();
      double[][] states = ensemble.states();
      double[][] predicted = new double[states.length][size];
      observation.operator().applyAll(states, predicted);
      double[] variances = new double[size];
      Arrays.setAll(variances, observation::variance);
      double[] locations = new double[located ? size : 0];
      Arrays.setAll(locations, observation.operator()::location);
      double[] seed = {random.nextLong(1L << 53)};
      double[][][] inputs = {
        states, predicted, {observation.values()}, {variances}, {locations}, {seed}
      };
      remote.run(Request.of(Request.Verb.ADVANCE, inputs, states));
    };
  }

  @Override
  public String toString() {
    return use + "[members=" + members + "]";
  }
}
