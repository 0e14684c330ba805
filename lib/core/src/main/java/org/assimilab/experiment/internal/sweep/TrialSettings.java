package org.assimilab.experiment.internal.sweep;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Trial;
import org.assimilab.filter.Method;
import org.assimilab.internal.Text;
import org.assimilab.internal.code.Reach;
import org.assimilab.model.Model;

/** A trial's settings, for tables and for recordings. */
public final class TrialSettings {
  private TrialSettings() {}

  /** Whether {@link #exact} can write it, and a recording can build it again. */
  static boolean isExact(Object value) {
    if (value instanceof Record || value instanceof Enum) {
      return !Reach.isInCell(value.getClass())
          && components(value).values().stream().allMatch(TrialSettings::isExact);
    }
    if (value instanceof List<?> list) {
      return list.stream().allMatch(TrialSettings::isExact);
    }
    if (value instanceof Object[] array) {
      return isExact(Arrays.asList(array));
    }
    return value == null || isPlain(value) || value.getClass().isArray();
  }

  /** The whole trial as JSON: two trials give the same text only if they have the same settings. */
  static JsonElement exact(Object value) {
    if (value == null) {
      return JsonNull.INSTANCE;
    }
    if (value instanceof Enum<?> constant) {
      return new JsonPrimitive(constant.getDeclaringClass().getName() + "." + constant.name());
    }
    if (isPlain(value)) {
      // As text, since JSON has no infinity and its readers round long integers.
      return new JsonPrimitive(value.toString());
    }
    if (value instanceof List<?> list) {
      return exact(list.toArray());
    }
    if (value.getClass().isArray()) {
      JsonArray array = new JsonArray();
      for (int i = 0; i < Array.getLength(value); i++) {
        array.add(exact(Array.get(value, i)));
      }
      return array;
    }
    JsonObject object = new JsonObject();
    object.addProperty("@type", value.getClass().getName());
    components(value).forEach((name, component) -> object.add(name, exact(component)));
    return object;
  }

  /** The settings that fit in a table cell, by name, those of inner records included. */
  public static Map<String, Object> plain(Object trial) {
    Map<String, Object> settings = new LinkedHashMap<>();
    if (trial instanceof Case<?> of) {
      settings.putAll(ofSetting(of.setting()));
      settings.putIfAbsent("seed", of.seed());
    }
    components(trial)
        .forEach(
            (name, value) -> {
              if (isPlain(value)) {
                settings.put(name, value);
              } else if (value instanceof Record && components(value).isEmpty()) {
                // Its kind is all that tells it from another choice.
                settings.put(name, value.getClass().getSimpleName());
              } else {
                plain(value).forEach((inner, setting) -> settings.put(name + "." + inner, setting));
              }
            });
    return settings;
  }

  /** A record or a map gives a column for each of its parts, and anything else gives one. */
  static Map<String, Object> ofSetting(Object setting) {
    Map<String, Object> columns = new LinkedHashMap<>();
    if (setting instanceof Map<?, ?> map) {
      // Most maps have no order that lasts.
      Map<?, ?> ordered = map instanceof LinkedHashMap ? map : byName(map);
      ordered.forEach((name, value) -> columns.put(String.valueOf(name), cell(value)));
    } else if (isUsersRecord(setting)) {
      components(setting).forEach((name, value) -> columns.put(name, cell(value)));
    }
    if (columns.isEmpty() && setting != null) {
      columns.put("setting", cell(setting));
    }
    return columns;
  }

  /** A model or a method that happens to be a record is better known by how it prints. */
  static boolean isUsersRecord(Object setting) {
    return setting instanceof Record && !(setting instanceof Model || setting instanceof Method);
  }

  private static Map<String, Object> byName(Map<?, ?> map) {
    Map<String, Object> sorted = new TreeMap<>();
    map.forEach((name, value) -> sorted.put(String.valueOf(name), value));
    return sorted;
  }

  private static Object cell(Object value) {
    return value == null || isPlain(value) ? value : text(value);
  }

  /** A record shows as its components alone. */
  public static String text(Object setting) {
    if (setting != null && setting.getClass().isArray()) {
      String nested = Arrays.deepToString(new Object[] {setting});
      return Text.withoutAddresses(nested.substring(1, nested.length() - 1));
    }
    String text = Text.withoutAddresses(String.valueOf(setting));
    return isUsersRecord(setting) ? text.replaceFirst("^\\w+\\[(.+)]$", "$1") : text;
  }

  /** The trial's kind and settings, for messages. */
  public static String describe(Trial trial) {
    String kind = trial instanceof Case ? "" : trial.getClass().getSimpleName();
    StringJoiner text = new StringJoiner(", ", kind + "[", "]");
    plain(trial).forEach((name, value) -> text.add(name + "=" + value));
    return text.toString();
  }

  private static boolean isPlain(Object value) {
    return value instanceof Number
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof Enum;
  }

  private static Map<String, Object> components(Object value) {
    Map<String, Object> components = new LinkedHashMap<>();
    if (value instanceof Record) {
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        var accessor = component.getAccessor();
        accessor.setAccessible(true);
        try {
          components.put(component.getName(), accessor.invoke(value));
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException("Cannot read the setting " + component.getName(), e);
        }
      }
    }
    return components;
  }
}
