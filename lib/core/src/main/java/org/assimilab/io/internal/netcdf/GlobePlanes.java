package org.assimilab.io.internal.netcdf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.Names;
import org.assimilab.space.Space;

/** Places a variable on the globe: on a straight, curvilinear or rotated grid, or at points. */
final class GlobePlanes {
  private GlobePlanes() {}

  static boolean isLocated(Catalogue file, NetcdfVariable data) {
    return Degrees.LATITUDE.of(file, data) != null && Degrees.LONGITUDE.of(file, data) != null
        || pole(file, data) != null;
  }

  static Plane of(Catalogue file, NetcdfVariable data) {
    NetcdfVariable latitude = Degrees.LATITUDE.of(file, data);
    NetcdfVariable longitude = Degrees.LONGITUDE.of(file, data);
    NetcdfVariable pole = pole(file, data);
    if (latitude == null
        || longitude == null
        || pole != null && Arrays.stream(file.read(longitude)).allMatch(Double::isNaN)) {
      return rotated(file, data, pole);
    }
    List<String> up = latitude.dimensions();
    List<String> along = longitude.dimensions();
    if (up.size() == 1 && along.size() == 1) {
      double[] y = Degrees.converted(latitude, file.read(latitude));
      double[] x = Degrees.converted(longitude, file.read(longitude));
      return up.equals(along)
          ? points(file, y, x, up)
          : straight(file, y, x, List.of(up.get(0), along.get(0)));
    }
    Checks.require(
        up.equals(along) && up.size() <= 3,
        "%s runs along %s and %s along %s: give both the same one or two dimensions.",
        Names.quote(latitude.name()),
        Names.list(up),
        Names.quote(longitude.name()),
        Names.list(along));
    return curved(
        file, still(file, latitude), still(file, longitude), up.subList(up.size() - 2, up.size()));
  }

  private static boolean isPlace(double latitude, double longitude) {
    return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 720;
  }

  private static Plane points(Catalogue file, double[] y, double[] x, List<String> dimensions) {
    int[] kept = IntStream.range(0, y.length).filter(k -> isPlace(y[k], x[k])).toArray();
    Checks.require(
        kept.length > 0, "None of its points has a place: mend its latitudes and longitudes.");
    if (kept.length < y.length) {
      file.notes.add(
          Text.format("Points left out, as they have no place: %,d.", y.length - kept.length));
    }
    return new Plane(Space.latLonPoints(at(y, kept), at(x, kept)), dimensions, kept, null);
  }

  private static double[] at(double[] values, int[] indices) {
    return IntStream.of(indices).mapToDouble(k -> values[k]).toArray();
  }

  private static Plane straight(Catalogue file, double[] y, double[] x, List<String> dimensions) {
    double[] unbroken = Checks.finite("longitudes", x).clone();
    for (int i = 1; i < x.length; i++) {
      unbroken[i] -= 360 * Math.rint((unbroken[i] - unbroken[i - 1]) / 360);
    }
    int[] columns = IntStream.range(0, x.length).toArray();
    if (!Plane.isMonotonic(unbroken)) {
      columns = eastwards(x);
      file.notes.add("The columns are put in order from west to east.");
    } else if (!file.saved) {
      columns =
          IntStream.of(columns).filter(i -> Math.abs(unbroken[i] - x[0]) < 360 - 1e-3).toArray();
      if (columns.length < x.length) {
        file.notes.add("The columns past one turn repeat the first, and are left out.");
      }
    }
    return new Plane(Space.latLon(y, at(x, columns)), dimensions, columns, null);
  }

  /** The order that starts east of the widest gap. */
  private static int[] eastwards(double[] longitudes) {
    double[] x =
        Arrays.stream(longitudes).map(value -> value - 360 * Math.floor(value / 360)).toArray();
    int count = x.length;
    List<Integer> order =
        IntStream.range(0, count).boxed().sorted(Comparator.comparing(i -> x[i])).toList();
    int first =
        IntStream.range(0, count)
            .boxed()
            .max(
                Comparator.comparing(
                    k -> (x[order.get(k)] - x[order.get((k + count - 1) % count)] + 360) % 360))
            .orElseThrow();
    return IntStream.range(0, count).map(k -> order.get((first + k) % count)).toArray();
  }

  /** The degrees of each cell. Some models, such as WRF, write them again at each time. */
  private static double[] still(Catalogue file, NetcdfVariable degrees) {
    int[] start = file.start(degrees);
    int[] extents = file.extents(degrees);
    int later = extents.length == 3 ? extents[0] - 1 : 0;
    extents[0] -= later;
    double[] first = file.read(degrees, start, extents);
    start[0] += later;
    Checks.require(
        later == 0 || Arrays.equals(first, file.read(degrees, start, extents)),
        "%s changes along %s, so the grid moves: choose one index with at(%2$s, index).",
        Names.quote(degrees.name()),
        Names.quote(degrees.dimensions().get(0)));
    return Degrees.converted(degrees, first);
  }

  /** A cell without a place is masked, and borrows that of the last cell which has one. */
  private static Plane curved(Catalogue file, double[] y, double[] x, List<String> dimensions) {
    int columns = file.length(dimensions.get(1));
    int rows = y.length / columns;
    Checks.require(
        Math.min(rows, columns) > 1,
        "Its places change along both of %s, but only %d × %d are read: read a grid whole, and moving stations with reportTable().",
        Names.list(dimensions),
        rows,
        columns);
    int known =
        IntStream.range(0, y.length).filter(k -> isPlace(y[k], x[k])).findFirst().orElse(-1);
    Checks.require(known >= 0, "None of its cells has a place: mend its latitudes and longitudes.");
    double[][] latitudes = new double[rows][columns];
    double[][] longitudes = new double[rows][columns];
    boolean[] placeless = new boolean[y.length];
    int count = 0;
    for (int cell = 0; cell < y.length; cell++) {
      placeless[cell] = !isPlace(y[cell], x[cell]);
      count += placeless[cell] ? 1 : 0;
      known = placeless[cell] ? known : cell;
      latitudes[cell / columns][cell % columns] = y[known];
      longitudes[cell / columns][cell % columns] = x[known];
    }
    if (count > 0) {
      file.notes.add(Text.format("Cells masked, as they have no place: %,d.", count));
    }
    Plane whole = Plane.of(Space.latLon(latitudes, longitudes), dimensions);
    return new Plane(whole.space(), dimensions, whole.columns(), count > 0 ? placeless : null);
  }

  /** The variable that describes a rotated pole; null if the data have none. */
  private static NetcdfVariable pole(Catalogue file, NetcdfVariable data) {
    NetcdfVariable mapping = file.named(data.text("grid_mapping"));
    return mapping != null && mapping.text("grid_mapping_name").equals("rotated_latitude_longitude")
        ? mapping
        : null;
  }

  private static NetcdfVariable rotatedAxis(Catalogue file, NetcdfVariable data, String name) {
    return data.dimensions().stream()
        .flatMap(dimension -> Stream.ofNullable(file.coordinate(dimension)))
        .filter(axis -> axis.text("standard_name").equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Names.refusal(
                    "%s has a rotated pole, but no coordinate with the standard_name %s: give it one.",
                    Names.quote(data.name()), name));
  }

  private static double radians(NetcdfVariable pole, String attribute) {
    double[] numbers = pole.attribute(attribute).numbers();
    Checks.require(
        numbers.length == 1 || attribute.startsWith("north"),
        "%s has no %s: give it one.",
        Names.quote(pole.name()),
        attribute);
    return numbers.length == 1 ? Math.toRadians(numbers[0]) : 0;
  }

  /** Turns the globe back, by the parameters of CF's appendix F. */
  private static Plane rotated(Catalogue file, NetcdfVariable data, NetcdfVariable pole) {
    NetcdfVariable up = rotatedAxis(file, data, "grid_latitude");
    NetcdfVariable along = rotatedAxis(file, data, "grid_longitude");
    double[] rows = file.read(up);
    double[] columns = file.read(along);
    double cells = ArrayLayout.count(new int[] {rows.length, columns.length});
    Memory.requireFree("The grid", 48 * cells, "cut the file");
    double tilt = radians(pole, "grid_north_pole_latitude");
    double meridian = radians(pole, "grid_north_pole_longitude");
    double turn = radians(pole, "north_pole_grid_longitude");
    double[] y = new double[(int) cells];
    double[] x = new double[y.length];
    for (int cell = 0; cell < y.length; cell++) {
      double latitude = Math.toRadians(rows[cell / columns.length]);
      double longitude = Math.toRadians(columns[cell % columns.length]) - turn;
      double ahead = StrictMath.cos(latitude) * StrictMath.cos(longitude);
      double aside = StrictMath.cos(latitude) * StrictMath.sin(longitude);
      double north = StrictMath.cos(tilt) * ahead + StrictMath.sin(tilt) * StrictMath.sin(latitude);
      double outward =
          StrictMath.cos(tilt) * StrictMath.sin(latitude) - StrictMath.sin(tilt) * ahead;
      y[cell] = Math.toDegrees(StrictMath.atan2(north, StrictMath.hypot(outward, aside)));
      x[cell] =
          Math.IEEEremainder(Math.toDegrees(meridian + StrictMath.atan2(-aside, outward)), 360);
    }
    file.notes.add("The grid's pole is rotated; vectors may follow its rows and columns.");
    return curved(file, y, x, List.of(up.name(), along.name()));
  }
}
