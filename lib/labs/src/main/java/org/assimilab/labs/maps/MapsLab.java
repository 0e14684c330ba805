package org.assimilab.labs.maps;

import static org.assimilab.math.Seeds.gaussian;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.math.Median;
import org.assimilab.notebook.exercise.Exercise;
import org.assimilab.notebook.exercise.Lab;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import org.ejml.simple.SimpleMatrix;

/** The exercises of {@code notebooks/labs/8-maps.ipynb}. */
public final class MapsLab {
  /** The way between two places on the globe. */
  public interface GreatCircle {
    /** Its length in km, from latitudes and longitudes in degrees. */
    double km(double lat1, double lon1, double lat2, double lon2);
  }

  /** An estimate at a place, from stations. */
  public interface FromStations {
    /** From each station's distance to the place, and its value. */
    double estimate(double[] distances, double[] values);
  }

  /** The change of temperature with height. */
  public interface Lapse {
    /** The temperature at one height from that at another, both in metres. */
    double moved(double temperature, double from, double to);
  }

  /** A comparison of a station with its neighbours. */
  public interface Buddies {
    /** By how much station {@code own} is warmer than those within the radius. */
    double departure(double[] distances, double[] values, int own, double radius);
  }

  /** A weighted mean of stations. */
  public interface Smoother {
    /** With weights that fall over this length, in the distances' unit. */
    double estimate(double[] distances, double[] values, double length);
  }

  /** The weights of optimal interpolation. */
  public interface Weigher {
    /** A column, from the covariances among the stations, those with the place, and the noise. */
    SimpleMatrix weights(SimpleMatrix among, SimpleMatrix toPlace, double noise);
  }

  /** The uncertainty of optimal interpolation. */
  public interface Doubt {
    /** The standard deviation of a new report about the estimate. */
    double deviation(double variance, SimpleMatrix weights, SimpleMatrix toPlace, double noise);
  }

  /** A test of stated uncertainties. */
  public interface Coverage {
    /** The share of errors that lie within so many of their own standard deviations. */
    double share(double[] errors, double[] deviations, double multiple);
  }

  private static final double RADIUS = 6371;
  private static final double LAPSE_RATE = 0.0065;
  private static final Space GLOBE = Space.latLonPoints(new double[1], new double[1]);

  public static final Lab LAB = Lab.of("8-maps", MapsLab.class);

  public static final Exercise<GreatCircle> DISTANCE =
      LAB.exercise("DISTANCE", GreatCircle.class, "lat1", "lon1", "lat2", "lon2")
          .example(0.0, 0.0, 0.0, 90.0)
          .example(60.0, 179.0, 60.0, -179.0)
          .random(
              random ->
                  List.of(
                      random.nextDouble(25, 50),
                      random.nextDouble(-125, -65),
                      random.nextDouble(25, 50),
                      random.nextDouble(-125, -65)))
          .tolerance(1e-6)
          .mistake(
              "Java's sine and cosine take radians. Convert the degrees with Math.toRadians.",
              (lat1, lon1, lat2, lon2) ->
                  arc(lat2 - lat1, lon2 - lon1, Math.cos(lat1) * Math.cos(lat2)))
          .mistake(
              "The cosines are missing. Meridians draw together towards the poles.",
              (lat1, lon1, lat2, lon2) ->
                  arc(Math.toRadians(lat2 - lat1), Math.toRadians(lon2 - lon1), 1))
          .solution(
              (lat1, lon1, lat2, lon2) ->
                  GLOBE.distance(Place.latLon(lat1, lon1), Place.latLon(lat2, lon2)));

  public static final Exercise<Lapse> HEIGHT =
      LAB.exercise("HEIGHT", Lapse.class, "temperature", "from", "to")
          .example(10.0, 1000.0, 0.0)
          .random(
              random ->
                  List.of(
                      random.nextDouble(-10, 30), random.nextDouble(3000), random.nextDouble(3000)))
          .mistake(
              "Your air warms on the way up. It should cool.",
              (temperature, from, to) -> temperature + LAPSE_RATE * (to - from))
          .mistake(
              "The heights are in metres, and 6.5 K is for a kilometre.",
              (temperature, from, to) -> temperature - 6.5 * (to - from))
          .solution((temperature, from, to) -> temperature - LAPSE_RATE * (to - from));

  public static final Exercise<Buddies> BUDDIES =
      LAB.exercise("BUDDIES", Buddies.class, "distances", "values", "own", "radius")
          .example(new double[] {0, 50, 90, 120, 400}, new double[] {-8, 25, 24, 29, 12}, 0, 150.0)
          .example(new double[] {60, 0, 70, 300}, new double[] {3, 9, 4, 5}, 1, 100.0)
          .random(
              random -> {
                double[] distances = distances(random, 12);
                int own = random.nextInt(12);
                distances[own] = 0;
                return List.of(distances, gaussian(random, 12), own, 200.0);
              })
          .mistake(
              "The station is among its own buddies, and so vouches for itself. Skip i == own.",
              (distances, values, own, radius) ->
                  departure(values[own], buddies(distances, values, -1, radius), 3))
          .mistake(
              "With fewer than three buddies, nobody can tell who is wrong. Return 0 then.",
              (distances, values, own, radius) ->
                  departure(values[own], buddies(distances, values, own, radius), 1))
          .solution(
              (distances, values, own, radius) ->
                  departure(values[own], buddies(distances, values, own, radius), 3));

  public static final Exercise<FromStations> NEAREST =
      LAB.exercise("NEAREST", FromStations.class, "distances", "values")
          .example(new double[] {80, 30, 50}, new double[] {11, 14, 9})
          .example(new double[] {20, 90}, new double[] {5, 7})
          .example(new double[] {700, 900, 600}, new double[] {-3, -8, -1})
          .random(random -> List.of(distances(random, 7), gaussian(random, 7)))
          .mistake(
              "That is the nearest station's distance. Return its value.",
              (distances, values) -> distances[nearest(distances)])
          .mistake(
              "That is the nearest station's number. Return its value.",
              (distances, values) -> nearest(distances))
          .solution((distances, values) -> values[nearest(distances)]);

  public static final Exercise<Smoother> BARNES =
      LAB.exercise("BARNES", Smoother.class, "distances", "values", "length")
          .example(new double[] {0, 100}, new double[] {10, 20}, 100.0)
          .random(
              random ->
                  List.of(distances(random, 6), gaussian(random, 6), random.nextDouble(60, 200)))
          .mistake(
              "Divide by the sum of the weights. If all stations say 10, so must the map.",
              (distances, values, length) -> sum(distances, values, d -> bell(d / length)))
          .mistake(
              "The distance over the length must be squared.",
              (distances, values, length) -> mean(distances, values, d -> Math.exp(-d / length)))
          .solution((distances, values, length) -> mean(distances, values, d -> bell(d / length)));

  public static final Exercise<Weigher> WEIGHTS =
      LAB.exercise("WEIGHTS", Weigher.class, "among", "toPlace", "noise")
          .example(SimpleMatrix.diag(12), SimpleMatrix.diag(8), 2.0)
          .random(
              random -> {
                double[] x = random.doubles(random.nextInt(3, 6), -2, 2).toArray();
                SimpleMatrix among = new SimpleMatrix(x.length, x.length);
                for (int k = 0; k < among.getNumElements(); k++) {
                  among.set(k, 9 * Math.exp(-Math.abs(x[k / x.length] - x[k % x.length])));
                }
                double[] toPlace = Arrays.stream(x).map(d -> 9 * Math.exp(-Math.abs(d))).toArray();
                return List.of(among, new SimpleMatrix(toPlace), random.nextDouble(0.5, 2));
              })
          .mistake(
              "R is missing, so the map would pass through every report, errors and all.",
              (among, toPlace, noise) -> weights(among, toPlace, 0))
          .mistake(
              "noise is a standard deviation. R holds its square.",
              (among, toPlace, noise) -> weights(among, toPlace, noise))
          .solution((among, toPlace, noise) -> weights(among, toPlace, noise * noise));

  public static final Exercise<Doubt> DEVIATION =
      LAB.exercise("DEVIATION", Doubt.class, "variance", "weights", "toPlace", "noise")
          .example(9.0, SimpleMatrix.diag(0.5), SimpleMatrix.diag(8), 2.0)
          .random(
              random ->
                  List.of(
                      random.nextDouble(9, 12),
                      new SimpleMatrix(random.doubles(4, 0, 0.25).toArray()),
                      new SimpleMatrix(random.doubles(4, 4, 9).toArray()),
                      random.nextDouble(0.5, 2)))
          .mistake(
              "That is the map's own error. A new report has its noise too.",
              (variance, weights, toPlace, noise) -> Math.sqrt(variance - weights.dot(toPlace)))
          .mistake(
              "Independent errors add as variances. Put the noise's square under the root.",
              (variance, weights, toPlace, noise) ->
                  Math.sqrt(variance - weights.dot(toPlace)) + noise)
          .solution(
              (variance, weights, toPlace, noise) ->
                  Math.sqrt(variance - weights.dot(toPlace) + noise * noise));

  public static final Exercise<Coverage> COVERAGE =
      LAB.exercise("COVERAGE", Coverage.class, "errors", "deviations", "multiple")
          .example(new double[] {0.5, -3, 3, -1}, new double[] {1, 1, 2, 2}, 2.0)
          .random(
              random ->
                  List.of(
                      gaussian(random, 9),
                      random.doubles(9, 0.3, 1.5).toArray(),
                      random.nextDouble(0.7, 2)))
          .mistake(
              "An error far below zero is outside too. Take Math.abs of it.",
              (errors, deviations, multiple) -> below(errors, deviations, multiple))
          .solution(
              (errors, deviations, multiple) ->
                  below(Arrays.stream(errors).map(Math::abs).toArray(), deviations, multiple));

  private MapsLab() {}

  private static double[] distances(RandomGenerator random, int count) {
    return random.doubles(count, 10, 300).toArray();
  }

  private static double arc(double north, double east, double parallels) {
    double h = Math.pow(Math.sin(north / 2), 2) + parallels * Math.pow(Math.sin(east / 2), 2);
    return 2 * RADIUS * Math.asin(Math.sqrt(h));
  }

  private static int nearest(double[] distances) {
    return IntStream.range(0, distances.length)
        .boxed()
        .min(Comparator.comparingDouble(i -> distances[i]))
        .orElseThrow();
  }

  private static double bell(double ratio) {
    return Math.exp(-ratio * ratio);
  }

  private static double sum(double[] distances, double[] values, DoubleUnaryOperator weight) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weight.applyAsDouble(distances[i]) * values[i];
    }
    return sum;
  }

  private static double mean(double[] distances, double[] values, DoubleUnaryOperator weight) {
    return sum(distances, values, weight) / Arrays.stream(distances).map(weight).sum();
  }

  private static double[] buddies(double[] distances, double[] values, int own, double radius) {
    return IntStream.range(0, values.length)
        .filter(i -> i != own && distances[i] <= radius)
        .mapToDouble(i -> values[i])
        .toArray();
  }

  private static double departure(double value, double[] buddies, int fewest) {
    return buddies.length < fewest ? 0 : value - Median.of(buddies).value();
  }

  private static SimpleMatrix weights(SimpleMatrix among, SimpleMatrix toPlace, double r) {
    return among.plus(r, SimpleMatrix.identity(among.getNumRows())).solve(toPlace);
  }

  private static double below(double[] errors, double[] deviations, double multiple) {
    return IntStream.range(0, errors.length)
        .mapToDouble(i -> errors[i] <= multiple * deviations[i] ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
