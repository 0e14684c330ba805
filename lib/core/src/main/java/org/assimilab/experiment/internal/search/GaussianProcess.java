package org.assimilab.experiment.internal.search;

import java.util.Arrays;
import org.assimilab.internal.Vectors;
import org.assimilab.progress.Progress;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import smile.stat.distribution.GaussianDistribution;

/**
 * Kriging on the unit cube with a Matérn 5/2 kernel. Each axis has its own length scale, which
 * Smile's kernels do not offer. The mean is that of the values; the variance is the likeliest one.
 * It serves one thread.
 */
public final class GaussianProcess {
  private static final double SHORTEST = 0.03;
  private static final double LONGEST = 10;
  private static final double LEAST_NOISE = 1e-8;
  private static final double MOST_NOISE = 0.3;
  private static final GaussianDistribution NORMAL = GaussianDistribution.getInstance();

  /** What the process believes of one point. */
  public record Belief(double mean, double deviation) {
    /** The expected shortfall below the best value (Jones, Schonlau and Welch 1998). */
    public double expectedImprovement(double best) {
      double gain = best - mean;
      if (deviation == 0) {
        return Math.max(0, gain);
      }
      return gain * NORMAL.cdf(gain / deviation) + deviation * NORMAL.p(gain / deviation);
    }
  }

  /** The length scale of each axis, then the noise's share of the variance. */
  final double[] scales;

  public final double variance;
  private final double[][] points;
  private final double mean;
  private final DMatrixRMaj lower;
  private final double[] whitened;
  private final double[] scratch;
  private final double logLikelihood;

  /** The process through these values, with given {@link #scales}. */
  public GaussianProcess(double[][] points, double[] values, double[] scales) {
    this.points = points;
    this.scales = scales;
    int count = points.length;
    lower = new DMatrixRMaj(count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        lower.set(i, j, correlation(points[i], points[j]));
        lower.set(j, i, lower.get(i, j));
      }
      lower.add(i, i, scales[scales.length - 1]);
    }
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(lower)) {
      throw new AssertionError("The noise keeps the correlations positive definite");
    }
    mean = Arrays.stream(values).average().orElseThrow();
    whitened = Arrays.stream(values).map(value -> value - mean).toArray();
    TriangularSolver_DDRM.solveL(lower.data, whitened, count);
    // Equal values say nothing of the variance; any positive one makes the search explore.
    double squares = Vectors.dot(whitened, whitened);
    variance = squares > 0 ? squares / count : 1;
    double sum = -0.5 * count * Math.log(variance);
    for (int i = 0; i < count; i++) {
      sum -= Math.log(lower.get(i, i));
    }
    logLikelihood = sum;
    scratch = new double[count];
  }

  /** The process with the likeliest scales that a search along each in turn finds. */
  static GaussianProcess fit(double[][] points, double[] values) {
    int axes = points[0].length;
    double[] start = new double[axes + 1];
    Arrays.fill(start, 0.5);
    start[axes] = 1e-4;
    GaussianProcess best = new GaussianProcess(points, values, start);
    for (double factor : new double[] {3, 3, 2, 2, 1.4, 1.2}) {
      for (int k = 0; k <= axes; k++) {
        Progress.checkStop();
        for (double change : new double[] {factor, 1 / factor}) {
          double[] scales = best.scales.clone();
          scales[k] =
              k < axes
                  ? Math.max(SHORTEST, Math.min(LONGEST, scales[k] * change))
                  : Math.max(LEAST_NOISE, Math.min(MOST_NOISE, scales[k] * Math.pow(change, 3)));
          GaussianProcess other = new GaussianProcess(points, values, scales);
          if (other.logLikelihood > best.logLikelihood) {
            best = other;
            break;
          }
        }
      }
    }
    return best;
  }

  /** The posterior at a point. */
  public Belief at(double[] point) {
    for (int i = 0; i < points.length; i++) {
      scratch[i] = correlation(point, points[i]);
    }
    TriangularSolver_DDRM.solveL(lower.data, scratch, points.length);
    double unexplained = Math.max(0, 1 - Vectors.dot(scratch, scratch));
    return new Belief(mean + Vectors.dot(scratch, whitened), Math.sqrt(variance * unexplained));
  }

  private double correlation(double[] a, double[] b) {
    double squares = 0;
    for (int k = 0; k < a.length; k++) {
      double gap = (a[k] - b[k]) / scales[k];
      squares += gap * gap;
    }
    double r = Math.sqrt(5 * squares);
    return (1 + r + r * r / 3) * Math.exp(-r);
  }
}
