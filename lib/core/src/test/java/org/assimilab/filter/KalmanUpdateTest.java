package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assimilab.diff.DerivativeChecks;
import org.assimilab.diff.Tensor;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.junit.jupiter.api.Test;

class KalmanUpdateTest {
  private static final int SIZE = 12;

  @Property(tries = 20, seed = "1")
  void itGivesTheAnalysesOfThePlainFilters(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    int count = random.nextInt(2, 9);
    int[] places = random.ints(random.nextInt(1, 10), 0, SIZE).toArray();
    Ensemble forecast = Ensemble.around(new double[SIZE], 2, count, random);
    double[] values = Seeds.gaussian(random, places.length);
    double[] variances = random.doubles(places.length, 0.3, 2).toArray();
    ObservationOperator operator = ObservationOperator.select(places);
    Observation observation = Observation.of(operator, values, variances);
    Localisation taper = Localisation.gaspariCohn(2);
    double[] weights = new double[places.length * SIZE];
    Arrays.setAll(weights, i -> taper.weight(places[i / SIZE], i % SIZE, SIZE));
    Tensor toVariables = Tensor.of(weights, places.length, SIZE);

    Tensor x = Tensor.variable("members", forecast.states());
    Tensor r = Tensor.variable("variances", variances);
    KalmanUpdate global = KalmanUpdate.of(x, operator.apply(x), Tensor.of(values), r);
    KalmanUpdate local = global.localised(toVariables, toVariables.gather(1, places));
    Tensor draws =
        Tensor.of(
            Seeds.gaussian(Seeds.stream(3, "method"), count * places.length), count, places.length);

    assertSame(
        KalmanUpdate.inflate(global.etkf(), Tensor.of(1.1)),
        Etkf.members(count).inflation(1.1).analyse(forecast, observation, 3));
    assertSame(
        local.etkf(), Letkf.members(count).localisation(taper).analyse(forecast, observation, 3));
    assertSame(global.enkf(draws), Enkf.members(count).analyse(forecast, observation, 3));
    assertSame(
        local.enkf(draws),
        Enkf.members(count).localisation(taper).analyse(forecast, observation, 3));
    DerivativeChecks.check("the LETKF", random, local.etkf(), x, r);
  }

  private static void assertSame(Tensor analysis, Ensemble expected) {
    assertThat(analysis.values())
        .containsExactly(Tensor.of(expected.states()).values(), within(1e-10));
  }

  @Test
  void theLikelihoodOfOneValueIsItsGaussianDensity() {
    // A sample variance of 2, and R = 3.
    Tensor x = Tensor.of(new double[][] {{0}, {2}});
    assertThat(KalmanUpdate.of(x, x, Tensor.of(4), Tensor.of(3)).logLikelihood().value())
        .isCloseTo(-0.5 * (9.0 / 5 + Math.log(2 * Math.PI * 5)), within(1e-14));
    assertThatThrownBy(() -> KalmanUpdate.of(x, x, Tensor.zeros(3), Tensor.of(1)))
        .hasMessage("The observed members are a Tensor of shape [2, 1]: give the shape [2, 3].");
  }
}
