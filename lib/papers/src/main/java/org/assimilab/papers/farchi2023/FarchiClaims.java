package org.assimilab.papers.farchi2023;

import static org.assimilab.papers.farchi2023.Variant.NN;
import static org.assimilab.papers.farchi2023.Variant.NNA;
import static org.assimilab.papers.farchi2023.Variant.NNT;
import static org.assimilab.papers.farchi2023.Variant.SC;
import static org.assimilab.papers.farchi2023.Variant.WC;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.math.Summary;
import org.assimilab.papers.farchi2023.FarchiTables.Published;
import org.assimilab.papers.internal.Gaps;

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
      Claims claims, Results<TrainingTrial> results, double[] ofTruth, double[] ofAnalyses) {
    String scatter = "test trajectories and trainings each scatter by about 0.01";
    Results<TrainingTrial> short128 = results.where(trial -> trial.days() == 128);
    Results<TrainingTrial> increments = short128.where(t -> t.teacher() == Teacher.ANALYSIS);
    claims.add(
        Claim.of("truth-128-days", "Fig. 2", "Test error after 128 days of truth")
            .published(0.351)
            .within(0.05, scatter)
            .measured(short128.where(t -> t.teacher() == Teacher.TRUTH).mean("test error")));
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
                    increments.rows().stream()
                        .mapToDouble(row -> row.value("target size") / row.value("true size"))
                        .toArray())));
  }

  /** The claims of Table 2. */
  public static void addScores(Claims claims, Results<CyclingTrial> results) {
    for (FarchiTables.Entry entry : FarchiTables.TABLE_2) {
      claims.add(score(results, entry.variant(), "first guess", entry.firstGuess()));
      claims.add(score(results, entry.variant(), "analysis", entry.analysis()));
    }
    claims.add(
        ordering("corrections-help", "Table 2", "Every correction beats SC in both scores")
            .measured(
                Gaps.weakest(
                    Stream.of(WC, NNT, NNA)
                        .flatMap(
                            variant ->
                                Stream.of(FIRST_GUESS, ANALYSIS)
                                    .map(score -> lead(results, variant, SC, score))))));
    claims.add(
        ordering("analysis-order", "Table 2", "Analysis: WC and SC-NNt beat SC-NNa")
            .measured(Gaps.weakest(Stream.of(WC, NNT).map(v -> lead(results, v, NNA, ANALYSIS)))));
    claims.add(
        ordering("networks-beat-wc", "Table 2", "First guess: both offline networks beat WC")
            .published(0.006)
            .paperScaleOnly()
            .measured(
                Gaps.weakest(Stream.of(NNT, NNA).map(v -> lead(results, v, WC, FIRST_GUESS)))));
    claims.add(
        ordering("nnt-beats-nna", "Table 2", "First guess: SC-NNt beats SC-NNa")
            .published(0.002)
            .differsBetween(-0.01, 0, "the two are level to within 4% of their error")
            .paperScaleOnly()
            .measured(lead(results, NNT, NNA, FIRST_GUESS)));
    claims.add(
        Claim.of("wc-beats-nnt", "Table 2", "Analysis: WC beats SC-NNt (gap in RMSE)")
            .published(0.005)
            .within(0.002, "a tie must not count, and one truth's gap scatters by about this")
            .differsBetween(
                -0.012, 0.003, "the minimiser's unpublished stopping rule alone moves WC by 0.004")
            .measured(lead(results, WC, NNT, ANALYSIS)));
  }

  /** The claims of Figure 3. */
  public static void addForecasts(Claims claims, Results<CyclingTrial> results) {
    claims.add(
        ordering("wc-gain-early", "Fig. 3", "Day 3: WC beats SC")
            .measured(lead(results, WC, SC, day(3))));
    claims.add(
        ordering("wc-gain-vanishes", "Fig. 3", "Day 8: SC beats WC")
            .measured(lead(results, SC, WC, day(8))));
    claims.add(
        ordering("networks-forecast", "Fig. 3", "Day 5: both offline networks beat SC and WC")
            .measured(
                Gaps.weakest(
                    Stream.of(NNT, NNA)
                        .flatMap(v -> Stream.of(SC, WC).map(w -> lead(results, v, w, day(5)))))));
    claims.add(
        ordering("nna-overtakes", "Fig. 3", "Day 24: SC-NNa beats SC-NNt")
            .differsBetween(-1, 0, "our curves cross later than the paper's, and barely part")
            .paperScaleOnly()
            .measured(lead(results, NNA, NNT, day(24))));
  }

  /** The claims of Figures 4 to 6. */
  public static void addOnline(Claims claims, Results<CyclingTrial> results) {
    claims.add(
        ordering("online-first-guess", "Fig. 4", "Late first guess: NN beats its start, SC-NNa")
            .measured(lead(results, NN, NNA, late("day 2"))));
    claims.add(
        ordering("online-analysis", "Fig. 4", "Late analysis: NN beats its start, SC-NNa")
            .measured(lead(results, NN, NNA, late("day 1"))));
    claims.add(
        ordering("online-beats-nnt", "Fig. 4", "Late first guess: NN beats SC-NNt")
            .measured(lead(results, NN, NNT, late("day 2"))));
    claims.add(
        ordering("online-medium-range", "Fig. 4", "Late days 8 to 10: NN beats SC-NNa")
            .measured(lead(results, NN, NNA, late("days 8-10"))));
    claims.add(
        ordering("online-best-day-8", "Fig. 6", "Day 8: NN beats SC-NNt")
            .paperScaleOnly()
            .measured(lead(results, NN, NNT, day(8))));
    claims.add(
        ordering("frozen-correction", "Fig. 5", "Day 2: freezing helps all three networks")
            .measured(Gaps.weakest(Stream.of(NNT, NNA, NN).map(v -> gainOfFreezing(results, v)))));
    claims.add(
        ordering("online-degrades", "Fig. 6", "Day 20: SC-NNa beats NN")
            .paperScaleOnly()
            .measured(lead(results, NNA, NN, day(20))));
  }

  private static Claim score(
      Results<CyclingTrial> results, Variant variant, String name, Published published) {
    Summary measured = FarchiTables.of(results, variant).mean(name);
    String id = (variant.name() + " " + name).toLowerCase(Locale.ROOT).replace(' ', '-');
    return Claim.of(id, "Table 2", "RMSE of the " + name + " of " + variant)
        .published(published.mean())
        .within(
            0.07 * published.mean() + 2 * published.deviation() / Math.sqrt(measured.trials()),
            "7% for the unpublished sites, B and Q, plus two standard errors by the paper's spread")
        .measured(measured);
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

  private static ToDoubleFunction<Row> overall(String name) {
    return row -> Arrays.stream(row.series(name)).average().orElseThrow();
  }

  private static Summary gainOfFreezing(Results<CyclingTrial> results, Variant variant) {
    return Summary.ofDifferences(
        values(results, variant, overall("day 2")),
        values(results, variant, overall("day 2 frozen")));
  }

  /** By how much one variant's error lies below another's, truth by truth. */
  private static Summary lead(
      Results<CyclingTrial> results, Variant better, Variant worse, ToDoubleFunction<Row> score) {
    return Summary.ofDifferences(values(results, worse, score), values(results, better, score));
  }

  private static double[] values(
      Results<CyclingTrial> results, Variant variant, ToDoubleFunction<Row> score) {
    return FarchiTables.of(results, variant).rows().stream().mapToDouble(score).toArray();
  }
}
