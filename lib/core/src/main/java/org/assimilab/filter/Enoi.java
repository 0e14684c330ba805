package org.assimilab.filter;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.InflatedAnalysis;
import org.assimilab.filter.internal.gain.BorrowedEnsemble;
import org.assimilab.filter.internal.gain.SerialUpdate;
import org.assimilab.internal.Checks;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;

/**
 * Ensemble optimal interpolation (Evensen 2003), which forecasts a single state. At each analysis
 * it takes states from a source, centres them on the forecast, scales them to a set spread and runs
 * the update of {@link Esrf}. It keeps the mean and throws the members away.
 *
 * @param source where the states come from
 * @param samples how many it takes, 2 or more
 * @param spread the assumed forecast error: the root of the mean variance, in the state's units
 * @param localisation the weights on each observation's gain
 */
public record Enoi(EnsembleSource source, int samples, double spread, Localisation localisation)
    implements Filter {
  /** Checks the settings. */
  public Enoi {
    Objects.requireNonNull(source, "The source is null: give one such as Catalogue.of(states).");
    Checks.atLeast("The number of samples", samples, 2);
    Checks.positive("The spread", spread);
    Objects.requireNonNull(localisation, "The localisation is null: give Localisation.none().");
  }

  /** EnOI with 100 samples from this source, a spread of 1 and no localisation. */
  public static Enoi of(EnsembleSource source) {
    return new Enoi(source, 100, 1, Localisation.none());
  }

  /**
   * Takes this many states from the source at each analysis.
   *
   * @param count 2 or more; 100 unless set
   */
  public Enoi samples(int count) {
    return new Enoi(source, count, spread, localisation);
  }

  /**
   * Scales the samples to this spread.
   *
   * @param value the assumed forecast error, as the root of the mean variance, in the state's
   *     units; 1 unless set
   */
  public Enoi spread(double value) {
    return new Enoi(source, samples, value, localisation);
  }

  /**
   * Multiplies each observation's gain by these weights.
   *
   * @param weights such as {@code Localisation.gaspariCohn(c)}, with c in grid points; none unless
   *     set
   */
  public Enoi localisation(Localisation weights) {
    return new Enoi(source, samples, spread, weights);
  }

  /** A hybrid that also forecasts this many members, with half the weight and no inflation. */
  public HybridEnoi hybrid(int members) {
    return new HybridEnoi(this, members, 0.5, 1);
  }

  @Override
  public String name() {
    return source.methodName();
  }

  /** One: the state that is forecast. */
  @Override
  public int members() {
    return 1;
  }

  @Override
  public void checkModel(Model model) {
    localisation.checkModel(model);
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    BorrowedEnsemble borrowed = new BorrowedEnsemble(this, random);
    SerialUpdate update = new SerialUpdate(localisation.taper);
    Analysis analysis =
        (single, observation) -> {
          Ensemble drawn = borrowed.around(single.member(0), 1);
          update.apply(drawn, observation);
          drawn.mean(single.member(0));
        };
    return new InflatedAnalysis(this, analysis, 1, 1);
  }
}
