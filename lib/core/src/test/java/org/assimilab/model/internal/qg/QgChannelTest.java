package org.assimilab.model.internal.qg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.assimilab.Reference;
import org.assimilab.math.Seeds;
import org.assimilab.model.DivergedException;
import org.assimilab.model.ModelContract;
import org.assimilab.model.QgChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QgChannelTest {
  private final double[] flow = Reference.read("qg/state.csv").column("psi");

  /** At 6 steps a day, air crosses several grid lengths in a step, and the walls. */
  @ParameterizedTest
  @ValueSource(ints = {144, 72, 6})
  void keepsTheContract(int stepsPerDay) {
    QgChannel model = QgChannel.perturbed().stepsPerDay(stepsPerDay);
    assertThat(ModelContract.check(model, flow, 3, 1).findings())
        .allMatch(ModelContract.Finding::passes);
  }

  @Test
  void plainAndVectorLoopsAgreeExactly() {
    assertThat(outcomes(new QgKernels())).isDeepEqualTo(outcomes(QgKernels.create()));
  }

  private double[][] outcomes(QgKernels kernels) {
    QgStepper stepper = new QgStepper(QgChannel.perturbed(), 1, kernels);
    double[] noise = Seeds.gaussian(Seeds.stream(1, "test"), flow.length);
    double[][] outcomes = {flow.clone(), noise.clone(), noise};
    stepper.step(0, outcomes[0]);
    stepper.tangent(0, outcomes[1]);
    stepper.adjoint(0, outcomes[2]);
    return outcomes;
  }

  @Test
  void withoutAHillTheUniformFlowIsSteady() {
    QgChannel flat = QgChannel.reference().hillHeight(0).stepsPerDay(6);
    assertThat(flat.advance(flat.uniformFlow(), 3))
        .containsExactly(flat.uniformFlow(), within(1e-10));
  }

  @Test
  void longStepsCommuteWithAShiftRoundAFlatChannel() {
    QgChannel flat = QgChannel.reference().hillHeight(0).stepsPerDay(4);
    assertThat(flat.advance(shifted(flow), 1))
        .containsExactly(shifted(flat.advance(flow, 1)), within(1e-10));
  }

  private static double[] shifted(double[] state) {
    double[] moved = new double[state.length];
    for (int p = 0; p < state.length; p++) {
      moved[p - p % 40 + (p + 13) % 40] = state[p];
    }
    return moved;
  }

  @Test
  void aWildStateDivergesWithAMessage() {
    flow[500] = 1e99;
    assertThatThrownBy(() -> QgChannel.perturbed().advance(flow, 50))
        .isInstanceOf(DivergedException.class);
  }
}
