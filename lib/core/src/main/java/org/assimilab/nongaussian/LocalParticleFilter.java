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
 * A localised particle filter. Each point weighs the members by the observations near it: log w is
 * the sum of their log-likelihoods, each times the localisation's weight. Each variable there then
 * gets members of equal weight by optimal transport (Reich 2013; Farchi and Bocquet 2018): the
 * member of rank k moves to the mean of the k-th of N equal slices of the weighted members. So
 * members keep their ranks, and neighbouring points stay joined. Last, the variable is given the
 * weighted mean and variance, which are those of Tödter and Ahrens's (2015) transform filter.
 *
 * <pre>{@code
 * LocalParticleFilter.members(40).radius(2).inflation(1.05)
 * }</pre>
 */
public final class LocalParticleFilter implements Filter {
  private final int members;
  private final Localisation localisation;
  private final double inflation;
  private final double jitter;
  private final double leastEffective;

  private LocalParticleFilter(
      int members,
      Localisation localisation,
      double inflation,
      double jitter,
      double leastEffective) {
    this.members = Checks.atLeast("The number of members", members, 2);
    this.localisation =
        Objects.requireNonNull(localisation, "The localisation is null: give Localisation.none().");
    this.inflation = Checks.positive("The inflation", inflation);
    this.jitter = Checks.between("The jitter", jitter, 0, 1);
    this.leastEffective =
        Checks.between("The least share of effective members", leastEffective, 0, 0.9);
  }

  /** A filter of this many members, 2 or more, without localisation or inflation. */
  public static LocalParticleFilter members(int members) {
    return new LocalParticleFilter(members, Localisation.none(), 1, 0.3, 0.3);
  }

  /** Localises by {@link Localisation#radius}, in grid lengths; none unless set. */
  public LocalParticleFilter radius(double r) {
    return localisation(Localisation.radius(r));
  }

  /** Multiplies each log-likelihood by these weights, of any kind; none unless set. */
  public LocalParticleFilter localisation(Localisation weights) {
    return new LocalParticleFilter(members, weights, inflation, jitter, leastEffective);
  }

  /**
   * Multiplies the anomalies by this factor after each analysis.
   *
   * @param factor 1 unless set, and typically 1 to 1.2; the covariance grows by its square
   */
  public LocalParticleFilter inflation(double factor) {
    return new LocalParticleFilter(members, localisation, factor, jitter, leastEffective);
  }

  /**
   * Parts members that the transport has put together, by noise that changes no variable's mean or
   * variance.
   *
   * @param share of the variable's analysis deviation, from 0 to 1; 0.3 unless set
   */
  public LocalParticleFilter jitter(double share) {
    return new LocalParticleFilter(members, localisation, inflation, share, leastEffective);
  }

  /**
   * Where fewer than this share of the members would be effective, raises the likelihood to the
   * power below 1 that leaves so many. That stops a collapse, and trusts the observations too
   * little.
   *
   * @param share from 0, for Bayes' rule as it stands, to 0.9; 0.3 unless set
   */
  public LocalParticleFilter leastEffective(double share) {
    return new LocalParticleFilter(members, localisation, inflation, jitter, share);
  }

  @Override
  public int members() {
    return members;
  }

  /** The weights on the log-likelihoods. */
  public Localisation localisation() {
    return localisation;
  }

  double inflation() {
    return inflation;
  }

  double jitter() {
    return jitter;
  }

  double leastEffective() {
    return leastEffective;
  }

  @Override
  public String name() {
    return "Local particle filter";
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
    return new LocalTransport(this, random);
  }

  @Override
  public String toString() {
    return Text.format(
        "LocalParticleFilter[members=%d, localisation=%s, inflation=%s, jitter=%s, leastEffective=%s]",
        members, localisation, inflation, jitter, leastEffective);
  }
}
