package org.assimilab.nongaussian;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Localisation;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Model;

/**
 * The rank histogram filter (Anderson 2010). It takes the observations one at a time, in their
 * given order. The prior of an observed quantity has equal mass between neighbouring members. That
 * is multiplied by the likelihood, of any shape, and the members move to the product's quantiles.
 * The state follows by linear regression. It draws no random numbers.
 *
 * <p>Beyond the outermost members the likelihood is taken as flat. So an observation far outside
 * the ensemble moves it only a little past its edge.
 *
 * <pre>{@code
 * RankHistogramFilter.members(40).radius(4).inflation(1.02)
 * }</pre>
 */
public final class RankHistogramFilter implements Filter {
  private final int members;
  private final Localisation localisation;
  private final double inflation;
  private final boolean adjustsMarginals;

  private RankHistogramFilter(
      int members, Localisation localisation, double inflation, boolean adjustsMarginals) {
    this.members = Checks.atLeast("The number of members", members, 2);
    this.localisation =
        Objects.requireNonNull(localisation, "The localisation is null: give Localisation.none().");
    this.inflation = Checks.positive("The inflation", inflation);
    this.adjustsMarginals = adjustsMarginals;
  }

  /** A filter of this many members, 2 or more, without localisation or inflation. */
  public static RankHistogramFilter members(int members) {
    return new RankHistogramFilter(members, Localisation.none(), 1, false);
  }

  /** Localises by {@link Localisation#radius}, in grid lengths; none unless set. */
  public RankHistogramFilter radius(double r) {
    return localisation(Localisation.radius(r));
  }

  /** Multiplies each regression by these weights, of any kind; none unless set. */
  public RankHistogramFilter localisation(Localisation weights) {
    return new RankHistogramFilter(members, weights, inflation, adjustsMarginals);
  }

  /**
   * Multiplies the anomalies by this factor after each analysis.
   *
   * @param factor 1 unless set, and typically 1 to 1.1; the covariance grows by its square
   */
  public RankHistogramFilter inflation(double factor) {
    return new RankHistogramFilter(members, localisation, factor, adjustsMarginals);
  }

  /**
   * Gives every variable the rank histogram's posterior, and lets the regression only choose which
   * member gets which value (Anderson 2020). That is right for an operator such as |x|, on which
   * the state has no linear regression. It costs a sort for each pair of observation and variable.
   */
  public RankHistogramFilter adjustingMarginals() {
    return new RankHistogramFilter(members, localisation, inflation, true);
  }

  @Override
  public int members() {
    return members;
  }

  /** The weights on the regressions. */
  public Localisation localisation() {
    return localisation;
  }

  double inflation() {
    return inflation;
  }

  boolean adjustsMarginals() {
    return adjustsMarginals;
  }

  @Override
  public String name() {
    return "Rank histogram filter";
  }

  @Override
  public void checkModel(Model model) {
    localisation.checkModel(model);
  }

  @Override
  public boolean assumesGaussianErrors() {
    return false;
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    return new RankUpdate(this);
  }

  @Override
  public String toString() {
    return Text.format(
        "RankHistogramFilter[members=%d, localisation=%s, inflation=%s, adjustsMarginals=%s]",
        members, localisation, inflation, adjustsMarginals);
  }
}
