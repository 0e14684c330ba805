package org.assimilab.experiment.internal.sweep;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Trial;
import org.assimilab.internal.Checks;

/**
 * A trial whose code a recording cannot name, as JSON: its setting and its seed. Numbers, text,
 * lists and maps come back as they were. A record comes back as a map, and anything else as text.
 */
final class RecordedCase {
  private static final String SETTING = "setting";
  private static final String SEED = "seed";

  private RecordedCase() {}

  static JsonElement write(Trial trial) {
    Map<String, Object> own = TrialSettings.plain(trial);
    JsonObject json = new JsonObject();
    json.add(SETTING, value(trial instanceof Case<?> of ? of.setting() : own));
    Object seed = trial instanceof Case<?> of ? (Object) of.seed() : own.get(SEED);
    json.addProperty(SEED, seed instanceof Long || seed instanceof Integer ? seed.toString() : "0");
    return json;
  }

  /** A plain value is text that starts with its type, since JSON has one type of number. */
  private static JsonElement value(Object value) {
    if (value == null) {
      return JsonNull.INSTANCE;
    }
    if (value instanceof List<?> list) {
      JsonArray array = new JsonArray();
      list.forEach(element -> array.add(value(element)));
      return array;
    }
    if (value instanceof Map || TrialSettings.isUsersRecord(value)) {
      JsonObject object = new JsonObject();
      TrialSettings.ofSetting(value).forEach((name, part) -> object.add(name, value(part)));
      return object;
    }
    boolean typed =
        value instanceof Double
            || value instanceof Integer
            || value instanceof Long
            || value instanceof Boolean;
    String type = typed ? value.getClass().getSimpleName() : "String";
    return new JsonPrimitive(type + " " + TrialSettings.text(value));
  }

  static boolean is(JsonElement json) {
    return !json.getAsJsonObject().has("@type");
  }

  static Trial read(JsonElement json, BiFunction<Object, Long, Trial> maker) {
    JsonObject object = json.getAsJsonObject();
    Checks.require(object.has(SEED), "a trial has no type and no seed");
    JsonElement setting = object.has(SETTING) ? object.get(SETTING) : JsonNull.INSTANCE;
    return maker.apply(setting(setting), object.get(SEED).getAsLong());
  }

  private static Object setting(JsonElement json) {
    if (json.isJsonNull()) {
      return null;
    }
    if (json.isJsonArray()) {
      return json.getAsJsonArray().asList().stream().map(RecordedCase::setting).toList();
    }
    if (json.isJsonObject()) {
      Map<String, Object> parts = new LinkedHashMap<>();
      json.getAsJsonObject().asMap().forEach((name, part) -> parts.put(name, setting(part)));
      return parts;
    }
    String[] typed = json.getAsString().split(" ", 2);
    Checks.require(typed.length == 2, "the setting %s has no type", json);
    return switch (typed[0]) {
      case "Double" -> Double.valueOf(typed[1]);
      case "Integer" -> Integer.valueOf(typed[1]);
      case "Long" -> Long.valueOf(typed[1]);
      case "Boolean" -> Boolean.valueOf(typed[1]);
      default -> typed[1];
    };
  }
}
