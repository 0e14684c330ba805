package org.assimilab.observe;

import java.util.function.BiConsumer;
import org.assimilab.internal.Checks;

/** The map H from a physical state to what the instruments would read without error. */
public interface ObservationOperator {
  /** The number of values observed. */
  int size();

  /** Writes H(state) into the first {@link #size} values of {@code observed}. */
  void apply(double[] state, double[] observed);

  /** Reads the state's variables with these indices, counted from 0. */
  static ObservationOperator select(int... indices) {
    return new Selection(indices.clone());
  }

  /** Multiplies the state by this matrix, which has one row an observation. */
  static ObservationOperator matrix(double[][] rows) {
    return new MatrixOperator(rows);
  }

  /** Any function {@code (state, observed) -> ...} that writes {@code size} values. */
  static ObservationOperator of(int size, BiConsumer<double[], double[]> function) {
    Checks.atLeast("The number of observations", size, 1);
    return new ObservationOperator() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public void apply(double[] state, double[] observed) {
        try {
          function.accept(state, observed);
        } catch (ArrayIndexOutOfBoundsException e) {
          throw new IllegalArgumentException(
              "The observation operator failed ("
                  + e.getMessage()
                  + "): keep its indices inside the state, and write "
                  + size
                  + " values.",
              e);
        }
      }
    };
  }

  /** Throws, naming the remedy, if this operator cannot read a state of this many values. */
  default void checkStateSize(int stateSize) {}

  /** Where observation {@code j} lies along the state's index, in grid points; for localisation. */
  default double location(int j) {
    throw new IllegalArgumentException(
        "Observation "
            + j
            + " has no location: drop the localisation, or override location() in the operator.");
  }

  /** Writes H' dx into {@code dy}, where H' is the Jacobian at {@code state}. */
  default void tangent(double[] state, double[] dx, double[] dy) {
    throw notDifferentiable();
  }

  /** Adds the transpose of the Jacobian at {@code state}, times {@code dy}, to {@code dx}. */
  default void addAdjoint(double[] state, double[] dy, double[] dx) {
    throw notDifferentiable();
  }

  private static IllegalArgumentException notDifferentiable() {
    return new IllegalArgumentException(
        "The observation operator has no derivative: use an ensemble method, or override"
            + " tangent() and addAdjoint() in the operator.");
  }
}
