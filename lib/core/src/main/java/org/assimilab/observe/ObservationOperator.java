package org.assimilab.observe;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Differences;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Model;
import org.assimilab.progress.Progress;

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

  /**
   * Any function {@code (state, observed) -> ...} that writes {@code size} values, or adds to their
   * zeros.
   */
  static ObservationOperator of(int size, BiConsumer<double[], double[]> function) {
    Checks.atLeast("The number of observations", size, 1);
    return new ObservationOperator() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public void apply(double[] state, double[] observed) {
        Arrays.fill(observed, 0, size, 0);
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
            + " has no location: drop the localisation, or give the operator places with locatedAt(...).");
  }

  /**
   * Writes H' dx into {@code dy}, where H' is the Jacobian at {@code state}. By default H' comes
   * from central differences, for states of up to 500 values.
   */
  default void tangent(double[] state, double[] dx, double[] dy) {
    Vectors.combine(differences(state), dx, dy);
  }

  /** Adds the transpose of the Jacobian at {@code state}, times {@code dy}, to {@code dx}. */
  default void addAdjoint(double[] state, double[] dy, double[] dx) {
    double[][] columns = differences(state);
    for (int i = 0; i < columns.length; i++) {
      dx[i] += Vectors.dot(columns[i], dy);
    }
  }

  /** The Jacobian H' at a state, with one row an observation. */
  default double[][] jacobian(double[] state) {
    Memory.requireRoom("The operator's Jacobian", size(), state.length, "use an ensemble method");
    double[][] rows = new double[size()][state.length];
    double[] unit = new double[size()];
    for (int j = 0; j < rows.length; j++) {
      Progress.checkStop();
      unit[j] = 1;
      addAdjoint(state, unit, rows[j]);
      unit[j] = 0;
    }
    return rows;
  }

  /**
   * This operator with a place for each observation, so that it can be localised.
   *
   * @param places along the state's index, in grid points; 2.5 is midway from variable 2 to 3. They
   *     are indices also where a localisation has coordinates
   */
  default ObservationOperator locatedAt(double... places) {
    return new LocatedOperator(this, places.clone());
  }

  /** This operator as a function of a model's state, read through its output; for one thread. */
  default ObservationOperator ofOutput(Model model) {
    return model.hasHiddenState() ? new OutputOperator(model, this) : this;
  }

  private double[][] differences(double[] state) {
    if (state.length > Differences.MOST_VARIABLES) {
      throw new IllegalArgumentException(
          Text.format(
              "The observation operator has no derivative, and finite differences serve up to %d variables, not %d: use an ensemble method, or override tangent() and addAdjoint() in the operator.",
              Differences.MOST_VARIABLES, state.length));
    }
    double[][] columns = new double[state.length][size()];
    Differences.columns(this::apply, state, columns);
    return columns;
  }
}
