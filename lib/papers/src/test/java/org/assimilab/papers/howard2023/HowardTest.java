package org.assimilab.papers.howard2023;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Sweep;
import org.assimilab.filter.Etkf;
import org.assimilab.model.Ensemble;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("deprecation")
class HowardTest {
  /** A network that computes mean + gain * innovation. */
  private static DenseStep.Learned linear(double gain) {
    return new DenseStep.Learned(
        Network.input(2, 40)
            .convolution(1, 1, Padding.CIRCULAR)
            .weights(new double[] {1, gain, 0}));
  }

  private static double rmse(DenseStep dense) {
    return new AlternatingTrial(Setting.BASE, dense, 60, 1).run().value("rmse");
  }

  @Test
  void linearNetworkIsTheFixedGainControl() {
    assertThat(rmse(linear(0.2))).isCloseTo(rmse(new DenseStep.FixedGain(0.2)), within(1e-9));
  }

  @Test
  void networkThatChangesNothingGainsNothing() {
    Row row = new ComparisonTrial(linear(0), 100, 1).run();
    assertThat(row.value("gain")).isZero();
    assertThat(row.value("day-5-gain")).isZero();
    assertThat(row.value("sparse"))
        .isEqualTo(
            new AlternatingTrial(Setting.BASE, new DenseStep.Ignored(), 100, 1)
                .run()
                .value("rmse"));
  }

  @Test
  void siteBySiteIsTheEtkfOfOneVariable() {
    Ensemble prior = Ensemble.around(new double[1], 1, 100, new SplittableRandom(1));
    Observation y = Observation.of(ObservationOperator.select(0), new double[] {2}, 0.7);
    assertThat(
            new DenseStep.SiteBySite().filter(Setting.BASE.enkf()).analyse(prior, y, 0).member(3))
        .containsExactly(Etkf.members(100).analyse(prior, y, 0).member(3), within(1e-12));
  }

  @Test
  void lagsAverageMagnitudesOfBothSidesAcrossTheSeam() {
    double[] values = new double[20];
    values[0] = -3;
    values[9] = -1;
    values[1] = 2;
    values[18] = 1;
    LagImportance importance = LagImportance.of(new double[][] {values}, 0);
    assertThat(importance.forecast()).containsExactly(3, 1.5, 0, 0, 0);
    assertThat(importance.innovation()).containsExactly(0, 0, 0.5, 0, 0);
  }

  @Test
  void storedTrialIsTiedToItsNetwork(@TempDir Path store) {
    Sweep.of("a", List.of(new AlternatingTrial(Setting.BASE, linear(0.1), 4, 1)))
        .storeIn(store)
        .run();
    List<AlternatingTrial> both =
        List.of(
            new AlternatingTrial(Setting.BASE, linear(0.1), 4, 1),
            new AlternatingTrial(Setting.BASE, linear(0.2), 4, 1));
    assertThat(Sweep.of("b", both).storeIn(store).run().table().name()).contains("1 of 2");
  }
}
