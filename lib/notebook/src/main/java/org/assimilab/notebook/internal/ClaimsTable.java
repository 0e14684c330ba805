package org.assimilab.notebook.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Verdict;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A notebook's claims as HTML: each with its tolerance's reason beneath, and a coloured verdict.
 */
final class ClaimsTable {
  private static final Map<String, String> COLOURS =
      Map.of(
          Verdict.HOLDS.toString(),
          "#00704f",
          Verdict.INCONCLUSIVE.toString(),
          "#3b5ea8",
          Verdict.DIFFERS.toString(),
          "#8f6200",
          Verdict.FAILS.toString(),
          "#b2182b");

  private static final List<Verdict> TALLY_ORDER =
      List.of(
          Verdict.HOLDS,
          Verdict.INCONCLUSIVE,
          Verdict.DIFFERS,
          Verdict.FAILS,
          Verdict.PAPER_SCALE,
          Verdict.NOT_JUDGED);
  private static final String WOULD_BE = "would be";
  private static final String KEY =
      "A <b>number</b> tests a published value, an <b>ordering</b> a published comparison, and"
          + " <b>ours</b> a finding or a bound of our own. ± after a measurement is its standard error"
          + " over the trials. It is <b>inconclusive</b> if its 95% interval lies on both sides of the"
          + " test's edge. Without a ±, the value alone is judged.";

  private ClaimsTable() {}

  static String html(Table claims) {
    boolean changed = claims.containsColumn(WOULD_BE);
    StringBuilder html = new StringBuilder(Grid.open(claims.name()));
    html.append("<thead><tr>");
    for (String name :
        List.of("Claim", "Kind", "Source", "Published", "Measured", "Trials", "Verdict")) {
      html.append(
          Grid.element("th", List.of("Published", "Measured", "Trials").contains(name), name));
    }
    html.append("</tr></thead><tbody>");
    for (int row = 0; row < claims.rowCount(); row++) {
      int at = row;
      html.append(row(name -> Html.inert(Grid.cell(claims.column(name), at)), changed));
    }
    return html + "</tbody></table><p>" + tally(claims) + "</p><p><small>" + KEY + "</small></p>";
  }

  private static String row(UnaryOperator<String> cell, boolean changed) {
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
            + "</span>"
            + (changed ? "<br><small>would be: " + cell.apply(WOULD_BE) + "</small>" : "");
    return "<tr>"
        + Grid.element("td", false, claim)
        + Grid.element("td", false, cell.apply("kind"))
        + Grid.element("td", false, cell.apply("source"))
        + Grid.element("td", true, cell.apply("published"))
        + Grid.element("td", true, cell.apply("measured") + spread)
        + Grid.element("td", true, cell.apply("trials"))
        + Grid.element("td", false, verdict)
        + "</tr>\n";
  }

  private static String tally(Table claims) {
    List<String> kinds = new ArrayList<>();
    for (Claim.Kind kind : Claim.Kind.values()) {
      StringColumn verdicts =
          claims
              .stringColumn("verdict")
              .where(claims.stringColumn("kind").isEqualTo(kind.toString()));
      String counts =
          TALLY_ORDER.stream()
              .map(Verdict::toString)
              .filter(verdicts::contains)
              .map(verdict -> verdicts.countOccurrences(verdict) + " " + verdict)
              .collect(Collectors.joining(", "));
      if (!counts.isEmpty()) {
        kinds.add("<b>" + kind + "</b>: " + counts);
      }
    }
    return kinds.isEmpty() ? "None yet" : String.join("<br>", kinds);
  }
}
