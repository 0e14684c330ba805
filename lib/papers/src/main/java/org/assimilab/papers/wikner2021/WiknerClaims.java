package org.assimilab.papers.wikner2021;

import static org.assimilab.papers.wikner2021.Comparison.difference;
import static org.assimilab.papers.wikner2021.Comparison.quotient;
import static org.assimilab.papers.wikner2021.Comparison.summary;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claim.Kind;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.math.Summary;
import org.assimilab.papers.internal.Gaps;

/** What the paper claims, each with its tolerance, and how it is read off the sweeps. */
public final class WiknerClaims {
  private static final String ORDERING = "an ordering, on shared truths and noise";
  private static final String SMALL_LOSS =
      "the loss is a few percent, as small as the scatter of a ratio of medians";

  private WiknerClaims() {}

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
            .measured(difference(summary(high), summary(low))));
  }

  /** The claims of Figure 5, from its two panels. */
  public static void addModelError(Claims claims, List<Comparison> x, List<Comparison> xz) {
    claims.add(lorenzTrend("l63-error-trend-x", "x observed", x));
    claims.add(lorenzTrend("l63-error-trend-xz", "x and z observed", xz));
    claims.add(
        Claim.of(
                "l63-perfect-model",
                "Fig. 5",
                "With ε = 0 the hybrid is worse (ratio, x and z observed)")
            .below(1, ORDERING)
            .differsBetween(1, 1.15, SMALL_LOSS)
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
            .measured(difference(pairs.get(0).gain(), pairs.get(pairs.size() - 1).gain())));
  }

  /** The claims of Figure 8. */
  public static void addKuramotoSivashinsky(Claims claims, List<Comparison> pairs) {
    claims.add(
        Claim.of("ks-valid-time-ratio", "Fig. 7, 8", "Hybrid over baseline at ε = 0.1")
            .above(1.25, "the text gives no number; this is a win by two standard errors")
            .measured(atError(pairs, 0.1).ratio()));
    claims.add(significance("ks-significant", "Fig. 8", atError(pairs, 0.1)));
    claims.add(ksTrend(pairs));
    claims.add(
        Claim.of(
                "ks-small-error", "Fig. 8", "With ε = 0.01 neither model is clearly better (ratio)")
            .kind(Kind.ORDERING)
            .between(0.75, 1.33, "three standard errors of a ratio of medians of 50")
            .measured(atError(pairs, 0.01).ratio()));
    claims.add(
        Claim.of("ks-perfect-model", "Fig. 8", "With ε = 0 the hybrid is worse (ratio)")
            .below(1, ORDERING)
            .differsBetween(1, 1.15, SMALL_LOSS)
            .paperScaleOnly()
            .measured(atError(pairs, 0).ratio()));
  }

  /** The claims of Figure 9, from trials of three iterations or more. */
  public static void addIteration(Claims claims, Results<IterationTrial> results) {
    for (String part : List.of("observed", "unobserved")) {
      claims.add(
          Claim.of(
                  "iteration-gain-" + part,
                  "Fig. 9",
                  "Two iterations cut the error of " + part + " variables (ratio)")
              .below(0.9, "a significant reduction; data sets differ by about 0.02")
              .measured(mean(results, row -> row.series(part)[2] / row.series(part)[0])));
    }
    claims.add(
        Claim.of(
                "iteration-levels-off",
                "Fig. 9",
                "The third iteration gains less than the second (ratio of gains)")
            .below(1, ORDERING)
            .measured(mean(results, row -> drop(row, 3) / drop(row, 2))));
    claims.add(
        Claim.of(
                "iteration-valid-time",
                "Sec. III B 2",
                "One iteration lengthens the valid time little (ratio)")
            .published(1.1)
            .within(0.3, "two ratios of medians of 50, each of which scatters by 0.1")
            .paperScaleOnly()
            .measured(quotient(validTime(results, 1), validTime(results, 0))));
  }

  private static Claim significance(String id, String source, Comparison pair) {
    double digits = -Math.log10(Math.max(Double.MIN_NORMAL, pair.pValue()));
    return Claim.of(id, source, "The hybrid's win passes Mood's test (-log₁₀ p)")
        .above(-Math.log10(Comparison.SIGNIFICANCE), "the paper's level")
        .measured(
            new Summary(
                Math.copySign(digits, pair.gain().value()), Double.NaN, pair.gain().trials()));
  }

  private static Claim lorenzTrend(String id, String observed, List<Comparison> pairs) {
    return Claim.of(
            id, "Fig. 5", "The ratio is higher at ε = 0.2 than at 0.01 (gap, " + observed + ")")
        .above(0, ORDERING)
        .measured(difference(atError(pairs, 0.2).ratio(), atError(pairs, 0.01).ratio()));
  }

  private static Claim ksTrend(List<Comparison> pairs) {
    Summary small = atError(pairs, 0.01).ratio();
    Summary middle = atError(pairs, 0.1).ratio();
    Summary large = atError(pairs, 0.2).ratio();
    Summary first = difference(middle, small);
    Summary second = difference(large, middle);
    return Claim.of(
            "ks-error-trend",
            "Fig. 8",
            "The ratio rises from ε = 0.01 to 0.1 to 0.2 (the smaller rise)")
        .above(0, ORDERING)
        .measured(Gaps.weakest(Stream.of(first, second)));
  }

  private static double drop(Row row, int iteration) {
    return row.series("all")[iteration - 1] - row.series("all")[iteration];
  }

  private static Summary mean(Results<IterationTrial> results, ToDoubleFunction<Row> number) {
    return Summary.of(results.rows().stream().mapToDouble(number).toArray());
  }

  private static Summary validTime(Results<IterationTrial> results, int round) {
    return Summary.ofMedian(
        Arrays.stream(results.series("valid times " + round))
            .flatMapToDouble(Arrays::stream)
            .toArray());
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
