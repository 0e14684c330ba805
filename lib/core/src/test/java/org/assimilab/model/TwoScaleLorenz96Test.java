package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Letkf;
import org.assimilab.math.Seeds;
import org.assimilab.observe.Observations;
import org.junit.jupiter.api.Test;

class TwoScaleLorenz96Test {
  private static final TwoScaleLorenz96 MODEL =
      TwoScaleLorenz96.standard().sizes(5, 3).coupling(0.7).ratios(8, 6);

  @Test
  void theTendencyIsLorenzsEquations() {
    double[] state = Seeds.gaussian(Seeds.stream(1, "state"), 20);
    double[] found = new double[20];
    MODEL.tendency(state, found);
    double[] x = Arrays.copyOf(state, 5);
    double[] y = Arrays.copyOfRange(state, 5, 20);
    double strength = 0.7 * 6 / 8;
    for (int k = 0; k < 5; k++) {
      double sum = y[3 * k] + y[3 * k + 1] + y[3 * k + 2];
      assertThat(found[k])
          .isCloseTo(
              -x[(k + 4) % 5] * (x[(k + 3) % 5] - x[(k + 1) % 5]) - x[k] + 10 - strength * sum,
              within(1e-12));
    }
    for (int j = 0; j < 15; j++) {
      assertThat(found[5 + j])
          .isCloseTo(
              -48 * y[(j + 1) % 15] * (y[(j + 2) % 15] - y[(j + 14) % 15])
                  - 6 * y[j]
                  + strength * x[j / 3],
              within(1e-12));
    }
  }

  @Test
  void itKeepsTheContract() {
    ModelContract.check(MODEL, 1).require();
    ModelContract.check(TwoScaleLorenz96.standard().slowOnly(), 1).require();
  }

  @Test
  void uncoupledItsSlowPartIsTheTruncatedModel() {
    TwoScaleLorenz96 apart = MODEL.coupling(0).slowOnly();
    double[] start = apart.initialState(Seeds.stream(1, "start"));
    assertThat(apart.trajectory(start, 50).last())
        .containsExactly(apart.truncated().advance(Arrays.copyOf(start, 5), 50), within(1e-12));
  }

  @Test
  void theTruncatedModelCanFollowItsSlowVariables() {
    TwoScaleLorenz96 truth = TwoScaleLorenz96.standard().slowOnly();
    Twin twin =
        Twin.of(truth)
            .observe(Observations.all().every(0.05))
            .cycles(100)
            .forecastWith(truth.truncated());
    assertThat(twin.assimilate(Letkf.members(10).radius(3).inflation(1.15)).rmse()).isLessThan(0.6);
  }
}
