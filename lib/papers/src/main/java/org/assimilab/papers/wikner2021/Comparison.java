package org.assimilab.papers.wikner2021;

import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.assimilab.experiment.Results;
import org.assimilab.internal.Text;
import org.assimilab.math.Median;
import org.assimilab.math.Summary;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A pair of boxes: both models' forecasts of the same truths. The ratio's and the gain's standard
 * errors allow for forecasts that share a training. Mood's test counts them as independent.
 *
 * @param setting the problem
 * @param baseline the imperfect model's forecasts
 * @param hybrid the hybrid's forecasts
 */
public record Comparison(Setting setting, Forecasts baseline, Forecasts hybrid) {
  static final double SIGNIFICANCE = 1e-3;

  /**
   * A pair for each inflation of a sweep over {@link Experiment}s of one problem, as in Figure 3.
   *
   * @param exponent the leading Lyapunov exponent, which turns times into Lyapunov times
   */
  public static List<Comparison> byInflation(Results<?> results, double exponent) {
    return results.groupBy(trial -> Experiment.of(trial).inflation()).values().stream()
        .map(trials -> of(trials, exponent))
        .toList();
  }

  /**
   * A pair for each problem of a sweep over {@link Experiment}s, as in Figures 5, 6 and 8. Where a
   * problem also has trials without nodes, those are the baseline's, at an inflation of its own.
   *
   * @param exponent the leading Lyapunov exponent, which turns times into Lyapunov times
   */
  public static List<Comparison> byProblem(Results<?> results, double exponent) {
    return results.groupBy(trial -> Experiment.of(trial).setting().size(0, 0)).values().stream()
        .map(trials -> of(trials, exponent))
        .toList();
  }

  private static Comparison of(Results<?> trials, double exponent) {
    var byNodes = new TreeMap<Integer, Results<?>>();
    byNodes.putAll(trials.groupBy(trial -> Experiment.of(trial).setting().nodes()));
    Results<?> withHybrid = byNodes.lastEntry().getValue();
    return new Comparison(
        Experiment.of(withHybrid.trials().get(0)).setting(),
        Forecasts.of(byNodes.firstEntry().getValue(), "baseline", exponent),
        Forecasts.of(withHybrid, "hybrid", exponent));
  }

  /** The hybrid's median valid time over the baseline's. */
  public Summary ratio() {
    return Resampling.ofMedians(hybrid, baseline, (a, b) -> a / b);
  }

  /** The hybrid's median valid time less the baseline's, in Lyapunov times. */
  public Summary gain() {
    return Resampling.ofMedians(hybrid, baseline, (a, b) -> a - b);
  }

  /** The p-value of Mood's median test. */
  public double pValue() {
    return Median.moodTest(baseline.validTimes(), hybrid.validTimes());
  }

  /** The paper's star: the hybrid's median is the greater, with a p-value below 0.001. */
  public boolean starred() {
    return hybrid.median().value() > baseline.median().value() && pValue() < SIGNIFICANCE;
  }

  /** The numbers behind the boxes, one row a pair. */
  public static Table table(List<Comparison> pairs) {
    return Table.create(
        "Median valid time in Lyapunov times, with its 95% interval",
        texts("testbed", pairs, pair -> pair.setting.testbed().name()),
        numbers("ε", pairs, pair -> pair.setting.modelError()),
        numbers("σ", pairs, pair -> pair.setting.noise()),
        numbers("baseline ρ", pairs, pair -> pair.baseline.inflation()),
        texts("baseline", pairs, pair -> interval(pair.baseline.median())),
        numbers("hybrid ρ", pairs, pair -> pair.hybrid.inflation()),
        texts("hybrid", pairs, pair -> interval(pair.hybrid.median())),
        texts(
            "p",
            pairs,
            pair -> pair.pValue() < 1e-9 ? "< 1e-9" : Text.format("%.1g", pair.pValue())),
        IntColumn.create(
            "forecasts", pairs.stream().mapToInt(pair -> pair.hybrid.validTimes().length)),
        texts(
            "diverged runs",
            pairs,
            pair -> pair.baseline.diverged() + " and " + pair.hybrid.diverged()));
  }

  private static String interval(Median median) {
    return Text.format("%.2f (%.2f to %.2f)", median.value(), median.low(), median.high());
  }

  private static StringColumn texts(
      String name, List<Comparison> pairs, Function<Comparison, String> text) {
    return StringColumn.create(name, pairs.stream().map(text));
  }

  private static DoubleColumn numbers(
      String name, List<Comparison> pairs, ToDoubleFunction<Comparison> number) {
    return DoubleColumn.create(name, pairs.stream().mapToDouble(number));
  }

  @Override
  public String toString() {
    return "Baseline at " + baseline + "\nHybrid at " + hybrid;
  }
}
