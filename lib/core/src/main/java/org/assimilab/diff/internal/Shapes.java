package org.assimilab.diff.internal;

import java.util.Arrays;
import org.assimilab.internal.Checks;

/** Arithmetic on the shapes of arrays whose last axis runs fastest. */
public final class Shapes {
  /** The most values in one array. */
  public static final int MOST_VALUES = 1_000_000_000;

  private Shapes() {}

  /** Checks a shape, and returns its number of values. */
  public static int size(int[] shape) {
    double size = 1;
    for (int length : shape) {
      size *= length < 1 ? Double.NaN : length;
    }
    if (!(size <= MOST_VALUES)) {
      Checks.require(
          false,
          "An array cannot have the shape %s: give lengths of 1 or more, and %d values at most.",
          text(shape),
          MOST_VALUES);
    }
    return (int) size;
  }

  /** The product of the lengths of the axes from one up to another. */
  public static int size(int[] shape, int from, int to) {
    int size = 1;
    for (int a = from; a < to; a++) {
      size *= shape[a];
    }
    return size;
  }

  /** As a message shows it. */
  public static String text(int[] shape) {
    return Arrays.toString(shape);
  }

  /** An axis counted from the first, given one that may count back from the last, which is -1. */
  public static int axis(String operation, int[] shape, int axis) {
    if (axis < -shape.length || axis >= shape.length) {
      Checks.require(
          false,
          "%s cannot work along axis %d of the shape %s: the first axis is 0, and the last -1.",
          operation,
          axis,
          text(shape));
    }
    return Math.floorMod(axis, shape.length);
  }

  /** A copy in which {@code removed} axes from {@code at} on give way to others. */
  public static int[] replace(int[] shape, int at, int removed, int... lengths) {
    int[] result = Arrays.copyOf(shape, shape.length - removed + lengths.length);
    System.arraycopy(lengths, 0, result, at, lengths.length);
    System.arraycopy(shape, at + removed, result, at + lengths.length, shape.length - at - removed);
    return result;
  }

  /** A copy with an axis of length 1, which has this place in the result. */
  public static int[] withAxis(int[] shape, int axis) {
    return replace(shape, axis("newAxis", replace(shape, 0, 0, 1), axis), 0, 1);
  }

  /** The shape to which two broadcast, by NumPy's rule. */
  public static int[] common(String operation, int[] a, int[] b) {
    int[] result = (a.length >= b.length ? a : b).clone();
    int[] shorter = a.length >= b.length ? b : a;
    for (int k = 0; k < shorter.length; k++) {
      int at = result.length - shorter.length + k;
      require(
          shorter[k] == result[at] || shorter[k] == 1 || result[at] == 1,
          operation,
          a,
          b,
          "counted from the last, each pair of lengths must be equal, or one of them 1");
      result[at] = Math.max(result[at], shorter[k]);
    }
    return result;
  }

  /** Refuses two shapes that do not fit an operation. */
  public static void require(boolean fits, String operation, int[] a, int[] b, String remedy) {
    if (!fits) {
      Checks.require(
          false, "%s cannot take the shapes %s and %s: %s.", operation, text(a), text(b), remedy);
    }
  }

  /** The index along each axis of a flat index. */
  public static int[] position(int[] shape, int index) {
    int[] position = new int[shape.length];
    int rest = index;
    for (int a = shape.length - 1; a >= 0; a--) {
      position[a] = rest % shape[a];
      rest /= shape[a];
    }
    return position;
  }

  /** The flat places met by nested loops of these counts and strides, the last innermost. */
  public static int[] walk(int[] counts, int[] strides) {
    int[] places = new int[size(counts)];
    int done = 1;
    for (int a = counts.length - 1; a >= 0; a--) {
      for (int i = done; i < done * counts[a]; i++) {
        places[i] = places[i - done] + strides[a];
      }
      done *= counts[a];
    }
    return places;
  }
}
