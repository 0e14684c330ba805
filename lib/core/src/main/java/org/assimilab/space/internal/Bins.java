package org.assimilab.space.internal;

import java.util.Arrays;

/**
 * Sites sorted into bins by their first two coordinates, so that finding those near a place costs
 * no more among many. It is immutable.
 */
public final class Bins {
  /** A search is widened by this share, so that rounding loses no site at its very edge. */
  private static final double MARGIN = 1e-12;

  /** Bins of one size in one direction. Those at closed ends also hold all beyond them. */
  private record Direction(double origin, double size, int count, boolean periodic) {
    int bin(double coordinate) {
      long whole = (long) Math.floor((coordinate - origin) / size);
      return periodic ? Math.floorMod(whole, count) : (int) Math.max(0, Math.min(count - 1, whole));
    }

    boolean isCoveredBy(double reach) {
      return periodic && 2 * reach / size + 2 >= count;
    }

    int first(double centre, double reach) {
      return isCoveredBy(reach) ? 0 : bin(centre - reach);
    }

    int last(double centre, double reach) {
      return isCoveredBy(reach) ? count - 1 : bin(centre + reach);
    }
  }

  /** What one search found. It serves one thread. */
  public static final class Found {
    private int count;
    private int[] sites = new int[16];
    private double[] distances = new double[16];

    /** The number of sites found. */
    public int count() {
      return count;
    }

    /** The number that the k-th of them had among all sites. */
    public int site(int k) {
      return sites[k];
    }

    /** Its distance. */
    public double distance(int k) {
      return distances[k];
    }

    private void add(int site, double distance) {
      if (count == sites.length) {
        sites = Arrays.copyOf(sites, 2 * count);
        distances = Arrays.copyOf(distances, 2 * count);
      }
      sites[count] = site;
      distances[count++] = distance;
    }
  }

  private final Metric metric;
  private final int width;
  private final double[] probes;
  private final Direction across;
  private final Direction up;

  /** Bin b holds the sites {@code sorted[starts[b]]} up to {@code starts[b + 1]}. */
  private final int[] starts;

  private final int[] sorted;

  /**
   * Sorts the sites.
   *
   * @param probes one after another; kept, and never changed
   * @param binsOfLength1 how many bins of length 1 from x = 0 on to use; 0 to choose the bins
   */
  public Bins(Metric metric, double[] probes, int binsOfLength1) {
    this.metric = metric;
    this.probes = probes;
    width = metric.width();
    sorted = new int[probes.length / width];
    if (binsOfLength1 > 0) {
      across = new Direction(0, 1, binsOfLength1, metric.periodX() > 0);
      up = new Direction(0, 1, 1, false);
    } else {
      int side = (int) Math.ceil(metric.dimensions() == 1 ? size() : Math.sqrt(size()));
      up = direction(metric.dimensions() == 1 ? -1 : 1, metric.periodY(), side);
      // A region of the globe fills only some of its meridians.
      across = direction(0, metric.periodX(), metric.spherical() ? 8 * side : side);
    }
    starts = new int[across.count * up.count + 1];
    for (int site = 0; site < sorted.length; site++) {
      starts[bin(site)]++;
    }
    for (int b = 1; b < starts.length; b++) {
      starts[b] += starts[b - 1];
    }
    for (int site = sorted.length - 1; site >= 0; site--) {
      sorted[--starts[bin(site)]] = site;
    }
  }

  private Direction direction(int axis, double period, int count) {
    if (axis < 0 || count <= 1) {
      return new Direction(0, 1, 1, false);
    }
    if (period > 0) {
      return new Direction(0, period / count, count, true);
    }
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int at = axis; at < probes.length; at += width) {
      least = Math.min(least, probes[at]);
      most = Math.max(most, probes[at]);
    }
    return new Direction(least, most > least ? (most - least) / count : 1, count, false);
  }

  private int bin(int site) {
    int row = up.count == 1 ? 0 : up.bin(probes[site * width + 1]);
    return row * across.count + across.bin(probes[site * width]);
  }

  /** The number of sites. */
  public int size() {
    return sorted.length;
  }

  /** The distance from a probe to a site. */
  public double distance(double[] probe, int site) {
    return metric.distance(probes, site * width, probe, 0);
  }

  /** Finds the sites up to this far from a probe, bin by bin. */
  public void find(double[] probe, double radius, Found found) {
    found.count = 0;
    double y = metric.dimensions() > 1 ? probe[1] : 0;
    double reachY = metric.reachInY(radius) * (1 + MARGIN);
    double reachX = metric.reachInX(radius, y) * (metric.dimensions() > 1 ? 1 + MARGIN : 1);
    int west = across.first(probe[0], reachX);
    int east = across.last(probe[0], reachX);
    int last = up.last(y, reachY);
    for (int row = up.first(y, reachY); ; row = row + 1 == up.count ? 0 : row + 1) {
      int start = row * across.count;
      if (west <= east) {
        collect(start + west, start + east, probe, radius, found);
      } else {
        collect(start + west, start + across.count - 1, probe, radius, found);
        collect(start, start + east, probe, radius, found);
      }
      if (row == last) {
        return;
      }
    }
  }

  private void collect(int firstBin, int lastBin, double[] probe, double radius, Found found) {
    for (int k = starts[firstBin]; k < starts[lastBin + 1]; k++) {
      double distance = distance(probe, sorted[k]);
      if (distance <= radius) {
        found.add(sorted[k], distance);
      }
    }
  }

  /** Puts what was found in the order of the sites' numbers. */
  public void sort(double[] probe, Found found) {
    Arrays.sort(found.sites, 0, found.count);
    for (int k = 0; k < found.count; k++) {
      found.distances[k] = distance(probe, found.sites[k]);
    }
  }

  /** Finds so many nearest sites, or all if there are fewer, nearest first. */
  public void nearest(double[] probe, int count, Found found) {
    int wanted = Math.min(count, size());
    double radius = metric.spherical() ? up.size * Math.toRadians(Metric.RADIUS) : across.size;
    for (found.count = 0; found.count < wanted; radius *= 2) {
      find(probe, radius, found);
    }
    for (int k = 0; k < wanted; k++) {
      int best = k;
      for (int other = k + 1; other < found.count; other++) {
        best = found.distances[other] < found.distances[best] ? other : best;
      }
      int site = found.sites[best];
      double distance = found.distances[best];
      found.sites[best] = found.sites[k];
      found.distances[best] = found.distances[k];
      found.sites[k] = site;
      found.distances[k] = distance;
    }
    found.count = wanted;
  }
}
