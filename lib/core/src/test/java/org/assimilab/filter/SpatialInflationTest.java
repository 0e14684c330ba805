package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assimilab.experiment.Twin;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.junit.jupiter.api.Test;

class SpatialInflationTest {
  private final Twin twin = Twin.of(Lorenz96.standard()).cycles(30).seed(1);
  private final Letkf letkf = Letkf.members(8).radius(3);

  private void assertSameRuns(Method method, Method known) {
    assertThat(twin.assimilate(method).lastEnsemble().member(0))
        .containsExactly(twin.assimilate(known).lastEnsemble().member(0), within(1e-9));
  }

  @Test
  void relaxationMixesTheTwoSpreadsAndKeepsTheMean() {
    Ensemble forecast = Ensemble.around(twin.start(), 1, 8, new SplittableRandom(2));
    Observation observation = twin.observations().at(0);
    Ensemble plain = letkf.analyse(forecast, observation, 0);
    Ensemble relaxed = letkf.relaxedToPriorSpread(0.7).analyse(forecast, observation, 0);
    assertThat(relaxed.mean()).containsExactly(plain.mean(), within(1e-12));
    for (int i = 0; i < 40; i++) {
      double expected =
          0.7 * Math.sqrt(forecast.variance()[i]) + 0.3 * Math.sqrt(plain.variance()[i]);
      assertThat(Math.sqrt(relaxed.variance()[i])).isCloseTo(expected, within(1e-12));
    }
    assertSameRuns(
        letkf.priorInflation(1.1).relaxedToPriorSpread(0).window(0.1),
        letkf.priorInflation(1.1).window(0.1));
    assertThatThrownBy(() -> Enkf.members(8).relaxedToPriorSpread(0.5).window(0.1))
        .hasMessageContaining("no window");
  }

  @Test
  void evenFactorsAreThePlainInflation() {
    double[] factors = new double[40];
    Arrays.fill(factors, 1.07);
    assertSameRuns(letkf.inflatedBy(factors), letkf.inflation(1.07));
    assertThatThrownBy(() -> twin.assimilate(letkf.inflatedBy(new double[] {1})))
        .hasMessageContaining("40");
  }

  @Test
  void localInflationThatSeesEverythingIsTheGlobalOne() {
    assertSameRuns(letkf.adaptiveInflation().local(Localisation.none()), letkf.adaptiveInflation());
  }

  @Test
  void localInflationGrowsWhereTheModelIsWrong() {
    Lorenz96 truth = Lorenz96.standard();
    Model wrong =
        Model.ode(
            40,
            0.05,
            (x, dxdt) -> {
              truth.tendency(x, dxdt);
              IntStream.range(0, 8).forEach(i -> dxdt[i] += 5);
            });
    double[][] factors = {null};
    var filter =
        letkf.adaptiveInflation().local(letkf.localisation()).onFactors(all -> factors[0] = all);
    twin.cycles(400).forecastWith(wrong).assimilate(filter);
    assertThat(factors[0][4]).isGreaterThan(factors[0][24] + 0.2);
  }
}
