package org.assimilab.io.internal.netcdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;

/** Writes a space as CF coordinates, and states on it as a variable for each of the space's. */
public final class SpaceWriter {
  /** The attribute with the name of the state that a variable is part of, such as "analysis". */
  static final String FIELD = "assimilab_field";

  /** The attribute with its name in the space, which NetCDF may not allow. */
  public static final String VARIABLE = "assimilab_variable";

  /** The attribute that marks the "mask", and each coordinate of a flat scattered "place". */
  static final String ROLE = "assimilab_role";

  static final String PERIOD = "modulo";

  /** The states' values. */
  public interface States {
    /** One value of the state in this row. */
    double at(int row, int index);
  }

  private final NetcdfWriter file;
  private final Space whole;
  private final List<String> axes = new ArrayList<>();
  private final List<String> auxiliary = new ArrayList<>();
  private final Map<List<Object>, String> levels = new HashMap<>();

  /** The point of each cell; -1 if it is masked. */
  private final int[] points;

  /** Writes the coordinates. Every state that is added must lie on these same points. */
  public SpaceWriter(NetcdfWriter file, Space space) {
    this.file = file;
    whole = space.unmasked();
    int columns = space.columns();
    points = new int[whole.points()];
    Arrays.setAll(points, cell -> space.point(cell / columns, cell % columns));
    if (space.isRectilinear()) {
      if (space.dimensions() == 2) {
        axis(1, space.rows(), columns, space.isPeriodicY());
      }
      axis(0, columns, 1, space.isPeriodicX() && !space.isSpherical());
    } else {
      placeEachCell();
    }
    if (space.points() < points.length) {
      Map<String, Object> attributes = new LinkedHashMap<>();
      attributes.put("long_name", "1 where the cell has values, and 0 where it is masked");
      attributes.put(ROLE, "mask");
      auxiliary.add(file.legal("mask"));
      file.numbers("mask", axes, attributes, cell -> points[cell] < 0 ? 0 : 1);
    }
  }

  private String name(int d) {
    if (whole.isSpherical()) {
      return d == 0 ? "lon" : "lat";
    }
    return d < 3 ? "xyz".substring(d, d + 1) : "x" + (d + 1);
  }

  private Map<String, Object> describe(int d) {
    Map<String, Object> attributes = new LinkedHashMap<>();
    if (whole.isSpherical()) {
      attributes.put("long_name", d == 0 ? "longitude" : "latitude");
      attributes.put("standard_name", d == 0 ? "longitude" : "latitude");
      attributes.put("units", d == 0 ? "degrees_east" : "degrees_north");
    } else {
      attributes.put("long_name", name(d));
      whole.lengthUnit().map(LengthUnit::symbol).ifPresent(unit -> attributes.put("units", unit));
    }
    return attributes;
  }

  private void axis(int d, int count, int stride, boolean periodic) {
    double[] values = new double[count];
    Arrays.setAll(values, k -> whole.place(k * stride).coordinates()[d]);
    Map<String, Object> attributes = describe(d);
    attributes.put("axis", d == 0 ? "X" : "Y");
    if (periodic) {
      attributes.put(PERIOD, period(values));
    }
    String name = file.dimension(file.legal(name(d)), count);
    axes.add(name);
    file.numbers(name, List.of(name), attributes, k -> values[k]);
  }

  /** The length of an axis whose last point lies one mean step before its first. */
  static double period(double[] axis) {
    int last = axis.length - 1;
    return last == 0 ? 1 : Math.abs(axis[last] - axis[0]) / last * axis.length;
  }

  private void placeEachCell() {
    if (whole.isScattered()) {
      axes.add(file.dimension(file.legal("station"), whole.columns()));
    } else {
      axes.add(file.dimension(file.legal("y"), whole.rows()));
      axes.add(file.dimension(file.legal("x"), whole.columns()));
    }
    for (int d : IntStream.range(0, whole.dimensions()).toArray()) {
      Map<String, Object> attributes = describe(d);
      if (!whole.isSpherical()) {
        attributes.put(ROLE, "place");
      }
      auxiliary.add(file.legal(name(d)));
      file.numbers(name(d), axes, attributes, cell -> whole.place(cell).coordinates()[d]);
    }
  }

  /** The dimension of a variable's levels, which is written when it is first needed. */
  private String levels(Space space, double[] values) {
    return levels.computeIfAbsent(
        List.of(space.levelName(), space.levelUnit(), Arrays.toString(values)),
        key -> {
          Map<String, Object> attributes = new LinkedHashMap<>();
          attributes.put("long_name", space.levelName());
          CfUnits.put(space.levelUnit(), attributes);
          attributes.put("axis", "Z");
          boolean down =
              space.levelUnit().matches(Levels.PRESSURE)
                  || space.levelName().matches("(?i).*depth.*");
          if (down || space.levelName().matches("(?i).*(height|altitude).*")) {
            attributes.put("positive", down ? "down" : "up");
          }
          String name = file.dimension(file.legal("level"), values.length);
          file.numbers(name, List.of(name), attributes, k -> values[k]);
          return name;
        });
  }

  /**
   * Adds states.
   *
   * @param field their name, which goes before each variable's or stands for a lone one; or ""
   * @param time the dimension of their rows, or none if there is one state without a time
   */
  public void add(String field, Space space, List<String> time, States states) {
    for (String variable : space.variables()) {
      double[] heights = space.levels(variable);
      List<String> dimensions = new ArrayList<>(time);
      if (heights.length > 0) {
        dimensions.add(levels(space, heights));
      }
      dimensions.addAll(axes);
      String name =
          field.isEmpty()
              ? variable
              : space.variables().size() == 1 ? field : field + "_" + variable;
      Map<String, Object> attributes = new LinkedHashMap<>(Map.of("long_name", name));
      CfUnits.put(space.unit(variable), attributes);
      if (!auxiliary.isEmpty()) {
        attributes.put("coordinates", String.join(" ", auxiliary));
      }
      if (!field.isEmpty()) {
        attributes.put(FIELD, field);
      }
      attributes.put(VARIABLE, variable);
      int first = space.index(variable, 0, 0);
      int depth = Math.max(1, heights.length);
      int count = space.points();
      file.numbers(
          file.legal(file.isTaken(name) ? name + "_field" : name),
          dimensions,
          attributes,
          k -> {
            int layer = k / points.length;
            int point = points[k % points.length];
            return point < 0
                ? Double.NaN
                : states.at(layer / depth, first + layer % depth * count + point);
          });
    }
  }
}
