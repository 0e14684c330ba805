package org.assimilab.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assimilab.notebook.Notebook.animation;
import static org.assimilab.notebook.Notebook.plot;

import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Tabular;
import org.assimilab.model.Ensemble;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.QuickChart;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class RenderersTest {
  private static String shown(Object value, String type) {
    Renderer renderer = new Renderer();
    Renderers.register(renderer);
    return (String) renderer.render(value).getData(MIMEType.parse(type));
  }

  @Test
  void chartsAreImagesWithADescription() {
    double[] y = {1, 2};
    for (Object chart :
        List.of(plot(y).title("Rise"), QuickChart.getChart("Rise", "x", "y", "s", y, y))) {
      assertThat(Base64.getDecoder().decode(shown(chart, "image/png")))
          .startsWith(0x89, 'P', 'N', 'G');
      assertThat(shown(chart, "text/plain")).startsWith("Rise").doesNotContain("@");
    }
  }

  @Test
  void anAnimationHasAStillAndEscapedAltText() {
    Object moving = animation(2, k -> plot(new double[] {k, 1}).title("\"><b>"));
    assertThat(shown(moving, "text/html"))
        .contains("data:image/png;base64,iVBOR", "&quot;&gt;&lt;b&gt;")
        .doesNotContain("<b>");
    assertThat(shown(moving, "image/png")).isNotEmpty();
  }

  @Test
  void aTableIsEscapedRoundedAndShowsWhatIsMissing() {
    Table table =
        Table.create(
            "<i>",
            StringColumn.create("<b>", "<script>", "$1 or $2"),
            DoubleColumn.create("x", Math.PI, Double.NaN));
    assertThat(shown(table, "text/html"))
        .contains("&lt;script&gt;", "&lt;b&gt;", "&lt;i&gt;", ">3.142<", ">–<")
        .doesNotContain("<script", "<b>", "<i>", "NaN", "$1");
    assertThat(shown((Tabular) () -> table, "text/plain"))
        .isEqualTo("<i>\n<b>           x\n<script>  3.142\n$1 or $2      –");
  }

  @Test
  void aLongTableShowsItsEnds() {
    String html = shown(Table.create(IntColumn.indexColumn("i", 100_000, 0)), "text/html");
    assertThat(html)
        .contains(">0<", ">9<", ">⋮<", ">99990<", ">99999<", "100,000 rows")
        .doesNotContain(">10<");
  }

  @Test
  void everyKindOfMatrixShowsItsRows() {
    double[][] rows = {{1, 2, 3}, {4, 5, 0.123456}};
    for (Object matrix :
        List.of(
            rows,
            new SimpleMatrix(rows),
            new DMatrixRMaj(rows),
            Matrix.of(rows),
            Ensemble.of(rows))) {
      assertThat(shown(matrix, "text/plain"))
          .endsWith("[0]    1    2       3\n[1]    4    5  0.1235");
    }
    assertThat(shown(new double[][] {{1, 2}, null, {3}}, "text/plain")).endsWith("[2]    3    –");
    assertThat(shown(new double[500][500], "text/html"))
        .contains("500 × 500", "[499]")
        .hasSizeLessThan(8000);
  }

  @Test
  void arraysShowTheirValues() {
    assertThat(shown(new double[] {0.5, Double.NaN}, "text/plain")).isEqualTo("[0.5, –]");
    assertThat(shown(IntStream.range(0, 1000).toArray(), "text/plain"))
        .contains("9, …, 990")
        .endsWith("999] (1,000 values)");
  }

  @Test
  void claimsCarryTheirFileAndTheirReasons() {
    Claim claim =
        Claim.of("a", "Table 1", "<b>old</b> < new")
            .published(1)
            .within(0.1, "twice the <u>spread");
    Claims claims = new Claims(Scale.CLASSROOM).add(claim.measured(2));
    assertThat(shown(claims, Renderers.CLAIMS_TYPE)).isEqualTo(claims.csv());
    assertThat(shown(claims, "text/html"))
        .contains("&lt;b&gt;old", "twice the &lt;u&gt;spread", ">fails<", "#b2182b");
    assertThat(shown(claims.add(claim.measured(1)), "text/html"))
        .contains(">holds<")
        .doesNotContain("#b2182b");
    claims.add(Claim.of("b", "Fig. 1", "Gain").above(0, "why").measured(-1));
    assertThat(shown(claims, "text/html"))
        .contains("number</b>: 1 holds<br><b>ordering</b>: 1 fails");
    assertThat(shown(claims.setting("<i>noise", 0.6, 0.3), "text/html"))
        .contains("no longer judges the paper", "&lt;i&gt;noise is 0.6, not 0.3", "would be: fails")
        .doesNotContain("#b2182b");
  }
}
