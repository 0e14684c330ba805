package org.assimilab.notebook.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.assimilab.experiment.Verdict;
import tech.tablesaw.api.Table;

/**
 * A notebook's claims as HTML: each with its tolerance's reason beneath, and a coloured verdict.
 */
final class ClaimsTable {
  private static final Map<String, String> COLOURS =
      Map.of(
          Verdict.HOLDS.toString(),
          "#00704f",
          Verdict.DIFFERS.toString(),
          "#8f6200",
          Verdict.FAILS.toString(),
          "#b2182b");

  private ClaimsTable() {}

  static String html(Table claims) {
    StringBuilder html = new StringBuilder(Grid.open(claims.name() + ": " + tally(claims)));
    html.append("<thead><tr>");
    for (String name : List.of("Claim", "Source", "Published", "Measured", "Trials", "Verdict")) {
      html.append(
          Grid.element("th", List.of("Published", "Measured", "Trials").contains(name), name));
    }
    html.append("</tr></thead><tbody>");
    for (int row = 0; row < claims.rowCount(); row++) {
      int at = row;
      html.append(row(name -> Html.inert(Grid.cell(claims.column(name), at))));
    }
    return html
        + "</tbody></table><p><small>± after a measurement is its standard error over the trials.</small></p>";
  }

  private static String row(UnaryOperator<String> cell) {
    String spread =
        cell.apply("spread").equals(Grid.MISSING) ? "" : "&nbsp;±&nbsp;" + cell.apply("spread");
    String claim =
        cell.apply("claim")
            + "<br><small style=\"opacity:0.75\"><b>"
            + cell.apply("id")
            + "</b> · "
            + cell.apply("tolerance")
            + "</small>";
    String verdict =
        "<span style=\"background-color:"
            + COLOURS.getOrDefault(cell.apply("verdict"), "#666666")
            + ";color:white;padding:2px 8px;border-radius:9px;white-space:nowrap\">"
            + cell.apply("verdict")
            + "</span>";
    return "<tr>"
        + Grid.element("td", false, claim)
        + Grid.element("td", false, cell.apply("source"))
        + Grid.element("td", true, cell.apply("published"))
        + Grid.element("td", true, cell.apply("measured") + spread)
        + Grid.element("td", true, cell.apply("trials"))
        + Grid.element("td", false, verdict)
        + "</tr>\n";
  }

  private static String tally(Table claims) {
    List<String> parts = new ArrayList<>();
    for (Verdict verdict : Verdict.values()) {
      int count = claims.stringColumn("verdict").countOccurrences(verdict.toString());
      if (count > 0) {
        parts.add(verdict + " " + count);
      }
    }
    return parts.isEmpty() ? "none yet" : String.join(", ", parts);
  }
}
