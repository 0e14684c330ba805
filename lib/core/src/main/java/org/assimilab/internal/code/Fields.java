package org.assimilab.internal.code;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The fields that hold an object's state. */
final class Fields {
  private static final ClassValue<List<Field>> KNOWN =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return find(type);
        }
      };

  private Fields() {}

  /** Those of the JDK's classes are closed, and in assimilab's a transient one is a cache. */
  static List<Field> of(Class<?> type) {
    return KNOWN.get(type);
  }

  private static List<Field> find(Class<?> type) {
    if (type == null || Origin.of(type).kind() == Origin.Kind.JDK) {
      return List.of();
    }
    boolean ours = !Origin.of(type).isFollowed() && type.getName().startsWith("org.assimilab.");
    int skipped = Modifier.STATIC | (ours ? Modifier.TRANSIENT : 0);
    List<Field> fields = new ArrayList<>(find(type.getSuperclass()));
    Stream.of(type.getDeclaredFields())
        .filter(field -> (field.getModifiers() & skipped) == 0)
        .sorted(Comparator.comparing(Field::getName))
        .forEach(fields::add);
    return List.copyOf(fields);
  }

  /** Whether it inherits state from a class of the JDK, which {@link #of} cannot list. */
  static boolean hasClosedState(Class<?> type) {
    return Stream.<Class<?>>iterate(type, t -> t != null && t != Enum.class, Class::getSuperclass)
        .filter(t -> Origin.of(t).kind() == Origin.Kind.JDK)
        .flatMap(t -> Stream.of(t.getDeclaredFields()))
        .anyMatch(field -> !Modifier.isStatic(field.getModifiers()));
  }

  /** The owner is null for a static field. */
  static Object read(Field field, Object owner) {
    try {
      field.setAccessible(true);
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  static void write(Field field, Object owner, Object value) throws IllegalAccessException {
    field.setAccessible(true);
    field.set(owner, value);
  }
}
