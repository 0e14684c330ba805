package org.assimilab.space;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.space.internal.Stencil;

/**
 * The linear map from a state to its values at some places. It is bilinear on a grid, by inverse
 * squared distance from the four nearest of scattered points, and linear between levels. Beside a
 * mask, the points that are left share the weight. It is immutable.
 */
public final class Interpolation {
  private final Space space;
  private final List<String> variables;
  private final List<Place> places;

  /** Value j sums the entries from {@code starts[j]} up to {@code starts[j + 1]}. */
  private final int[] starts;

  private final int[] indices;
  private final double[] weights;

  private Interpolation(Space space, List<String> variables, List<Place> places) {
    this.space = space;
    this.variables = variables;
    this.places = places;
    Stencil[] rows = new Stencil[places.size()];
    starts = new int[rows.length + 1];
    for (int j = 0; j < rows.length; j++) {
      rows[j] = row(space, space.layers.variable(variables.get(j)), places.get(j));
      if (rows[j] == null) {
        throw new IllegalArgumentException(
            Text.format(
                "Place %d, %s, is outside the space (%s) or amid its mask: leave out those for which space.covers(variable, place) is false.",
                j, places.get(j), space));
      }
      starts[j + 1] = starts[j] + rows[j].cells().length;
    }
    indices = Arrays.stream(rows).flatMapToInt(row -> Arrays.stream(row.cells())).toArray();
    weights = Arrays.stream(rows).flatMapToDouble(row -> Arrays.stream(row.weights())).toArray();
  }

  /** One variable at each place. */
  public static Interpolation of(Space space, String variable, List<Place> places) {
    return new Interpolation(
        space, Collections.nCopies(places.size(), variable), List.copyOf(places));
  }

  /** Each place with a variable of its own. */
  public static Interpolation of(Space space, List<String> variables, List<Place> places) {
    Checks.require(
        variables.size() == places.size(),
        "There are %d variables for %d places: give one for each.",
        variables.size(),
        places.size());
    return new Interpolation(space, List.copyOf(variables), List.copyOf(places));
  }

  /** The indices in the state and their weights; null if the place is not covered. */
  static Stencil row(Space space, int variable, Place place) {
    Layers layers = space.layers;
    Stencil flat = space.geometry.around(space.coordinatesOf(place));
    double level = 0;
    if (layers.levelsOf(variable) > 1) {
      Checks.require(
          place.hasLevel(),
          "%s has levels, but the place %s has none: give it level(value).",
          layers.names().get(variable),
          place);
      level = layers.levels().indexOf(place.level, 0);
    }
    if (flat == null || Double.isNaN(level)) {
      return null;
    }
    int count = flat.cells().length;
    int first = layers.first(variable) + (int) level;
    double above = level - (int) level;
    int[] indices = new int[above == 0 ? count : 2 * count];
    double[] weights = new double[indices.length];
    Arrays.setAll(indices, k -> (first + k / count) * space.points() + flat.cells()[k % count]);
    Arrays.setAll(weights, k -> (k < count ? 1 - above : above) * flat.weights()[k % count]);
    return new Stencil(indices, weights);
  }

  /** The space of the states that it reads. */
  public Space space() {
    return space;
  }

  /** The places, in the order of the values. */
  public List<Place> places() {
    return places;
  }

  /** The variable of each value. */
  public List<String> variables() {
    return variables;
  }

  /** Writes the state's value at each place. */
  public void apply(double[] state, double[] values) {
    for (int j = 0; j < starts.length - 1; j++) {
      double sum = 0;
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        sum += weights[k] * state[indices[k]];
      }
      values[j] = sum;
    }
  }

  /** Adds the transpose of this map, times the values, to the state. */
  public void addTransposed(double[] values, double[] state) {
    for (int j = 0; j < starts.length - 1; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        state[indices[k]] += weights[k] * values[j];
      }
    }
  }

  @Override
  public String toString() {
    return "Interpolation to " + places.size() + " places";
  }
}
