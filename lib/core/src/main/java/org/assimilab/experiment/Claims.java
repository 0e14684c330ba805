package org.assimilab.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Summary;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The claims of a notebook. Shown as a cell's last value, they become its claims file. */
public final class Claims implements Tabular {
  private static final String HEADER = "id,source,claim,published,measured,spread,trials,verdict";

  private final Scale scale;
  private final Map<String, Claim> claims = new LinkedHashMap<>();

  /** No claims yet, to be judged at the current scale. */
  public Claims() {
    this(Scale.current());
  }

  /** No claims yet, to be judged at this scale. */
  public Claims(Scale scale) {
    this.scale = scale;
  }

  /** Adds a claim. One with the same id is replaced, so that a cell can be run again. */
  public Claims add(Claim claim) {
    claim.verdict(scale);
    claims.put(claim.id(), claim);
    return this;
  }

  /** The verdict on the claim with this id. */
  public Verdict verdict(String id) {
    Checks.require(
        claims.containsKey(id), "There is no claim '%s': give one of %s.", id, claims.keySet());
    return claims.get(id).verdict(scale);
  }

  /** The columns of the claims file, then "tolerance": each claim's bounds with their reason. */
  @Override
  public Table table() {
    IntColumn trials = IntColumn.create("trials");
    for (Claim claim : claims.values()) {
      trials.append(claim.measurement() == null ? 0 : claim.measurement().trials());
    }
    return Table.create(
        "Claims at " + scale + " scale",
        texts("id", Claim::id),
        texts("source", Claim::source),
        texts("claim", Claim::statement),
        DoubleColumn.create(
            "published", claims.values().stream().mapToDouble(Claim::publishedValue)),
        measurements("measured", Summary::value),
        measurements("spread", Summary::standardError),
        trials,
        texts("verdict", claim -> claim.verdict(scale).toString()),
        texts("tolerance", Claim::tolerance));
  }

  /** The claims file. The spread is a standard error; a number that does not exist is empty. */
  public String csv() {
    Table table = table();
    StringBuilder csv = new StringBuilder(HEADER).append('\n');
    for (int row = 0; row < table.rowCount(); row++) {
      for (String name : List.of(HEADER.split(","))) {
        csv.append(field(table.column(name).get(row))).append(',');
      }
      csv.setCharAt(csv.length() - 1, '\n');
    }
    return csv.toString();
  }

  private static String field(Object value) {
    if (value instanceof Double number && !number.isNaN()) {
      return new BigDecimal(number, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
    if (value instanceof String text) {
      String inert = Text.inert(text);
      return inert.matches("(?s).*[\",\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
    return value instanceof Integer ? value.toString() : "";
  }

  private StringColumn texts(String name, Function<Claim, String> text) {
    return StringColumn.create(name, claims.values().stream().map(text));
  }

  private DoubleColumn measurements(String name, ToDoubleFunction<Summary> part) {
    return DoubleColumn.create(
        name,
        claims.values().stream()
            .map(Claim::measurement)
            .mapToDouble(summary -> summary == null ? Double.NaN : part.applyAsDouble(summary)));
  }

  @Override
  public String toString() {
    return csv();
  }
}
