package org.assimilab.internal.code;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Java's serialisation, widened to objects that never asked for it: they travel as their fields.
 * Only what this library has packed, in the user's own program, is ever unpacked.
 */
final class Packing {
  private Packing() {}

  static byte[] pack(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object part) {
            return standIn(part instanceof Live files ? files.frozen() : part);
          }
        }) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  static Object unpack(byte[] bytes, ClassLoader loader)
      throws IOException, ClassNotFoundException {
    try (var in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type)
              throws IOException, ClassNotFoundException {
            try {
              return Class.forName(type.getName(), false, loader);
            } catch (ClassNotFoundException primitive) {
              return super.resolveClass(type);
            }
          }
        }) {
      return in.readObject();
    }
  }

  private static Object standIn(Object value) {
    Class<?> type = value.getClass();
    if (type.isArray() || value instanceof Enum || Lambdas.isLambda(type)) {
      return value;
    }
    if (type != Object.class && Origin.of(type).kind() == Origin.Kind.JDK) {
      return value instanceof Serializable ? value : standInOfJdk(value);
    }
    if (Tables.is(value)) {
      return Tables.contents(value);
    }
    if (value instanceof Record ? value instanceof Serializable : Fields.hasClosedState(type)) {
      return value;
    }
    return new ByFields(type, parts(type).stream().map(f -> Fields.read(f, value)).toArray());
  }

  private static Object standInOfJdk(Object value) {
    if (value instanceof Path path) {
      return new OfPath(path.toString());
    } else if (value instanceof Optional<?> optional) {
      return new OfOptional(optional.orElse(null));
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return new AbstractMap.SimpleImmutableEntry<>(entry);
    } else if (value instanceof Map<?, ?> view) {
      return new LinkedHashMap<>(view);
    } else if (value instanceof Collection<?> view) {
      return view instanceof Set ? new LinkedHashSet<>(view) : new ArrayList<>(view);
    }
    return value;
  }

  /** A record's are in the order of its constructor. */
  private static List<Field> parts(Class<?> type) {
    if (!type.isRecord()) {
      return Fields.of(type);
    }
    return Stream.of(type.getRecordComponents())
        .map(RecordComponent::getName)
        .flatMap(name -> Fields.of(type).stream().filter(field -> field.getName().equals(name)))
        .toList();
  }

  private record OfPath(String text) implements Serializable {
    private Object readResolve() {
      return Path.of(text);
    }
  }

  private record OfOptional(Object content) implements Serializable {
    private Object readResolve() {
      return Optional.ofNullable(content);
    }
  }

  private record ByFields(Class<?> type, Object[] values) implements Serializable {
    private Object readResolve() throws InvalidObjectException {
      List<Field> fields = parts(type);
      try {
        if (type.isRecord()) {
          var maker =
              type.getDeclaredConstructor(
                  fields.stream().map(Field::getType).toArray(Class<?>[]::new));
          maker.setAccessible(true);
          return maker.newInstance(values);
        }
        Object object = blank(type);
        for (int i = 0; i < values.length; i++) {
          Fields.write(fields.get(i), object, values[i]);
        }
        return object;
      } catch (ReflectiveOperationException | IllegalArgumentException e) {
        throw new InvalidObjectException("a " + Reach.stableName(type) + " cannot be rebuilt");
      }
    }

    /** The JDK keeps this factory for serialisers. Naming it would draw a warning from javac. */
    private static Object blank(Class<?> type) throws ReflectiveOperationException {
      Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
      Object maker =
          factory
              .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
              .invoke(
                  factory.getMethod("getReflectionFactory").invoke(null),
                  type,
                  Object.class.getConstructor());
      return ((Constructor<?>) maker).newInstance();
    }
  }
}
