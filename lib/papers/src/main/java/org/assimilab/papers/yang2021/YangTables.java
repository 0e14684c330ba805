package org.assimilab.papers.yang2021;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Trial;
import org.assimilab.math.Summary;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The paper's tables, with its numbers beside ours. */
public final class YangTables {
  private YangTables() {}

  /** Table 1, for the schemes of a sweep over {@link Setting}s. */
  public static Table table1(Study study, Results<?> live) {
    List<Scheme> rows = List.copyOf(live.groupBy(YangTables::schemeOf).keySet());
    return scores("Table 1: analysis RMSE with 100 members", study, rows)
        .addColumns(
            StringColumn.create(
                "live", rows.stream().map(s -> describe(of(live, s).values("rmse", Double.NaN)))));
  }

  /** Table 2 and section 4.2, with the reconstruction error (RE) measured on these states. */
  public static Table table2(Study study, double[][] states) {
    List<Scheme> rows = Arrays.stream(Scheme.values()).filter(Scheme::hasLatentNoise).toList();
    return scores("Table 2: analysis RMSE by patch size", study, rows)
        .addColumns(
            column("RE, published", rows, scheme -> scheme.publishedReconstruction),
            column(
                "RE, live", rows, s -> study.tuned(s).autoencoder().reconstructionError(states)));
  }

  static Results<?> of(Results<?> results, Scheme scheme) {
    return results.where(trial -> schemeOf(trial) == scheme);
  }

  /** The scheme of a trial in a sweep over {@link Setting}s, or in its recording. */
  public static Scheme schemeOf(Trial trial) {
    if (trial instanceof AnalogTrial compiled) {
      return compiled.setting().scheme();
    }
    if (trial instanceof Case<?> each && each.setting() instanceof Setting setting) {
      return setting.scheme();
    }
    return Recorded.constant(trial, "scheme", Scheme.values())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    trial + " names no scheme: give a sweep whose settings are Yang's Settings."));
  }

  private static Table scores(String title, Study study, List<Scheme> rows) {
    return Table.create(
        title,
        StringColumn.create("method", rows.stream().map(Scheme::toString)),
        column("L", rows, scheme -> study.tuned(scheme).length()),
        column("f", rows, scheme -> ifUsed(study.tuned(scheme).spread())),
        column("r_z", rows, scheme -> ifUsed(study.tuned(scheme).noise())),
        column("published", rows, scheme -> scheme.publishedRmse),
        StringColumn.create(
            study.origin(),
            rows.stream().map(s -> describe(study.errors(Part.SCORES, study.tuned(s))))));
  }

  private static double ifUsed(double setting) {
    return setting == 0 ? Double.NaN : setting;
  }

  private static DoubleColumn column(
      String name, List<Scheme> rows, ToDoubleFunction<Scheme> cell) {
    return DoubleColumn.create(name, rows.stream().mapToDouble(cell));
  }

  static String describe(double[] errors) {
    double[] finished = Arrays.stream(errors).filter(Double::isFinite).toArray();
    int diverged = errors.length - finished.length;
    if (finished.length == 0) {
      return "all " + diverged + " diverged";
    }
    return Summary.of(finished) + (diverged == 0 ? "" : "; " + diverged + " more diverged");
  }
}
