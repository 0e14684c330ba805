package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.assimilab.experiment.Twin;
import org.assimilab.filter.DirectInsertion;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.junit.jupiter.api.Test;

/** What a first model of one's own gets wrong, and what it is told. */
class UsersMistakesTest {
  private static final Model DECAY = Model.ode(1, 0.1, (x, dxdt) -> dxdt[0] -= x[0]);

  @Test
  void aTendencyAndAnOperatorMayAddTheirTermsUp() {
    assertThat(DECAY.advance(new double[] {1}, 10)[0]).isCloseTo(Math.exp(-1), within(1e-6));
    double[] used = {7, 7};
    ObservationOperator.of(1, (x, y) -> y[0] += x[0]).apply(new double[] {2}, used);
    assertThat(used).containsExactly(2, 7);
  }

  @Test
  void aMapThatReadsPastItsStateIsToldItsSize() {
    assertThatThrownBy(() -> Model.discrete(2, 1, x -> x[0] = x[2]).advance(new double[2], 1))
        .hasMessageContaining("index x from 0 to 1");
  }

  @Test
  void anUndefinedTendencyNamesTheStepAndTheVariable() {
    Model root =
        Model.ode(
            2,
            1,
            (x, dxdt) -> {
              dxdt[0] = -1;
              dxdt[1] = 0 * Math.sqrt(x[0]);
            });
    assertThatThrownBy(() -> root.trajectory(new double[] {2.5, 4}, 2, 10))
        .isInstanceOf(DivergedException.class)
        .hasMessageContainingAll("time 3,", "from [0.5, 4]", "variable 1", "a root");
    assertThatThrownBy(() -> Twin.of(root).truth())
        .hasMessageContainingAll("spin-up", "truthAround");
  }

  @Test
  void anUnstableStepIsNotBlamedOnTheEquations() {
    assertThatThrownBy(() -> Twin.of(Lorenz63.standard().timeStep(0.5)).truth())
        .hasMessageContainingAll("without bound", "shorter time step")
        .hasMessageNotContaining("logarithm");
  }

  @Test
  void aStepThatDoesNotDivideTheIntervalGetsOneThatDoes() {
    assertThatThrownBy(() -> Twin.of(DECAY).observe(Observations.all().every(0.35)))
        .hasMessageContainingAll("3.5 times the time step 0.1", "between observations", "0.35 / 4");
  }

  @Test
  void anOperatorThatIsNeverDefinedIsNotTakenForGaps() {
    Twin twin = Twin.of(DECAY).truthFrom(1).cycles(5);
    var log = ObservationOperator.of(1, (x, y) -> y[0] = Math.log(x[0] - 2));
    assertThatThrownBy(() -> twin.observe(Observations.through(log)).observations())
        .hasMessageContaining("NaN for every true state");
    assertThat(twin.observe(Observations.all().missing(1)).observations().at(0).size()).isZero();
  }

  @Test
  void aMethodWithoutMembersCannotRegressParameters() {
    Model unknown = AugmentedModel.of(p -> DECAY, Parameter.of("rate", 1, 1));
    assertThatThrownBy(() -> Twin.of(DECAY).forecastWith(unknown).assimilate(new DirectInsertion()))
        .hasMessageContaining("use Etkf");
  }
}
