package org.assimilab.model.internal.covariance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.progress.Progress;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import org.assimilab.space.internal.Metric;

/** The nodes of an even lattice that lie near a space's points, each with its share of the area. */
final class Lattice {
  private static final int BYTES_FOR_A_NODE = 250;

  private record Node(long x, long y, long z) {}

  final List<Place> places = new ArrayList<>();
  final double[] weights;

  private final Space space;
  private final double reach;
  private final Parallels parallels;

  // In a flat space, for each of three directions. A count of 0 does not wrap round.
  private final double[] steps = new double[3];
  private final long[] counts = new long[3];

  Lattice(Space space, double spacing, double reach) {
    Checks.require(
        space.dimensions() <= 3,
        "The points have %d coordinates: give at most 3, or use Covariance.of(size, entry).",
        space.dimensions());
    this.space = space;
    this.reach = reach;
    parallels = Parallels.apart(spacing);
    for (int d = 0; d < 3; d++) {
      double period = space.isSpherical() ? 0 : period(d);
      counts[d] = (long) Math.ceil(period / spacing);
      steps[d] = period == 0 ? spacing : period / counts[d];
    }
    Set<Node> occupied = new LinkedHashSet<>();
    IntStream.range(0, space.points()).forEach(point -> occupied.add(nearest(space.place(point))));
    Set<Node> all = new LinkedHashSet<>();
    for (Node node : occupied) {
      Progress.checkStop();
      around(node, all::add);
      Memory.requireRoom(
          "The covariance's nodes",
          all.size(),
          BYTES_FOR_A_NODE / 8,
          "give a longer correlation length, or use Covariance.diagonal");
    }
    all.forEach(node -> places.add(place(node)));
    weights =
        all.stream()
            .mapToDouble(
                node -> space.isSpherical() ? parallels.weight((int) node.y) / round(node.y) : 1)
            .toArray();
  }

  private double period(int direction) {
    Space grid = space.unmasked();
    int count = direction == 0 ? grid.columns() : grid.rows();
    if (direction == 2
        || count == 1
        || !(direction == 0 ? grid.isPeriodicX() : grid.isPeriodicY())) {
      return 0;
    }
    double span =
        grid.place(grid.points() - 1).coordinates()[direction]
            - grid.place(0).coordinates()[direction];
    return Math.abs(span) * count / (count - 1);
  }

  /** The nodes round a circle of latitude. */
  private long round(long circle) {
    double cosine = StrictMath.cos(Math.toRadians(parallels.latitude((int) circle)));
    return Math.max(6, (long) Math.ceil(2.0 * parallels.count() * cosine));
  }

  private Node nearest(Place place) {
    if (space.isSpherical()) {
      int circle = parallels.nearest(place.y());
      return new Node(
          Math.floorMod(Math.round(place.x() / 360 * round(circle)), round(circle)), circle, 0);
    }
    double[] at = Arrays.copyOf(place.coordinates(), 3);
    return wrapped(
        Math.round(at[0] / steps[0]), Math.round(at[1] / steps[1]), Math.round(at[2] / steps[2]));
  }

  private Node wrapped(long x, long y, long z) {
    return new Node(
        counts[0] == 0 ? x : Math.floorMod(x, counts[0]),
        counts[1] == 0 ? y : Math.floorMod(y, counts[1]),
        z);
  }

  private Place place(Node node) {
    return space.isSpherical()
        ? Place.latLon(parallels.latitude((int) node.y), 360.0 * node.x / round(node.y))
        : Place.at(
            Arrays.copyOf(
                new double[] {node.x * steps[0], node.y * steps[1], node.z * steps[2]},
                space.dimensions()));
  }

  /** A box that holds every node within reach of any point whose nearest node this is. */
  private void around(Node node, Consumer<Node> add) {
    if (space.isSpherical()) {
      Place centre = place(node);
      double far = reach + Math.PI * Metric.RADIUS / parallels.count();
      double north = Metric.GLOBE.reachInY(far);
      double east = Math.min(180, Metric.GLOBE.reachInX(far, centre.y()));
      for (int y = parallels.nearest(centre.y() - north);
          y <= parallels.nearest(centre.y() + north);
          y++) {
        long count = round(y);
        for (long x = Math.round((centre.x() - east) / 360 * count);
            x <= (centre.x() + east) / 360 * count;
            x++) {
          add.accept(new Node(Math.floorMod(x, count), y, 0));
        }
      }
      return;
    }
    long[] far = new long[3];
    Arrays.setAll(
        far,
        d ->
            d < space.dimensions()
                ? Math.min(
                    counts[d] == 0 ? Long.MAX_VALUE : counts[d], Math.round(reach / steps[d]) + 1)
                : 0);
    for (long z = -far[2]; z <= far[2]; z++) {
      for (long y = -far[1]; y <= far[1]; y++) {
        for (long x = -far[0]; x <= far[0]; x++) {
          add.accept(wrapped(node.x + x, node.y + y, node.z + z));
        }
      }
    }
  }
}
