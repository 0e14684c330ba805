package org.assimilab.papers.farchi2023;

import static org.assimilab.papers.farchi2023.Variant.NN;
import static org.assimilab.papers.farchi2023.Variant.NNA;
import static org.assimilab.papers.farchi2023.Variant.NNT;
import static org.assimilab.papers.farchi2023.Variant.SC;
import static org.assimilab.papers.farchi2023.Variant.WC;
import static org.assimilab.papers.internal.Measuring.add;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.math.Summary;
import org.assimilab.papers.farchi2023.FarchiTables.Published;
import org.assimilab.papers.internal.Gaps;
import smile.math.MathEx;

/** What the paper claims, each with its tolerance, and how it is read off the sweeps. */
public final class FarchiClaims {
  private static final String ORDERING = "an ordering, on shared truths and noise";
  private static final ToDoubleFunction<Row> FIRST_GUESS = row -> row.value("first guess");
  private static final ToDoubleFunction<Row> ANALYSIS = row -> row.value("analysis");

  /** Online learning is judged on this many last cycles. */
  private static final int LATE_CYCLES = 64;

  private FarchiClaims() {}

  /**
   * The claims of Figure 2.
   *
   * @param ofTruth the test error of each network that was trained on 2048 days of truth
   * @param ofAnalyses that of each trained on 2048 days of increments
   */
  public static void addTraining(
      Claims claims, Results<?> results, double[] ofTruth, double[] ofAnalyses) {
    String scatter = "test trajectories and trainings each scatter by about 0.01";
    Trainings trainings = new Trainings(results);
    claims.add(
        Claim.of("truth-128-days", "Fig. 2", "Test error after 128 days of truth")
            .published(0.351)
            .within(0.05, scatter)
            .measured(Summary.of(trainings.testErrors(Teacher.TRUTH, 128))));
    claims.add(
        Claim.of("truth-2048-days", "Fig. 2", "Test error after 2048 days of truth")
            .published(0.334)
            .within(0.05, scatter)
            .measured(Summary.of(ofTruth)));
    claims.add(
        Claim.of("analysis-2048-days", "Fig. 2", "Test error after 2048 days of increments")
            .published(0.735)
            .within(0.08, scatter + ", and increments depend on our sites and B")
            .measured(Summary.of(ofAnalyses)));
    claims.add(
        Claim.of("networks-useful", "Fig. 2", "Every network beats no correction (worst error)")
            .below(1, "no correction scores 1")
            .measured(Arrays.stream(results.values("test error")).max().orElseThrow()));
    claims.add(
        Claim.of("increments-too-small", "Sec. 4.2", "Size of increments over that of the error")
            .below(1, "an ordering")
            .measured(
                Summary.of(
                    trainings.values(
                        Teacher.ANALYSIS,
                        128,
                        row -> row.value("target size") / row.value("true size")))));
  }

  /** The claim on the flow's period, in days. */
  public static void addPeriod(Claims claims, Summary period) {
    claims.add(
        Claim.of("period", "Sec. 4.4", "Days until the flow nearly repeats")
            .published(16)
            .within(1.6, "it is given as around 16; this is a tenth")
            .measured(period));
  }

  /** The claim that more increments stop helping, from trainings on the two longest archives. */
  public static void addSaturation(Claims claims, Results<?> longest) {
    Trainings trainings = new Trainings(longest);
    int[] days = trainings.lengths();
    claims.add(
        Claim.of(
                "increments-saturate",
                "Sec. 4.2",
                "Gain in test error from 512 to 2048 days of increments")
            .below(
                0.03, "it is said to stop improving at 256 days; trainings scatter by about 0.01")
            .paperScaleOnly()
            .measured(
                Summary.ofDifferences(
                    trainings.testErrors(Teacher.ANALYSIS, days[days.length - 2]),
                    trainings.testErrors(Teacher.ANALYSIS, days[days.length - 1]))));
  }

  /** The claims of Table 2. */
  public static void addScores(Claims claims, Results<?> results) {
    for (FarchiTables.Entry entry : FarchiTables.TABLE_2) {
      addScore(claims, results, entry.variant(), "first guess", entry.firstGuess());
      addScore(claims, results, entry.variant(), "analysis", entry.analysis());
    }
    add(
        claims,
        Claim.of("scatter", "Table 2", "Our scores' scatter between truths over the paper's")
            .published(1)
            .between(0.7, 1.4, "eight truths give a scatter to about a quarter")
            .differsBetween(0.2, 0.65, "our truths are more alike than the paper's")
            .paperScaleOnly(),
        () -> scatter(results));
    add(
        claims,
        ordering("corrections-help", "Table 2", "Every correction beats SC in both scores"),
        () ->
            Gaps.weakest(
                Stream.of(WC, NNT, NNA)
                    .flatMap(
                        variant ->
                            Stream.of(FIRST_GUESS, ANALYSIS)
                                .map(score -> lead(results, variant, SC, score)))));
    add(
        claims,
        ordering("analysis-order", "Table 2", "Analysis: WC and SC-NNt beat SC-NNa"),
        () -> Gaps.weakest(Stream.of(WC, NNT).map(v -> lead(results, v, NNA, ANALYSIS))));
    add(
        claims,
        ordering("networks-beat-wc", "Table 2", "First guess: both offline networks beat WC")
            .published(0.006)
            .paperScaleOnly(),
        () -> Gaps.weakest(Stream.of(NNT, NNA).map(v -> lead(results, v, WC, FIRST_GUESS))));
    add(
        claims,
        ordering("nnt-beats-nna", "Table 2", "First guess: SC-NNt beats SC-NNa")
            .published(0.002)
            .differsBetween(-0.01, -0.001, "the two are level to within 4% of their error")
            .paperScaleOnly(),
        () -> lead(results, NNT, NNA, FIRST_GUESS));
    add(
        claims,
        Claim.of("wc-beats-nnt", "Table 2", "Analysis: WC beats SC-NNt (gap in RMSE)")
            .published(0.005)
            .within(0.002, "a tie must not count, and one truth's gap scatters by about this")
            .differsBetween(
                -0.012, 0.001, "the minimiser's unpublished stopping rule alone moves WC by 0.004")
            .paperScaleOnly(),
        () -> lead(results, WC, NNT, ANALYSIS));
  }

  /** The claims of Figure 3. */
  public static void addForecasts(Claims claims, Results<?> results) {
    add(
        claims,
        ordering("wc-gain-early", "Fig. 3", "Day 3: WC beats SC"),
        () -> lead(results, WC, SC, day(3)));
    add(
        claims,
        ordering("wc-gain-vanishes", "Fig. 3", "Day 8: SC beats WC"),
        () -> lead(results, SC, WC, day(8)));
    add(
        claims,
        ordering("networks-forecast", "Fig. 3", "Day 5: both offline networks beat SC and WC"),
        () ->
            Gaps.weakest(
                Stream.of(NNT, NNA)
                    .flatMap(v -> Stream.of(SC, WC).map(w -> lead(results, v, w, day(5))))));
    add(
        claims,
        Claim.of("nna-overtakes", "Sec. 4.4", "Day on which SC-NNa overtakes SC-NNt")
            .published(13)
            .within(2, "it is given as about 13 days")
            .differsBetween(
                15.5, 26, "SC-NNt's errors start their steep rise later than the paper's")
            .paperScaleOnly(),
        () -> crossing(results));
    add(
        claims,
        ordering("networks-harm-late", "Sec. 4.4", "Day 28: SC beats both offline networks")
            .paperScaleOnly(),
        () -> Gaps.weakest(Stream.of(NNT, NNA).map(v -> lead(results, SC, v, day(28)))));
  }

  /** The claims of Figures 4 to 6. */
  public static void addOnline(Claims claims, Results<?> results) {
    add(
        claims,
        ordering("online-first-guess", "Fig. 4", "Late first guess: NN beats its start, SC-NNa"),
        () -> lead(results, NN, NNA, late("day 2")));
    add(
        claims,
        ordering("online-analysis", "Fig. 4", "Late analysis: NN beats its start, SC-NNa"),
        () -> lead(results, NN, NNA, late("day 1")));
    add(
        claims,
        ordering("online-beats-nnt", "Fig. 4", "Late first guess: NN beats SC-NNt"),
        () -> lead(results, NN, NNT, late("day 2")));
    add(
        claims,
        ordering("online-medium-range", "Fig. 4", "Late days 8 to 10: NN beats SC-NNa"),
        () -> lead(results, NN, NNA, late("days 8-10")));
    add(
        claims,
        ordering("online-worse-first", "Sec. 5.2", "First 32 cycles, days 8 to 10: SC-NNa beats NN")
            .paperScaleOnly(),
        () -> lead(results, NNA, NN, early("days 8-10")));
    add(
        claims,
        ordering("online-best-day-8", "Fig. 6", "Day 8: NN beats SC-NNt").paperScaleOnly(),
        () -> lead(results, NN, NNT, day(8)));
    add(
        claims,
        ordering("frozen-correction", "Fig. 5", "Day 2: freezing helps all three networks"),
        () -> Gaps.weakest(Stream.of(NNT, NNA, NN).map(v -> gainOfFreezing(results, v))));
    add(
        claims,
        ordering("online-degrades", "Fig. 6", "Day 20: SC-NNa beats NN").paperScaleOnly(),
        () -> lead(results, NNA, NN, day(20)));
  }

  private static void addScore(
      Claims claims, Results<?> results, Variant variant, String name, Published published) {
    Results<?> runs = FarchiTables.of(results, variant);
    String id = (variant.name() + " " + name).toLowerCase(Locale.ROOT).replace(' ', '-');
    add(
        claims,
        Claim.of(id, "Table 2", "RMSE of the " + name + " of " + variant)
            .published(published.mean())
            .within(
                0.07 * published.mean() + 2 * published.deviation() / Math.sqrt(runs.size()),
                "7% for the unpublished sites, B and Q, plus two standard errors by the paper's spread"),
        () -> runs.mean(name));
  }

  /** The mean, over Table 2's eight scores, of our standard deviation over the published one. */
  private static Summary scatter(Results<?> results) {
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (FarchiTables.Entry entry : FarchiTables.TABLE_2) {
      Results<?> runs = FarchiTables.of(results, entry.variant());
      if (runs.size() < 2) {
        return null;
      }
      ratios.add(MathEx.sd(runs.values("first guess")) / entry.firstGuess().deviation());
      ratios.add(MathEx.sd(runs.values("analysis")) / entry.analysis().deviation());
    }
    return Summary.of(ratios.build().toArray());
  }

  /** Where the two mean curves cross, with the jackknife's standard error over truths. */
  private static Summary crossing(Results<?> results) {
    double[][] ofTruth = FarchiTables.of(results, NNT).series("lead");
    double[][] ofAnalyses = FarchiTables.of(results, NNA).series("lead");
    int truths = ofTruth.length;
    double[] without =
        IntStream.range(0, truths).mapToDouble(n -> crossing(ofTruth, ofAnalyses, n)).toArray();
    double error = Summary.of(without).standardError() * (truths - 1);
    return new Summary(crossing(ofTruth, ofAnalyses, -1), error, truths);
  }

  /** The first day, from the fourth on, on which the second curve is the lower; else the last. */
  static double crossing(double[][] first, double[][] second, int leftOut) {
    double[] gaps = new double[first[0].length];
    for (int n = 0; n < first.length; n++) {
      for (int day = 0; n != leftOut && day < gaps.length; day++) {
        gaps[day] += second[n][day] - first[n][day];
      }
    }
    for (int day = 3; day < gaps.length; day++) {
      if (gaps[day] < 0) {
        return day + (gaps[day - 1] > 0 ? gaps[day - 1] / (gaps[day - 1] - gaps[day]) : 0);
      }
    }
    return gaps.length;
  }

  private static Claim ordering(String id, String source, String statement) {
    return Claim.of(id, source, statement + " (gap in RMSE)").above(0, ORDERING);
  }

  private static ToDoubleFunction<Row> day(int day) {
    return row -> row.series("lead")[day - 1];
  }

  private static ToDoubleFunction<Row> late(String name) {
    return row -> {
      double[] series = row.series(name);
      int from = Math.max(0, series.length - LATE_CYCLES);
      return Arrays.stream(series, from, series.length).average().orElseThrow();
    };
  }

  private static ToDoubleFunction<Row> early(String name) {
    return row -> Arrays.stream(row.series(name)).limit(32).average().orElseThrow();
  }

  private static ToDoubleFunction<Row> overall(String name) {
    return row -> Arrays.stream(row.series(name)).average().orElseThrow();
  }

  private static Summary gainOfFreezing(Results<?> results, Variant variant) {
    return Summary.ofDifferences(
        values(results, variant, overall("day 2")),
        values(results, variant, overall("day 2 frozen")));
  }

  /** By how much one variant's error lies below another's, truth by truth. */
  private static Summary lead(
      Results<?> results, Variant better, Variant worse, ToDoubleFunction<Row> score) {
    return Summary.ofDifferences(values(results, worse, score), values(results, better, score));
  }

  private static double[] values(Results<?> results, Variant variant, ToDoubleFunction<Row> score) {
    Results<?> runs = FarchiTables.of(results, variant);
    runs.values("analysis"); // Throws if one diverged.
    return runs.rows().stream().mapToDouble(score).toArray();
  }
}
