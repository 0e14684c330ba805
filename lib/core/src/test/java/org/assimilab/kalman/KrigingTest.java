package org.assimilab.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.filter.Method;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Parallel;
import org.assimilab.space.Field;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class KrigingTest {
  private static final Offset<Double> EXACT = within(1e-9);
  private static final Kriging MARKOV = Kriging.of(pair -> 4 * Math.exp(-pair.distance() / 3));
  private static final Kriging HILLS =
      Kriging.of(pair -> 9 * Math.exp(-pair.distance() / 900 - pair.difference("height")))
          .noise(0.5)
          .trend("latitude", "height");

  private static List<Place> along(double... x) {
    return Arrays.stream(x).mapToObj(Place::at).toList();
  }

  private static List<Place> acrossTheDateLine(int count, Random random) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> Place.latLon(random.nextDouble(50, 70), (random.nextDouble(340, 380) % 360) - 180))
        .toList();
  }

  private static double haversine(Place a, Place b) {
    double north = Math.sin(Math.toRadians(a.y() - b.y()) / 2);
    double east = Math.sin(Math.toRadians(a.x() - b.x()) / 2);
    double parallels = Math.cos(Math.toRadians(a.y())) * Math.cos(Math.toRadians(b.y()));
    return 2 * 6371 * Math.asin(Math.sqrt(north * north + parallels * east * east));
  }

  @Test
  void oneObservationGivesTheScalarUpdate() {
    KrigingFit fit = MARKOV.noise(2).background(place -> 10).fit(along(0), new double[] {16});
    KrigingEstimate estimate = fit.at(along(0, 3));
    assertThat(estimate.mean().values()).containsExactly(new double[] {13, 10 + 3 / Math.E}, EXACT);
    assertThat(estimate.deviation().values())
        .containsExactly(new double[] {Math.sqrt(2), Math.sqrt(4 - 2 * Math.exp(-2))}, EXACT);
    assertThat(fit.logLikelihood()).isCloseTo(-(36 / 8.0 + Math.log(16 * Math.PI)) / 2, EXACT);
    assertThat(fit.trend()).isEmpty();
  }

  @Test
  void aRandomWalkBetweenExactValuesIsABrownianBridge() {
    KrigingEstimate bridge =
        Kriging.of(pair -> Math.min(pair.first("x"), pair.second("x")))
            .fit(along(1, 5), new double[] {2, 10})
            .at(along(1, 2, 9));
    assertThat(bridge.mean().values()).containsExactly(new double[] {2, 4, 10}, EXACT);
    assertThat(bridge.deviation().values())
        .containsExactly(new double[] {0, Math.sqrt(0.75), 2}, within(1e-7));
  }

  @Test
  void onARingItEqualsOptimalInterpolationAndTheKalmanFilter() {
    Space ring = Space.ring(30);
    double[] y = {1, -2, 0.5, 3};
    Field background = Field.of(ring, place -> Math.sin(place.x()));
    Covariance b =
        Covariance.of(
            30, (i, j) -> 4 * Math.exp(-Math.min(Math.abs(i - j), 30 - Math.abs(i - j)) / 3.0));
    Observation seen = Observation.of(ObservationOperator.select(1, 7, 8, 28), y, 0.49);
    KrigingFit fit =
        MARKOV.noise(0.7).background(background::at).distancesOf(ring).fit(along(1, 7, 8, 28), y);
    for (Method method :
        List.of(OptimalInterpolation.of(background.values(), b), KalmanFilter.of(b))) {
      Run run =
          Cycle.of(
                  Model.discrete(30, 1, x -> {}),
                  ObservationSeries.of(new double[1], List.of(seen)))
              .assimilate(method, Ensemble.of(background.values()));
      assertThat(fit.on(ring).mean().values()).containsExactly(run.analyses().state(0), EXACT);
      assertThat(fit.on(ring).deviation().values())
          .containsExactly(run.deviations().state(0), EXACT);
      assertThat(fit.logLikelihood()).isCloseTo(run.logLikelihood(), EXACT);
    }
  }

  @Test
  void withATrendItSolvesTheSystemWithLagrangeMultipliers() {
    Random random = new Random(1);
    int n = 70;
    List<Place> places = acrossTheDateLine(n, random);
    double[] z = random.doubles(n).toArray();
    double[] y = Seeds.gaussian(random, n);
    Space grid =
        Space.latLon(
                IntStream.range(0, 15).mapToDouble(i -> 68 - i).toArray(),
                IntStream.range(0, 20).mapToDouble(i -> 170 + i).toArray())
            .variables("T")
            .units("K")
            .without(place -> place.y() > 66 && place.x() < 175);
    Field height = Field.of(grid, place -> Math.cos(place.x() + place.y())).named("height", "km");
    SimpleMatrix system = new SimpleMatrix(n + 3, n + 3);
    for (int i = 0; i < n; i++) {
      SimpleMatrix column = rightSide(places, z, places.get(i), z[i]);
      system.insertIntoThis(0, i, column);
      system.insertIntoThis(i, 0, column.transpose());
      system.set(i, i, 9.25);
    }
    SimpleMatrix inverse = system.invert();
    SimpleMatrix dual = inverse.mult(new SimpleMatrix(Arrays.copyOf(y, n + 3)));

    KrigingFit fit = HILLS.fit(places, y, Map.of("height", z));
    KrigingEstimate map = fit.on(grid, height);
    for (int j = 0; j < grid.size(); j++) {
      SimpleMatrix c = rightSide(places, z, grid.place(j), height.values()[j]);
      assertThat(map.mean().values()[j]).isCloseTo(c.dot(dual), EXACT);
      assertThat(map.deviation().values()[j])
          .isCloseTo(Math.sqrt(9 - c.dot(inverse.mult(c))), EXACT);
    }
    assertThat(map.mean().space()).isEqualTo(grid);
    assertThat(fit.trend()).containsOnlyKeys("constant", "latitude", "height");
    assertThat(fit.trend().get("constant")).isCloseTo(dual.get(n), EXACT);
    assertThat(fit.trend().get("height")).isCloseTo(dual.get(n + 2), EXACT);
    Parallel.forEach(
        2,
        2,
        oneThread ->
            assertThat(HILLS.fit(places, y, Map.of("height", z)).on(grid, height).mean().values())
                .isEqualTo(map.mean().values()));
  }

  private static SimpleMatrix rightSide(List<Place> places, double[] z, Place at, double height) {
    int n = places.size();
    double[] c = new double[n + 3];
    for (int i = 0; i < n; i++) {
      c[i] = 9 * Math.exp(-haversine(places.get(i), at) / 900 - Math.abs(z[i] - height));
    }
    c[n] = 1;
    c[n + 1] = at.y();
    c[n + 2] = height;
    return new SimpleMatrix(c);
  }

  @Test
  void leavingOneOutEqualsFittingWithoutIt() {
    Random random = new Random(2);
    List<Place> places = acrossTheDateLine(200, random);
    double[] z = random.doubles(200).toArray();
    double[] y = Seeds.gaussian(random, 200);
    KrigingEstimate all = HILLS.fit(places, y, Map.of("height", z)).leaveOneOut();
    for (int out : new int[] {0, 77, 199}) {
      int[] rest = IntStream.range(0, 200).filter(i -> i != out).toArray();
      KrigingEstimate one =
          HILLS
              .fit(
                  Arrays.stream(rest).mapToObj(places::get).toList(),
                  Arrays.stream(rest).mapToDouble(i -> y[i]).toArray(),
                  Map.of("height", Arrays.stream(rest).mapToDouble(i -> z[i]).toArray()))
              .at(List.of(places.get(out)), Map.of("height", new double[] {z[out]}));
      assertThat(all.mean().values()[out]).isCloseTo(one.mean().values()[0], EXACT);
      assertThat(all.deviation().values()[out]).isCloseTo(one.deviation().values()[0], EXACT);
    }
  }

  @Test
  void theRestrictedLikelihoodOfTwoValuesIsThatOfTheirContrast() {
    double variance = 4 + 1 - 4 / Math.E;
    assertThat(MARKOV.noise(1).fit(along(0, 3), new double[] {100, 103}).logLikelihood())
        .isCloseTo(-(4.5 / variance + Math.log(2 * Math.PI * variance)) / 2, EXACT);
  }

  @Test
  void aTrendInSecondsSince1970KeepsItsDigits() {
    double[] seconds = {1.7e9, 1.7e9 + 1, 1.7e9 + 3, 1.7e9 + 4};
    KrigingFit fit =
        MARKOV.trend("t").fit(along(0, 1, 2, 3), new double[] {0, 2, 6, 8}, Map.of("t", seconds));
    assertThat(fit.trend().get("t")).isCloseTo(2, EXACT);
  }

  @Test
  void theMostLikelyVarianceOfWhiteNoiseIsTheSampleVariance() {
    double[] y = {1, 4, 2, 9};
    double[] best =
        Kriging.mostLikely(
            p -> List.of(Kriging.of(pair -> 0).noise(p[0]).fit(along(0, 1, 2, 3), y)), 0.5);
    assertThat(best[0]).isCloseTo(Math.sqrt(38 / 3.0), within(1e-3));
  }

  @Test
  void theSearchFindsTheSettingsOfANoisyAutoregression() {
    Random random = new Random(3);
    List<Place> places = along(IntStream.range(0, 50).asDoubleStream().toArray());
    List<double[]> samples = new ArrayList<>();
    double memory = Math.exp(-1 / 5.0);
    for (int k = 0; k < 60; k++) {
      double[] y = new double[50];
      double x = 3 * random.nextGaussian();
      for (int i = 0; i < 50; i++) {
        x = memory * x + 3 * Math.sqrt(1 - memory * memory) * random.nextGaussian();
        y[i] = k + x + 1.5 * random.nextGaussian();
      }
      samples.add(y);
    }
    double[] best =
        Kriging.mostLikely(
            p -> {
              Kriging kriging = Kriging.of(s -> p[0] * Math.exp(-s.distance() / p[1])).noise(p[2]);
              return samples.stream().map(y -> kriging.fit(places, y)).toList();
            },
            1,
            20,
            0.3);
    // About three standard errors of 3000 values.
    assertThat(best[0]).isCloseTo(9, withinPercentage(25));
    assertThat(best[1]).isCloseTo(5, withinPercentage(40));
    assertThat(best[2]).isCloseTo(1.5, withinPercentage(12));
  }

  @Test
  void aLikelihoodWithoutAMaximumIsRefused() {
    assertThatThrownBy(
            () ->
                Kriging.mostLikely(
                    p -> List.of(Kriging.of(s -> 0).noise(p[0]).fit(along(0, 1), new double[2])),
                    1))
        .hasMessageContaining("still rises");
  }

  @Test
  void badObservationsAreNamed() {
    double[] y = {1, 2, 3};
    List<Place> three = along(0, 1, 2);
    assertThatThrownBy(() -> MARKOV.fit(along(0, 1, 1), y)).hasMessageContaining("share a place");
    assertThatThrownBy(() -> MARKOV.fit(along(0, 1), y)).hasMessageContaining("array of values");
    assertThatThrownBy(() -> MARKOV.fit(along(), y)).hasMessageContaining("no observations");
    assertThatThrownBy(() -> MARKOV.fit(three, new double[] {1, Double.NaN, 3}))
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> MARKOV.fit(List.of(Place.at(0), Place.latLon(1, 2)), new double[2]))
        .hasMessageContaining("different kinds");
    assertThatThrownBy(
            () -> MARKOV.trend("z").fit(three, y, Map.of("z", new double[] {.1, .1, .1})))
        .hasMessageContaining("z is constant");
    assertThatThrownBy(
            () -> MARKOV.trend("z").fit(three, y, Map.of("z", new double[] {1, Double.NaN, 2})))
        .hasMessageContaining("z is NaN at (1");
    assertThatThrownBy(() -> MARKOV.trend("z").fit(three, y, Map.of("z", y)).at(three))
        .hasMessageContaining("targets have no covariate \"z\"");
    assertThatThrownBy(() -> MARKOV.fit(along(0), new double[1]).leaveOneOut())
        .hasMessageContaining("trend cannot be fitted");
    assertThatThrownBy(() -> MARKOV.fit(three, y).on(Space.ring(5)))
        .hasMessageContaining("distancesOf");
  }

  @Test
  void aFunctionThatIsNoCovarianceIsRefused() {
    double[] y = {1, 2};
    assertThatThrownBy(() -> Kriging.of(Separation::distance).fit(along(0, 1), y))
        .hasMessageContaining("no covariance");
    assertThatThrownBy(() -> Kriging.of(pair -> 1 / pair.distance()).fit(along(0, 1), y))
        .hasMessageContaining("Infinity");
    assertThatThrownBy(() -> Kriging.of(pair -> pair.first("x")).fit(along(1, 2), y))
        .hasMessageContaining("if they swap");
    KrigingFit box = Kriging.of(pair -> pair.distance() < 1.5 ? 1 : 0).fit(along(0, 2), y);
    assertThatThrownBy(() -> box.at(along(1))).hasMessageContaining("variance at (1");
  }
}
