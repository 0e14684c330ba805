package org.assimilab.filter;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.InflatedAnalysis;
import org.assimilab.filter.internal.gain.GainUpdate;
import org.assimilab.internal.Checks;
import org.assimilab.model.Model;

/**
 * The deterministic ensemble Kalman filter (Sakov and Oke 2008). The mean moves by the Kalman gain
 * K, and the anomalies by half of it. The analysis covariance is then the Kalman filter's plus K H
 * C H' K' / 4, so the filter errs towards too much spread. It draws no random numbers.
 *
 * @param members the ensemble's size N, 2 or more
 * @param inflation the factor on the anomalies after each analysis; typically 1 to 1.05
 * @param localisation the weights on the sample covariance C
 */
public record Denkf(int members, double inflation, Localisation localisation) implements Filter {
  /** Checks the settings. */
  public Denkf {
    Anomalies.checkMembers(members);
    Checks.positive("The inflation", inflation);
    Objects.requireNonNull(localisation, "The localisation is null: give Localisation.none().");
  }

  /** A DEnKF of this many members, without inflation or localisation. */
  public static Denkf members(int members) {
    return new Denkf(members, 1, Localisation.none());
  }

  /**
   * Multiplies the anomalies by this factor after each analysis.
   *
   * @param factor 1 unless set, and typically 1 to 1.05; the covariance grows by its square
   */
  public Denkf inflation(double factor) {
    return new Denkf(members, factor, localisation);
  }

  /**
   * Multiplies the covariances by these weights.
   *
   * @param weights such as {@code Localisation.gaspariCohn(c)}, with c in grid points; none unless
   *     set
   */
  public Denkf localisation(Localisation weights) {
    return new Denkf(members, inflation, weights);
  }

  @Override
  public String name() {
    return "DEnKF";
  }

  @Override
  public void checkModel(Model model) {
    localisation.checkModel(model);
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    Analysis update =
        new GainUpdate(localisation.taper, 1.0 / (members - 1), Denkf::halveAnomalies);
    return new InflatedAnalysis(this, update, 1, inflation);
  }

  private static void halveAnomalies(Anomalies anomalies) {
    for (double[] row : anomalies.observed) {
      for (int j = 0; j < row.length; j++) {
        row[j] = anomalies.innovation[j] - row[j] / 2;
      }
    }
  }
}
