package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.junit.jupiter.api.Test;

class SerialUpdateTest {
  @Property(tries = 60, seed = "1")
  void visitingOnlyWhatIsInReachEqualsVisitingEverything(
      @ForAll @IntRange(min = 1, max = 150) int size,
      @ForAll @DoubleRange(min = 0.5, max = 90) double reach,
      @ForAll @IntRange(min = 1, max = 14) int count,
      @ForAll long seed) {
    RandomGenerator random = Seeds.stream(seed, "test");
    Ensemble prior = Ensemble.around(new double[size], 1, 6, random);
    int[] indices = random.ints(count, 0, size).toArray();
    Observation y =
        Observation.of(ObservationOperator.select(indices), Seeds.gaussian(random, count), 0.7);
    for (Localisation taper :
        List.of(
            Localisation.step(Math.floor(reach)),
            Localisation.gaussian(reach / 2, reach),
            Localisation.gaspariCohn(reach / 2).onLine())) {
      assertClose(
          Esrf.members(6).localisation(taper).analyse(prior, y, 0).states(),
          textbook(prior.copy(), y, taper).states(),
          1e-9);
    }
  }

  private static Ensemble textbook(Ensemble ensemble, Observation y, Localisation taper) {
    for (int j = 0; j < y.size(); j++) {
      int at = y.index(j);
      double[] covariance = ensemble.covariance()[at];
      double mean = ensemble.mean()[at];
      double total = covariance[at] + y.variance(j);
      double reduction = 1 / (1 + Math.sqrt(y.variance(j) / total));
      for (double[] member : ensemble.states()) {
        double push = y.value(j) - mean - reduction * (member[at] - mean);
        for (int i = 0; i < member.length; i++) {
          member[i] += taper.weight(at, i, member.length) * covariance[i] / total * push;
        }
      }
    }
    return ensemble;
  }

  @Test
  void hasTheMomentsOfTheEtkfForAnyLinearOperator() {
    RandomGenerator random = Seeds.stream(2, "test");
    Ensemble prior = Ensemble.around(new double[9], 1, 7, random);
    double[][] matrix = Ensemble.around(new double[9], 1, 4, random).states();
    Observation y =
        Observation.of(
            ObservationOperator.matrix(matrix),
            Seeds.gaussian(random, 4),
            new double[] {0.1, 1, 2, 5});
    Ensemble serial = Esrf.members(7).analyse(prior, y, 0);
    Ensemble batch = Etkf.members(7).analyse(prior, y, 0);
    assertThat(serial.mean()).containsExactly(batch.mean(), within(1e-11));
    assertClose(serial.covariance(), batch.covariance(), 1e-11);
  }

  @Test
  void enoiRefusesASourceWithoutScatter() {
    EnsembleSource constant =
        random -> (forecast, members) -> Arrays.stream(members).forEach(m -> Arrays.fill(m, 0.1));
    Observation y = Observation.of(ObservationOperator.select(0), new double[] {1}, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Enoi.of(constant).analyse(Ensemble.of(new double[3]), y, 0))
        .withMessageContaining("all the same");
  }
}
