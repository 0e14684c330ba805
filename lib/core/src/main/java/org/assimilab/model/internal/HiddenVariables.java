package org.assimilab.model.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;
import org.assimilab.diff.internal.Linearised;
import org.assimilab.internal.Checks;
import org.assimilab.model.Correction;
import org.assimilab.model.ExpressionModel;
import org.assimilab.model.Model;

/**
 * Finds variables in the expressions that a model or an operator wraps. A wrapper that works on
 * plain arrays would give them gradients of zero. Reading fields serves every wrapper, a user's own
 * too, without its help.
 */
public final class HiddenVariables {
  private static final List<Class<?>> PARTS =
      List.of(Model.class, Correction.class, Linearised.class);

  private HiddenVariables() {}

  /**
   * Refuses a wrapper that hides a variable.
   *
   * @param kind its interface: parts of this kind are searched, as models and corrections are
   */
  public static <T> void requireNone(Class<T> kind, T wrapper) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> waiting = new ArrayDeque<>(List.of(wrapper));
    while (!waiting.isEmpty()) {
      Object part = waiting.pop();
      List<Tensor> variables = variablesOf(part);
      Checks.require(
          variables.isEmpty(),
          "%s is not an expression, so no gradient would reach the %s inside it: write the whole as"
              + " one expression, or put a constant from Tensor.of in the variable's place.",
          wrapper.getClass().isAnonymousClass()
              ? "The wrapper"
              : wrapper.getClass().getSimpleName(),
          variables.isEmpty() ? null : variables.get(0));
      for (Object value : fieldsOf(part)) {
        if ((kind.isInstance(value) || isPart(value)) && seen.add(value)) {
          waiting.push(value);
        }
      }
    }
  }

  private static boolean isPart(Object value) {
    return PARTS.stream().anyMatch(type -> type.isInstance(value));
  }

  private static List<Tensor> variablesOf(Object part) {
    if (part instanceof ExpressionModel model) {
      Tensor state = Tensor.input("the state", model.size());
      Set<Tensor> inputs = Program.of(model.advance(state, 1)).inputs();
      return inputs.stream().filter(input -> input != state).toList();
    }
    return part instanceof Linearised expression ? expression.variables() : List.of();
  }

  /** A list or an array of objects stands for its elements. */
  private static List<Object> fieldsOf(Object owner) {
    List<Object> values = new ArrayList<>();
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          Object value = read(field, owner);
          if (value instanceof Collection<?> elements) {
            values.addAll(elements);
          } else {
            values.addAll(
                value instanceof Object[] array
                    ? Arrays.asList(array)
                    : Collections.singleton(value));
          }
        }
      }
    }
    return values;
  }

  private static Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new AssertionError("The field was made accessible", e);
    }
  }
}
