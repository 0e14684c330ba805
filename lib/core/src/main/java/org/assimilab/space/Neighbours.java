package org.assimilab.space;

import java.util.List;
import java.util.Objects;
import org.assimilab.space.internal.Bins;
import org.assimilab.space.internal.Metric;

/**
 * Sites, such as instruments, arranged so that finding those near a place costs no more among many.
 * It is immutable; each thread takes a {@link #search} of its own.
 */
public final class Neighbours {
  private final Space space;
  private final Metric metric;
  private final Bins bins;

  private Neighbours(Space space, Bins bins) {
    this.space = space;
    this.bins = bins;
    metric = space.metric();
  }

  /** These places, at the distances of a space. They need not lie inside it. */
  public static Neighbours among(List<Place> sites, Space space) {
    Metric metric = space.metric();
    int width = metric.width();
    double[] probes = new double[Math.multiplyExact(sites.size(), width)];
    for (int k = 0; k < sites.size(); k++) {
      System.arraycopy(
          space.coordinatesOf(sites.get(k)), 0, probes, k * width, metric.dimensions());
      metric.embed(probes, k * width);
    }
    boolean counting =
        metric.dimensions() == 1
            && space.isRectilinear()
            && space.gridLength() == 1
            && space.place(0).x() == 0;
    return new Neighbours(space, new Bins(metric, probes, counting ? space.columns() : 0));
  }

  /** The points of a space. */
  public static Neighbours of(Space space) {
    return new Neighbours(space, space.geometry.bins());
  }

  /** A new search, for one thread. */
  public Search search() {
    return new Search();
  }

  /** Finds sites without allocating. What it has found holds until it is next asked to. */
  public final class Search {
    private final Bins.Found found = new Bins.Found();
    private final double[] probe = new double[metric.width()];

    private final double[] spare = new double[metric.width()];

    private Search() {}

    /** Moves to a place. */
    public Search from(Place centre) {
      System.arraycopy(space.coordinatesOf(centre), 0, probe, 0, metric.dimensions());
      metric.embed(probe, 0);
      return this;
    }

    /** Moves to a point of the space. */
    public Search from(int point) {
      space.geometry.probe(point, metric, probe);
      return this;
    }

    /** Moves to the mean of two points' coordinates. */
    public Search between(int point, int other) {
      space.geometry.probe(other, metric, spare);
      from(point);
      for (int d = 0; d < metric.dimensions(); d++) {
        probe[d] = (probe[d] + spare[d]) / 2;
      }
      metric.embed(probe, 0);
      return this;
    }

    /** Finds the sites up to this far away, which may be infinite, and returns their number. */
    public int within(double distance) {
      bins.find(probe, distance, found);
      if (space.isScattered()) {
        bins.sort(probe, found);
      }
      return found.count();
    }

    /** Finds so many nearest sites, nearest first, and returns their number. */
    public int nearest(int count) {
      bins.nearest(probe, count, found);
      return found.count();
    }

    /** The k-th site found, as its number among all. */
    public int site(int k) {
      return found.site(Objects.checkIndex(k, found.count()));
    }

    /** The distance at which the k-th site was found. */
    public double distance(int k) {
      return found.distance(Objects.checkIndex(k, found.count()));
    }

    /** The distance from the present place to any site, by its number among all. */
    public double distanceTo(int site) {
      return bins.distance(probe, site);
    }
  }
}
