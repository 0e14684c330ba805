package org.assimilab.space.internal;

import java.util.Arrays;

/**
 * Distance in a flat space, which may wrap round in x and y, or along great circles.
 *
 * <p>It works on probes of {@link #width} values: the coordinates, and on the globe also the unit
 * vector, so that a distance takes no trigonometry.
 *
 * @param periodX the distance after which x repeats; 0 if it does not
 */
public record Metric(int dimensions, boolean spherical, double periodX, double periodY) {
  /** The Earth's mean radius, in km. */
  public static final double RADIUS = 6371;

  /** Longitude and latitude in degrees, and distances in km. */
  public static final Metric GLOBE = new Metric(2, true, 360, 0);

  /** Below this square of half a chord, the arcsine's series is exact after its seventh term. */
  private static final double SHORT_CHORD = 0.01;

  /** The number of values in a probe. */
  public int width() {
    return spherical ? 5 : dimensions;
  }

  /** Completes a probe whose coordinates stand from {@code at} on. */
  public void embed(double[] probes, int at) {
    if (spherical) {
      double longitude = Math.toRadians(probes[at]);
      double latitude = Math.toRadians(probes[at + 1]);
      double parallel = StrictMath.cos(latitude);
      probes[at + 2] = parallel * StrictMath.cos(longitude);
      probes[at + 3] = parallel * StrictMath.sin(longitude);
      probes[at + 4] = StrictMath.sin(latitude);
    }
  }

  /** A new probe at these coordinates. */
  public double[] probe(double... coordinates) {
    double[] probe = Arrays.copyOf(coordinates, width());
    embed(probe, 0);
    return probe;
  }

  /** The distance between the probes that start at these indices. */
  public double distance(double[] a, int i, double[] b, int j) {
    if (spherical) {
      double x = a[i + 2] - b[j + 2];
      double y = a[i + 3] - b[j + 3];
      double z = a[i + 4] - b[j + 4];
      return 2 * RADIUS * arcsineOfRoot((x * x + y * y + z * z) / 4);
    }
    double x = shorterWay(a[i] - b[j], periodX);
    if (dimensions == 1) {
      return x;
    }
    double y = shorterWay(a[i + 1] - b[j + 1], periodY);
    double squares = x * x + y * y;
    for (int d = 2; d < dimensions; d++) {
      squares += (a[i + d] - b[j + d]) * (a[i + d] - b[j + d]);
    }
    return Math.sqrt(squares);
  }

  /** The size of a difference in one coordinate, for its period or 0. */
  public static double shorterWay(double difference, double period) {
    double apart = Math.abs(difference);
    if (period == 0) {
      return apart;
    }
    apart = apart < period ? apart : apart % period;
    return Math.min(apart, period - apart);
  }

  private static double arcsineOfRoot(double s) {
    if (s > SHORT_CHORD) {
      return StrictMath.asin(Math.min(1, Math.sqrt(s)));
    }
    double tail = 35.0 / 1152 + s * (63.0 / 2816 + s * 231.0 / 13312);
    return Math.sqrt(s) * (1 + s * (1.0 / 6 + s * (3.0 / 40 + s * (15.0 / 336 + s * tail))));
  }

  /** How far in y the places within this distance of any place can lie. */
  public double reachInY(double distance) {
    return spherical ? Math.toDegrees(distance / RADIUS) : distance;
  }

  /** How far in x the places within this distance of one at this y can lie. */
  public double reachInX(double distance, double y) {
    if (!spherical) {
      return distance;
    }
    double angle = distance / RADIUS;
    double latitude = Math.toRadians(y);
    // The tangent bounds the arcsine of this ratio, and costs less.
    double ratio = Math.sin(angle) / Math.cos(latitude);
    return angle + Math.abs(latitude) >= Math.PI / 2 || ratio >= 1
        ? Double.POSITIVE_INFINITY
        : Math.toDegrees(ratio / Math.sqrt(1 - ratio * ratio));
  }
}
