package org.assimilab.papers.howard2023;

import java.util.Locale;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.Localisation;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;

/**
 * The paper's ten settings with its results (Tables 1 to 3). Table 1 swaps s1 and s2; these follow
 * Table 2. A result that the paper does not give is NaN.
 */
public enum Setting {
  BASE(0.3, 100, 1, 5, 20.3059, 0.750, 0.877),
  S1(0.2, 100, 1, 5, 20.1084, Double.NaN, Double.NaN),
  S2(0.4, 100, 1, 5, 20.6152, Double.NaN, Double.NaN),
  S3(0.3, 33, 1, 5, 29.5916, 0.782, 1.453),
  S4(0.3, 1000, 1, 5, 19.6315, 0.7371, 0.8243),
  S5(0.3, 100, 1.01, 5, 20.3089, 0.751, 0.883),
  S6(0.3, 100, 1.05, 5, 20.3404, 0.754, 0.876),
  S7(0.3, 100, 1.1, 5, 20.4216, 0.759, 0.882),
  S8(0.3, 100, 1, 3, 22.6087, 0.873, 0.989),
  S9(0.3, 100, 1, 7, 19.4958, 0.728, 0.899);

  static final Model MODEL = Lorenz96.standard().withSubstepsAbove(20);

  final double noiseFraction;
  final double publishedPercent;
  final double publishedAugmented;
  final double publishedSparse;
  private final int members;
  private final double inflation;
  private final int radius;

  Setting(
      double noiseFraction,
      int members,
      double inflation,
      int radius,
      double publishedPercent,
      double publishedAugmented,
      double publishedSparse) {
    this.noiseFraction = noiseFraction;
    this.members = members;
    this.inflation = inflation;
    this.radius = radius;
    this.publishedPercent = publishedPercent;
    this.publishedAugmented = publishedAugmented;
    this.publishedSparse = publishedSparse;
  }

  /** The paper's EnKF: uncentred draws, step localisation, and inflation inside the gain alone. */
  public Enkf enkf() {
    return Enkf.members(members)
        .centred(false)
        .gainInflation(inflation)
        .localisation(Localisation.step(radius));
  }

  /** Whether Table 3 has this row: the network knows only the base noise. */
  public boolean inTable3() {
    return noiseFraction == BASE.noiseFraction;
  }

  /** The paper's model, with a truth of its own for each seed. */
  static Twin twin(int cycles, long seed) {
    return Twin.of(MODEL).cycles(cycles).seed(seed).scoresOnly();
  }

  /** The observation error's standard deviation, in model units. */
  double noise(Twin twin) {
    return noiseFraction * twin.truth().standardDeviation();
  }

  @Override
  public String toString() {
    return this == BASE ? "Base" : name().toLowerCase(Locale.ROOT);
  }
}
