package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ModelTest {
  private static double decayError(double step) {
    Model decay = Model.ode(1, step, (x, dxdt) -> dxdt[0] = -x[0]);
    return Math.abs(decay.advance(new double[] {1}, decay.stepsIn(1))[0] - Math.exp(-1));
  }

  @Test
  void halvingTheStepCutsTheErrorSixteenfold() {
    assertThat(decayError(0.05) / decayError(0.025)).isCloseTo(16, within(0.5));
  }

  @Property(tries = 50, seed = "3")
  void lorenz96AdvectionConservesEnergy(
      @ForAll @IntRange(min = 4, max = 70) int size, @ForAll long seed) {
    double[] x = new SplittableRandom(seed).doubles(size, -5, 5).toArray();
    double[] dxdt = new double[size];
    Lorenz96.standard().size(size).tendency(x, dxdt);
    double advected = 0;
    for (int i = 0; i < size; i++) {
      advected += x[i] * (dxdt[i] + x[i] - 8);
    }
    assertThat(advected).isCloseTo(0, within(1e-10));
  }

  @Test
  void substepsSaveAStateThatWouldOverflowAndChangeNoOther() {
    Lorenz96 plain = Lorenz96.standard();
    Model guarded = plain.withSubstepsAbove(20);
    double[] state = plain.advance(plain.initialState(new SplittableRandom(1)), 500);
    assertThat(guarded.advance(state, 50)).isEqualTo(plain.advance(state, 50));

    state[7] = 540;
    assertThatThrownBy(() -> plain.advance(state, 200))
        .isInstanceOf(DivergedException.class)
        .hasMessageContaining("diverged at time");
    assertThat(guarded.trajectory(state, 200).slice(180, 201).standardDeviation()).isLessThan(6);
  }

  @Test
  void trajectoryKeepsEveryStrideWithItsTime() {
    Trajectory path = Model.ode(1, 0.5, (x, dxdt) -> dxdt[0] = 2).trajectory(new double[1], 3, 2);
    assertThat(path.times()).containsExactly(0, 1, 2, 3);
    assertThat(path.variable(0)).containsExactly(new double[] {0, 2, 4, 6}, within(1e-12));
  }

  @Test
  void mistakesNameTheValueAndTheRemedy() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lorenz63.standard().advance(new double[2], 1))
        .withMessageContainingAll("2 values", "exactly 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lorenz96.standard().stepsIn(0.07))
        .withMessageContainingAll("0.07", "multiple", "0.05");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Model.ode(2, 1, (x, dxdt) -> dxdt[2] = 0).advance(new double[2], 1))
        .withMessageContaining("from 0 to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lorenz96.standard().trajectory(new double[40], Integer.MAX_VALUE))
        .withMessageContaining("fewer states");
  }
}
