package org.assimilab.model.internal.covariance;

import java.util.Arrays;
import org.assimilab.internal.Memory;
import org.assimilab.model.Covariance;
import org.assimilab.progress.Progress;
import org.assimilab.space.Neighbours;
import org.assimilab.space.Space;

/**
 * A Gaussian correlation between any points. Its root smooths white noise, given on a lattice, by
 * exp(-d² / L²): two such bells convolve to exp(-d² / (2 L²)) (Higdon 2002). In a plane, a point
 * reads about 40 nodes.
 */
final class NodeCovariance implements Covariance {
  // In lengths. Each costs an error of about 0.002 in the correlation.
  private static final double SPACING = 0.75;
  private static final double REACH = 2.7;

  private final int rank;

  /** Point p has the entries from {@code starts[p]} up to {@code starts[p + 1]}. */
  private final int[] starts;

  private final int[] nodes;
  private final float[] weights;

  /** What gives each point the variance 1. */
  private final double[] scales;

  NodeCovariance(Space space, double length) {
    Lattice lattice = new Lattice(space, SPACING * length, REACH * length);
    rank = lattice.places.size();
    Neighbours.Search search = Neighbours.among(lattice.places, space).search();
    starts = new int[space.points() + 1];
    for (int p = 0; p < space.points(); p++) {
      Progress.checkStop();
      starts[p + 1] = Math.addExact(starts[p], search.from(p).within(REACH * length));
    }
    Memory.requireFree(
        "The covariance's root",
        8.0 * starts[space.points()],
        "use fewer points, or an evenly spaced grid");
    nodes = new int[starts[space.points()]];
    weights = new float[nodes.length];
    scales = new double[space.points()];
    for (int p = 0; p < scales.length; p++) {
      Progress.checkStop();
      double variance = 0;
      for (int k = search.from(p).within(REACH * length) - 1; k >= 0; k--) {
        double z = search.distance(k) / length;
        float weight =
            (float) (Math.sqrt(lattice.weights[search.site(k)]) * StrictMath.exp(-z * z));
        nodes[starts[p] + k] = search.site(k);
        weights[starts[p] + k] = weight;
        variance += (double) weight * weight;
      }
      scales[p] = 1 / Math.sqrt(variance);
    }
  }

  @Override
  public int size() {
    return scales.length;
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public Root root() {
    return new Root() {
      @Override
      public void multiply(double[] v, double[] x) {
        for (int p = 0; p < scales.length; p++) {
          double sum = 0;
          for (int k = starts[p]; k < starts[p + 1]; k++) {
            sum += weights[k] * v[nodes[k]];
          }
          x[p] = scales[p] * sum;
        }
      }

      @Override
      public void multiplyTransposed(double[] x, double[] v) {
        Arrays.fill(v, 0, rank, 0);
        for (int p = 0; p < scales.length; p++) {
          double scaled = scales[p] * x[p];
          for (int k = starts[p]; k < starts[p + 1]; k++) {
            v[nodes[k]] += weights[k] * scaled;
          }
        }
      }
    };
  }
}
