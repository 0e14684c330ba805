package org.assimilab.filter;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.InflatedAnalysis;
import org.assimilab.filter.internal.gain.GainUpdate;
import org.assimilab.filter.internal.gain.PerturbedInnovations;
import org.assimilab.internal.Checks;
import org.assimilab.model.Model;

/**
 * The stochastic ensemble Kalman filter (Burgers, van Leeuwen and Evensen 1998). Each member moves
 * by K (y + e - H x) with its own draw e of the observation error, where K = C H' (H C H' + R)^-1
 * and C is the localised sample covariance.
 *
 * @param members the ensemble's size N, 2 or more
 * @param inflation the factor on the anomalies after each analysis; typically 1 to 1.1
 * @param priorInflation the factor on the ensemble's covariance before each analysis
 * @param gainInflation a factor on C inside K alone, which leaves the members unstretched
 * @param localisation the weights on C
 * @param centred whether the draws e are shifted to mean zero, which keeps noise out of the mean
 */
public record Enkf(
    int members,
    double inflation,
    double priorInflation,
    double gainInflation,
    Localisation localisation,
    boolean centred)
    implements Filter {
  /** Checks the settings. */
  public Enkf {
    Anomalies.checkMembers(members);
    Checks.positive("The inflation", inflation);
    Checks.positive("The prior inflation", priorInflation);
    Checks.positive("The gain inflation", gainInflation);
    Objects.requireNonNull(localisation, "The localisation is null: give Localisation.none().");
  }

  /** An EnKF of this many members with centred draws, without inflation or localisation. */
  public static Enkf members(int members) {
    return new Enkf(members, 1, 1, 1, Localisation.none(), true);
  }

  /**
   * Multiplies the anomalies by this factor after each analysis.
   *
   * @param factor 1 unless set, and typically 1 to 1.1; the covariance grows by its square
   */
  public Enkf inflation(double factor) {
    return new Enkf(members, factor, priorInflation, gainInflation, localisation, centred);
  }

  /**
   * Multiplies the ensemble's covariance by this factor before each analysis.
   *
   * @param factor 1 unless set; the anomalies grow by its root. It is Hunt et al.'s ρ
   */
  public Enkf priorInflation(double factor) {
    return new Enkf(members, inflation, factor, gainInflation, localisation, centred);
  }

  /**
   * Multiplies the covariance by this factor inside the gain alone.
   *
   * @param factor 1 unless set; it leaves the members unstretched
   */
  public Enkf gainInflation(double factor) {
    return new Enkf(members, inflation, priorInflation, factor, localisation, centred);
  }

  /**
   * Multiplies the covariances by these weights.
   *
   * @param weights such as {@code Localisation.gaspariCohn(c)}, with c in grid points; none unless
   *     set
   */
  public Enkf localisation(Localisation weights) {
    return new Enkf(members, inflation, priorInflation, gainInflation, weights, centred);
  }

  /**
   * Sets whether the draws of observation error are shifted to mean zero.
   *
   * @param value true unless set, which keeps noise out of the mean
   */
  public Enkf centred(boolean value) {
    return new Enkf(members, inflation, priorInflation, gainInflation, localisation, value);
  }

  @Override
  public String name() {
    return "EnKF";
  }

  @Override
  public void checkModel(Model model) {
    localisation.checkModel(model);
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    Analysis update =
        new GainUpdate(
            localisation.taper,
            gainInflation / (members - 1),
            new PerturbedInnovations(centred, random));
    return new InflatedAnalysis(this, update, priorInflation, inflation);
  }
}
