package org.assimilab.kalman;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.reports.Reports;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/**
 * A map from scattered observations, with no model: optimal interpolation (Gandin 1963), or kriging
 * (Matheron 1963). The field is a trend plus a random part whose covariance you write. It is
 * immutable.
 *
 * <pre>{@code
 * Kriging.of(pair -> 30 * Math.exp(-pair.distance() / 1500)).noise(1).trend("latitude")
 *     .fit(places, values).on(space).mean()
 * }</pre>
 *
 * <p>The estimate is fᵀβ + cᵀ (C + R)⁻¹ (y - F β). C holds the covariances among the observations,
 * c those with the place in question, and R the errors' variances. F and f hold the trend's terms,
 * and β is their fit by generalised least squares. For n observations, a fit takes n³/3 operations
 * and each place n² more.
 */
public final class Kriging {
  private final ToDoubleFunction<Separation> covariance;

  /** NaN if it is not set. */
  private final double noise;

  /** Null if there is none. */
  private final ToDoubleFunction<Place> background;

  /** The terms beside the constant; null if it is not set. */
  private final List<String> trend;

  /** Null for the places' own. */
  final Space distances;

  final Map<String, ToDoubleFunction<Place>> covariates;

  private Kriging(
      ToDoubleFunction<Separation> covariance,
      double noise,
      ToDoubleFunction<Place> background,
      List<String> trend,
      Space distances,
      Map<String, ToDoubleFunction<Place>> covariates) {
    this.covariance = covariance;
    this.noise = noise;
    this.background = background;
    this.trend = trend;
    this.distances = distances;
    this.covariates = covariates;
  }

  /**
   * With this covariance between two places, in the values' unit squared, and an unknown constant
   * mean. The function is called on several threads.
   */
  public static Kriging of(ToDoubleFunction<Separation> covariance) {
    Objects.requireNonNull(
        covariance, "Give a covariance, such as pair -> Math.exp(-pair.distance()).");
    return new Kriging(covariance, Double.NaN, null, null, null, Map.of());
  }

  /**
   * The standard deviation of each observation's independent error. Unless it is set, reports have
   * their own errors, and plain values have none.
   */
  public Kriging noise(double deviation) {
    return new Kriging(
        covariance,
        Checks.nonNegative("The noise", deviation),
        background,
        trend,
        distances,
        covariates);
  }

  /** Fits a constant and a slope for each of these {@link Separation covariates}. */
  public Kriging trend(String... names) {
    return new Kriging(covariance, noise, background, List.of(names), distances, covariates);
  }

  /**
   * Takes the mean as known, such as {@code forecast::at} or {@code place -> 0}, in place of the
   * constant. A {@link #trend} is then fitted to the departures from it.
   */
  public Kriging background(ToDoubleFunction<Place> mean) {
    Objects.requireNonNull(mean, "Give a background, such as place -> 0.");
    return new Kriging(covariance, noise, mean, trend, distances, covariates);
  }

  /** Names a covariate that is known everywhere, such as {@code covariate("sea", sea::at)}. */
  public Kriging covariate(String name, ToDoubleFunction<Place> function) {
    Map<String, ToDoubleFunction<Place>> more = new TreeMap<>(covariates);
    more.put(name, Objects.requireNonNull(function, "Give a function of the place."));
    return new Kriging(covariance, noise, background, trend, distances, more);
  }

  /** Measures distances as this space does. That matters only if it is flat and wraps round. */
  public Kriging distancesOf(Space space) {
    return new Kriging(
        covariance,
        noise,
        background,
        trend,
        Objects.requireNonNull(space, "Give a space."),
        covariates);
  }

  /**
   * Takes in the reports in use, which are of one variable. Their "time" and the columns of their
   * table are covariates. Errors that are not Gaussian count as Gaussians of their variance.
   */
  public KrigingFit fit(Reports reports) {
    String variable = variableOf(reports);
    Sites sites = Sites.of("observations", reports, this);
    double[] errors = reports.deviations();
    if (!Double.isNaN(noise)) {
      Arrays.fill(errors, noise);
    }
    return new KrigingFit(this, sites, reports.values(), errors, variable, reports.times());
  }

  /** Takes in a value at each place. */
  public KrigingFit fit(List<Place> places, double[] values) {
    return fit(places, values, Map.of());
  }

  /** The same with covariates, of which each has a value for each place. */
  public KrigingFit fit(List<Place> places, double[] values, Map<String, double[]> columns) {
    double[] errors = new double[places.size()];
    Arrays.fill(errors, Double.isNaN(noise) ? 0 : noise);
    Sites sites = Sites.of("observations", places, this, columns);
    return new KrigingFit(this, sites, values, errors, "x", new double[0]);
  }

  /**
   * The positive numbers, such as variances and lengths, under which observations are most likely.
   *
   * @param fits makes a fit of each independent sample, such as each hour, with given numbers
   * @param start a guess, within a factor of about ten
   * @throws IllegalStateException if the search does not settle
   */
  public static double[] mostLikely(Function<double[], List<KrigingFit>> fits, double... start) {
    return LikelihoodSearch.maximise(fits, start);
  }

  static String variableOf(Reports reports) {
    Checks.require(reports.count() > 0, "No report is in use (%s): see rejected().", reports);
    List<String> variables = reports.table().stringColumn("variable").unique().asList();
    Checks.require(
        variables.size() == 1, "The reports are of %s: fit one variable at a time.", variables);
    return variables.get(0);
  }

  List<String> terms() {
    if (trend == null) {
      return background == null ? List.of("constant") : List.of();
    }
    return Stream.concat(Stream.of("constant"), trend.stream()).toList();
  }

  double covariance(Separation pair) {
    double value = covariance.applyAsDouble(pair);
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          Text.format(
              "The covariance of %s, at a distance of %s, is %s: make it finite.",
              pair, Text.number(pair.distance()), value));
    }
    return value;
  }

  double backgroundAt(Place place) {
    double value = background == null ? 0 : background.applyAsDouble(place);
    Checks.require(
        Double.isFinite(value), "The background at %s is %s: make it finite.", place, value);
    return value;
  }

  @Override
  public String toString() {
    return "Kriging"
        + (background == null ? "" : " about a background")
        + (trend == null || trend.isEmpty() ? "" : " with a trend in " + String.join(", ", trend))
        + (Double.isNaN(noise) ? "" : ", noise " + Text.number(noise));
  }
}
