package org.assimilab.papers.yang2021;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.assimilab.experiment.Results;
import org.assimilab.internal.Text;
import org.assimilab.math.Summary;
import org.assimilab.papers.yang2021.training.PaperNetwork;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The paper's Tables 1 and 2 and section 4.2, with ours from the same networks and settings. */
public final class PaperTables {
  private PaperTables() {}

  static double rmse(PaperNetwork network) {
    return switch (network) {
      case WHOLE_1 -> 1.30;
      case QUARTER_1 -> 0.88;
      case EIGHTH_1 -> 0.93;
      case SIXTEENTH_1 -> 1.17;
      case THIRTY_SECOND_2 -> 1.39;
      case QUARTER_3 -> 0.89;
      case EIGHTH_3 -> 0.95;
      case SIXTEENTH_3 -> 1.13;
      case THIRTY_SECOND_4 -> 1.18;
      case PLAIN_3 -> 0.96;
    };
  }

  static double reconstruction(PaperNetwork network) {
    return switch (network) {
      case WHOLE_1 -> 1.26;
      case QUARTER_1, QUARTER_3 -> 1.03;
      case EIGHTH_1 -> 0.99;
      case SIXTEENTH_1, EIGHTH_3 -> 0.97;
      case THIRTY_SECOND_2 -> 1.13;
      case SIXTEENTH_3 -> 0.96;
      case THIRTY_SECOND_4 -> 0.78;
      case PLAIN_3 -> 0.92;
    };
  }

  /**
   * Table 1 and one row of Table 2, from sweeps over {@link Setting}s and over {@link
   * AnalogSetting}s.
   */
  public static Table methods(Results<?> baselines, Results<?> analogs) {
    Table table = columns("Table 1: analysis RMSE", "method", "published", "here");
    for (Scheme scheme : List.of(Scheme.ESRF, Scheme.ENOI, Scheme.ANENOI)) {
      add(table, scheme, scheme.publishedRmse, describe(YangTables.of(baselines, scheme)));
    }
    analogs
        .groupBy(trial -> AnalogSetting.of(trial).network())
        .forEach(
            (network, runs) -> {
              String name = network == PaperNetwork.WHOLE_1 ? "cAnEnOI" : "p-cAnEnOI, " + network;
              add(table, name, rmse(network), describe(runs));
            });
    return table;
  }

  /** Table 2, from a sweep over {@link AnalogSetting}s and each network's reconstruction error. */
  public static Table networks(Results<?> scores, Map<PaperNetwork, Summary> errors) {
    Table table =
        columns(
            "Table 2",
            "network",
            "L",
            "f",
            "r_z",
            "RMSE, published",
            "RMSE",
            "RE, published",
            "RE");
    scores
        .groupBy(AnalogSetting::of)
        .forEach(
            (s, runs) ->
                add(
                    table,
                    s.network(),
                    Math.round(s.length()),
                    s.spread(),
                    s.noise(),
                    rmse(s.network()),
                    describe(runs),
                    reconstruction(s.network()),
                    Text.format("%.3f", errors.get(s.network()).value())));
    return table;
  }

  private static String describe(Results<?> runs) {
    return YangTables.describe(runs.values("rmse", Double.NaN));
  }

  private static Table columns(String title, String... names) {
    return Table.create(
        title, Arrays.stream(names).map(StringColumn::create).toArray(StringColumn[]::new));
  }

  private static void add(Table table, Object... cells) {
    for (int c = 0; c < cells.length; c++) {
      table.stringColumn(c).append(cells[c].toString());
    }
  }
}
