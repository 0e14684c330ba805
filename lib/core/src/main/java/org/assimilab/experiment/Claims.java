package org.assimilab.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private static final String HEADER =
      "id,source,claim,published,measured,spread,trials,verdict,kind";

  private final Scale scale;
  private final Map<String, Claim> claims = new LinkedHashMap<>();
  private final Map<String, String> changes = new LinkedHashMap<>();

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

  /**
   * Notes a setting that the claims rest on. While any is not the paper's, every claim is {@link
   * Verdict#NOT_JUDGED}, and the table says why. A setting of the same name is replaced.
   *
   * @param used its value in this run: a number, an array, or anything with {@code equals}
   * @param published its value in the paper
   */
  public Claims setting(String name, Object used, Object published) {
    boolean same =
        used instanceof Number ours && published instanceof Number theirs
            ? ours.doubleValue() == theirs.doubleValue()
            : Objects.deepEquals(used, published);
    if (same) {
      changes.remove(name);
    } else {
      changes.put(name, name + " is " + shown(used) + ", not " + shown(published));
    }
    return this;
  }

  private static String shown(Object value) {
    String inBrackets = Arrays.deepToString(new Object[] {value});
    return inBrackets.substring(1, inBrackets.length() - 1);
  }

  /** Each setting that is not the paper's, such as "members is 50, not 100". */
  public List<String> changedSettings() {
    return List.copyOf(changes.values());
  }

  /** The verdict on the claim with this id. */
  public Verdict verdict(String id) {
    Checks.require(
        claims.containsKey(id), "There is no claim '%s': give one of %s.", id, claims.keySet());
    return changes.isEmpty() ? claims.get(id).verdict(scale) : Verdict.NOT_JUDGED;
  }

  /**
   * The columns of the claims file, and "tolerance": each claim's bounds with their reason. With
   * changed settings, the title says so, and "would be" has what the tests make of the
   * measurements.
   */
  @Override
  public Table table() {
    IntColumn trials = IntColumn.create("trials");
    for (Claim claim : claims.values()) {
      trials.append(claim.measurement() == null ? 0 : claim.measurement().trials());
    }
    Table table =
        Table.create(
            "Claims at " + scale + " scale",
            texts("id", Claim::id),
            texts("source", Claim::source),
            texts("claim", Claim::statement),
            DoubleColumn.create(
                "published", claims.values().stream().mapToDouble(Claim::publishedValue)),
            measurements("measured", Summary::value),
            measurements("spread", Summary::standardError),
            trials,
            texts("verdict", claim -> verdict(claim.id()).toString()),
            texts("tolerance", Claim::tolerance),
            texts("kind", claim -> claim.kind().toString()));
    if (!changes.isEmpty()) {
      table.addColumns(texts("would be", claim -> claim.verdict(scale).toString()));
      table.setName(
          "This table no longer judges the paper, since its settings were changed: "
              + String.join("; ", changes.values()));
    }
    return table;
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
