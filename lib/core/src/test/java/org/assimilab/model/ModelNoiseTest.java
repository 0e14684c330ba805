package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assimilab.Reference.assertClose;

import org.assimilab.experiment.Twin;
import org.assimilab.filter.Filter;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;

class ModelNoiseTest {
  private static final double[][] Q = {{2, -1}, {-1, 3}};
  private static final Model STILL = Model.discrete(2, 0.1, x -> {}).withNoise(Covariance.of(Q));

  @Test
  void theCovarianceGrowsByQInAUnitOfTime() {
    double[][] members = new double[20_000][2];
    Stepper stepper = STILL.stepper(Seeds.stream(1, "noise"));
    for (int step = 0; step < 10; step++) {
      stepper.stepAll(members);
    }
    assertClose(Ensemble.wrap(members).covariance(), Q, 0.1);
  }

  @Test
  void onlyARealisationIsNoisyAndItsSeedFixesIt() {
    double[] zero = new double[2];
    assertThat(STILL.advance(zero, 5)).containsExactly(zero);
    assertThat(STILL.realisation(1).advance(zero, 5))
        .containsExactly(STILL.realisation(1).trajectory(zero, 5).last())
        .isNotEqualTo(STILL.realisation(2).advance(zero, 5));
  }

  @Test
  void aTwinsTruthAndMembersAreNoisyButASingleStateIsNot() {
    Twin twin = Twin.of(STILL).truthFrom(0, 0).initialSpread(0).cycles(10).seed(1);
    assertThat(twin.truth().last())
        .containsExactly(twin.seed(1).truth().last())
        .isNotEqualTo(twin.seed(2).truth().last());
    assertThat(twin.assimilate(Filter.freeRun(1)).analyses().last()).containsExactly(0, 0);
    assertThat(twin.assimilate(Filter.freeRun(5000)).spreads()[9])
        .isCloseTo(Math.sqrt(2.5), withinPercentage(3));
  }

  @Test
  void noiseOfTheWrongSizeIsRefused() {
    assertThatThrownBy(() -> Lorenz63.standard().withNoise(Covariance.of(Q)))
        .hasMessageContaining("covariance of 3");
  }

  @Test
  void advectionShiftsDampsAndHasItsWaves() {
    LinearAdvection model = new LinearAdvection(5, 0.5, 0.1, 2);
    assertThat(model.advance(new double[] {2, 4, 6, 8, 10}, 1)).containsExactly(5, 1, 2, 3, 4);
    double[] column = LinearAdvection.standard().modelNoise().orElseThrow().column(0);
    assertThat(column[0]).isCloseTo(0.01, within(1e-15));
    for (int i = 1; i < 1000; i++) {
      double half = Math.PI * i / 1000;
      double dirichlet = (Math.sin(51 * half) / Math.sin(half) - 1) / 2;
      assertThat(column[i]).isCloseTo(0.01 * dirichlet / 25, within(1e-13));
    }
  }

  @Test
  void linearAndNoisyModelsKeepTheContract() {
    ModelContract.check(LinearAdvection.standard().size(60), 1).require();
    ModelContract.check(LinearModel.of(new double[][] {{0.9, 0.4}, {-0.3, 1}}), 1).require();
    ModelContract.check(
            DifferentiableModel.of(Lorenz63.standard().withNoise(Covariance.diagonal(3, 1))), 1)
        .require();
  }
}
