package org.assimilab.notebook.internal;

import java.lang.reflect.Field;

/** Reads JJava's private fields where it offers no hook. The launcher pins its version. */
final class Internals {
  private Internals() {}

  static Field field(Object owner, String name) throws NoSuchFieldException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  static Object read(Object owner, String name) throws ReflectiveOperationException {
    return field(owner, name).get(owner);
  }

  /** The value of a given type that a lambda has captured. */
  static <T> T captured(Object lambda, Class<T> type) throws ReflectiveOperationException {
    for (Field field : lambda.getClass().getDeclaredFields()) {
      if (field.getType() == type) {
        return type.cast(read(lambda, field.getName()));
      }
    }
    throw new NoSuchFieldException(type.getName());
  }
}
