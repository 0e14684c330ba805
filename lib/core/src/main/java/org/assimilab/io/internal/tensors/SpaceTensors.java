package org.assimilab.io.internal.tensors;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.io.Safetensors;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;

/** A space without a mask, as entries of a safetensors file whose names start with "space.". */
public final class SpaceTensors {
  private enum Kind {
    LINE,
    RECTANGLE,
    LAT_LON,
    CURVILINEAR,
    POINTS,
    LAT_LON_POINTS
  }

  private SpaceTensors() {}

  /** Adds the space's entries. */
  public static Safetensors put(Safetensors content, Space space) {
    content.put("space.kind", kind(space).name());
    content.put(
        "space.periodic", new int[] {space.isPeriodicY() ? 1 : 0, space.isPeriodicX() ? 1 : 0});
    content.put("space.length_unit", space.lengthUnit().map(Enum::name).orElse(""));
    content.put("space.grid", new int[] {space.rows(), space.columns(), space.dimensions()});
    for (int d = 0; d < space.dimensions(); d++) {
      int axis = d;
      int stride = space.isRectilinear() && d == 1 ? space.columns() : 1;
      int count = !space.isRectilinear() ? space.points() : d == 0 ? space.columns() : space.rows();
      double[] coordinates = new double[count];
      Arrays.setAll(coordinates, i -> space.place(i * stride).coordinates()[axis]);
      content.put("space.axis" + d, coordinates);
    }
    List<String> names = space.variables();
    for (int v = 0; v < names.size(); v++) {
      content
          .put("space.variable" + v, names.get(v))
          .put("space.unit" + v, space.unit(names.get(v)));
    }
    int deep = (int) names.stream().filter(name -> space.levels(name).length > 0).count();
    content.put("space.variables", new int[] {names.size(), deep});
    if (deep > 0) {
      content.put("space.levels", space.levels(names.get(0)));
      content.put("space.level_name", space.levelName()).put("space.level_unit", space.levelUnit());
    }
    return content;
  }

  private static Kind kind(Space space) {
    if (space.isScattered()) {
      return space.isSpherical() ? Kind.LAT_LON_POINTS : Kind.POINTS;
    }
    if (space.isSpherical()) {
      return space.isRectilinear() ? Kind.LAT_LON : Kind.CURVILINEAR;
    }
    return space.dimensions() == 1 ? Kind.LINE : Kind.RECTANGLE;
  }

  /** The space that {@link #put} wrote. */
  public static Space get(Safetensors content) {
    int[] counts = content.ints("space.variables", 2);
    int deep = counts[1] == 0 ? counts[0] : counts[1];
    Checks.require(
        deep >= 1 && deep <= counts[0] && counts[0] <= content.metadata().size(),
        "%d of %d variables have levels",
        counts[1],
        counts[0]);
    String[] names = texts(content, "space.variable", counts[0]);
    Space space =
        grid(content)
            .variables(names[0], Arrays.copyOfRange(names, 1, deep))
            .surface(Arrays.copyOfRange(names, deep, names.length))
            .units(texts(content, "space.unit", counts[0]));
    String unit = content.text("space.length_unit");
    space = unit.isEmpty() || space.isSpherical() ? space : space.in(LengthUnit.valueOf(unit));
    return counts[1] == 0
        ? space
        : space.levels(
            content.text("space.level_name"),
            content.text("space.level_unit"),
            content.doubles("space.levels"));
  }

  private static String[] texts(Safetensors content, String prefix, int count) {
    return IntStream.range(0, count).mapToObj(v -> content.text(prefix + v)).toArray(String[]::new);
  }

  private static Space grid(Safetensors content) {
    int[] sizes = content.ints("space.grid", 3);
    double[] x = content.doubles("space.axis0");
    double[][] others =
        IntStream.range(1, sizes[2])
            .mapToObj(d -> content.doubles("space.axis" + d))
            .toArray(double[][]::new);
    double[] y = others.length > 0 ? others[0] : new double[0];
    int[] periodic = content.ints("space.periodic", 2);
    return switch (Kind.valueOf(content.text("space.kind"))) {
      case LINE -> flat(Space.line(x), x, y, periodic);
      case RECTANGLE -> flat(Space.rectangle(y, x), x, y, periodic);
      case LAT_LON -> Space.latLon(y, x);
      case CURVILINEAR -> Space.latLon(rows(y, sizes), rows(x, sizes));
      case POINTS -> Space.points(x, others);
      case LAT_LON_POINTS -> Space.latLonPoints(y, x);
    };
  }

  /** A grid that was made from its spacing is made so again, which gives its period exactly. */
  private static Space flat(Space given, double[] x, double[] y, int[] periodic) {
    double step = x.length > 1 ? x[1] : y.length > 1 ? y[1] : 1;
    boolean spaced = step > 0 && areMultiples(x, step) && areMultiples(y, step);
    Space space = spaced ? given.spacing(step) : given;
    space = periodic[0] == 1 ? space.periodicY() : space;
    return periodic[1] == 1 ? space.periodicX() : space;
  }

  private static boolean areMultiples(double[] values, double step) {
    return IntStream.range(0, values.length).allMatch(i -> values[i] == i * step);
  }

  private static double[][] rows(double[] values, int[] sizes) {
    Checks.require(
        sizes[0] > 0 && sizes[1] > 0 && (long) sizes[0] * sizes[1] == values.length,
        "%d coordinates make no grid of %d × %d",
        values.length,
        sizes[0],
        sizes[1]);
    double[][] rows = new double[sizes[0]][];
    Arrays.setAll(rows, r -> Arrays.copyOfRange(values, r * sizes[1], (r + 1) * sizes[1]));
    return rows;
  }
}
