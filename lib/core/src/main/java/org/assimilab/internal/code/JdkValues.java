package org.assimilab.internal.code;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Hashes the JDK's own objects, whose fields are closed, by what they hold. */
final class JdkValues {
  /** The order of these depends on addresses, or on a salt that each JVM draws. */
  private static final Pattern UNORDERED =
      Pattern.compile(
          "java\\.util\\.(concurrent\\.)?"
              + "((Identity|Concurrent)?Hash(Map|Set)(\\$.*)?|ImmutableCollections\\$(Set|Map).*)");

  private JdkValues() {}

  static boolean isPlain(Object value) {
    return value instanceof String
        || value instanceof Double
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Boolean
        || value instanceof Float
        || value instanceof Character
        || value instanceof Short
        || value instanceof Byte;
  }

  /** Numbers by their bits, since Java versions print some of them with different digits. */
  static String plain(Object value) {
    if (value instanceof Double || value instanceof Float) {
      String kind = value instanceof Double ? "Double " : "Float ";
      return kind + Double.toHexString(((Number) value).doubleValue());
    }
    return value == null ? "null" : value.getClass().getSimpleName() + " " + value;
  }

  static void describe(Object value, Hash parts, Reach reach) {
    // A bare Object is a lock, which has no state.
    if (value.getClass() == Object.class || describeContents(value, parts, reach)) {
      return;
    }
    if (value instanceof Optional<?> optional) {
      parts.add("Optional", reach.of(optional.orElse(null)));
    } else if (value instanceof Map.Entry<?, ?> entry) {
      parts.add("Entry", reach.of(entry.getKey()), reach.of(entry.getValue()));
    } else if (value instanceof DateTimeFormatter format) {
      parts.add(format, format.getLocale(), format.getZone(), format.getResolverStyle());
    } else if (isAsItPrints(value)) {
      parts.add(value.getClass().getName(), value);
    } else if (value instanceof Serializable) {
      serialise(value, parts, reach);
    } else if (Lambdas.isLambda(value.getClass())) {
      String maker = Reach.stableName(value.getClass());
      reach.refuse("holds a function that " + maker + " made: write it as one lambda");
    } else {
      reach.refuse(
          "holds a "
              + value.getClass().getName()
              + ", whose state cannot be read: make it inside the trial");
    }
  }

  private static boolean isAsItPrints(Object value) {
    return value instanceof Path
        || value instanceof File
        || value instanceof CharSequence
        || value instanceof ZoneId
        || value instanceof OptionalDouble
        || value instanceof OptionalInt
        || value instanceof OptionalLong;
  }

  /** False if it is neither a collection nor a map. */
  static boolean describeContents(Object value, Hash parts, Reach reach) {
    Stream<String> elements;
    if (value instanceof Map<?, ?> map) {
      parts.add("Map", reach.of(map instanceof SortedMap<?, ?> by ? by.comparator() : null));
      elements =
          map.entrySet().stream()
              .map(e -> new Hash().add(reach.of(e.getKey()), reach.of(e.getValue())).finish());
    } else if (value instanceof Collection<?> all) {
      parts.add(all instanceof Set ? "Set" : "List");
      parts.add(reach.of(all instanceof SortedSet<?> by ? by.comparator() : null));
      elements = all.stream().map(reach::of);
    } else {
      return false;
    }
    boolean unordered = UNORDERED.matcher(value.getClass().getName()).matches();
    (unordered ? elements.sorted() : elements).forEachOrdered(parts::add);
    return true;
  }

  /** Dates, big numbers, comparators and the like. Others' objects in them give their hashes. */
  private static void serialise(Object value, Hash parts, Reach reach) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object part) {
            if (part instanceof SerializedLambda form && !form.getImplClass().startsWith("java/")) {
              throw new UsersLambda();
            }
            boolean jdk = Origin.of(part.getClass()).kind() == Origin.Kind.JDK;
            return part.getClass().isArray() || jdk && part instanceof Serializable
                ? part
                : reach.of(part);
          }
        }) {
      out.writeObject(value);
    } catch (IOException | ClassCastException | UsersLambda e) {
      reach.refuse(
          "holds a "
              + Reach.stableName(value.getClass())
              + ", whose state cannot be read: make it inside the trial");
    }
    parts.bytes(bytes.toByteArray());
  }

  /** Its serialised form does not say which class loader has its code. */
  private static final class UsersLambda extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
