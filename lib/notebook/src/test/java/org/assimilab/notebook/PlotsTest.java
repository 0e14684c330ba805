package org.assimilab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assimilab.notebook.Notebook.plot;

import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.internal.Text;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Parameter;
import org.assimilab.nn.Examples;
import org.assimilab.nn.Network;
import org.assimilab.nn.Optimiser;
import org.assimilab.nn.Trainer;
import org.assimilab.observe.Observations;
import org.junit.jupiter.api.Test;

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
}
