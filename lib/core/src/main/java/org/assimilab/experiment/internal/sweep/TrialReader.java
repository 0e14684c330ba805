package org.assimilab.experiment.internal.sweep;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.assimilab.experiment.Trial;
import org.assimilab.internal.Checks;

/**
 * The inverse of {@link TrialSettings#exact}. It builds only records and enums of the types that a
 * trial declares, through their constructors, so their checks apply.
 */
final class TrialReader {
  private static final Map<Class<?>, Function<String, Object>> PLAIN =
      Map.of(
          double.class, Double::valueOf,
          Double.class, Double::valueOf,
          int.class, Integer::valueOf,
          Integer.class, Integer::valueOf,
          long.class, Long::valueOf,
          Long.class, Long::valueOf,
          boolean.class, Boolean::valueOf,
          String.class, text -> text);

  private TrialReader() {}

  static Trial read(JsonElement json) {
    return (Trial) record(json.getAsJsonObject(), Trial.class);
  }

  private static Object value(JsonElement json, Type declared) {
    if (json.isJsonNull()) {
      return null;
    }
    if (declared instanceof ParameterizedType list && list.getRawType() == List.class) {
      return json.getAsJsonArray().asList().stream()
          .map(element -> value(element, list.getActualTypeArguments()[0]))
          .toList();
    }
    if (!(declared instanceof Class<?> type)) {
      throw new IllegalArgumentException("a setting of the type " + declared + " cannot be read");
    }
    if (type.isArray()) {
      JsonArray elements = json.getAsJsonArray();
      Object array = Array.newInstance(type.componentType(), elements.size());
      for (int i = 0; i < elements.size(); i++) {
        Array.set(array, i, value(elements.get(i), type.componentType()));
      }
      return array;
    }
    if (json.isJsonObject()) {
      return record(json.getAsJsonObject(), type);
    }
    String text = json.getAsString();
    return PLAIN.containsKey(type) ? PLAIN.get(type).apply(text) : constant(text, type);
  }

  private static Object constant(String text, Class<?> declared) {
    int dot = text.lastIndexOf('.');
    Class<?> type = named(text.substring(0, Math.max(0, dot)), declared);
    Checks.require(type.isEnum(), "%s is no enum", type.getName());
    for (Object constant : type.getEnumConstants()) {
      if (((Enum<?>) constant).name().equals(text.substring(dot + 1))) {
        return constant;
      }
    }
    throw new IllegalArgumentException("there is no " + text);
  }

  private static Object record(JsonObject json, Class<?> declared) {
    Checks.require(json.has("@type"), "a %s has no type", declared.getSimpleName());
    Class<?> type = named(json.get("@type").getAsString(), declared);
    Checks.require(type.isRecord(), "%s is no record", type.getName());
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    Object[] values = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      String name = components[i].getName();
      Checks.require(json.has(name), "the setting %s is missing", name);
      types[i] = components[i].getType();
      values[i] = value(json.get(name), components[i].getGenericType());
    }
    try {
      Constructor<?> constructor = type.getDeclaredConstructor(types);
      constructor.setAccessible(true);
      return constructor.newInstance(values);
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException(e.getCause().getMessage(), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("a " + type.getName() + " cannot be made", e);
    }
  }

  private static Class<?> named(String name, Class<?> declared) {
    try {
      Class<?> type = Class.forName(name, false, declared.getClassLoader());
      Checks.require(declared.isAssignableFrom(type), "%s is no %s", name, declared.getName());
      return type;
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException("the library has no " + name, e);
    }
  }
}
