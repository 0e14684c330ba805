package org.assimilab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assimilab.notebook.Notebook.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.internal.Text;
import org.assimilab.io.DataFile;
import org.assimilab.io.TimeSeries;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.LinearModel;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.Parameter;
import org.assimilab.nn.Examples;
import org.assimilab.nn.Network;
import org.assimilab.nn.Optimiser;
import org.assimilab.nn.Trainer;
import org.assimilab.notebook.chart.Chart;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotsTest {
  private final Twin twin =
      Twin.of(Lorenz96.standard())
          .observe(Observations.all().every(0.05).noise(1.0))
          .cycles(60)
          .seed(1);

  @Test
  void aDivergedRunIsMarkedWithItsTime() {
    Run good = twin.assimilate(Etkf.members(24));
    Run bad = twin.assimilate(Etkf.members(24).inflation(30));
    assertThat(plot(good, bad).svg())
        .contains(
            ">ETKF<",
            ">ETKF spread<",
            ">ETKF (2) diverged at time " + Text.number(bad.divergenceTime()) + "<")
        .doesNotContain("NaN");
  }

  @Test
  void aSmallStateIsLinesAndALargeOneAField() {
    assertThat(plot(Lorenz63.standard().trajectory(new double[] {1, 1, 1}, 50)).svg())
        .contains(">x[2]<")
        .doesNotContain("<image");
    assertThat(plot(twin.truth()).svg()).contains("<image", ">Variable<");
  }

  @Test
  void eachParameterHasAPanel() {
    AugmentedModel model =
        AugmentedModel.of(
            p -> Lorenz96.standard().forcing(p[0] + p[1]),
            Parameter.of("base", 6, 1),
            Parameter.of("extra", 1, 1));
    assertThat(plot(twin.forecastWith(model).assimilate(Etkf.members(24)).parameters()).svg())
        .contains(">base<", ">extra<");
  }

  @Test
  void ranksAreShownAgainstAReliableEnsemble() {
    assertThat(plot(twin.assimilate(Etkf.members(24)).ranks()).toString())
        .contains("24 members", "Reliable ensemble");
  }

  @Test
  void learningCurvesShowValidationOnlyIfThereWasSome() {
    Examples examples = new Examples(new double[][] {{0}, {1}}, new double[][] {{1}, {3}});
    Network start = Network.input(1).dense(1).initialise(1);
    Trainer trainer = Trainer.of(Optimiser.sgd(0.1)).batchSize(2).epochs(5).seed(1);
    assertThat(plot(trainer.fit(start, examples, examples)).svg())
        .contains(">Training<", ">Validation<");
    assertThat(plot(trainer.fit(start, examples)).svg()).doesNotContain("Validation");
  }

  @Test
  void withoutATruthTheObservationsStandBesideTheEstimate(@TempDir Path folder) throws IOException {
    String text = "t,flow\n0,\n1,3\n2,\n3,6";
    TimeSeries series = DataFile.of(Files.writeString(folder.resolve("a.csv"), text)).read();
    Model still = LinearModel.of(new double[][] {{1, 0}, {0, 1}});
    KalmanFilter filter = KalmanFilter.of(Covariance.diagonal(2, 1));
    Ensemble first = Ensemble.of(new double[2]);
    var sum = ObservationOperator.matrix(new double[][] {{1, 1}});
    Run run = Cycle.of(still, series.observations(still, sum, 1)).assimilate(filter, first);
    // The sum has the variance 2, so its analyses are 2/3 of 3 and then 2/5 of 3 + 6.
    Chart expected =
        new Chart("Time (model units)", "flow")
            .points("Observations", new double[] {1, 3}, new double[] {3, 6})
            .line(run.name(), new double[] {0, 2, 2, 3.6});
    assertThat(plot(run).svg()).isEqualTo(expected.svg());

    Cycle direct = Cycle.of(still, series.observations(still, 1));
    assertThat(plot(direct.assimilate(filter, first)).toString())
        .contains("Observations", "\"flow\" is taken for x[0]");
    assertThat(plot(direct.scoresOnly().assimilate(filter, first)).toString()).contains("spread");
  }

  @Test
  void aFewOfManyObservedVariablesAreShown() {
    Cycle cycle = Cycle.of(Lorenz96.standard(), twin.observations());
    Ensemble first = Ensemble.around(twin.truth().state(0), 1, 24, new SplittableRandom(1));
    Run good = cycle.assimilate(Etkf.members(24), first);
    Run bad = cycle.assimilate(Etkf.members(24).inflation(30), first);
    assertThat(plot(good).toString()).contains("x[0]; x[1]; x[2].", "3 of 40");
    assertThat(plot(good, bad).toString())
        .contains("x[0] against", "Observations; ETKF; ETKF (2); ETKF (2) diverged");
  }
}
