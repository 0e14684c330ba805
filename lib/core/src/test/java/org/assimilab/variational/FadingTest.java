package org.assimilab.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.assimilab.experiment.Cycle;
import org.assimilab.model.Correction;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.LinearModel;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.junit.jupiter.api.Test;

/** On x ← x + w, where the first window is observed and the next two are not. */
class FadingTest {
  private static final Covariance UNIT = Covariance.diagonal(1, 1);

  private static List<WindowAnalysis> windows(double relaxation) {
    Observation seen = Observation.of(ObservationOperator.select(0), new double[] {7}, 1);
    ObservationSeries series =
        ObservationSeries.of(
            new double[] {1, 2, 3}, List.of(seen, Observation.none(), Observation.none()));
    List<WindowAnalysis> windows = new ArrayList<>();
    FourDVar method = FourDVar.neural(UNIT, Correction.constant(new double[] {1}), UNIT);
    Cycle.of(LinearModel.of(new double[][] {{1}}).timeStep(1), series)
        .assimilate(
            method.window(1).relaxation(relaxation).onWindow(windows::add),
            Ensemble.of(new double[1]));
    return windows;
  }

  @Test
  void parametersRelaxToTheirFirstValues() {
    // The innovation of 6 is shared equally by the state, the forcing and the observation.
    double[] forcings =
        windows(0.25).stream().mapToDouble(w -> w.correction().parameters()[0]).toArray();
    assertThat(forcings).containsExactly(new double[] {3, 2.5, 2.125}, within(1e-9));
    assertThat(windows(0).get(2).correction().parameters()[0]).isCloseTo(3, within(1e-9));
  }

  @Test
  void aForecastsCorrectionFades() {
    Correction lasting = Correction.constant(new double[] {-1});
    Trajectory forecast = windows(0).get(0).forecast(4, 2, lasting, 1 / Math.log(2));
    // From 2, with forcings of 3, 1, 0 and -0.5.
    assertThat(forecast.variable(0)).containsExactly(new double[] {2, 6, 5.5}, within(1e-9));
    assertThat(forecast.times()).containsExactly(0, 2, 4);
  }

  @Test
  void aStrongConstraintHasNothingToRelax() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FourDVar.strong(UNIT).relaxation(0.1))
        .withMessageContaining("weak or neural");
  }
}
