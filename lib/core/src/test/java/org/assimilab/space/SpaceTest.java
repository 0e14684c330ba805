package org.assimilab.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assimilab.space.LengthUnit.KM;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SpaceTest {
  private static final double RADIUS = 6371;

  static double[] steps(double first, double step, int count) {
    return IntStream.range(0, count).mapToDouble(i -> first + i * step).toArray();
  }

  private static double haversine(Place a, Place b) {
    double north = Math.sin(Math.toRadians(a.y() - b.y()) / 2);
    double east = Math.sin(Math.toRadians(a.x() - b.x()) / 2);
    double cosines = Math.cos(Math.toRadians(a.y())) * Math.cos(Math.toRadians(b.y()));
    return 2 * RADIUS * Math.asin(Math.sqrt(north * north + cosines * east * east));
  }

  /** A polar stereographic grid, with the pole inside it. */
  private static Space polar() {
    double[][] lat = new double[21][21];
    double[][] lon = new double[21][21];
    for (int row = 0; row < 21; row++) {
      for (int column = 0; column < 21; column++) {
        lat[row][column] =
            90 - Math.toDegrees(2 * Math.atan(Math.hypot(row - 9.7, column - 10.2) / 100));
        lon[row][column] = Math.toDegrees(Math.atan2(row - 9.7, column - 10.2));
      }
    }
    return Space.latLon(lat, lon);
  }

  static Stream<Space> spaces() {
    var random = new SplittableRandom(1);
    return Stream.of(
        Space.ring(30),
        Space.line(new double[] {9, 7, 6.5, 2, 1}),
        Space.rectangle(9, 14).spacing(2.5),
        Space.rectangle(9, 14).periodicX().periodicY(),
        Space.rectangle(9, 14).periodicY().without(place -> place.x() > place.y() + 6),
        Space.latLon(steps(90, -10, 19), steps(0, 15, 24)),
        Space.latLon(steps(-30, 5, 9), new double[] {160, 170, 180, -170, -160}),
        polar(),
        Space.latLonPoints(
            random.doubles(200, -90, 90).toArray(), random.doubles(200, -180, 360).toArray()),
        Space.points(
            random.doubles(99).toArray(),
            random.doubles(99).toArray(),
            random.doubles(99).toArray()));
  }

  @ParameterizedTest
  @MethodSource("spaces")
  void aSearchFindsWhatMeasuringEveryPointFinds(Space space) {
    var random = new SplittableRandom(2);
    for (int trial = 0; trial < 100; trial++) {
      Place a = space.place(random.nextInt(space.points()));
      double[] shifted =
          Arrays.stream(a.coordinates()).map(c -> c * random.nextDouble(0.7, 1)).toArray();
      Place centre =
          trial % 2 == 0
              ? a
              : a.isSpherical() ? Place.latLon(shifted[1], shifted[0] - 360) : Place.at(shifted);
      double[] apart =
          IntStream.range(0, space.points())
              .mapToDouble(p -> space.distance(centre, space.place(p)))
              .toArray();
      double radius = apart[random.nextInt(apart.length)] * (trial % 3 == 0 ? 1 : 0.3);
      assertThat(space.neighbours(centre, radius))
          .containsExactly(
              IntStream.range(0, apart.length).filter(p -> apart[p] <= radius).toArray());
      assertThat(apart[space.nearest(centre)]).isEqualTo(Arrays.stream(apart).min().orElseThrow());
    }
  }

  @ParameterizedTest
  @MethodSource("spaces")
  void interpolationGivesEachPointItsOwnValueAndHasItsTranspose(Space space) {
    var random = new SplittableRandom(3);
    List<Place> places = IntStream.range(0, space.points()).mapToObj(space::place).toList();
    Interpolation reading = Interpolation.of(space, "x", places);
    double[] state =
        Field.of(
                space,
                place ->
                    place.isSpherical()
                        ? haversine(place, Place.latLon(10, 20)) / 1e4
                        : place.x() * (1 + place.y()))
            .values();
    double[] values = new double[state.length];
    reading.apply(state, values);
    assertThat(values).containsExactly(state, within(1e-8));
    double[] y = Seeds.gaussian(random, values.length);
    double[] back = new double[state.length];
    reading.addTransposed(y, back);
    assertThat(Vectors.dot(back, state)).isCloseTo(Vectors.dot(y, values), within(1e-9));
  }

  @Test
  void distancesAreGreatCirclesAcrossTheDateLineAndThePoles() {
    Space globe = polar();
    double degree = Math.toRadians(RADIUS);
    assertThat(globe.distance(Place.latLon(0, 179.5), Place.latLon(0, -179.5)))
        .isCloseTo(degree, within(1e-9));
    assertThat(globe.distance(Place.latLon(89, 10), Place.latLon(89, 190)))
        .isCloseTo(2 * degree, within(1e-9));
    var random = new SplittableRandom(4);
    for (int trial = 0; trial < 300; trial++) {
      double size = Math.pow(10, random.nextDouble(-3, 0));
      Place a = Place.latLon(random.nextDouble(-40, 40), random.nextDouble(360));
      Place b =
          Place.latLon(
              a.y() + size * random.nextDouble(-50, 50), a.x() + size * random.nextDouble(170));
      assertThat(globe.distance(a, b)).isCloseTo(haversine(a, b), within(1e-8));
    }
    assertThat(
            Space.rectangle(10, 20)
                .periodicX()
                .spacing(3)
                .distance(Place.at(0, 0), Place.at(51, 12)))
        .isEqualTo(15);
  }

  @Test
  void interpolationIsExactForLinearFieldsOnDescendingAxesAndBetweenLevels() {
    Space space =
        Space.latLon(new double[] {50, 47, 40, 38}, new double[] {170, 175, -178, -170})
            .levels("pressure", "hPa", 850, 500, 250);
    Field field = Field.of(space, p -> 2 * p.y() - 3 * p.x() + p.x() * p.y() + 0.1 * p.level());
    double expected = 2 * 41.5 - 3 * 181 + 181 * 41.5 + 60;
    assertThat(field.at(Place.latLon(41.5, -179).level(600))).isCloseTo(expected, within(1e-9));
    assertThat(field.at(Place.latLon(41.5, 181).level(600))).isCloseTo(expected, within(1e-9));
    assertThat(space.covers("x", Place.latLon(41.5, 169).level(600))).isFalse();
    assertThat(space.covers("x", Place.latLon(41.5, 181).level(900))).isFalse();
    assertThatThrownBy(() -> field.at(Place.latLon(41.5, 181)))
        .hasMessageContaining("level(value)");
    assertThatThrownBy(() -> field.at(Place.at(181, 41.5))).hasMessageContaining("Place.latLon");
  }

  @Test
  void smoothFieldsAreInterpolatedOverTheSeamAndThePole() {
    ToDoubleFunction<Place> smooth =
        p -> Math.cos(Math.toRadians(p.y())) * Math.sin(Math.toRadians(p.x() + 40));
    Field global = Field.of(Space.latLon(steps(-89, 2, 90), steps(0, 2, 180)), smooth);
    Field curved = Field.of(polar(), smooth);
    var random = new SplittableRandom(5);
    for (int trial = 0; trial < 100; trial++) {
      Place north =
          Place.latLon(90 - 9 * Math.pow(random.nextDouble(), 2), random.nextDouble(-180, 360));
      Place seam = Place.latLon(random.nextDouble(-90, 90), random.nextDouble(-2, 0));
      assertThat(global.at(north)).isCloseTo(smooth.applyAsDouble(north), within(4e-4));
      assertThat(global.at(seam)).isCloseTo(smooth.applyAsDouble(seam), within(4e-4));
      assertThat(curved.at(north)).isCloseTo(smooth.applyAsDouble(north), within(1e-4));
    }
    assertThat(polar().covers("x", Place.latLon(60, 0))).isFalse();
  }

  @Test
  void areasCoverTheGlobeAndWeighItsMeans() {
    Space globe = Space.latLon(steps(90, -2, 91), steps(-180, 3, 120));
    assertThat(Arrays.stream(globe.areas()).sum())
        .isCloseTo(4 * Math.PI * RADIUS * RADIUS, withinPercentage(1e-9));
    assertThat(Field.of(globe, p -> Math.sin(Math.toRadians(p.y()))).rms())
        .isCloseTo(Math.sqrt(1.0 / 3), within(1e-3));
    assertThat(polar().gridLength()).isCloseTo(RADIUS / 50, withinPercentage(1));
  }

  @Test
  void maskedCellsAreNoPartOfTheState() {
    Space sea =
        Space.rectangle(2, 3)
            .without(place -> place.x() == 2)
            .variables("u", "v")
            .surface("h")
            .levels("depth", "m", 0, 10);
    assertThat(sea.size()).isEqualTo(4 * 5);
    assertThat(sea.point(1, 2)).isEqualTo(-1);
    assertThat(sea.index("v", 1, sea.point(1, 0))).isEqualTo(3 * 4 + 2);
    assertThat(sea.placeOf(14)).isEqualTo(Place.at(0, 1).level(10));
    Field height = sea.field(steps(0, 1, 20)).variable("h");
    assertThat(Arrays.deepToString(height.grid()))
        .isEqualTo("[[16.0, 17.0, NaN], [18.0, 19.0, NaN]]");
    assertThat(height.at(Place.at(1.6, 0.5))).isEqualTo(18);
    assertThat(sea.covers("h", Place.at(2, 0.5))).isFalse();
    assertThat(sea.field(steps(0, 1, 20)).variable("v").level(1).values())
        .containsExactly(12, 13, 14, 15);
  }

  @Test
  void badSpacesAreRefusedByName() {
    assertThatThrownBy(() -> Space.latLon(new double[] {0, 100}, new double[] {0, 1}))
        .hasMessageContaining("100");
    assertThatThrownBy(() -> Space.line(new double[] {0, 2, 1})).hasMessageContaining("x[2]");
    assertThatThrownBy(() -> Space.ring(4).variables("u", "u")).hasMessageContaining("of its own");
    assertThatThrownBy(() -> Space.ring(4).variables("u", "v").units("K"))
        .hasMessageContaining("one for each");
    assertThatThrownBy(() -> Space.ring(4).without(place -> true))
        .hasMessageContaining("every point");
    assertThatThrownBy(() -> Space.ring(4).length(1, KM)).hasMessageContaining("spacing");
    assertThatThrownBy(() -> Space.rectangle(50_000, 50_000)).hasMessageContaining("2^31");
    assertThatThrownBy(() -> Space.ring(4).only("T")).hasMessageContaining("\"T\"");
  }
}
