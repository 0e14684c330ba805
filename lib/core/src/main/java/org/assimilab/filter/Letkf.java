package org.assimilab.filter;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.InflatedAnalysis;
import org.assimilab.filter.internal.estimators.WindowedFilter;
import org.assimilab.filter.internal.local.LocalWeights;
import org.assimilab.filter.internal.transform.EnsembleTransform;
import org.assimilab.filter.internal.transform.LocalUpdate;
import org.assimilab.internal.Checks;
import org.assimilab.model.Model;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.space.LengthUnit;

/**
 * The local ensemble transform Kalman filter (Hunt, Kostelich and Szunyogh 2007): one {@link Etkf}
 * for each local domain, in which an observation's inverse variance is multiplied by the weight of
 * its distance from the domain's nearest grid point. Time and memory are linear in the state's
 * size. Large problems use all cores, with the same result. It draws no random numbers.
 *
 * <pre>{@code
 * Letkf.members(7).radius(4).inflation(1.04)
 * }</pre>
 *
 * @param members the ensemble's size N, 2 or more
 * @param inflation the factor on the anomalies after each analysis; typically 1 to 1.1
 * @param priorInflation the factor on the covariance before each analysis: Hunt et al.'s ρ
 * @param localisation the weights on the observations
 * @param domainPoints the consecutive grid points in each domain
 * @param domainValues the consecutive values of the state in each domain: as many as its points,
 *     unless the state is hidden
 */
public record Letkf(
    int members,
    double inflation,
    double priorInflation,
    Localisation localisation,
    int domainPoints,
    int domainValues)
    implements Filter {
  /** Checks the settings. */
  public Letkf {
    EnsembleTransform.checkMembers("LETKF", members);
    Checks.positive("The inflation", inflation);
    Checks.positive("The prior inflation", priorInflation);
    Objects.requireNonNull(localisation, "The localisation is null: give Localisation.none().");
    Checks.atLeast("The number of grid points in a domain", domainPoints, 1);
    Checks.atLeast("The number of values in a domain", domainValues, 1);
  }

  /**
   * An LETKF of this many members, with one domain a point and no inflation. Until it is given a
   * radius, it is the ETKF.
   */
  public static Letkf members(int members) {
    return new Letkf(members, 1, 1, Localisation.none(), 1, 1);
  }

  /**
   * Tapers by Gaspari and Cohn's function of half-width 1.82 r, in the model's space. That
   * resembles a Gaussian whose standard deviation is r grid lengths: the weight is 0.63 at r, and 0
   * from 3.64 r. Unless set, there is no localisation.
   */
  public Letkf radius(double r) {
    return horizontally(Localisation.radius(r));
  }

  /** Tapers by Gaspari and Cohn's function, which is 0.21 half way and 0 from this distance on. */
  public Letkf within(double distance, LengthUnit unit) {
    return horizontally(
        Localisation.gaspariCohn(Checks.positive("The distance", distance) / 2).in(unit));
  }

  private Letkf horizontally(Localisation weights) {
    return localisation(weights.withVertical(localisation.taper.vertical()));
  }

  /**
   * Gives each level its own analysis, and tapers likewise between levels.
   *
   * @param distance at which the weight reaches 0, in the units of the space's levels; none unless
   *     set
   */
  public Letkf levelsWithin(double distance) {
    Checks.positive("The distance between levels", distance);
    return localisation(localisation.vertically(Localisation.gaspariCohn(distance / 2)));
  }

  /**
   * Weights the observations by this function of their distance.
   *
   * @param weights such as {@code Localisation.gaspariCohn(c)}, with c in grid points; none unless
   *     set
   */
  public Letkf localisation(Localisation weights) {
    return new Letkf(members, inflation, priorInflation, weights, domainPoints, domainValues);
  }

  /**
   * Multiplies the anomalies by this factor after each analysis.
   *
   * @param factor 1 unless set, and typically 1 to 1.1; the covariance grows by its square
   */
  public Letkf inflation(double factor) {
    return new Letkf(members, factor, priorInflation, localisation, domainPoints, domainValues);
  }

  /**
   * Multiplies the covariance by this factor before each analysis.
   *
   * @param factor 1 unless set; the anomalies grow by its root. It is Hunt et al.'s ρ
   */
  public Letkf priorInflation(double factor) {
    return new Letkf(members, inflation, factor, localisation, domainPoints, domainValues);
  }

  /**
   * Lets this many neighbouring points share one analysis: on a plane, a square with so many a
   * side. The last domains may be smaller. It is 1 unless set.
   */
  public Letkf domains(int points) {
    return domains(points, points);
  }

  /** For a hidden state in blocks of {@code values}, one for each domain of so many points. */
  public Letkf domains(int points, int values) {
    return new Letkf(members, inflation, priorInflation, localisation, points, values);
  }

  /**
   * This filter with one analysis a window, as for {@link Etkf#window}. An observation is localised
   * by its place alone, whatever its time. Call it after the other settings.
   *
   * @param duration in model time units: a whole number of model steps
   */
  @Override
  public Method window(double duration) {
    return new WindowedFilter(this, priorInflation, duration);
  }

  @Override
  public String name() {
    return "LETKF";
  }

  @Override
  public void checkModel(Model model) {
    int analysed = model.size() - model.memorySize();
    boolean onGrid = HiddenState.isAtMostMemory(model);
    Checks.require(
        localisation.isNone() || onGrid || domainValues > 1,
        "The model's %d values are a hidden state, with no place on the grid: use Etkf, or say"
            + " which values stand for which points with domains(points, values).%s",
        model.size(),
        HiddenState.remedy(model));
    if (localisation.isNone() || !LocalWeights.isAlongIndex(localisation.taper, model.space())) {
      return;
    }
    Checks.require(
        gridSize(analysed) == model.outputSize(),
        "Domains of %d values for %d points make a grid of %d, but the model has %d variables:"
            + " correct domains(points, values).",
        domainValues,
        domainPoints,
        gridSize(analysed),
        model.outputSize());
  }

  /** The number of grid points that a state of this size stands for. */
  private int gridSize(int stateSize) {
    if (domainPoints == domainValues) {
      return stateSize;
    }
    long points = (long) (stateSize / domainValues) * domainPoints;
    if (stateSize % domainValues != 0 || points >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "A state of "
              + stateSize
              + " values does not divide into domains of "
              + domainValues
              + " for "
              + domainPoints
              + " points: correct domains(points, values).");
    }
    return (int) points;
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    Analysis update =
        localisation.isNone()
            ? Etkf.members(members).analysis(random)
            : new LocalUpdate(this, localisation.taper, this::gridSize);
    return new InflatedAnalysis(this, update, priorInflation, inflation);
  }
}
