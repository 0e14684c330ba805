package org.assimilab.papers.howard2023;

import java.util.Locale;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.Localisation;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;

/**
 * The paper's ten settings. Table 1 swaps s1 and s2; these follow Table 2.
 *
 * @deprecated The notebook has its settings in a cell, and {@link HowardTables} the results.
 */
@Deprecated
public enum Setting {
  BASE(0.3, 100, 1, 5),
  S1(0.2, 100, 1, 5),
  S2(0.4, 100, 1, 5),
  S3(0.3, 33, 1, 5),
  S4(0.3, 1000, 1, 5),
  S5(0.3, 100, 1.01, 5),
  S6(0.3, 100, 1.05, 5),
  S7(0.3, 100, 1.1, 5),
  S8(0.3, 100, 1, 3),
  S9(0.3, 100, 1, 7);

  static final Model MODEL = Lorenz96.standard().withSubstepsAbove(20);

  final double noiseFraction;
  private final int members;
  private final double inflation;
  private final int radius;

  Setting(double noiseFraction, int members, double inflation, int radius) {
    this.noiseFraction = noiseFraction;
    this.members = members;
    this.inflation = inflation;
    this.radius = radius;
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
