package org.assimilab.internal;

/** Argument checks whose messages name the value and the remedy. */
public final class Checks {
  private Checks() {}

  /** Throws with the formatted message unless the condition holds. Not for hot loops. */
  public static void require(boolean condition, String format, Object... arguments) {
    if (!condition) {
      throw new IllegalArgumentException(Text.format(format, arguments));
    }
  }

  /** Returns a finite value above zero. */
  public static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw wrong(name, value, "a finite number above 0");
    }
    return value;
  }

  /** Returns a finite value of zero or more. */
  public static double nonNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw wrong(name, value, "a finite number of 0 or more");
    }
    return value;
  }

  /** Returns a finite value. */
  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw wrong(name, value, "a finite number");
    }
    return value;
  }

  /** Returns an array whose values are all finite. */
  public static double[] finite(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw wrong(name + "[" + i + "]", values[i], "a finite number");
      }
    }
    return values;
  }

  /** Returns finite values, each above the one before. */
  public static double[] increasing(String name, double[] values) {
    finite(name, values);
    for (int i = 1; i < values.length; i++) {
      if (values[i] <= values[i - 1]) {
        throw wrong(name + "[" + i + "]", values[i], "more than the " + values[i - 1] + " before");
      }
    }
    return values;
  }

  /** Returns a value between the bounds, both included. */
  public static double between(String name, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw wrong(name, value, "a number from " + low + " to " + high);
    }
    return value;
  }

  /** Returns a count that reaches the minimum. */
  public static int atLeast(String name, int value, int minimum) {
    if (value < minimum) {
      throw wrong(name, value, minimum + " or more");
    }
    return value;
  }

  /** Returns an index in {@code [0, size)}. */
  public static int index(String name, int value, int size) {
    if (value < 0 || value >= size) {
      throw wrong(name, value, "an index from 0 to " + (size - 1));
    }
    return value;
  }

  /** Returns an array of exactly the expected length. */
  public static double[] length(String name, double[] values, int expected) {
    if (values.length != expected) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " values: give exactly " + expected + ".");
    }
    return values;
  }

  private static IllegalArgumentException wrong(String name, Object value, String remedy) {
    return new IllegalArgumentException(name + " is " + value + ": give " + remedy + ".");
  }
}
