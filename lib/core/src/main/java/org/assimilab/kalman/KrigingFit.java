package org.assimilab.kalman;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.progress.Parallel;
import org.assimilab.reports.Reports;
import org.assimilab.space.Field;
import org.assimilab.space.Neighbours;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** {@link Kriging} that has seen its observations, and estimates anywhere. It is immutable. */
public final class KrigingFit {
  private static final int ROWS_A_JOB = 64;

  /** The share of a variance that rounding may cost. */
  private static final double ROUNDING = 1e-6;

  private final Kriging settings;
  private final Sites sites;
  private final double[] values;
  private final double[] noise;
  private final String variable;

  /** The different times of reports; none for plain values. */
  private final double[] times;

  private final Space metric;
  private final Neighbours neighbours;

  /** The covariates' means, about which the trend is taken so that it keeps its digits. */
  private final double[] centres;

  private final List<String> terms;
  private final KrigingSystem system;

  KrigingFit(
      Kriging settings,
      Sites sites,
      double[] values,
      double[] noise,
      String variable,
      double[] times) {
    int n = sites.size();
    this.settings = settings;
    this.sites = sites;
    this.values = Checks.finite("values", Checks.length("The array of values", values, n)).clone();
    this.noise = noise;
    this.variable = variable;
    this.times = Arrays.stream(times).distinct().toArray();
    metric = settings.distances == null ? sites.space() : settings.distances;
    neighbours = Neighbours.among(sites.places(), metric);
    terms = settings.terms();
    centres = new double[terms.size()];
    double[][] trend = new double[terms.size()][n];
    for (int t = 0; t < trend.length; t++) {
      for (int i = 0; t > 0 && i < n; i++) {
        centres[t] += (sites.value(terms.get(t), i) - centres[t]) / (i + 1);
      }
      for (int i = 0; i < n; i++) {
        trend[t][i] = term(sites, t, i);
      }
    }
    double[] departures = Vectors.plus(this.values, -1, sites.each(settings::backgroundAt));
    // One pair tells whether time matters, before a day's reports fill the memory.
    settings.covariance(new Separation(sites, sites).between(0, 0, 0));
    requireOneTime(this.times);
    system = new KrigingSystem(covariances(), departures, trend, terms);
  }

  private void requireOneTime(double[] all) {
    double[] different = Arrays.stream(all).map(time -> time + 0.0).distinct().sorted().toArray();
    if (different.length > 1 && !sites.uses("time")) {
      throw new IllegalArgumentException(
          Text.format(
              "The reports are of times from %s to %s, which the covariance does not tell apart: choose one with during(time), or use pair.difference(\"time\").",
              Text.number(different[0]), Text.number(different[different.length - 1])));
    }
  }

  /** The estimate at the reports in use, such as withheld ones, with their own covariates. */
  public KrigingEstimate at(Reports reports) {
    String asked = Kriging.variableOf(reports);
    if (times.length > 0) {
      Checks.require(
          asked.equals(variable),
          "The fit is of %s, and these reports of %s: fit one variable at a time.",
          variable,
          asked);
      requireOneTime(
          DoubleStream.concat(Arrays.stream(times), Arrays.stream(reports.times())).toArray());
    }
    Sites targets = Sites.of("targets", reports, settings);
    return estimate(targets, targets.space().variables(variable));
  }

  private double term(Sites among, int t, int site) {
    return t == 0 ? 1 : among.value(terms.get(t), site) - centres[t];
  }

  private double[][] covariances() {
    int n = sites.size();
    String remedy = "merge close observations, or fit one region at a time";
    // The factor is copied once outside the heap.
    Memory.requireRoom("Kriging's covariance", n, n, remedy);
    double[][] matrix = Memory.matrix("Kriging's covariance", n, n, remedy);
    Parallel.forEach(
        (n + ROWS_A_JOB - 1) / ROWS_A_JOB,
        job -> {
          Separation pair = new Separation(sites, sites);
          Neighbours.Search search = neighbours.search();
          for (int i = job * ROWS_A_JOB; i < Math.min(n, (job + 1) * ROWS_A_JOB); i++) {
            search.from(sites.places().get(i));
            for (int j = i; j < n; j++) {
              matrix[i][j] = settings.covariance(pair.between(i, j, search.distanceTo(j)));
            }
            int next = Math.min(i + 1, n - 1);
            double swapped = settings.covariance(pair.between(next, i, search.distanceTo(next)));
            Checks.require(
                Math.abs(swapped - matrix[i][next]) <= ROUNDING * Math.abs(matrix[i][i]),
                "The covariance of %s is %s, but %s if they swap: treat first(...) and second(...) alike.",
                pair,
                swapped,
                matrix[i][next]);
            matrix[i][i] += noise[i] * noise[i];
          }
        });
    return matrix;
  }

  /** The estimate at places, if the covariance and the trend need only their coordinates. */
  public KrigingEstimate at(List<Place> places) {
    return at(places, Map.of());
  }

  /** The estimate at places with covariates, of which each has a value for each place. */
  public KrigingEstimate at(List<Place> places, Map<String, double[]> covariates) {
    Sites targets = Sites.of("targets", places, settings, covariates);
    return estimate(targets, targets.space().variables(variable));
  }

  /**
   * The estimate on a space of one variable. Each variable of the fields is the covariate of its
   * name, and is interpolated to the space.
   */
  public KrigingEstimate on(Space space, Field... covariates) {
    Checks.require(
        settings.distances != null
            || space.isSpherical()
            || !(space.isPeriodicX() || space.isPeriodicY()),
        "The space, %s, wraps round, but the fit's distances do not: call distancesOf(space) before fit.",
        space);
    return estimate(Sites.of(space, settings, covariates), space);
  }

  private KrigingEstimate estimate(Sites targets, Space space) {
    double[] means = targets.each(settings::backgroundAt);
    double[] deviations = new double[means.length];
    double[] beta = system.coefficients();
    system.project(
        means.length,
        () -> {
          Separation pair = new Separation(sites, targets);
          Neighbours.Search search = neighbours.search();
          return (column, j) -> {
            search.from(targets.places().get(j));
            for (int i = 0; i < column.length; i++) {
              column[i] = settings.covariance(pair.between(i, j, search.distanceTo(i)));
            }
          };
        },
        (v, j) -> {
          double[] f = new double[beta.length];
          Arrays.setAll(f, t -> term(targets, t, j));
          means[j] += Vectors.dot(f, beta) + v.onResiduals();
          double prior = settings.covariance(new Separation(targets, targets).between(j, j, 0));
          deviations[j] = root(prior - v.square() + system.trendVariance(f, v), prior, targets, j);
        });
    return new KrigingEstimate(space, means, deviations);
  }

  private static double root(double variance, double scale, Sites where, int site) {
    if (variance < -ROUNDING * scale) {
      throw new IllegalArgumentException(
          Text.format(
              "The variance at %s comes out as %s, so the function is no covariance: build it from sums and products of such as exp(-distance / length).",
              where.places().get(site), Text.number(variance)));
    }
    return Math.sqrt(Math.max(0, variance));
  }

  /**
   * The estimate at each observation's place from all the others, with the trend fitted again. It
   * costs about three fits (Dubrule 1983).
   */
  public KrigingEstimate leaveOneOut() {
    double[] means = new double[values.length];
    double[] deviations = new double[values.length];
    system.project(
        values.length,
        () ->
            (column, j) -> {
              Arrays.fill(column, 0);
              column[j] = 1;
            },
        (v, j) -> {
          double precision = v.square() - Vectors.dot(v.onTrend(), v.onTrend());
          Checks.require(
              precision > 1e-12 * v.square(),
              "Without the observation at %s the trend cannot be fitted: give it fewer terms.",
              sites.places().get(j));
          means[j] = values[j] - v.onResiduals() / precision;
          deviations[j] = root(1 / precision - noise[j] * noise[j], 1 / precision, sites, j);
        });
    return new KrigingEstimate(sites.space().variables(variable), means, deviations);
  }

  /**
   * The logarithm of the observations' density. With a trend it is the restricted likelihood, which
   * compares covariances but not different trends.
   */
  public double logLikelihood() {
    return system.logLikelihood();
  }

  /** The fitted trend: its "constant", then the slope for each covariate. Empty without a trend. */
  public Map<String, Double> trend() {
    double[] beta = system.coefficients();
    Map<String, Double> named = new LinkedHashMap<>();
    for (int t = 0; t < beta.length; t++) {
      named.put(terms.get(t), beta[t] - (t == 0 ? Vectors.dot(beta, centres) : 0));
    }
    return named;
  }

  int size() {
    return values.length;
  }

  @Override
  public String toString() {
    return Text.format(
        "Kriging of %d observations, with a log-likelihood of %s",
        size(), Text.number(logLikelihood()));
  }
}
