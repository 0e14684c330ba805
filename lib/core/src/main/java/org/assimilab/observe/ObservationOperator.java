package org.assimilab.observe;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.math.internal.Differences;
import org.assimilab.math.internal.Jacobian;
import org.assimilab.math.internal.KeptJacobians;
import org.assimilab.model.Model;
import org.assimilab.model.internal.HiddenVariables;
import org.assimilab.model.internal.RowWise;
import org.assimilab.observe.internal.IndexPlaces;
import org.assimilab.progress.Progress;
import org.assimilab.space.Interpolation;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** The map H from a physical state to what the instruments would read without error. */
public interface ObservationOperator {
  /** The number of values observed. */
  int size();

  /** Writes H(state) into the first {@link #size} values of {@code observed}. */
  void apply(double[] state, double[] observed);

  /** Does so for each row. An operator in another process overrides this to make one call. */
  default void applyAll(double[][] states, double[][] observed) {
    for (int n = 0; n < states.length; n++) {
      apply(states[n], observed[n]);
    }
  }

  /** Reads the state's variables with these indices, counted from 0. */
  static ObservationOperator select(int... indices) {
    return new Selection(indices.clone());
  }

  /** Reads one variable of a space at these places, by {@link Interpolation}. */
  static ObservationOperator at(Space space, String variable, List<Place> places) {
    return at(Interpolation.of(space, variable, places));
  }

  /** Reads a state at the places of an interpolation. */
  static ObservationOperator at(Interpolation interpolation) {
    return new InterpolatingOperator(interpolation);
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

  /** An array expression of a state of this size, whose derivatives are exact. */
  static ObservationOperator expression(int stateSize, UnaryOperator<Tensor> observed) {
    return new ExpressionOperator(stateSize, observed);
  }

  /** H of each state along the last axis, as an expression. */
  default Tensor apply(Tensor states) {
    checkStateSize(states.length(-1));
    HiddenVariables.requireNone(ObservationOperator.class, this);
    return RowWise.apply(
        "the observation operator", states, size(), () -> new OperatorFunction(this));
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

  /** Where observation {@code j} lies in a space. By default that is at its {@link #location}. */
  default Place place(int j, Space space) {
    return IndexPlaces.of(space, location(j));
  }

  /** The variable of a space that observation {@code j} reads; "" if that is not known. */
  default String variable(int j, Space space) {
    return "";
  }

  /** The space of this operator's places, given the model's. By default it is the model's. */
  default Optional<Space> space(Optional<Space> ofModel) {
    return ofModel;
  }

  /**
   * Writes H' dx into {@code dy}, where H' is the Jacobian at {@code state}. By default H' comes
   * from central differences, if each value depends on at most 500 variables.
   */
  default void tangent(double[] state, double[] dx, double[] dy) {
    differenced(state).times(dx, dy);
  }

  /** Adds the transpose of the Jacobian at {@code state}, times {@code dy}, to {@code dx}. */
  default void addAdjoint(double[] state, double[] dy, double[] dx) {
    differenced(state).addTransposed(dy, dx);
  }

  /** The Jacobian H' at a state, with one row an observation. */
  default double[][] jacobian(double[] state) {
    Memory.requireRoom("The operator's Jacobian", size(), state.length, "use an ensemble method");
    double[][] rows = new double[size()][state.length];
    double[] unit = new double[size()];
    new KeptJacobians()
        .during(
            () -> {
              for (int j = 0; j < rows.length; j++) {
                Progress.checkStop();
                unit[j] = 1;
                addAdjoint(state, unit, rows[j]);
                unit[j] = 0;
              }
            });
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

  /** This operator with a place in a space for each observation, so that it can be localised. */
  default ObservationOperator locatedAt(Space space, List<Place> places) {
    return new LocatedOperator(this, space, places);
  }

  /** This operator as a function of a model's state, read through its output; for one thread. */
  default ObservationOperator ofOutput(Model model) {
    return model.hasHiddenState() ? new OutputOperator(model, this) : this;
  }

  private Jacobian differenced(double[] state) {
    return KeptJacobians.at(
        state,
        this,
        () ->
            Differences.of(
                this::apply,
                state.length,
                size(),
                Text.format(
                    "The observation operator has no derivative. Finite differences serve one in which each value depends on up to %d variables, and here some depend on more of the %d: write it with ObservationOperator.expression or ObservationOperator.matrix, or use an ensemble method.",
                    Differences.MOST_VARIABLES, state.length)));
  }
}
