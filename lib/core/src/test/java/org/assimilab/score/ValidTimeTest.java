package org.assimilab.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.junit.jupiter.api.Test;

class ValidTimeTest {
  private static final double[] START = {3, 4};
  private static final Model STILL = Model.ode(2, 0.1, (x, dxdt) -> Arrays.fill(dxdt, 0));
  private static final Trajectory TRUTH = STILL.trajectory(START, 110).slice(10, 111);
  private static final Model DRIFTING =
      Model.ode(
          2,
          0.1,
          (x, dxdt) -> {
            dxdt[0] = 0.7;
            dxdt[1] = 0;
          });

  @Test
  void theTruthsSizeKeepsItsMean() {
    // The error is 0.7 t / 5, which passes 0.9 at t = 6.43.
    ValidTime valid = ValidTime.relativeToTruth(0.9);
    assertThat(valid.of(DRIFTING, START, TRUTH)).isCloseTo(6.5, within(1e-12));
    assertThat(valid.errors(DRIFTING.trajectory(START, 100), TRUTH)[50])
        .isCloseTo(0.7, within(1e-12));
  }

  @Test
  void scalesGiveARootMeanSquare() {
    // The error is 0.7 t / 2 / sqrt(2), which passes 0.2 at t = 0.81.
    assertThat(ValidTime.scaledBy(0.2, 2, 50).of(DRIFTING, START, TRUTH))
        .isCloseTo(0.9, within(1e-12));
    assertThat(ValidTime.scaledBy(0.2, 2).of(DRIFTING, START, TRUTH)).isCloseTo(0.9, within(1e-12));
  }

  @Test
  void runningTheModelEqualsScoringItsTrajectory() {
    double[] start = {1, 2, 20};
    Trajectory truth = Lorenz63.standard().trajectory(start, 400, 5);
    Model wrong = Lorenz63.standard().rho(28.5);
    ValidTime valid = ValidTime.relativeToTruth(0.9);
    assertThat(valid.of(wrong, start, truth))
        .isEqualTo(valid.of(wrong.trajectory(start, 400, 5), truth))
        .isBetween(0.5, 19.0);
  }

  @Test
  void aBlowUpEndsValidityAndAPerfectForecastLastsThroughout() {
    ValidTime valid = ValidTime.relativeToTruth(0.9);
    Model broken = Model.ode(2, 0.1, (x, dxdt) -> Arrays.fill(dxdt, Double.NaN));
    assertThat(valid.of(broken, START, TRUTH)).isCloseTo(0.1, within(1e-12));
    assertThat(valid.of(STILL, START, TRUTH)).isCloseTo(10, within(1e-12));
  }

  @Test
  void theRelativeErrorOfAWholeRunCountsTheChosenVariables() {
    Trajectory shifted = STILL.trajectory(new double[] {4, 4}, 100);
    assertThat(Scores.relativeError(shifted, TRUTH, i -> true)).isCloseTo(0.2, within(1e-12));
    assertThat(Scores.relativeError(shifted, TRUTH, i -> i == 0)).isCloseTo(1.0 / 3, within(1e-12));
    assertThatThrownBy(() -> Scores.relativeError(shifted, TRUTH, i -> false))
        .hasMessageContaining("0 chosen");
  }

  @Test
  void mismatchesAreRefused() {
    ValidTime valid = ValidTime.relativeToTruth(0.9);
    assertThatThrownBy(() -> valid.of(TRUTH.slice(0, 5), TRUTH)).hasMessageContaining("5 states");
    assertThatThrownBy(() -> valid.of(STILL.trajectory(START, 100, 2), TRUTH))
        .hasMessageContaining("equal leads");
    assertThatThrownBy(() -> ValidTime.scaledBy(1, 1, 2, 3).of(TRUTH, TRUTH))
        .hasMessageContaining("3 values");
  }
}
