package org.assimilab.papers.farchi2023;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Trial;
import org.assimilab.model.Ensemble;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The paper's Table 2, and the means over truths that its figures show. */
public final class FarchiTables {
  /** A published mean and its standard deviation over 128 truths. */
  record Published(double mean, double deviation) {}

  /** A row of Table 2. */
  record Entry(Variant variant, Published firstGuess, Published analysis) {}

  static final List<Entry> TABLE_2 =
      List.of(
          new Entry(Variant.SC, new Published(0.350, 0.020), new Published(0.157, 0.003)),
          new Entry(Variant.WC, new Published(0.271, 0.016), new Published(0.128, 0.003)),
          new Entry(Variant.NNT, new Published(0.263, 0.018), new Published(0.133, 0.003)),
          new Entry(Variant.NNA, new Published(0.265, 0.020), new Published(0.144, 0.003)));

  private FarchiTables() {}

  /**
   * Table 2, with a row for the online network, for which the paper gives only figures. The sweep's
   * settings are the variants' names, and its rows have "first guess" and "analysis".
   */
  public static Table table2(Results<?> results) {
    Table table =
        Table.create(
            "Table 2: time-mean RMSE",
            StringColumn.create("variant", Arrays.stream(Variant.values()).map(Variant::toString)),
            column("first guess", variant -> mean(of(results, variant), "first guess")),
            column("first guess, paper", variant -> published(variant, Entry::firstGuess)),
            column("analysis", variant -> mean(of(results, variant), "analysis")),
            column("analysis, paper", variant -> published(variant, Entry::analysis)));
    return results.diverged() == 0
        ? table
        : table.addColumns(column("runs diverged", variant -> of(results, variant).diverged()));
  }

  private static double mean(Results<?> runs, String name) {
    return runs.diverged() > 0 ? Double.NaN : runs.mean(name).value();
  }

  /** Those of the variants that diverged on no truth. */
  public static List<String> finished(Results<?> results, List<String> variants) {
    return variants.stream().filter(variant -> of(results, variant).diverged() == 0).toList();
  }

  /** A variant's series of this name, averaged over the truths. */
  public static double[] meanSeries(Results<?> results, String variant, String name) {
    return Ensemble.wrap(of(results, variant).series(name)).mean();
  }

  /** As {@link #meanSeries(Results, String, String)}. */
  public static double[] meanSeries(Results<?> results, Variant variant, String name) {
    return meanSeries(results, variant.toString(), name);
  }

  static Results<?> of(Results<?> results, Object variant) {
    return results.where(trial -> variantOf(trial).toString().equals(variant.toString()));
  }

  private static Object variantOf(Trial trial) {
    return trial instanceof CyclingTrial cycling ? cycling.variant() : ((Case<?>) trial).setting();
  }

  private static double published(Variant variant, Function<Entry, Published> score) {
    return TABLE_2.stream()
        .filter(entry -> entry.variant == variant)
        .mapToDouble(entry -> score.apply(entry).mean)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static DoubleColumn column(String name, ToDoubleFunction<Variant> value) {
    return DoubleColumn.create(name, Arrays.stream(Variant.values()).mapToDouble(value));
  }
}
