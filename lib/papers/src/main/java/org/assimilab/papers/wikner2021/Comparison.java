package org.assimilab.papers.wikner2021;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.assimilab.internal.Text;
import org.assimilab.math.Median;
import org.assimilab.math.Summary;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A pair of boxes: both models' forecasts of the same truths. Standard errors and the test count
 * every forecast as independent, also where several share a training.
 *
 * @param setting the problem
 * @param baseline the imperfect model's forecasts
 * @param hybrid the hybrid's forecasts
 */
public record Comparison(Setting setting, Forecasts baseline, Forecasts hybrid) {
  static final double SIGNIFICANCE = 1e-3;

  /** The hybrid's median valid time over the baseline's. */
  public Summary ratio() {
    return quotient(summary(hybrid), summary(baseline));
  }

  /** The hybrid's median valid time less the baseline's, in Lyapunov times. */
  public Summary gain() {
    return difference(summary(hybrid), summary(baseline));
  }

  /** The p-value of Mood's median test. */
  public double pValue() {
    return Median.moodTest(baseline.validTimes(), hybrid.validTimes());
  }

  /** The paper's star: the hybrid's median is the greater, with a p-value below 0.001. */
  public boolean starred() {
    return gain().value() > 0 && pValue() < SIGNIFICANCE;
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

  static Summary summary(Forecasts forecasts) {
    return Summary.ofMedian(forecasts.validTimes());
  }

  static Summary difference(Summary a, Summary b) {
    return new Summary(
        a.value() - b.value(), Math.hypot(a.standardError(), b.standardError()), a.trials());
  }

  static Summary quotient(Summary a, Summary b) {
    double ratio = a.value() / b.value();
    return new Summary(
        ratio, Math.hypot(a.standardError(), ratio * b.standardError()) / b.value(), a.trials());
  }

  @Override
  public String toString() {
    return "Baseline at " + baseline + "\nHybrid at " + hybrid;
  }
}
