package org.assimilab.notebook.exercise;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;

/**
 * The one method that a student writes.
 *
 * @param written the index of the parameter that is the result, or -1 if that is returned
 */
record Signature<F>(Class<F> type, Method method, List<String> parameters, int written) {
  Signature(Class<F> type, String... parameters) {
    this(type, onlyMethod(type), List.of(parameters), -1);
    if (parameters.length != method.getParameterCount()) {
      throw new IllegalArgumentException(
          "Name each of the " + method.getParameterCount() + " parameters of " + type + ".");
    }
  }

  private static Method onlyMethod(Class<?> type) {
    List<Method> open =
        Arrays.stream(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .toList();
    if (!type.isInterface() || !Modifier.isPublic(type.getModifiers()) || open.size() != 1) {
      throw new IllegalArgumentException(
          type + " must be a public interface with one abstract method.");
    }
    return open.get(0);
  }

  Signature<F> writing(String parameter) {
    if (!parameters.contains(parameter)) {
      throw new IllegalArgumentException(parameter + " is not one of " + parameters + ".");
    }
    return new Signature<>(type, method, parameters, parameters.indexOf(parameter));
  }

  /** Calls the code, and throws what it throws. */
  Object call(F code, Object[] arguments) {
    try {
      return method.invoke(code, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e.getCause().getMessage(), e.getCause());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  Numbers result(F code, Object[] arguments) {
    Object returned = call(code, arguments);
    return Numbers.of(written < 0 ? returned : arguments[written])
        .orElseThrow(
            () -> new IllegalStateException(type + " gives no numbers: check it by a demand."));
  }

  /** An implementation whose one method is the handler. */
  F implement(InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, called, arguments) -> {
              if (called.isDefault()) {
                return InvocationHandler.invokeDefault(proxy, called, arguments);
              }
              return called.equals(method)
                  ? handler.invoke(proxy, called, arguments == null ? new Object[0] : arguments)
                  : called.invoke(handler, arguments);
            }));
  }

  /** Code that does nothing. */
  F idle() {
    return implement((proxy, called, arguments) -> null);
  }

  /** A line for each argument that is made of numbers. */
  String describe(Object[] arguments) {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < arguments.length; i++) {
      String name = parameters.get(i) + (i == written ? " (before the call)" : "");
      Numbers.of(arguments[i]).ifPresent(value -> lines.append(name + " = " + value + "\n"));
    }
    return lines.toString();
  }
}
