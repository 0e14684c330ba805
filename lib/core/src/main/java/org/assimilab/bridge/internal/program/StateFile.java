package org.assimilab.bridge.internal.program;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.assimilab.internal.Checks;
import org.assimilab.space.Space;

/**
 * One state in a file of some format. Threads share it. A file that does not hold a state is
 * refused by an IllegalArgumentException, whose message calls the file "it".
 */
interface StateFile {
  /** Writes a new file. */
  void write(Path file, double[] state) throws IOException;

  /** Reads a file, with NaN where a value is missing. */
  double[] read(Path file) throws IOException;

  /** A format, which a file's name tells. */
  enum Format {
    NETCDF,
    NPY,
    TEXT;

    static Format of(String name) {
      String lower = name.toLowerCase(Locale.ROOT);
      return lower.matches(".*\\.(nc4?|cdf)") ? NETCDF : lower.endsWith(".npy") ? NPY : TEXT;
    }
  }

  /** The space and the template may be null, and the variables empty. */
  static StateFile of(Format format, int size, Space space, List<String> variables, Path template)
      throws IOException {
    return switch (format) {
      case NETCDF -> new NetcdfState(size, space, variables, template);
      case NPY -> new NpyState(size, template);
      case TEXT -> new TextState(size);
    };
  }

  /** Refuses another shape. A dimension of length 1, such as a restart's time, does not count. */
  static void requireShape(String what, int[] found, int[] wanted) {
    Checks.require(
        Arrays.equals(squeezed(found), squeezed(wanted)),
        "%s has the shape %s, and the model needs %s.",
        what,
        Arrays.toString(found),
        Arrays.toString(squeezed(wanted)));
  }

  private static int[] squeezed(int[] shape) {
    return Arrays.stream(shape).filter(extent -> extent != 1).toArray();
  }
}
