package org.assimilab.promise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Climatology;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Method;
import org.assimilab.internal.Vectors;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.kalman.OptimalInterpolation;
import org.assimilab.math.Seeds;
import org.assimilab.model.Correction;
import org.assimilab.model.Covariance;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.reservoir.Features;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirModel;
import org.assimilab.reservoir.ReservoirTraining;
import org.assimilab.variational.CostFunction;
import org.assimilab.variational.EnVar;
import org.assimilab.variational.FourDVar;
import org.assimilab.variational.ThreeDVar;
import org.junit.jupiter.api.Test;

/** What the manual says of hidden states beside its table. */
class HiddenStatesTest {
  private static final Model LORENZ = Lorenz63.standard();
  private static final Trajectory PAST = LORENZ.trajectory(new double[] {1, 2, 20}, 1500);
  private static final ReservoirModel RESERVOIR =
      ReservoirTraining.withRidge(1e-6)
          .warmUp(50)
          .features(Features.HALF_SQUARED)
          .fit(Reservoir.nodes(60).spectralRadius(0.4).inputScale(0.02).build(3, 1), PAST);
  private static final Model PHYSICAL = RESERVOIR.withPhysicalState();
  private static final Twin TWIN = Twin.of(LORENZ).spinUp(300).cycles(5);
  private static final Covariance B = Covariance.diagonal(3, 1);

  @Test
  void withItsPhysicalStateAReservoirForecastsTheSame() {
    double[] start = PHYSICAL.synchronise(PAST, 1, 0, 1).member(0);
    assertThat(PHYSICAL.trajectory(start, 20).last())
        .containsExactly(RESERVOIR.forecast(PAST, 20).last(), within(1e-6));
  }

  @Test
  void aPhysicalCovarianceIsRefusedWithARemedyThatWorks() {
    for (Method method :
        List.of(
            ThreeDVar.of(B),
            FourDVar.strong(B).window(0.02),
            EnVar.of(Etkf.members(5), B),
            OptimalInterpolation.cycled(B),
            KalmanFilter.extended(B))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> TWIN.forecastWith(RESERVOIR).assimilate(method))
          .withMessageContaining("withPhysicalState()");
      assertThat(TWIN.forecastWith(PHYSICAL).assimilate(method).diverged()).isFalse();
    }
  }

  @Test
  void theOutputOfAMeanHiddenStateNeverPassesForTheClimate() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TWIN.forecastWith(RESERVOIR).assimilate(new Climatology(200)))
        .withMessageContainingAll("not linear", "withPhysicalState()");
  }

  @Test
  void aCorrectionOfThePhysicalStateAloneHasTheCostsGradient() {
    Correction damping = Correction.of(3, new double[] {-0.02}, (p, x) -> x.times(p));
    double[] start = PHYSICAL.synchronise(PAST, 1, 0, 1).member(0);
    CostFunction cost =
        FourDVar.neural(B, damping, Covariance.diagonal(1, 0.01))
            .cost(PHYSICAL, start, TWIN.truthFrom(PAST.last()).observations());
    double[] v = Seeds.gaussian(Seeds.stream(1, "control"), cost.size());
    double[] gradient = cost.gradient(v);
    for (int i = 0; i < v.length; i++) {
      double[] unit = new double[v.length];
      unit[i] = 1;
      double rise =
          cost.value(Vectors.plus(v, 1e-4, unit)) - cost.value(Vectors.plus(v, -1e-4, unit));
      assertThat(gradient[i]).isCloseTo(rise / 2e-4, within(1e-4 * Vectors.norm(gradient)));
    }
  }
}
