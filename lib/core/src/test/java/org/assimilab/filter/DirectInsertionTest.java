package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz63;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;
import org.assimilab.reservoir.Features;
import org.assimilab.reservoir.Readout;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirModel;
import org.junit.jupiter.api.Test;

class DirectInsertionTest {
  private final DirectInsertion insertion = new DirectInsertion();
  private final Observation second =
      Observation.of(ObservationOperator.select(1), new double[] {7}, 100);

  @Test
  void overwritesTheObservedVariableAlone() {
    assertThat(insertion.analyse(Ensemble.of(new double[] {1, 2, 3}), second, 0).member(0))
        .containsExactly(1, 7, 3);
  }

  @Test
  void exactValuesOfOneVariableSynchroniseLorenz63() {
    Run run =
        Twin.of(Lorenz63.standard())
            .observe(Observations.at(1).noise(0).assumedNoise(1))
            .cycles(2000)
            .burnIn(1500)
            .assimilate(insertion);
    assertThat(run.errors()[0]).isGreaterThan(0.1);
    assertThat(run.rmse()).isLessThan(1e-8);
  }

  @Test
  void reservoirReadsTheObservationOnceAndThenItsOwnOutput() {
    Reservoir reservoir = Reservoir.nodes(3).leak(0.5).build(2, 1);
    Readout readout = Readout.of(new double[][] {{1, 2, 3}, {-1, 0, 1}});
    ReservoirModel model = new ReservoirModel(reservoir, Features.STATE, readout, 1);
    double[] start = {0.1, -0.2, 0.3};
    ObservationSeries series =
        ObservationSeries.of(new double[] {1, 3}, List.of(second, Observation.none()));

    Run run = Cycle.of(model, series).assimilate(insertion, Ensemble.of(start));

    double[] state = model.advance(start, 1);
    reservoir.driver().step(state, new double[] {readout.apply(state)[0], 7});
    assertThat(run.lastEnsemble().member(0))
        .containsExactly(model.advance(state, 1), within(1e-15));
  }

  @Test
  void needsObservationsOfSingleVariables() {
    Observation sum =
        Observation.of(ObservationOperator.matrix(new double[][] {{1, 1}}), new double[] {1}, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> insertion.analyse(Ensemble.of(new double[2]), sum, 0))
        .withMessageContaining("not of one variable");
  }
}
