package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.junit.jupiter.api.Test;

class CoordinatesTest {
  private static final int SIZE = 12;
  private static final int MEMBERS = 6;
  private static final Localisation TAPER = Localisation.gaspariCohn(2.3);

  private static List<Filter> filters(Localisation weights) {
    return List.of(
        Letkf.members(MEMBERS).localisation(weights),
        Letkf.members(MEMBERS).localisation(weights).domains(3),
        Esrf.members(MEMBERS).localisation(weights),
        Enkf.members(MEMBERS).localisation(weights),
        Denkf.members(MEMBERS).localisation(weights));
  }

  private static Ensemble prior(long seed) {
    return Ensemble.around(new double[SIZE], 1, MEMBERS, Seeds.stream(seed, "prior"));
  }

  @Test
  void evenPointsAreALine() {
    Observation seen =
        Observation.of(
            ObservationOperator.select(11, 0, 5).locatedAt(11, 0, 5.5),
            new double[] {1, -1, 2},
            0.5);
    List<Filter> onLine = filters(TAPER.onLine());
    List<Filter> onPoints =
        filters(
            Localisation.gaspariCohn(23)
                .onPoints(IntStream.range(0, SIZE).mapToDouble(i -> 7 - 10 * i).toArray()));
    for (int f = 0; f < onLine.size(); f++) {
      assertClose(
          onPoints.get(f).analyse(prior(1), seen, 1).states(),
          onLine.get(f).analyse(prior(1), seen, 1).states(),
          1e-12);
    }
  }

  @Test
  void amongScatteredPointsOneObservationHasItsTaperedGain() {
    for (int seed = 0; seed < 10; seed++) {
      RandomGenerator random = Seeds.stream(seed, "points");
      double[] x = random.doubles(SIZE, 0, 6).toArray();
      double[] y = random.doubles(SIZE, -3, 3).toArray();
      int at = random.nextInt(SIZE);
      Ensemble prior = prior(seed);
      Observation seen =
          Observation.of(ObservationOperator.select(at), new double[] {prior.mean()[at] + 1}, 0.5);
      double[] covariance = prior.covariance()[at];
      List<Filter> filters = filters(TAPER.onPoints(x, y));
      for (int i = 0; i < SIZE; i++) {
        double weight = TAPER.weight(Math.hypot(x[i] - x[at], y[i] - y[at]));
        double local = prior.mean()[i] + weight * covariance[i] / (weight * covariance[at] + 0.5);
        double tapered = prior.mean()[i] + weight * covariance[i] / (covariance[at] + 0.5);
        assertThat(filters.get(0).analyse(prior, seen, 1).mean()[i])
            .isCloseTo(local, within(1e-12));
        assertThat(filters.get(2).analyse(prior, seen, 1).mean()[i])
            .isCloseTo(tapered, within(1e-12));
        assertThat(filters.get(4).analyse(prior, seen, 1).mean()[i])
            .isCloseTo(tapered, within(1e-12));
      }
    }
  }

  @Test
  void aPlaceBetweenTheEndOfOneRowAndTheStartOfTheNextIsRefused() {
    double[] x = IntStream.range(0, SIZE).mapToDouble(i -> i % 4).toArray();
    double[] y = IntStream.range(0, SIZE).mapToDouble(i -> i / 4).toArray();
    ObservationOperator one = ObservationOperator.select(3);
    Observation apart = Observation.of(one.locatedAt(3.5), new double[] {9}, 1);
    Observation beside = Observation.of(one.locatedAt(2.5), new double[] {9}, 1);
    for (Filter filter : filters(Localisation.step(0.6).onPoints(x, y))) {
      assertThatThrownBy(() -> filter.analyse(prior(1), apart, 1))
          .hasMessageContaining("variables 3 at (3, 0) and 4 at (0, 1)");
      double[] moved =
          Vectors.plus(filter.analyse(prior(1), beside, 1).mean(), -1, prior(1).mean());
      assertThat(moved[3]).isGreaterThan(0.1);
      assertThat(moved[SIZE - 1]).isCloseTo(0, within(1e-12));
    }
  }

  @Test
  void tooFewCoordinatesAreRefused() {
    Observation seen = Observation.of(ObservationOperator.select(0), new double[1], 1);
    for (Filter filter : filters(TAPER.onPoints(new double[5]))) {
      assertThatThrownBy(() -> filter.analyse(prior(1), seen, 1))
          .hasMessageContaining("has 5 values: give exactly 12");
    }
  }
}
