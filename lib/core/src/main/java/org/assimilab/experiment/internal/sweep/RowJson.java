package org.assimilab.experiment.internal.sweep;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.Map;
import org.assimilab.internal.Checks;

/** A row's results as fields of a JSON object. The store and the recordings both use it. */
final class RowJson {
  private RowJson() {}

  /**
   * Adds the results to the object, and returns it. A NaN in a series is written as {@code gap}.
   */
  static JsonObject write(RowParts row, Double gap, JsonObject json) {
    JsonObject values = new JsonObject();
    row.values().forEach(values::addProperty);
    JsonObject series = new JsonObject();
    row.series().forEach((name, numbers) -> series.add(name, array(numbers, gap)));
    json.add("values", values);
    json.add("series", series);
    if (row.divergence() != null) {
      json.addProperty("divergence", row.divergence());
    }
    if (row.warning() != null) {
      json.addProperty("warning", row.warning());
    }
    return json;
  }

  private static JsonArray array(double[] numbers, Double gap) {
    JsonArray array = new JsonArray(numbers.length);
    for (double number : numbers) {
      array.add(Double.isNaN(number) ? gap : Double.valueOf(number));
    }
    return array;
  }

  /**
   * The results in an object, with this cost, which may be null.
   *
   * @throws RuntimeException of several kinds, if a field is missing or of another type
   */
  static RowParts read(JsonObject json, JsonElement cost) {
    Map<String, Double> values = new LinkedHashMap<>();
    field(json, "values")
        .getAsJsonObject()
        .asMap()
        .forEach((name, value) -> values.put(name, value.getAsDouble()));
    Map<String, double[]> series = new LinkedHashMap<>();
    field(json, "series")
        .getAsJsonObject()
        .asMap()
        .forEach((name, array) -> series.put(name, numbers(array)));
    return new RowParts(
        values,
        series,
        text(json, "divergence"),
        text(json, "warning"),
        cost == null ? 0 : cost.getAsDouble());
  }

  static JsonElement field(JsonObject json, String name) {
    Checks.require(json.has(name), "a field is missing");
    return json.get(name);
  }

  private static String text(JsonObject json, String name) {
    return json.has(name) && !json.get(name).isJsonNull() ? json.get(name).getAsString() : null;
  }

  private static double[] numbers(JsonElement array) {
    return array.getAsJsonArray().asList().stream()
        .mapToDouble(number -> number.isJsonNull() ? Double.NaN : number.getAsDouble())
        .toArray();
  }

  /** The version that the object names; 0 unless it is of this format. */
  static int version(JsonElement json, String format) {
    return json instanceof JsonObject header
            && new JsonPrimitive(format).equals(header.get("format"))
            && header.get("version") instanceof JsonPrimitive version
            && version.isNumber()
        ? version.getAsInt()
        : 0;
  }

  /** An object that starts with its format and version. */
  static JsonObject header(String format, int version) {
    JsonObject json = new JsonObject();
    json.addProperty("format", format);
    json.addProperty("version", version);
    return json;
  }
}
