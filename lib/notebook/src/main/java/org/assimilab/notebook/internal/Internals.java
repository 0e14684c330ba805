package org.assimilab.notebook.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Method;

/**
 * Reaches the private parts of JJava and JShell where they offer no hook. The launcher pins JJava's
 * version.
 */
public final class Internals {
  private Internals() {}

  /** A field of the owner's class or of one that it extends. */
  public static Field field(Object owner, String name) throws NoSuchFieldException {
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          field.setAccessible(true);
          return field;
        }
      }
    }
    throw new NoSuchFieldException(name);
  }

  /** The value of such a field. */
  public static Object read(Object owner, String name) throws ReflectiveOperationException {
    return field(owner, name).get(owner);
  }

  /** A method that this very class declares. */
  public static Method method(Class<?> type, String name, Class<?>... parameters)
      throws NoSuchMethodException {
    Method method = type.getDeclaredMethod(name, parameters);
    method.setAccessible(true);
    return method;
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
