package org.assimilab.papers.farchi2023;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.assimilab.experiment.Results;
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

  /** Table 2, with a row for the online network, for which the paper gives only figures. */
  public static Table table2(Results<CyclingTrial> results) {
    return Table.create(
        "Table 2: time-mean RMSE",
        StringColumn.create("variant", Arrays.stream(Variant.values()).map(Variant::toString)),
        column("first guess", variant -> of(results, variant).mean("first guess").value()),
        column("first guess, paper", variant -> published(variant, Entry::firstGuess)),
        column("analysis", variant -> of(results, variant).mean("analysis").value()),
        column("analysis, paper", variant -> published(variant, Entry::analysis)));
  }

  /** A variant's series of this name, averaged over the truths. */
  public static double[] meanSeries(Results<CyclingTrial> results, Variant variant, String name) {
    double[][] series = of(results, variant).series(name);
    double[] mean = new double[series[0].length];
    Arrays.setAll(mean, k -> Arrays.stream(series).mapToDouble(s -> s[k]).sum() / series.length);
    return mean;
  }

  static Results<CyclingTrial> of(Results<CyclingTrial> results, Variant variant) {
    return results.where(trial -> trial.variant() == variant);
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
