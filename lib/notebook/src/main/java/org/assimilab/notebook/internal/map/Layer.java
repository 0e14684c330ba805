package org.assimilab.notebook.internal.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.chart.ColourScale;
import org.assimilab.notebook.internal.chart.Contours;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.chart.Ticks;
import org.assimilab.space.Field;
import org.assimilab.space.Space;

/**
 * One variable of a field at one level.
 *
 * @param level such as "850 hPa"; empty if it has none
 * @param values [row][column], with {@link ColourScale#BLANK} where the space is masked
 */
public record Layer(Sites sites, String name, String unit, String level, double[][] values)
    implements Contours.Lattice {
  private static final int MOST = 12;

  static int count(Field field) {
    return field.space().size() / field.space().points();
  }

  static List<Layer> all(Field field) {
    Space space = field.space();
    Checks.require(
        count(field) <= MOST,
        "The field has %d layers (%s), and a plot takes %d: choose with variable(name) and level(number).",
        count(field),
        space,
        MOST);
    Checks.require(
        space.dimensions() <= 2,
        "The field's points have %d coordinates, and a map has 2: bring it to a plane with on(space).",
        space.dimensions());
    Sites sites = new Sites(space);
    double[] state = field.values();
    List<Layer> layers = new ArrayList<>();
    for (String name : space.variables()) {
      double[] levels = space.levels(name);
      for (int k = 0; k < Math.max(1, levels.length); k++) {
        String level = levels.length == 0 ? "" : level(space, levels[k]);
        double[][] values = grid(space, state, space.index(name, k, 0));
        layers.add(new Layer(sites, name, space.unit(name), level, values));
      }
    }
    return layers;
  }

  /** The only layer of a field that is drawn over a map. */
  public static Layer over(Space map, Field field, String what) {
    Checks.require(
        count(field) == 1,
        "The field for the %s has %s: choose one layer with variable(name) and level(number).",
        what,
        field.space());
    Sites.requireOn(map, field.space().place(0));
    Checks.require(
        field.space().lengthUnit().equals(map.lengthUnit()),
        "The field for the %s has its coordinates in another unit than the map: give both the same.",
        what);
    return all(field).get(0);
  }

  private static String level(Space space, double value) {
    return space.levelUnit().isEmpty() || space.levelUnit().equals("1")
        ? space.levelName() + " " + Ticks.label(value)
        : Ticks.label(value) + " " + space.levelUnit();
  }

  private static double[][] grid(Space space, double[] state, int first) {
    double[][] grid = new double[space.rows()][space.columns()];
    for (int row = 0; row < grid.length; row++) {
      for (int column = 0; column < grid[row].length; column++) {
        int point = space.point(row, column);
        grid[row][column] = point < 0 ? ColourScale.BLANK : state[first + point];
      }
    }
    return grid;
  }

  /** Such as "T at 850 hPa". */
  public String heading() {
    return level.isEmpty() ? name : name + " at " + level;
  }

  /** These words, with any unit in brackets. */
  public String withUnit(String words) {
    return unit.isEmpty() ? words : words + " (" + unit + ")";
  }

  /** Zero is no special value of a temperature in degrees. */
  boolean hasTrueZero() {
    return !unit.matches("(?i)(°|deg(rees?)?[ _]?)?(c|f|celsius|fahrenheit)");
  }

  /** Adds the values to those that the colour scale covers. */
  void addValuesTo(Scene scene) {
    for (double[] row : values) {
      scene.values.add(
          Arrays.stream(row)
              .filter(v -> !ColourScale.isBlank(v))
              .filter(v -> scene.accepts("the field (grey)", v, scene.settings.colours))
              .toArray());
    }
  }

  /** A grid that circles the globe has its first column again after its last. */
  @Override
  public int across() {
    Checks.require(
        !sites.space.isScattered(),
        "Contours need a grid, but %s lies on scattered points: bring it to one with on(space).",
        name);
    return sites.columns + (sites.space.isSpherical() && sites.space.isPeriodicX() ? 1 : 0);
  }

  @Override
  public int up() {
    return sites.rows;
  }

  @Override
  public double x(int i, int j) {
    return sites.x(j, i % sites.columns);
  }

  @Override
  public double y(int i, int j) {
    return sites.y(j, i % sites.columns);
  }

  @Override
  public double value(int i, int j) {
    return values[j][i % sites.columns];
  }
}
