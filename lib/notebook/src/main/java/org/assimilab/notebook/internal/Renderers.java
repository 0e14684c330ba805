package org.assimilab.notebook.internal;

import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Tabular;
import org.assimilab.internal.Text;
import org.assimilab.model.Ensemble;
import org.assimilab.notebook.Notebook;
import org.assimilab.notebook.chart.Figure;
import org.assimilab.notebook.chart.Flipbook;
import org.assimilab.space.Field;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.ejml.data.DMatrix;
import org.ejml.simple.SimpleMatrix;
import org.knowm.xchart.internal.chartpart.Chart;
import smile.math.matrix.IMatrix;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** How values show under a cell. Each has plain text as well, for viewers without HTML. */
final class Renderers {
  static final String CLAIMS_TYPE = "text/vnd.assimilab.claims.v2+csv";

  private static final int MOST_VALUES = 60;
  private static final int AT_EACH_END = 10;

  private Renderers() {}

  static void register(Renderer renderer) {
    on(renderer, Figure.class, Renderers::figure);
    on(renderer, Chart.class, (chart, data) -> figure(Figure.of(chart), data));
    on(renderer, Field.class, Renderers::field);
    on(renderer, Table.class, (table, data) -> grid(Grid.of(table), data));
    on(
        renderer,
        Column.class,
        (column, data) -> grid(Grid.of(Table.create("", (Column<?>) column)), data));
    on(renderer, Tabular.class, (result, data) -> grid(Grid.of(result.table()), data));
    on(renderer, Claims.class, Renderers::claims);
    on(
        renderer,
        SimpleMatrix.class,
        (m, data) -> matrix(m.getNumRows(), m.getNumCols(), m::get, data));
    on(renderer, DMatrix.class, (m, data) -> matrix(m.getNumRows(), m.getNumCols(), m::get, data));
    on(renderer, IMatrix.class, (m, data) -> matrix(m.nrow(), m.ncol(), m::get, data));
    on(renderer, double[][].class, Renderers::rows);
    on(
        renderer,
        Ensemble.class,
        (e, data) ->
            grid(
                Grid.of(e + ", one member a row", e.members(), e.size(), (r, c) -> e.member(r)[c]),
                data));
    on(renderer, double[].class, (a, data) -> list(a.length, i -> Grid.number(a[i]), data));
    on(renderer, float[].class, (a, data) -> list(a.length, i -> Grid.number(a[i]), data));
    on(renderer, int[].class, (a, data) -> list(a.length, i -> Integer.toString(a[i]), data));
    on(renderer, long[].class, (a, data) -> list(a.length, i -> Long.toString(a[i]), data));
    on(renderer, boolean[].class, (a, data) -> list(a.length, i -> Boolean.toString(a[i]), data));
    on(renderer, String[].class, (a, data) -> list(a.length, i -> a[i], data));
  }

  private static <T> void on(Renderer renderer, Class<T> type, BiConsumer<T, DisplayData> show) {
    renderer
        .createRegistration(type)
        .preferring(MIMEType.TEXT_PLAIN)
        .supporting(MIMEType.ANY)
        .register(
            (value, context) -> {
              try {
                show.accept(value, context.getOutputContainer());
              } catch (IllegalArgumentException e) {
                // The message says it all; the trace would be the kernel's, not the cell's.
                e.setStackTrace(new StackTraceElement[0]);
                throw e;
              }
            });
  }

  private static void figure(Figure figure, DisplayData data) {
    String description = figure.toString();
    data.putText(description);
    Figure.Inline still = figure.inline();
    data.putData(still.mimeType(), Base64.getEncoder().encodeToString(still.bytes()));
    // With a height as well, a narrow window would squeeze the picture.
    data.putMetaData(still.mimeType(), Map.of("width", still.width(), "alt", description));
    if (figure instanceof Flipbook frames) {
      data.putHTML(frames.html());
    }
  }

  /** A field that no plot can hold is still a sound value, so its cell does not fail. */
  private static void field(Field field, DisplayData data) {
    Figure map;
    try {
      map = Notebook.plot(field);
    } catch (IllegalArgumentException e) {
      data.putText(field + "\n" + e.getMessage());
      return;
    }
    figure(map, data);
  }

  private static void claims(Claims claims, DisplayData data) {
    Table table = claims.table();
    data.putHTML(ClaimsTable.html(table));
    data.putText(Grid.of(table).text());
    data.putData(CLAIMS_TYPE, claims.csv());
  }

  private static void grid(Grid grid, DisplayData data) {
    data.putHTML(grid.html());
    data.putText(grid.text());
  }

  private static void matrix(int rows, int columns, Grid.Entries entries, DisplayData data) {
    grid(Grid.of(rows + " × " + columns, rows, columns, entries), data);
  }

  private static void rows(double[][] rows, DisplayData data) {
    int columns = Arrays.stream(rows).mapToInt(row -> row == null ? 0 : row.length).max().orElse(0);
    matrix(
        rows.length,
        columns,
        (r, c) -> rows[r] != null && c < rows[r].length ? rows[r][c] : Double.NaN,
        data);
  }

  private static void list(int count, IntFunction<String> value, DisplayData data) {
    data.putText(
        count <= MOST_VALUES
            ? "[" + join(0, count, value) + "]"
            : Text.format(
                "[%s, …, %s] (%,d values)",
                join(0, AT_EACH_END, value), join(count - AT_EACH_END, count, value), count));
  }

  private static String join(int from, int to, IntFunction<String> value) {
    return IntStream.range(from, to).mapToObj(value).collect(Collectors.joining(", "));
  }
}
