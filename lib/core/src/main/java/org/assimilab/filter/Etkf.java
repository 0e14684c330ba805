package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.InflatedAnalysis;
import org.assimilab.filter.internal.estimators.WindowedFilter;
import org.assimilab.filter.internal.transform.EnsembleTransform;
import org.assimilab.internal.Checks;

/**
 * The ensemble transform Kalman filter with the symmetric square root (Bishop, Etherton and
 * Majumdar 2001; Hunt, Kostelich and Szunyogh 2007). It draws no random numbers. With one member a
 * row, X the members less their mean m, and Y their images under H less the mean image:
 *
 * <pre>
 * S = Y R^(-1/2)
 * d = R^(-1/2) (y - the mean image)
 * W = (I + S S' / (N - 1))^(-1/2)
 * w = W W S d / (N - 1)
 * analysis member n = m + (w + row n of W) X
 * </pre>
 *
 * @param members the ensemble's size N, 2 or more
 * @param inflation the factor on the anomalies after each analysis, so covariance grows by its
 *     square; typically 1 to 1.1
 * @param priorInflation the factor on the covariance before each analysis: Hunt et al.'s ρ
 */
public record Etkf(int members, double inflation, double priorInflation) implements Filter {
  /** Checks the settings. */
  public Etkf {
    EnsembleTransform.checkMembers("ETKF", members);
    Checks.positive("The inflation", inflation);
    Checks.positive("The prior inflation", priorInflation);
  }

  /** An ETKF of this many members, without inflation. */
  public static Etkf members(int members) {
    return new Etkf(members, 1, 1);
  }

  /**
   * Multiplies the anomalies by this factor after each analysis.
   *
   * @param factor 1 unless set, and typically 1 to 1.1; the covariance grows by its square
   */
  public Etkf inflation(double factor) {
    return new Etkf(members, factor, priorInflation);
  }

  /**
   * Multiplies the covariance by this factor before each analysis.
   *
   * @param factor 1 unless set; the anomalies grow by its root. It is Hunt et al.'s ρ
   */
  public Etkf priorInflation(double factor) {
    return new Etkf(members, inflation, factor);
  }

  /**
   * This filter with one analysis a window, of all the window's observations together (Hunt et al.
   * 2007, section 4). Call it after the other settings. Windows follow each other from time 0, and
   * each is analysed, and inflated, at its last cycle; until then the members are forecasts.
   *
   * @param duration in model time units: a whole number of model steps
   */
  @Override
  public Method window(double duration) {
    return new WindowedFilter(this, priorInflation, duration);
  }

  @Override
  public String name() {
    return "ETKF";
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    Anomalies anomalies = new Anomalies();
    EnsembleTransform transform = new EnsembleTransform(members);
    Analysis update =
        (ensemble, observation) -> {
          anomalies.measure(ensemble, observation);
          double[][] weights =
              transform.compute(anomalies.observed, anomalies.innovation, observation.size());
          anomalies.recombine(weights, ensemble);
        };
    return new InflatedAnalysis(this, update, priorInflation, inflation);
  }
}
