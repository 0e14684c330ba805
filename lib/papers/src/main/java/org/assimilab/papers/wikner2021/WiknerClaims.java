package org.assimilab.papers.wikner2021;

import static org.assimilab.papers.internal.Measuring.add;
import static org.assimilab.papers.internal.Measuring.gap;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claim.Kind;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.math.Summary;
import org.assimilab.model.Trajectory;
import org.assimilab.papers.internal.Gaps;
import org.assimilab.papers.internal.PublishedSettings;
import smile.math.MathEx;

/** What the paper claims, each with its tolerance, and how it is read off the sweeps. */
public final class WiknerClaims {
  private static final String ORDERING = "an ordering, on shared truths and noise";
  private static final double USUAL_ERROR = 0.1;
  private static final int STRETCHES = 10;

  private static final Map<String, Number> PUBLISHED =
      Map.ofEntries(
          Map.entry("modelError", USUAL_ERROR),
          Map.entry("noise", 0.1),
          Map.entry("ridge", 1e-4),
          Map.entry("threshold", 0.9),
          Map.entry("members", 15),
          Map.entry("inflation", 1.2),
          Map.entry("nodes", 1000),
          Map.entry("radius", 0.9),
          Map.entry("inputScale", 0.1),
          Map.entry("trainingSteps", 20_000),
          Map.entry("ksMembers", 30),
          Map.entry("ksInflation", 2),
          Map.entry("ksNodes", 2000),
          Map.entry("ksRadius", 0.6),
          Map.entry("ksInputScale", 1),
          Map.entry("ksTrainingSteps", 100_000),
          Map.entry("ksStride", 4));

  private WiknerClaims() {}

  /** Notes these settings of the notebook, by their names, against the paper's. */
  public static void addSettings(Claims claims, Map<String, ?> settings) {
    PublishedSettings.note(claims, settings, PUBLISHED);
  }

  /** The printed standard deviations of both systems, from a long run of each. */
  public static void addClimates(Claims claims, Trajectory lorenz, Trajectory ks) {
    double[] published = {7.9, 8.9, 8.6};
    for (int i = 0; i < published.length; i++) {
      int variable = i;
      claims.add(
          Claim.of(
                  "l63-deviation-" + "xyz".charAt(i),
                  "Sec. III A",
                  "Standard deviation of Lorenz's " + "xyz".charAt(i))
              .published(published[i])
              .within(0.2, "the rounding, and twice the scatter of a run as long as the training")
              .measured(byStretch(lorenz, part -> MathEx.sd(part.variable(variable)))));
    }
    claims.add(
        Claim.of("ks-deviation", "Sec. III B", "Standard deviation of Kuramoto-Sivashinsky's u")
            .published(1.3)
            .within(0.05, "the rounding")
            .measured(byStretch(ks, Trajectory::standardDeviation)));
  }

  private static Summary byStretch(Trajectory run, ToDoubleFunction<Trajectory> statistic) {
    int length = run.length() / STRETCHES;
    return Summary.of(
        IntStream.range(0, STRETCHES)
            .mapToObj(n -> run.slice(n * length, (n + 1) * length))
            .mapToDouble(statistic)
            .toArray());
  }

  /** The claims of Figure 3, from its sweep and from new trials at the sweep's best inflations. */
  public static void addInflation(Claims claims, List<Comparison> sweep, Comparison best) {
    claims.add(
        Claim.of(
                "l63-valid-time-ratio",
                "Fig. 3",
                "Best hybrid over best baseline, x and z observed")
            .published(3)
            .within(1, "one digit is published, and a ratio of medians of 100 scatters by 0.25")
            .measured(best.ratio()));
    claims.add(significance("l63-significant", "Fig. 3", best));
    Forecasts high = find(sweep, "ρ = 1.2", pair -> pair.hybrid().inflation() == 1.2).hybrid();
    Forecasts low = find(sweep, "ρ = 1.05", pair -> pair.hybrid().inflation() == 1.05).hybrid();
    claims.add(
        Claim.of(
                "l63-hybrid-inflation",
                "Fig. 3",
                "The hybrid lasts longer at ρ = 1.2 than at the baseline's 1.05 (gap)")
            .above(0, ORDERING)
            .measured(Resampling.ofMedians(high, low, (a, b) -> a - b)));
    claims.add(bestInflation("baseline", 1.05, sweep, Comparison::baseline));
    claims.add(bestInflation("hybrid", 1.2, sweep, Comparison::hybrid));
  }

  private static Claim bestInflation(
      String model, double published, List<Comparison> sweep, Function<Comparison, Forecasts> box) {
    Claim claim =
        Claim.of(
                "l63-best-inflation-" + model,
                "Fig. 3",
                "The " + model + " does best at ρ = " + published + " (over the best other ρ)")
            .above(0.9, "a median of 100 scatters by a tenth, so this near is as good as the best")
            .paperScaleOnly();
    Predicate<Comparison> wanted = pair -> box.apply(pair).inflation() == published;
    Forecasts named = box.apply(find(sweep, "ρ = " + published, wanted));
    return sweep.stream()
        .filter(wanted.negate())
        .map(box)
        .max(Comparator.comparingDouble(other -> other.median().value()))
        .map(other -> claim.measured(Resampling.ofMedians(named, other, (a, b) -> a / b)))
        .orElse(claim);
  }

  /** The claims of Figure 5, from its two panels. */
  public static void addModelError(Claims claims, List<Comparison> x, List<Comparison> xz) {
    addModelError(claims, x, xz, USUAL_ERROR);
  }

  /** The same, where {@code usual} stands for the paper's ε of 0.1, and scales the others. */
  public static void addModelError(
      Claims claims, List<Comparison> x, List<Comparison> xz, double usual) {
    claims.add(lorenzTrend("l63-error-trend-x", "x observed", x, usual));
    claims.add(lorenzTrend("l63-error-trend-xz", "x and z observed", xz, usual));
    claims.add(
        Claim.of(
                "l63-perfect-model",
                "Fig. 5",
                "With ε = 0 the hybrid is worse (ratio, x and z observed)")
            .below(1, ORDERING)
            .measured(atError(xz, 0).ratio()));
  }

  /** The claim of Figure 6, from its pairs in order of rising noise. */
  public static void addNoise(Claims claims, List<Comparison> pairs) {
    claims.add(
        Claim.of(
                "l63-noise-trend",
                "Fig. 6",
                "The gain is larger at the lowest noise than at the highest (gap)")
            .above(0, ORDERING)
            .measured(gap(pairs.get(0).gain(), pairs.get(pairs.size() - 1).gain())));
  }

  /** The claims of Figure 8. */
  public static void addKuramotoSivashinsky(Claims claims, List<Comparison> pairs) {
    addKuramotoSivashinsky(claims, pairs, USUAL_ERROR);
  }

  /** The same, where {@code usual} stands for the paper's ε of 0.1, and scales the others. */
  public static void addKuramotoSivashinsky(Claims claims, List<Comparison> pairs, double usual) {
    claims.add(
        Claim.of("ks-valid-time-ratio", "Fig. 7, 8", "Hybrid over baseline at ε = 0.1")
            .above(1.25, "the text gives no number; this is a win by two standard errors")
            .measured(atError(pairs, usual).ratio()));
    claims.add(significance("ks-significant", "Fig. 8", atError(pairs, usual)));
    claims.add(ksTrend(pairs, usual));
    claims.add(
        Claim.of(
                "ks-small-error", "Fig. 8", "With ε = 0.01 neither model is clearly better (ratio)")
            .kind(Kind.ORDERING)
            .between(0.8, 1.25, "neither wins by two standard errors of the paper's 50 trials")
            .measured(atError(pairs, usual / 10).ratio()));
    claims.add(
        Claim.of("ks-perfect-model", "Fig. 8", "With ε = 0 the hybrid is worse (ratio)")
            .below(1, ORDERING)
            .paperScaleOnly()
            .measured(atError(pairs, 0).ratio()));
  }

  /**
   * The claim of Figure 9's caption, from a sweep over {@link Experiment}s that differ in their
   * inflation alone.
   */
  public static void addAnalysisInflation(Claims claims, Results<?> sweep) {
    var errors = new TreeMap<Double, double[]>();
    sweep
        .groupBy(trial -> Experiment.of(trial).inflation())
        .forEach(
            (rho, runs) -> {
              if (runs.diverged() == 0) {
                errors.put(rho, runs.values("analysis error"));
              }
            });
    double[] named = errors.remove(2.0);
    Claim claim =
        Claim.of(
                "ks-best-inflation",
                "Fig. 9",
                "ρ = 2 gives the lowest analysis error (gap to the next best)")
            .above(0, ORDERING);
    claims.add(
        named == null || errors.isEmpty()
            ? claim
            : claim.measured(
                Gaps.weakest(
                    errors.values().stream().map(other -> Summary.ofDifferences(other, named)))));
  }

  /**
   * The claims of Figure 9, from trials of three iterations or more. A row holds the series "all",
   * "observed" and "unobserved", and "valid times n" for the first rounds n.
   */
  public static void addIteration(Claims claims, Results<?> results) {
    for (String part : List.of("observed", "unobserved")) {
      add(
          claims,
          Claim.of(
                  "iteration-gain-" + part,
                  "Fig. 9",
                  "Two iterations cut the error of " + part + " variables (ratio)")
              .below(0.9, "a significant reduction; data sets differ by about 0.02"),
          () -> mean(results, part, errors -> errors[2] / errors[0]));
    }
    add(
        claims,
        Claim.of(
                "iteration-levels-off",
                "Fig. 9",
                "The third iteration gains less than the first two on average (ratio of gains)")
            .below(1, ORDERING),
        () ->
            mean(results, "all", errors -> 2 * (errors[2] - errors[3]) / (errors[0] - errors[2])));
    add(
        claims,
        Claim.of(
                "iteration-valid-time",
                "Sec. III B 2",
                "One iteration lengthens the valid time by a tenth (ratio)")
            .published(1.1)
            .within(0.1, "there must be a gain, and no more than twice the published one")
            .paperScaleOnly(),
        () -> gainOfRound(results, 1));
    if (results.rows().stream().allMatch(row -> row.diverged() || row.has("valid times 2"))) {
      add(
          claims,
          Claim.of(
                  "iteration-valid-time-stays",
                  "Sec. III B 2",
                  "A second iteration does not lengthen the valid time (ratio)")
              .below(1.1, "less than the gain that is published for the first")
              .paperScaleOnly(),
          () -> gainOfRound(results, 2));
    }
  }

  private static Claim significance(String id, String source, Comparison pair) {
    double digits = -Math.log10(Math.max(Double.MIN_NORMAL, pair.pValue()));
    return Claim.of(id, source, "The hybrid's win passes Mood's test (-log₁₀ p)")
        .above(-Math.log10(Comparison.SIGNIFICANCE), "the paper's level")
        .measured(
            new Summary(
                Math.copySign(digits, pair.gain().value()), Double.NaN, pair.gain().trials()));
  }

  private static Claim lorenzTrend(
      String id, String observed, List<Comparison> pairs, double usual) {
    return Claim.of(
            id, "Fig. 5", "The ratio is higher at ε = 0.2 than at 0.01 (gap, " + observed + ")")
        .above(0, ORDERING)
        .measured(gap(atError(pairs, 2 * usual).ratio(), atError(pairs, usual / 10).ratio()));
  }

  private static Claim ksTrend(List<Comparison> pairs, double usual) {
    Summary small = atError(pairs, usual / 10).ratio();
    Summary middle = atError(pairs, usual).ratio();
    Summary large = atError(pairs, 2 * usual).ratio();
    Summary first = gap(middle, small);
    Summary second = gap(large, middle);
    return Claim.of(
            "ks-error-trend",
            "Fig. 8",
            "The ratio rises from ε = 0.01 to 0.1 to 0.2 (the smaller rise)")
        .above(0, ORDERING)
        .measured(Gaps.weakest(Stream.of(first, second)));
  }

  private static Summary mean(
      Results<?> results, String series, ToDoubleFunction<double[]> number) {
    return Summary.of(Arrays.stream(results.series(series)).mapToDouble(number).toArray());
  }

  private static Summary gainOfRound(Results<?> results, int round) {
    return Resampling.ofMedians(box(results, round), box(results, round - 1), (a, b) -> a / b);
  }

  private static Forecasts box(Results<?> results, int round) {
    double[][] times = results.series("valid times " + round);
    return new Forecasts(
        Double.NaN,
        Arrays.stream(times).flatMapToDouble(Arrays::stream).toArray(),
        0,
        times.length);
  }

  private static Comparison atError(List<Comparison> pairs, double error) {
    return find(pairs, "ε = " + error, pair -> pair.setting().modelError() == error);
  }

  private static Comparison find(List<Comparison> pairs, String what, Predicate<Comparison> test) {
    return pairs.stream()
        .filter(test)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException("The claims need " + what + ": add it to the sweep."));
  }
}
