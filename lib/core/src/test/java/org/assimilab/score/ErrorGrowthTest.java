package org.assimilab.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.assimilab.math.Summary;
import org.assimilab.model.Ensemble;
import org.assimilab.model.FiniteTimeExponents;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.junit.jupiter.api.Test;

class ErrorGrowthTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final Lorenz63 lorenz = Lorenz63.standard();

  /** Its hidden value grows at the rate 1, and its physical one decays at the rate 0.5. */
  private record Saddle() implements Model {
    @Override
    public int size() {
      return 2;
    }

    @Override
    public int outputSize() {
      return 1;
    }

    @Override
    public double timeStep() {
      return 0.1;
    }

    @Override
    public Stepper stepper() {
      return x -> {
        x[0] *= Math.exp(-0.05);
        x[1] *= Math.exp(0.1);
      };
    }
  }

  private double[][] onAttractor(int count) {
    double[] start = lorenz.advance(lorenz.initialState(random), 2000);
    return lorenz.trajectory(start, count - 1, 500).states();
  }

  @Test
  void finiteTimeExponentsOfASaddleAreItsRates() {
    FiniteTimeExponents found =
        FiniteTimeExponents.of(new Saddle(), Ensemble.wrap(new double[3][2]), 4, 50, 1);
    assertThat(found.times()).containsExactly(new double[] {5, 10, 15, 20}, within(1e-12));
    assertThat(found.ofOutput()).containsOnly(new double[] {-0.5}, within(1e-9));
    assertThat(found.after(10).value()).isCloseTo(1, within(1e-9));
    // The shortfall is the logarithm of the first direction's growing part, over the time.
    assertThat(1 - found.ofState()[1]).isCloseTo(2 * (1 - found.ofState()[3]), within(1e-9));
    assertThatIllegalArgumentException().isThrownBy(() -> found.after(20));
  }

  @Test
  void finiteTimeExponentsOfLorenz63TendToItsKnownOne() {
    Summary leading =
        FiniteTimeExponents.of(lorenz, Ensemble.wrap(onAttractor(30)), 50, 100, 1).after(5);
    assertThat(leading.value()).isCloseTo(0.906, within(0.03));
    assertThat(leading.trials()).isEqualTo(30);
  }

  @Test
  void shearBuildsTheCorrelationOfItsClosedForm() {
    Model shear =
        Model.ode(
            3,
            0.5,
            (x, dxdt) -> {
              Arrays.fill(dxdt, 0);
              dxdt[0] = x[1];
            });
    Ensemble cross = Ensemble.of(new double[][] {{1, 0, 5}, {-1, 0, 5}, {0, 1, 5}, {0, -1, 5}});
    ErrorCorrelations found = ErrorCorrelations.of(shear, cross, 2);
    ErrorCorrelations climate = ErrorCorrelations.climatology(List.of(found, found));

    // At time t the covariance of the first two is proportional to [1 + t², t; t, 1].
    assertThat(found.at(2)[0]).containsExactly(new double[] {1, Math.sqrt(0.5), 0}, within(1e-12));
    assertThat(found.spreads()[2]).isCloseTo(Math.sqrt(2.0 / 3), within(1e-12));
    double mean = 0.5 / Math.sqrt(1 + 1.25 / 3);
    assertThat(climate.at(0)[1][0]).isCloseTo(mean, within(1e-12));
    assertThat(climate.rmse(found)[0]).isCloseTo(mean * Math.sqrt(2.0 / 9), within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> found.rmse(ErrorCorrelations.of(shear, cross, 3)));
  }

  @Test
  void validTimesOfABatchAreThoseOfSingleForecasts() {
    double[][] starts = onAttractor(12);
    List<Trajectory> truths = Arrays.stream(starts).map(x -> lorenz.trajectory(x, 600)).toList();
    for (int m = 1; m < starts.length; m++) {
      starts[m][0] += Math.pow(2, 4 - m);
    }
    ValidTime score = ValidTime.scaledBy(0.2, 8);
    double[] expected = new double[starts.length];
    Arrays.setAll(expected, m -> score.of(lorenz, starts[m], truths.get(m)));

    assertThat(expected).contains(0, 6);
    assertThat(score.of(lorenz, Ensemble.wrap(starts), truths))
        .containsExactly(expected, within(1e-12));
  }
}
