package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.filter.Gaussian.randomObservation;

import java.util.SplittableRandom;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.ejml.simple.SimpleMatrix;

/** A linear model with changing and missing observations, and its exact solution. */
final class LinearProblem {
  static final int CYCLES = 8;
  static final Model MODEL =
      Model.ode(
          3,
          0.1,
          (x, dxdt) -> {
            dxdt[0] = x[1];
            dxdt[1] = -x[0] + 0.3 * x[2];
            dxdt[2] = 0.05 * x[2] - 0.2 * x[1];
          });

  final Twin twin;
  private final Ensemble first;

  LinearProblem(int members, long seed) {
    first = Ensemble.around(new double[3], 1, members, new SplittableRandom(seed));
    Observations plan =
        Observations.varying(
                k -> randomObservation(1 + k % 6, 3, new SplittableRandom(k)).operator())
            .noise((k, j) -> 2.0 + 0.1 * k + j)
            .missing(0.3)
            .every(0.2);
    twin = twin(MODEL).observe(plan).seed(seed).startFrom(first);
  }

  static Twin twin(Model model) {
    return Twin.of(model).truthFrom(1, 0, -1).cycles(CYCLES);
  }

  /** The state of one cycle given observations up to another: Bayes' rule on the start alone. */
  Gaussian exact(int cycle, int lastObserved) {
    Gaussian start = Gaussian.of(first);
    for (int k = 0; k <= Math.min(lastObserved, CYCLES - 1); k++) {
      Observation observation = twin.observations().at(k);
      int steps = 2 * (k + 1);
      if (observation.size() > 0) {
        start =
            start.update(
                observation.through(
                    ObservationOperator.of(
                        observation.size(),
                        (x, y) -> observation.operator().apply(MODEL.advance(x, steps), y))));
      }
    }
    SimpleMatrix propagator = new SimpleMatrix(3, 3);
    for (int i = 0; i < 3; i++) {
      propagator.setColumn(i, 0, MODEL.advance(Gaussian.unit(3, i), 2 * (cycle + 1)));
    }
    return new Gaussian(
        propagator.mult(start.mean()),
        propagator.mult(start.covariance()).mult(propagator.transpose()));
  }

  /** Checks that each of a run's analyses has seen so many later cycles. */
  void check(Run run, int lag, double tolerance) {
    for (int k = 0; k < CYCLES; k++) {
      Gaussian exact = exact(k, k + lag);
      assertThat(run.analyses().state(k)).containsExactly(exact.centre(), within(tolerance));
      assertThat(run.spreads()[k])
          .isCloseTo(Math.sqrt(exact.covariance().trace() / 3), within(tolerance));
    }
  }
}
