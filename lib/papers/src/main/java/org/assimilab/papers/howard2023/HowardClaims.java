package org.assimilab.papers.howard2023;

import static org.assimilab.papers.internal.Measuring.add;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.internal.Checks;
import org.assimilab.math.Summary;
import org.assimilab.papers.internal.Gaps;
import org.assimilab.papers.internal.PublishedSettings;

/**
 * What the paper claims, each with its tolerance, and how it is read off the sweeps. Now and then
 * training ends on a badly biased network, so results that depend on the network are medians.
 */
public final class HowardClaims {
  private static final String ORDERING = "an ordering, on shared truths and noise";

  private static final Map<String, Number> SETTINGS =
      Map.ofEntries(
          Map.entry("members", 100),
          Map.entry("noise", 0.3),
          Map.entry("inflation", 1),
          Map.entry("radius", 5),
          Map.entry("teacherRadius", 7),
          Map.entry("sparseSites", 10),
          Map.entry("forcing", 8),
          Map.entry("steps", 40_000),
          Map.entry("epochs", 20),
          Map.entry("learningRate", 0.01));

  private HowardClaims() {}

  /** For a median: a run that diverged ranks last, with the error between unrelated states. */
  static double[] ranked(Results<?> runs) {
    return runs.values("rmse", 5);
  }

  /** No claims yet, which judge the paper if the notebook's settings, by name, are the paper's. */
  public static Claims under(Map<String, ? extends Number> settings) {
    Checks.require(
        settings.keySet().equals(SETTINGS.keySet()),
        "The settings are %s: give %s.",
        new TreeSet<>(settings.keySet()),
        new TreeSet<>(SETTINGS.keySet()));
    return PublishedSettings.note(new Claims(), settings, SETTINGS);
  }

  /**
   * The claims of Table 2, from the library's own trials.
   *
   * @deprecated Use {@link #addAllObs(Claims, Map)}.
   */
  @Deprecated
  public static void addAllObs(Claims claims, Results<AllObsTrial> results) {
    addAllObs(claims, ReleasedTrials.byRun(results));
  }

  /** The claims of Table 2, from the "rmse" of each run: "Base", and "s1" to "s9". */
  public static void addAllObs(Claims claims, Map<String, ? extends Results<?>> results) {
    add(
        claims,
        Claim.of("allobs-rmse", "Fig. 4", "RMSE of the EnKF with all observations")
            .published(0.222)
            .within(0.01, "runs of a few thousand steps scatter by about 0.005"),
        () -> Summary.of(rmse(results, "Base")));
    add(
        claims,
        Claim.of("radius-order", "Table 2", "Radius 7 beats 5, and 5 beats 3 (the smaller gap)")
            .above(0, ORDERING),
        () -> Gaps.weakest(Stream.of(gap(results, "Base", "s9"), gap(results, "s8", "Base"))));
    add(
        claims,
        Claim.of("inflation-effect", "Table 2", "Inflation 1.1 hardly changes the RMSE")
            .published(0.0013)
            .within(0.0044, "2% of the RMSE, half of what a change of radius does"),
        () -> gap(results, "s7", "Base"));
    add(
        claims,
        Claim.of("members-gain", "Table 2", "1000 members beat 100 (gap in RMSE)")
            .published(0.0074)
            .above(0, ORDERING)
            .paperScaleOnly(),
        () -> gap(results, "Base", "s4"));
  }

  /** The claim of Figure 3, from each network's RMSE against the truth on unseen steps. */
  public static void addTraining(Claims claims, double[] validationRmse) {
    add(
        claims,
        Claim.of("validation-rmse", "Fig. 3", "The network's RMSE against the truth, offline")
            .published(0.23)
            .within(0.02, "two digits are published, and most networks agree within 0.01"),
        () -> Summary.ofMedian(validationRmse));
  }

  /**
   * The claims of Figures 4 to 7, from trials that each run one network and the sparse EnKF on one
   * truth. Errors are in model units, and all but "augmented" are taken at the EnKF's steps.
   *
   * @param results rows with "sparse" and "augmented" (RMSE); "gain" (sparse less augmented);
   *     "wins" (the share of steps at which augmented is better); "tail-gain" (between the 99th
   *     percentiles); "day-5-gain" (between forecasts); "sparse-ratio" and "augmented-ratio" (error
   *     over spread); and "sparse-ends" (how much too often the truth lies outside the ensemble)
   */
  public static void addRepeats(Claims claims, Results<?> results) {
    addErrorClaims(claims, results);
    addEnsembleClaims(claims, results);
  }

  /**
   * The claims of Figure 4, from the library's own trials.
   *
   * @deprecated Use {@link #addRepeats}.
   */
  @Deprecated
  public static void addErrors(Claims claims, Results<ComparisonTrial> results) {
    addErrorClaims(claims, results);
  }

  private static void addErrorClaims(Claims claims, Results<?> results) {
    add(
        claims,
        Claim.of("sparse-rmse", "Table 3", "RMSE of the sparse EnKF")
            .published(0.877)
            .within(0.05, "the paper has one run, and such runs scatter by about 0.02"),
        () -> results.mean("sparse"));
    add(
        claims,
        Claim.of("augmented-rmse", "Table 3", "RMSE of the augmented EnKF")
            .published(0.750)
            .within(0.08, "the paper has one network, and networks scatter by 0.05 or more"),
        () -> results.median("augmented"));
    add(
        claims,
        Claim.of("augmented-gain", "Fig. 4", "Augmented beats sparse at the steps they share")
            .above(0, ORDERING),
        () -> results.median("gain"));
    add(
        claims,
        Claim.of("winning-share", "Sec. 3.2", "Share of steps at which augmented is better")
            .published(0.30)
            .within(0.1, "one digit is published")
            .differsBetween(
                0.6, 1, "a clear majority; 30% fits the losses in the authors' own runs"),
        () -> results.median("wins"));
    add(
        claims,
        Claim.of("thinner-tail", "Fig. 4", "Augmented has the lower 99th percentile of error")
            .above(0, ORDERING)
            .paperScaleOnly(),
        () -> results.median("tail-gain"));
  }

  /**
   * The claims of Figures 5 to 7, from the library's own trials.
   *
   * @deprecated Use {@link #addRepeats}.
   */
  @Deprecated
  public static void addEnsembles(Claims claims, Results<ComparisonTrial> results) {
    addEnsembleClaims(claims, results);
  }

  private static void addEnsembleClaims(Claims claims, Results<?> results) {
    add(
        claims,
        Claim.of("day-5-gain", "Fig. 5", "Augmented gives the better 5-day forecast")
            .above(0, ORDERING),
        () -> results.median("day-5-gain"));
    add(
        claims,
        Claim.of("sparse-dispersion", "Fig. 6", "Error over spread of the sparse EnKF")
            .published(1.18)
            .within(0.08, "the paper has one run, and such runs scatter by about 0.03"),
        () -> results.mean("sparse-ratio"));
    add(
        claims,
        Claim.of("augmented-dispersion", "Fig. 6", "Error over spread of the augmented EnKF")
            .published(0.96)
            .within(0.1, "the paper has one network, and networks scatter by about 0.1"),
        () -> results.median("augmented-ratio"));
    add(
        claims,
        Claim.of(
                "sparse-u-shape", "Fig. 7", "The truth falls outside the sparse ensemble too often")
            .above(1, "an honest ensemble gives 1"),
        () -> results.mean("sparse-ends"));
  }

  /**
   * The claims of Table 3, from the library's own trials.
   *
   * @deprecated Use {@link #addSensitivity(Claims, Map, Map)}.
   */
  @Deprecated
  public static void addSensitivity(Claims claims, Results<AlternatingTrial> results) {
    addSensitivity(
        claims, ReleasedTrials.byRun(results, false), ReleasedTrials.byRun(results, true));
  }

  /**
   * The claims of Table 3, from the "rmse" of each run with a network and without, on shared
   * truths.
   */
  public static void addSensitivity(
      Claims claims,
      Map<String, ? extends Results<?>> augmented,
      Map<String, ? extends Results<?>> sparse) {
    Stream<String> affordable = Stream.of("Base", "s3", "s5", "s6", "s7", "s8", "s9");
    add(
        claims,
        Claim.of("every-setting", "Table 3", "Augmented wins up to 100 members (the least gap)")
            .published(0.116)
            .above(0, ORDERING),
        () -> Gaps.weakest(affordable.map(run -> gain(augmented, sparse, run))));
    add(
        claims,
        Claim.of("large-ensemble", "Table 3", "Augmented wins with 1000 members too")
            .published(0.087)
            .above(0, ORDERING)
            .paperScaleOnly(),
        () -> gain(augmented, sparse, "s4"));
  }

  /**
   * The claims of Figure 8, from several networks.
   *
   * @deprecated Use {@link #addShapley(Claims, Results)}.
   */
  @Deprecated
  public static void addShapley(Claims claims, List<LagImportance> networks) {
    addShapleyClaims(
        claims,
        networks.stream()
            .map(
                each ->
                    Row.empty()
                        .with("forecast", each.forecast())
                        .with("innovation", each.innovation()))
            .toList());
  }

  /**
   * The claims of Figure 8, from a row for each network. Its series "forecast" and "innovation" are
   * the mean magnitudes of those inputs' Shapley values, at lags 0 to 4.
   */
  public static void addShapley(Claims claims, Results<?> networks) {
    addShapleyClaims(claims, networks.rows());
  }

  private static void addShapleyClaims(Claims claims, List<Row> networks) {
    add(
        claims,
        Claim.of("shap-local", "Fig. 8", "A site's own two inputs outweigh any other (ratio)")
            .above(1, "an ordering"),
        () ->
            Summary.ofMedian(
                networks.stream()
                    .mapToDouble(
                        row -> localDominance(row.series("forecast"), row.series("innovation")))
                    .toArray()));
    add(
        claims,
        Claim.of("shap-lag-2", "Fig. 8", "The innovation at lag 2 outweighs lags 1 and 3 (ratio)")
            .above(1, "an ordering"),
        () ->
            Summary.ofMedian(
                networks.stream()
                    .mapToDouble(row -> peakAtLag2(row.series("innovation")))
                    .toArray()));
  }

  /**
   * Our own claims, from the library's own trials.
   *
   * @deprecated Use {@link #addControls(Claims, Map)}.
   */
  @Deprecated
  public static void addControls(Claims claims, Results<AlternatingTrial> results) {
    addControls(claims, ReleasedTrials.byRule(results));
  }

  /**
   * Our own claims, from the "rmse" of "Augmented", "Fixed gain 0.2" and "Site by site" on shared
   * truths.
   */
  public static void addControls(Claims claims, Map<String, ? extends Results<?>> results) {
    add(
        claims,
        Claim.of(
                "fixed-gain-control", "Ours", "A fixed gain of 0.2 beats the network (gap in RMSE)")
            .above(0, ORDERING),
        () -> gap(results, "Augmented", "Fixed gain 0.2"));
    add(
        claims,
        Claim.of("site-control", "Ours", "A scalar update at each site beats that fixed gain")
            .above(0, ORDERING),
        () -> gap(results, "Fixed gain 0.2", "Site by site"));
  }

  private static double[] rmse(Map<String, ? extends Results<?>> results, String name) {
    return named(results, name).values("rmse");
  }

  private static Results<?> named(Map<String, ? extends Results<?>> results, String name) {
    Checks.require(results.containsKey(name), "The claims need '%s': add it to the sweep.", name);
    return results.get(name);
  }

  private static Summary gap(
      Map<String, ? extends Results<?>> results, String worse, String better) {
    return Summary.ofDifferences(rmse(results, worse), rmse(results, better));
  }

  private static Summary gain(
      Map<String, ? extends Results<?>> augmented,
      Map<String, ? extends Results<?>> sparse,
      String run) {
    double[] gains = rmse(sparse, run);
    double[] withNetwork = ranked(named(augmented, run));
    Arrays.setAll(gains, n -> gains[n] - withNetwork[n]);
    return Summary.ofMedian(gains);
  }

  static double localDominance(double[] forecast, double[] innovation) {
    double others =
        Stream.of(forecast, innovation)
            .flatMapToDouble(byLag -> Arrays.stream(byLag).skip(1))
            .max()
            .orElseThrow();
    return Math.min(forecast[0], innovation[0]) / others;
  }

  static double peakAtLag2(double[] innovation) {
    return innovation[2] / Math.max(innovation[1], innovation[3]);
  }
}
