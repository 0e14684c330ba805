package org.assimilab.io.internal.netcdf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.space.Space;

/**
 * A variable's horizontal cells.
 *
 * @param space without variables or a mask
 * @param dimensions the file's: that of the rows, if there are any, and that of the columns
 * @param columns the file's index of each of the space's columns
 * @param placeless the cells whose place the file does not give; null if there are none
 */
record Plane(Space space, List<String> dimensions, int[] columns, boolean[] placeless) {
  static Plane of(Space space, List<String> dimensions) {
    return new Plane(space, dimensions, IntStream.range(0, space.columns()).toArray(), null);
  }

  static boolean isMonotonic(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite)
        && IntStream.range(1, values.length)
            .allMatch(i -> (values[i] - values[i - 1]) * (values[1] - values[0]) > 0);
  }
}
