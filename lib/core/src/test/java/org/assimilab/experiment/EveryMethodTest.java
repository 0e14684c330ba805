package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assimilab.filter.Denkf;
import org.assimilab.filter.DirectInsertion;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.EnkfN;
import org.assimilab.filter.Enks;
import org.assimilab.filter.Enoi;
import org.assimilab.filter.EnsembleSource;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Ienks;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Localisation;
import org.assimilab.filter.Method;
import org.assimilab.filter.ParticleFilter;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.kalman.OptimalInterpolation;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.variational.FourDVar;
import org.assimilab.variational.ThreeDVar;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every method on a bare tendency, on an uneven line of points, against the Kalman update in plain
 * matrix algebra. The prior is narrow, so a nonlinear operator acts as its own linearisation.
 */
class EveryMethodTest {
  private static final double[] PLACES = {0, 0.4, 1.5, 4, 9};
  private static final int SIZE = PLACES.length;
  private static final double DEVIATION = 1e-3;
  private static final double[] CENTRE = {1, 2, 0.5, -1, 3};
  private static final Model STILL = Model.ode(SIZE, 1, (x, dxdt) -> {});
  private static final Covariance PRIOR =
      Covariance.of(
          SIZE, (i, j) -> DEVIATION * DEVIATION * Math.exp(-Math.abs(PLACES[i] - PLACES[j])));
  private static final EnsembleSource SOURCE =
      random -> (forecast, members) -> Arrays.setAll(members, n -> PRIOR.sample(random));

  private static final ObservationOperator CURVED =
      ObservationOperator.of(
              2,
              (x, y) -> {
                y[0] = Math.exp(x[0]);
                y[1] = x[0] * x[1];
              })
          .locatedAt(0, 0.5);
  private static final SimpleMatrix SLOPES =
      new SimpleMatrix(new double[][] {{Math.E, 0, 0, 0, 0}, {2, 1, 0, 0, 0}});

  /** A method, and its error as a share of the prior's deviation: curvature, or else sampling. */
  private record Case(Method method, double tolerance) {
    @Override
    public String toString() {
      return method.name();
    }
  }

  static Stream<Case> methods() {
    Localisation wide = Localisation.gaspariCohn(1e4).onPoints(PLACES);
    Stream<Method> exact =
        Stream.of(
            Etkf.members(20),
            Etkf.members(20).rotated(),
            Denkf.members(20).localisation(wide),
            Esrf.members(20).localisation(wide),
            Letkf.members(20).localisation(wide),
            Enks.members(20),
            Ienks.members(20),
            KalmanFilter.extended(PRIOR),
            KalmanFilter.extended(PRIOR).smoother(),
            OptimalInterpolation.of(CENTRE, PRIOR),
            OptimalInterpolation.cycled(PRIOR),
            ThreeDVar.of(PRIOR),
            FourDVar.strong(PRIOR).window(1),
            FourDVar.weak(PRIOR.times(0.75), PRIOR.times(0.25)).window(1));
    Stream<Method> sampled =
        Stream.of(
            Enkf.members(5000).localisation(wide),
            EnkfN.members(200),
            Etkf.members(200).adaptiveInflation(),
            Enoi.of(SOURCE).samples(5000).spread(DEVIATION).localisation(wide),
            ParticleFilter.members(20_000));
    return Stream.concat(exact.map(m -> new Case(m, 0.005)), sampled.map(m -> new Case(m, 0.1)));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void itTakesANonlinearOperatorWithCorrelatedErrors(Case tried) {
    SimpleMatrix r =
        new SimpleMatrix(new double[][] {{4, 3.6}, {3.6, 4}}).scale(DEVIATION * DEVIATION);
    SimpleMatrix innovation = new SimpleMatrix(new double[] {2 * DEVIATION, 0});
    double[] values = {Math.E + innovation.get(0), 2};
    Ensemble first = first(tried.method);
    SimpleMatrix b = new SimpleMatrix(first.members() > 1 ? first.covariance() : PRIOR.matrix());
    double[] found =
        increments(tried.method, Observation.of(CURVED, values, Covariance.of(r.toArray2())));
    double[] expected = update(b, r, innovation);
    assertThat(found).containsExactly(expected, within(tried.tolerance));

    double[] ifIndependent = update(b, SimpleMatrix.diag(r.get(0, 0), r.get(1, 1)), innovation);
    assertThat(Math.abs(ifIndependent[1] - expected[1]))
        .as("what the correlation changes")
        .isGreaterThan(0.3);
  }

  @Test
  void theEndsOfALineAreNotNeighbours() {
    Observation atOneEnd =
        Observation.of(
            ObservationOperator.select(0), new double[] {1 + 2 * DEVIATION}, DEVIATION * DEVIATION);
    Localisation ring = Localisation.gaspariCohn(1);
    for (Localisation weights : List.of(ring, ring.onLine(), ring.onPoints(PLACES))) {
      for (Method method :
          List.of(
              Letkf.members(6).localisation(weights),
              Esrf.members(6).localisation(weights),
              Enkf.members(6).localisation(weights),
              Denkf.members(6).localisation(weights),
              Enoi.of(SOURCE).samples(6).spread(DEVIATION).localisation(weights))) {
        double[] moved = increments(method, atOneEnd);
        assertThat(moved[0]).as(method.name()).isGreaterThan(0.05);
        assertThat(Math.abs(moved[SIZE - 1]) > 1e-9)
            .as("%s, %s", method.name(), weights)
            .isEqualTo(weights.equals(ring));
      }
    }
  }

  @Test
  void directInsertionRefusesWhatIsNoVariable() {
    assertThatThrownBy(
            () -> increments(new DirectInsertion(), Observation.of(CURVED, new double[2], 1)))
        .hasMessageContaining("not of one variable");
  }

  private static double[] update(SimpleMatrix b, SimpleMatrix r, SimpleMatrix innovation) {
    SimpleMatrix cross = b.mult(SLOPES.transpose());
    return cross
        .mult(SLOPES.mult(cross).plus(r).solve(innovation))
        .divide(DEVIATION)
        .getDDRM()
        .data;
  }

  /** Members whose mean is the centre exactly. */
  private static Ensemble first(Method method) {
    Ensemble members = Ensemble.around(CENTRE, PRIOR, method.members(), Seeds.stream(1, "prior"));
    double[] mean = members.mean();
    for (double[] member : members.states()) {
      Arrays.setAll(member, i -> member[i] - mean[i] + CENTRE[i]);
    }
    return members;
  }

  /** The change of the mean in one cycle, in the prior's deviations. */
  private static double[] increments(Method method, Observation observation) {
    ObservationSeries series = ObservationSeries.of(new double[] {1}, List.of(observation));
    double[] mean = Cycle.of(STILL, series).assimilate(method, first(method)).analyses().last();
    Arrays.setAll(mean, i -> (mean[i] - CENTRE[i]) / DEVIATION);
    return mean;
  }
}
