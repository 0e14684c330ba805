package org.assimilab.experiment;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Reads the components of a trial's record. */
final class TrialSettings {
  private TrialSettings() {}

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
    if (!(value instanceof Record)) {
      throw new IllegalArgumentException(
          "A stored trial cannot be or hold a "
              + value.getClass().getName()
              + ": use a record of numbers, text, enums, and arrays, lists or records of those.");
    }
    JsonObject object = new JsonObject();
    object.addProperty("@type", value.getClass().getName());
    components(value).forEach((name, component) -> object.add(name, exact(component)));
    return object;
  }

  /** The settings that fit in a table cell, by name, those of inner records included. */
  static Map<String, Object> plain(Object trial) {
    Map<String, Object> settings = new LinkedHashMap<>();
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

  static String describe(Trial trial) {
    StringJoiner text = new StringJoiner(", ", trial.getClass().getSimpleName() + "[", "]");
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
        Method accessor = component.getAccessor();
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
