package org.assimilab.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;

/**
 * A state with the {@link Space} that it lies on; {@code plot} draws it as a map. It is immutable.
 * NaN is a missing value, which means leave out.
 */
public final class Field {
  private final Space space;
  private final double[] values;

  Field(Space space, double[] values) {
    this.space = space;
    this.values = values;
  }

  /** The field that has this function's value at each place, in every variable. */
  public static Field of(Space space, ToDoubleFunction<Place> function) {
    double[] values = new double[space.size()];
    Arrays.setAll(values, i -> function.applyAsDouble(space.placeOf(i)));
    return new Field(space, values);
  }

  /** Where the values lie. */
  public Space space() {
    return space;
  }

  /** A copy of the values, as a state. */
  public double[] values() {
    return values.clone();
  }

  /** One variable, with its levels. */
  public Field variable(String name) {
    return part(space.only(name), space.index(name, 0, 0));
  }

  /** The level of this number, of a field of one variable. */
  public Field level(int number) {
    int from = space.index(onlyVariable(), number, 0);
    Layers layers = space.layers;
    if (layers.levels() == null) {
      return this;
    }
    return part(
        space.levels(layers.levelName(), layers.levelUnits(), layers.levels().at(number)), from);
  }

  private Field part(Space smaller, int from) {
    return new Field(smaller, Arrays.copyOfRange(values, from, from + smaller.size()));
  }

  /** This field of one variable, under another name and unit. */
  public Field named(String name, String unit) {
    onlyVariable();
    return new Field(space.variables(name).units(unit), values);
  }

  /** A field of one layer as [row][column], with NaN where the space is masked. */
  public double[][] grid() {
    Checks.require(
        values.length == space.points(),
        "The field has %s: choose one layer with variable(name) and level(number).",
        space);
    double[][] grid = new double[space.rows()][space.columns()];
    for (double[] row : grid) {
      Arrays.fill(row, Double.NaN);
    }
    for (int point = 0; point < values.length; point++) {
      int cell = space.geometry.cell(point);
      grid[cell / space.columns()][cell % space.columns()] = values[point];
    }
    return grid;
  }

  /** The value at a place, by {@link Interpolation}, of a field of one variable. */
  public double at(Place place) {
    double[] value = new double[1];
    Interpolation.of(space, onlyVariable(), List.of(place)).apply(values, value);
    return value[0];
  }

  /** This field interpolated to each variable, level and point of another space. */
  public Field on(Space other) {
    Place[] places = new Place[other.size()];
    String[] variables = new String[places.length];
    boolean single = space.variables().size() == 1 && other.variables().size() == 1;
    Arrays.setAll(places, other::placeOf);
    Arrays.setAll(variables, i -> single ? onlyVariable() : other.variableOf(i));
    double[] moved = new double[places.length];
    Interpolation.of(space, List.of(variables), List.of(places)).apply(values, moved);
    return new Field(other, moved);
  }

  /** This field with a function applied to each value. */
  public Field map(DoubleUnaryOperator function) {
    return new Field(space, Arrays.stream(values).map(function).toArray());
  }

  /** The sum with a field on the same points. */
  public Field plus(Field other) {
    return new Field(space, Vectors.plus(values, 1, alike(other)));
  }

  /** The difference from a field on the same points. */
  public Field minus(Field other) {
    return new Field(space, Vectors.plus(values, -1, alike(other)));
  }

  private double[] alike(Field other) {
    Checks.require(
        values.length == other.values.length && space.geometry.equals(other.space.geometry),
        "One field has %s and the other %s, or other coordinates: bring it over with on(space).",
        space,
        other.space);
    return other.values;
  }

  /** The mean of a field of one variable, weighted by area. Levels count equally. */
  public double mean() {
    onlyVariable();
    double[] areas = space.geometry.areas();
    double sum = 0;
    double area = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        sum += areas[i % areas.length] * values[i];
        area += areas[i % areas.length];
      }
    }
    Checks.require(
        area > 0,
        "Every value of %s is missing, so it has no mean: take another time or level.",
        onlyVariable());
    return sum / area;
  }

  /** The root of the {@link #mean} square. */
  public double rms() {
    return Math.sqrt(map(value -> value * value).mean());
  }

  private String onlyVariable() {
    Checks.require(
        space.variables().size() == 1,
        "The field has the variables %s: choose one with variable(name).",
        space.variables());
    return space.variables().get(0);
  }

  @Override
  public String toString() {
    var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return Text.format(
        "Field of %s, %s",
        space,
        range.getCount() == 0
            ? "all missing"
            : "from " + Text.number(range.getMin()) + " to " + Text.number(range.getMax()));
  }
}
