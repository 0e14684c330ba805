package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assimilab.Reference.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Localisation;
import org.assimilab.filter.Method;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.math.Seeds;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.variational.FourDVar;
import org.junit.jupiter.api.Test;

class AugmentedModelTest {
  private static final AugmentedModel FORCING =
      AugmentedModel.of(p -> Lorenz96.standard().forcing(p[0]), Parameter.of("F", 6, 1.5));
  private static final Twin TWIN = Twin.of(Lorenz96.standard()).cycles(300).burnIn(150).seed(1);

  @Test
  void aConstantRateHasItsLeastSquaresPosterior() {
    AugmentedModel model =
        AugmentedModel.of(p -> Model.ode(1, 1, (x, f) -> f[0] = p[0]), Parameter.of("rate", 1, 2));
    double[] seen = {2.5, 3.5, 6.5};
    Cycle cycle =
        Cycle.of(
            model,
            ObservationSeries.of(
                new double[] {1, 2, 3},
                Arrays.stream(seen)
                    .mapToObj(
                        y -> Observation.of(ObservationOperator.select(0), new double[] {y}, 1))
                    .toList()));
    double precision = 0.25 + 1 + 4 + 9;
    double mean = (0.25 + 2.5 + 2 * 3.5 + 3 * 6.5) / precision;
    Covariance known = Covariance.diagonal(1, 0);
    Ensemble zero = Ensemble.of(new double[1]);
    Ensemble three = Ensemble.of(new double[] {0, -1}, new double[] {0, 1}, new double[] {0, 3});
    for (Run run :
        List.of(
            cycle.assimilate(KalmanFilter.of(known), zero),
            cycle.assimilate(Etkf.members(3), three))) {
      assertThat(run.parameters().last("rate")).isCloseTo(mean, within(1e-8));
      assertThat(run.parameters().deviations("rate")[2])
          .isCloseTo(1 / Math.sqrt(precision), within(1e-8));
    }
    assertThat(cycle.assimilate(FourDVar.strong(known).window(3), zero).parameters().last("rate"))
        .isCloseTo(mean, within(1e-8));
  }

  @Test
  void filtersFindLorenzsForcingAndAreScoredOnTheState() {
    for (Method method :
        List.of(Etkf.members(30).inflation(1.04), Enkf.members(60).inflation(1.05))) {
      Run run = TWIN.forecastWith(FORCING).assimilate(method);
      assertThat(run.parameters().last("F")).as(method.name()).isCloseTo(8, within(0.25));
      assertThat(run.analyses().size()).isEqualTo(40);
      assertThat(run.rmse()).isLessThan(0.3);
    }
  }

  @Test
  void soDoLocalisedFilters() {
    AugmentedModel drifting =
        AugmentedModel.of(
            p -> Lorenz96.standard().forcing(p[0]), Parameter.of("F", 6, 1.5).drift(0.3));
    for (Method method :
        List.of(
            Letkf.members(10).radius(4).inflation(1.04),
            Esrf.members(15).localisation(Localisation.gaspariCohn(7)).inflation(1.04).rotated())) {
      Run run = TWIN.forecastWith(drifting).assimilate(method);
      assertThat(Arrays.stream(run.parameters().means("F"), 150, 300).average().orElseThrow())
          .as(method.name())
          .isCloseTo(8, within(0.25));
      assertThat(run.rmse()).isLessThan(0.3);
    }
  }

  @Test
  void withAnEndlessRadiusTheyAreTheGlobalFilter() {
    Twin brief = TWIN.cycles(10).burnIn(0).forecastWith(FORCING);
    assertThat(
            brief.assimilate(Letkf.members(10).radius(1e8).inflation(1.05)).parameters().means("F"))
        .containsExactly(
            brief.assimilate(Etkf.members(10).inflation(1.05)).parameters().means("F"),
            within(1e-5));
  }

  @Test
  void aPositiveParameterStaysPositiveAndDriftsAsTold() {
    AugmentedModel model =
        AugmentedModel.of(
            p -> Model.discrete(1, 0.25, x -> x[0] = Math.sqrt(p[0])),
            Parameter.positive("k", 0.01, 1).drift(0.5));
    RandomGenerator random = Seeds.stream(1, "drift");
    Ensemble members = model.start(Ensemble.wrap(new double[10_000][1]), random);
    Stepper stepper = model.stepper(random);
    for (int step = 0; step < 8; step++) {
      stepper.stepAll(members.states());
    }
    assertThat(members.mean()[0]).isPositive();
    assertThat(members.variance()[1]).isCloseTo(1 + 2 * 0.25, withinPercentage(4));
    assertClose(
        model.modelNoise().orElseThrow().matrix(), new double[][] {{0, 0}, {0, 0.25}}, 1e-15);
  }

  @Test
  void misuseIsNamed() {
    assertThatThrownBy(
            () ->
                AugmentedModel.of(p -> Lorenz96.standard().forcing(p[1]), Parameter.of("F", 6, 1)))
        .hasMessageContaining("give a Parameter");
    assertThatThrownBy(() -> Parameter.positive("k", 0, 1)).hasMessageContaining("guess of k");
    Twin brief = TWIN.cycles(3).burnIn(0);
    assertThatThrownBy(() -> brief.assimilate(Etkf.members(5)).parameters())
        .hasMessageContaining("AugmentedModel");
    assertThatThrownBy(
            () -> brief.forecastWith(FORCING).assimilate(Etkf.members(5)).parameters().last("G"))
        .hasMessageContaining("[F]");
  }
}
