package org.assimilab.filter;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.InflatedAnalysis;
import org.assimilab.filter.internal.gain.SerialUpdate;
import org.assimilab.internal.Checks;
import org.assimilab.model.Model;

/**
 * The serial ensemble square-root filter (Whitaker and Hamill 2002). It takes the observations one
 * at a time, in their given order, inverts no matrix and draws no random numbers. With a
 * localisation, an observation costs the same however large the state is.
 *
 * @param members the ensemble's size N, 2 or more
 * @param inflation the factor on the anomalies after each analysis, so covariance grows by its
 *     square
 * @param localisation the weights on each observation's gain
 */
public record Esrf(int members, double inflation, Localisation localisation) implements Filter {
  /** Checks the settings. */
  public Esrf {
    Anomalies.checkMembers(members);
    Checks.positive("The inflation", inflation);
    Objects.requireNonNull(localisation, "The localisation is null: give Localisation.none().");
  }

  /** A filter of this many members, without inflation or localisation. */
  public static Esrf members(int members) {
    return new Esrf(members, 1, Localisation.none());
  }

  /**
   * Multiplies the anomalies by this factor after each analysis.
   *
   * @param factor 1 unless set, and typically 1 to 1.1; the covariance grows by its square
   */
  public Esrf inflation(double factor) {
    return new Esrf(members, factor, localisation);
  }

  /**
   * Multiplies each observation's gain by these weights.
   *
   * @param weights such as {@code Localisation.gaspariCohn(c)}, with c in grid points; none unless
   *     set
   */
  public Esrf localisation(Localisation weights) {
    return new Esrf(members, inflation, weights);
  }

  @Override
  public String name() {
    return "ESRF";
  }

  @Override
  public void checkModel(Model model) {
    localisation.checkModel(model);
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    return new InflatedAnalysis(this, new SerialUpdate(localisation.taper), 1, inflation);
  }
}
