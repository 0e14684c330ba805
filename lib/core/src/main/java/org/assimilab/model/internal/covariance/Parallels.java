package org.assimilab.model.internal.covariance;

import org.assimilab.space.internal.Metric;

/** Evenly spaced circles of latitude, for sums that stand for integrals over the globe. */
record Parallels(int count) {
  /** At most this many km apart. */
  static Parallels apart(double distance) {
    return new Parallels(
        (int) Math.min(1e9, Math.max(8, Math.ceil(Math.PI * Metric.RADIUS / distance))));
  }

  double latitude(int circle) {
    return -90 + (circle + 0.5) * 180 / count;
  }

  /** The circle nearest to a latitude, which may lie beyond a pole. */
  int nearest(double latitude) {
    return (int) Math.max(0, Math.min(count - 1, (latitude + 90) / 180 * count));
  }

  /** In proportion to the area of its band. */
  double weight(int circle) {
    // The midpoint rule's first error lies at the poles, and this takes it out (Euler-Maclaurin).
    double end = circle == 0 || circle == count - 1 ? 11.0 / 12 : 1;
    return end * StrictMath.cos(Math.toRadians(latitude(circle)));
  }
}
