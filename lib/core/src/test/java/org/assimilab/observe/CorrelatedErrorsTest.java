package org.assimilab.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Denkf;
import org.assimilab.filter.DirectInsertion;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.Enks;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Ienks;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Method;
import org.assimilab.filter.ParticleFilter;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class CorrelatedErrorsTest {
  private static final double[][] R = {{4, 1.5, 0.3}, {1.5, 1, 0.2}, {0.3, 0.2, 0.25}};
  private static final ObservationOperator ALL = ObservationOperator.select(0, 1, 2);

  @Test
  void aPlanDrawsThemAndWhiteningMakesThemIndependent() {
    ObservationSeries series =
        Observations.all()
            .noise(Covariance.of(R))
            .sample(Trajectory.of(1, new double[20_000][3]), 1);
    double[][] measured = new double[series.cycles()][];
    double[][] white = new double[series.cycles()][];
    Arrays.setAll(measured, k -> series.at(k).asMeasured().values());
    Arrays.setAll(white, k -> series.at(k).values());
    assertClose(Ensemble.wrap(measured).covariance(), R, 0.12);
    assertClose(Ensemble.wrap(white).covariance(), SimpleMatrix.identity(3).toArray2(), 0.03);
    assertThat(series.variable(1)[7]).isEqualTo(measured[7][1]);
  }

  @Test
  void aMissingValueLeavesTheMarginalCovariance() {
    Observation seen = Observation.of(ALL, new double[] {1, Double.NaN, -2}, Covariance.of(R));
    double[] misfit = seen.innovation(new double[3]);
    double determinant = 4 * 0.25 - 0.09;
    assertThat(Vectors.dot(misfit, misfit))
        .isCloseTo((0.25 + 2 * 0.3 * 2 + 4 * 4) / determinant, within(1e-12));
    assertThat(seen.whiteningLogDeterminant()).isCloseTo(-Math.log(determinant) / 2, within(1e-12));
    assertThat(seen.source(1)).isEqualTo(2);
  }

  @Test
  void everyEnsembleMethodApproachesTheExactMean() {
    Observation seen = Observation.of(ALL, new double[] {2, -1, 0.5}, Covariance.of(R));
    ObservationSeries series = ObservationSeries.of(new double[] {1}, List.of(seen));
    Cycle cycle = Cycle.of(Model.discrete(3, 1, x -> {}), series);
    Map<Method, Double> tolerances =
        Map.of(
            Etkf.members(20),
            1e-10,
            Denkf.members(20),
            1e-10,
            Esrf.members(20),
            1e-10,
            Letkf.members(20).radius(1e7),
            1e-10,
            Enks.members(20),
            1e-10,
            Ienks.members(20),
            1e-10,
            Enkf.members(5000),
            0.05,
            ParticleFilter.members(50_000),
            0.1);
    tolerances.forEach(
        (method, tolerance) -> {
          Ensemble prior =
              Ensemble.around(new double[3], 1, method.members(), Seeds.stream(1, "prior"));
          SimpleMatrix b = new SimpleMatrix(prior.covariance());
          SimpleMatrix mean = new SimpleMatrix(prior.mean());
          SimpleMatrix exact =
              mean.plus(
                  b.mult(
                      b.plus(new SimpleMatrix(R))
                          .solve(new SimpleMatrix(seen.asMeasured().values()).minus(mean))));
          assertThat(cycle.assimilate(method, prior).analyses().last())
              .as(method.name())
              .containsExactly(exact.getDDRM().data, within(tolerance));
        });
    assertThat(
            cycle.assimilate(new DirectInsertion(), Ensemble.of(new double[3])).analyses().last())
        .containsExactly(2, -1, 0.5);
  }

  @Test
  void aLocalisedFilterGainsFromKnowingThem() {
    Covariance errors = Covariance.of(40, (i, j) -> Math.exp(-Math.abs(i - j) / 4.0));
    Observations plan = Observations.all().noise(errors).missing(0.05);
    Twin twin = Twin.of(Lorenz96.standard()).cycles(150).burnIn(50).seed(1);
    Filter letkf = Letkf.members(10).radius(4).inflation(1.05);
    Run told = twin.observe(plan).assimilate(letkf);
    assertThat(told.rmse())
        .isLessThan(0.7 * twin.observe(plan.assumedNoise(1)).assimilate(letkf).rmse());
    assertThat(told.innovations().errorOverSpread()).isCloseTo(1, within(0.1));
  }

  @Test
  void misuseIsNamed() {
    assertThatThrownBy(() -> Observation.of(ALL, new double[3], Covariance.diagonal(2, 1)))
        .hasMessageContaining("give one of 3");
    assertThatThrownBy(() -> Observation.of(ALL, new double[3], Covariance.of(3, (i, j) -> 1)))
        .hasMessageContaining("would be exact");
    assertThatThrownBy(() -> Observation.of(ALL, new double[3], Covariance.of(R)).index(0))
        .hasMessageContaining("asMeasured");
  }
}
