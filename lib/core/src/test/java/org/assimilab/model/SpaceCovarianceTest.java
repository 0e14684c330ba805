package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.space.LengthUnit.KM;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.space.Field;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SpaceCovarianceTest {
  record Case(Space space, double length, double tolerance) {}

  private static double[] steps(double first, double step, int count) {
    return IntStream.range(0, count).mapToDouble(i -> first + i * step).toArray();
  }

  static Stream<Case> cases() {
    var random = new SplittableRandom(1);
    Space globe = Space.latLon(steps(90, -5, 37), steps(0, 5, 72));
    return Stream.of(
        new Case(Space.rectangle(40, 50).spacing(10, KM), 25, 1e-7),
        new Case(Space.rectangle(12, 50).spacing(10, KM), 90, 1e-7),
        new Case(Space.rectangle(30, 41).periodicX().periodicY().spacing(10, KM), 20, 1e-7),
        new Case(
            Space.rectangle(30, 30).spacing(10, KM).without(p -> p.x() > p.y() + 55), 30, 1e-7),
        new Case(
            Space.rectangle(new double[] {0, 1, 3, 7, 8}, steps(0, 1, 30)).periodicX().in(KM),
            2,
            0.01),
        new Case(globe, 1000, 0.01),
        new Case(globe, 3000, 0.03),
        new Case(globe, 400, 0.01),
        new Case(globe.without(p -> p.x() < 100 && p.y() > 0), 900, 0.01),
        new Case(Space.latLon(steps(-88, 4, 45), steps(0, 8, 45)), 1500, 0.01),
        new Case(Space.latLon(steps(24, 0.7, 41), steps(170, 0.7, 60)), 200, 0.01),
        new Case(Space.latLon(steps(60, 1, 30), steps(-20, 2, 40)), 300, 0.01),
        new Case(
            Space.latLonPoints(
                random.doubles(900, 70, 90).toArray(), random.doubles(900, -180, 180).toArray()),
            300,
            0.015),
        new Case(
            Space.points(
                    random.doubles(500).toArray(),
                    random.doubles(500).toArray(),
                    random.doubles(500).toArray())
                .in(KM),
            0.3,
            0.01));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void columnsAreGaussiansOfTheDistance(Case given) {
    Space space = given.space;
    Covariance covariance = Covariance.gaussian(space, 2, given.length, KM);
    var random = new SplittableRandom(2);
    for (int trial = 0; trial < 8; trial++) {
      int point = trial == 0 ? 0 : trial == 1 ? space.points() - 1 : random.nextInt(space.points());
      double[] column = covariance.column(point);
      double[] expected =
          Field.of(
                  space,
                  p ->
                      4
                          * Math.exp(
                              -Math.pow(space.distance(p, space.place(point)) / given.length, 2)
                                  / 2))
              .values();
      assertThat(column[point]).isCloseTo(4, within(1e-7));
      assertThat(
              Arrays.stream(Vectors.plus(column, -1, expected)).map(Math::abs).max().orElseThrow()
                  / 4)
          .isLessThan(given.tolerance);
    }
    double[] v = Seeds.gaussian(random, covariance.rank());
    double[] x = Seeds.gaussian(random, covariance.size());
    double[] forward = new double[x.length];
    double[] back = new double[v.length];
    covariance.root().multiply(v, forward);
    covariance.root().multiplyTransposed(x, back);
    assertThat(Vectors.dot(forward, x)).isCloseTo(Vectors.dot(back, v), within(1e-9));
  }

  @Test
  void layersSumsAndLocalisedEnsemblesHaveTheirEntries() {
    Space space = Space.line(6).variables("u", "v");
    double[][] layers = {{4, 1}, {1, 9}};
    Ensemble members = Ensemble.around(new double[12], 1, 5, new SplittableRandom(3));
    double[][] sample = members.covariance();
    double[][] matrix =
        Covariance.gaussian(space, Covariance.of(layers), 2)
            .plus(Covariance.localised(members, Covariance.gaussian(Space.line(6), 1, 1)))
            .matrix();
    for (int i = 0; i < 12; i++) {
      for (int j = 0; j < 12; j++) {
        double squared = Math.pow(i % 6 - j % 6, 2);
        assertThat(matrix[i][j])
            .isCloseTo(
                layers[i / 6][j / 6] * Math.exp(-squared / 8)
                    + sample[i][j] * Math.exp(-squared / 2),
                within(1e-9));
      }
    }
  }
}
