package org.assimilab.filter;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.InflatedAnalysis;
import org.assimilab.filter.internal.gain.BorrowedEnsemble;
import org.assimilab.filter.internal.gain.SerialUpdate;
import org.assimilab.internal.Checks;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;

/**
 * EnOI with a few forecast members. The forecast covariance is w P + (1 - w) B, where P is that of
 * the members and B that of EnOI's samples around their mean (Hamill and Snyder 2000). One serial
 * square-root update acts on both, and the samples are then thrown away.
 *
 * @param enoi the source, the samples, their spread and the localisation
 * @param members the states that are forecast, 2 or more
 * @param weight w, above 0 and up to 1, with which this is the {@link Esrf}
 * @param inflation the factor on the members' anomalies after each analysis
 */
public record HybridEnoi(Enoi enoi, int members, double weight, double inflation)
    implements Filter {
  /** Checks the settings. */
  public HybridEnoi {
    Objects.requireNonNull(enoi, "The EnOI is null: start from Enoi.of(source).");
    Anomalies.checkMembers(members);
    Checks.between("The members' weight", Checks.positive("The members' weight", weight), 0, 1);
    Checks.positive("The inflation", inflation);
  }

  /**
   * Gives the members' covariance this share of the whole.
   *
   * @param share above 0 and up to 1; 0.5 unless set
   */
  public HybridEnoi weight(double share) {
    return new HybridEnoi(enoi, members, share, inflation);
  }

  /**
   * Multiplies the members' anomalies by this factor after each analysis.
   *
   * @param factor 1 unless set, and typically 1 to 1.1; the covariance grows by its square
   */
  public HybridEnoi inflation(double factor) {
    return new HybridEnoi(enoi, members, weight, factor);
  }

  @Override
  public String name() {
    return "Hybrid " + enoi.name();
  }

  @Override
  public void checkModel(Model model) {
    enoi.checkModel(model);
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    return new InflatedAnalysis(this, new Update(this, random), 1, inflation);
  }

  private static final class Update implements Analysis {
    private final BorrowedEnsemble borrowed;
    private final SerialUpdate update;
    private final double[][] rows;
    private final double memberScale;
    private final double sampleScale;
    private double[] mean = {};

    /** A view of the rows, once they are filled. */
    private Ensemble both;

    Update(HybridEnoi settings, RandomGenerator random) {
      borrowed = new BorrowedEnsemble(settings.enoi, random);
      update = new SerialUpdate(settings.enoi.localisation().taper);
      int samples = settings.enoi.samples();
      rows = new double[settings.members + samples][];
      // So scaled, the two groups together have the hybrid covariance.
      memberScale = Math.sqrt(settings.weight * (rows.length - 1) / (settings.members - 1));
      sampleScale = Math.sqrt((1 - settings.weight) * (rows.length - 1) / (samples - 1));
    }

    @Override
    public void apply(Ensemble members, Observation observation) {
      mean = mean.length == members.size() ? mean : new double[members.size()];
      members.inflate(memberScale, mean);
      Ensemble samples = borrowed.around(mean, sampleScale);
      System.arraycopy(members.states(), 0, rows, 0, members.members());
      System.arraycopy(samples.states(), 0, rows, members.members(), samples.members());
      both = both == null ? Ensemble.wrap(rows) : both;
      update.apply(both, observation);
      members.inflate(1 / memberScale, mean);
    }
  }
}
