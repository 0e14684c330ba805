package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.assimilab.experiment.Twin;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.junit.jupiter.api.Test;

class AdaptiveInflationTest {
  @Test
  void oneStepIsMiyoshisUpdate() {
    Ensemble prior = Ensemble.of(new double[][] {{-1, 2}, {0, 0}, {1, -2}});
    Observation observation =
        Observation.of(
            ObservationOperator.select(0, 1), new double[] {3, 4}, new double[] {0.5, 2});
    double trace = 1 / 0.5 + 4 / 2.0;
    double measured = (9 / 0.5 + 16 / 2.0 - 2) / trace;
    double variance = 2.0 / 2 * Math.pow((trace + 2) / trace, 2);
    double expected = (1 * variance + measured * 0.25) / (variance + 0.25);

    Ensemble analysis =
        Etkf.members(3).adaptiveInflation().uncertainty(0.5).analyse(prior, observation, 0);

    assertClose(
        analysis.states(),
        Etkf.members(3).priorInflation(expected).analyse(prior, observation, 0).states(),
        1e-12);
  }

  @Test
  void itLearnsByHowMuchAnEnsembleIsTooNarrow() {
    RandomGenerator random = new SplittableRandom(1);
    double[] factor = {0};
    Analysis analysis =
        Filter.freeRun(2).adaptiveInflation().onFactor(rho -> factor[0] = rho).analysis(random);
    for (int cycle = 0; cycle < 20_000; cycle++) {
      // The members' variance is 2, the truth's about their mean 6, and the noise's 1.
      double[] seen = {Math.sqrt(7) * random.nextGaussian()};
      analysis.apply(
          Ensemble.of(new double[][] {{-1}, {1}}),
          Observation.of(ObservationOperator.select(0), seen, 1));
    }
    assertThat(factor[0]).isCloseTo(3, within(0.3));
  }

  @Test
  void itRescuesEveryFilterFromAWrongModel() {
    Twin twin =
        Twin.of(Lorenz96.standard())
            .forecastWith(Lorenz96.standard().forcing(7))
            .cycles(400)
            .burnIn(200);
    Localisation taper = Localisation.gaspariCohn(7);
    for (Filter filter :
        List.of(
            Letkf.members(10).radius(4),
            Esrf.members(10).localisation(taper),
            Denkf.members(10).localisation(taper))) {
      assertThat(twin.assimilate(filter).rmse()).isGreaterThan(1);
      assertThat(twin.assimilate(filter.adaptiveInflation()).rmse()).isLessThan(0.6);
    }
  }

  @Test
  void anEnsembleWithoutSpreadStaysAsItIs() {
    Ensemble flat = Ensemble.of(new double[][] {{1}, {1}});
    Observation observation = Observation.of(ObservationOperator.select(0), new double[] {9}, 1);
    assertClose(
        Etkf.members(2).adaptiveInflation().analyse(flat, observation, 0).states(),
        flat.states(),
        0);
  }
}
