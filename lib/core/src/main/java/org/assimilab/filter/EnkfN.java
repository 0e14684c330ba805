package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.InflatedAnalysis;
import org.assimilab.filter.internal.transform.EnsembleTransform;
import org.assimilab.filter.internal.transform.FactoredTransform;
import org.assimilab.filter.internal.transform.FiniteSize;
import org.assimilab.internal.Checks;

/**
 * The finite-size ensemble Kalman filter, EnKF-N (Bocquet 2011; Bocquet, Raanes and Hannart 2015).
 * It is an {@link Etkf} that knows its covariance to come from a small sample, and so chooses its
 * own inflation at each analysis. That makes up for sampling error, not for a wrong model. It draws
 * no random numbers.
 *
 * @param members the ensemble's size N, 2 or more
 * @param confidence the weight of the hyperprior: the sample is trusted as if it had this many
 *     times N members. 1 assumes nothing; 2 suits a nearly linear forecast
 */
public record EnkfN(int members, double confidence) implements Filter {
  /** Checks the settings. */
  public EnkfN {
    EnsembleTransform.checkMembers("EnKF-N", members);
    Checks.positive("The confidence", confidence);
  }

  /** An EnKF-N of this many members, with confidence 1. */
  public static EnkfN members(int members) {
    return new EnkfN(members, 1);
  }

  /**
   * Trusts the sample covariance this many times as much, and so inflates less.
   *
   * @param factor 1 unless set, which assumes nothing; 2 suits a nearly linear forecast
   */
  public EnkfN confidence(double factor) {
    return new EnkfN(members, factor);
  }

  @Override
  public String name() {
    return "EnKF-N";
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    Anomalies anomalies = new Anomalies();
    FactoredTransform transform = new FactoredTransform(members);
    Analysis update =
        (ensemble, observation) -> {
          anomalies.measure(ensemble, observation);
          transform.factorise(anomalies.observed, anomalies.innovation, observation.size());
          double precision = FiniteSize.precision(transform, members, confidence);
          anomalies.recombine(transform.weights(precision), ensemble);
        };
    return new InflatedAnalysis(this, update, 1, 1);
  }
}
