package org.assimilab.nn;

import java.util.Arrays;
import org.assimilab.internal.Checks;

/**
 * Samples and what a network should make of them. The arrays are shared, not copied.
 *
 * @param inputs one row a sample, all finite
 * @param targets one row a sample, all finite
 */
public record Examples(double[][] inputs, double[][] targets) {
  /** Checks the sizes and the values. */
  public Examples {
    Checks.atLeast("The number of examples", inputs.length, 1);
    Checks.require(
        targets.length == inputs.length,
        "There are %d inputs and %d targets: give one target for each input.",
        inputs.length,
        targets.length);
    checkRows("inputs", inputs, inputs[0].length);
    checkRows("targets", targets, targets[0].length);
  }

  /** Throws unless every row has this many values, all finite. */
  static void checkRows(String name, double[][] rows, int size) {
    for (int r = 0; r < rows.length; r++) {
      double zeroIfFinite = 0;
      for (double value : rows[r]) {
        zeroIfFinite += value - value;
      }
      if (rows[r].length != size || zeroIfFinite != 0) {
        String row = name + "[" + r + "]";
        Checks.finite(row, Checks.length(row, rows[r], size));
      }
    }
  }

  /** The number of samples. */
  public int size() {
    return inputs.length;
  }

  /** The samples from {@code from} up to but not including {@code to}. */
  public Examples range(int from, int to) {
    Checks.require(
        0 <= from && from < to && to <= size(),
        "The range is %d to %d: give 0 <= from < to <= %d.",
        from,
        to,
        size());
    return new Examples(
        Arrays.copyOfRange(inputs, from, to), Arrays.copyOfRange(targets, from, to));
  }

  void requireFit(Architecture architecture) {
    Checks.length("Each input", inputs[0], architecture.inputSize());
    Checks.length("Each target", targets[0], architecture.outputSize());
  }

  @Override
  public String toString() {
    return size()
        + " examples of "
        + inputs[0].length
        + " inputs and "
        + targets[0].length
        + " targets";
  }
}
