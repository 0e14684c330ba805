package org.assimilab.bridge.internal.program;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.netcdf.NetcdfVariable;
import org.assimilab.io.internal.netcdf.NetcdfVariable.Contents;
import org.assimilab.io.internal.netcdf.NetcdfWriter;
import org.assimilab.io.internal.netcdf.SpaceWriter;
import org.assimilab.space.Space;

/**
 * A state as named variables of a NetCDF file. It is written into a copy of a template, whose other
 * bytes stay as they are, or else as a new file with the space's coordinates.
 */
final class NetcdfState implements StateFile {
  /**
   * A variable as the program gets it.
   *
   * @param indices each cell's place in the state; -1 if it is masked
   * @param stored the template's values, which masked cells keep; null without a template
   */
  private record Part(NetcdfVariable variable, int[] indices, double[] stored) {}

  /** Wide enough for coordinates that are stored as floats. */
  private static final double SAME_DEGREES = 1e-3;

  private final int size;
  private final Path template;

  /** Null only with a template, whose variables then follow each other in the state. */
  private final Space space;

  private final List<Part> parts = new ArrayList<>();

  NetcdfState(int size, Space given, List<String> names, Path template) throws IOException {
    this.size = size;
    this.template = template;
    if (template != null) {
      space = given;
      try (FileBytes bytes = new FileBytes(template)) {
        addParts(contents(bytes), names.isEmpty() && space != null ? space.variables() : names);
      }
      return;
    }
    Checks.require(
        names.size() <= 1 || given != null,
        "The sizes of the variables %s are unknown: give a template, or a Space for the size.",
        names);
    Space plain = given != null ? given : Space.line(size).variables("state");
    space = names.isEmpty() ? plain : renamed(plain, names);
    Contents made = contents(new FileBytes(newFile(new double[size])));
    addParts(made, space.variables().stream().map(name -> writtenName(made, name)).toList());
  }

  private static Space renamed(Space space, List<String> names) {
    Checks.require(
        space.variables().size() == 1 || names.equals(space.variables()),
        "Without a template the file's variables are the space's, %s: name them %s there.",
        space.variables(),
        names);
    return names.size() == 1 ? space.variables(names.get(0)) : space;
  }

  /** A name that NetCDF does not allow, or that a coordinate has, was changed. */
  private static String writtenName(Contents made, String name) {
    return made.variables().stream()
        .filter(variable -> variable.text(SpaceWriter.VARIABLE).equals(name.strip()))
        .findFirst()
        .orElseThrow()
        .name();
  }

  private static Contents contents(FileBytes bytes) {
    Contents contents = Contents.of(bytes);
    Checks.require(contents != null, "It is no NetCDF file, though its name says so.");
    return contents;
  }

  private static NetcdfVariable find(Contents contents, String name) {
    List<NetcdfVariable> numeric =
        contents.variables().stream().filter(NetcdfVariable::isNumeric).toList();
    return numeric.stream()
        .filter(variable -> variable.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Names.refusal(
                    "It has no variable %s, only %s: name the state's with variables(...).",
                    Names.quote(name),
                    Names.list(numeric.stream().map(NetcdfVariable::name).toList())));
  }

  private void addParts(Contents contents, List<String> names) {
    Checks.require(
        !names.isEmpty(),
        "Say with variables(...) which of %s make up the state.",
        Names.list(contents.variables().stream().map(NetcdfVariable::name).toList()));
    int count = 0;
    for (String name : names) {
      NetcdfVariable variable = find(contents, name);
      requireWritable(variable);
      int cells = (int) ArrayLayout.count(variable.shape());
      int[] indices =
          space == null
              ? IntStream.range(count, count + cells).toArray()
              : indices(variable, space.variables().get(parts.size()));
      if (space != null && space.isSpherical() && space.isRectilinear()) {
        requireSameGrid(contents, variable);
      }
      parts.add(new Part(variable, indices, template == null ? null : values(variable)));
      count += cells;
    }
    Checks.require(
        space != null || count == size,
        "Its variables %s have %d values, and the model has %d.",
        names,
        count,
        size);
  }

  private static void requireWritable(NetcdfVariable variable) {
    String name = Names.quote(variable.name());
    Checks.require(
        !variable.dimensions().equals(List.of(variable.name())),
        "Its variable %s is a coordinate: name the state's with variables(...).",
        name);
    boolean plain =
        List.of("", "1").contains(variable.text("scale_factor"))
            && List.of("", "0").contains(variable.text("add_offset"));
    Checks.require(
        variable.element().kind() == 'f' && variable.element().size() >= 4 && plain,
        "Its variable %s is packed or holds integers, which would round the state: store it as double.",
        name);
    Checks.require(
        variable.layout() != null,
        "Its variable %s is chunked, compressed or empty, and cannot be updated in place: convert the file once, with nccopy -k cdf5, or with xarray's to_netcdf(format=\"NETCDF3_64BIT\").",
        name);
  }

  private int[] indices(NetcdfVariable variable, String inSpace) {
    int levels = Math.max(1, space.levels(inSpace).length);
    int columns = space.columns();
    int cells = space.rows() * columns;
    StateFile.requireShape(
        "Its variable " + Names.quote(variable.name()),
        variable.shape(),
        new int[] {levels, space.rows(), columns});
    return IntStream.range(0, levels * cells)
        .map(
            k -> {
              int point = space.point(k % cells / columns, k % columns);
              return point < 0 ? -1 : space.index(inSpace, k / cells, point);
            })
        .toArray();
  }

  /** Shapes alone would pass latitudes that run the other way, or a square in the other order. */
  private void requireSameGrid(Contents contents, NetcdfVariable variable) {
    Space whole = space.unmasked();
    List<String> all = variable.dimensions();
    if (all.size() < 2 || Math.min(space.rows(), space.columns()) == 1) {
      return;
    }
    List<String> xThenY = List.of(all.get(all.size() - 1), all.get(all.size() - 2));
    for (NetcdfVariable axis : contents.variables()) {
      int d = xThenY.indexOf(axis.name());
      boolean isAxis = axis.isNumeric() && axis.dimensions().equals(List.of(axis.name()));
      if (d < 0 || !isAxis || !axis.text("units").startsWith("degree")) {
        continue;
      }
      double[] degrees = axis.decoded(values(axis), null);
      for (int k = 0; k < Math.min(degrees.length, d == 0 ? space.columns() : space.rows()); k++) {
        double wanted = whole.place(d == 0 ? k : k * space.columns()).coordinates()[d];
        if (!(Math.abs(Math.IEEEremainder(degrees[k] - wanted, 360)) < SAME_DEGREES)) {
          throw Names.refusal(
              "Its %s[%d] is %s, where the space has %s: read the space from this file, with DataFile.of(file).field(...).space().",
              axis.name(), k, Text.number(degrees[k]), Text.number(wanted));
        }
      }
    }
  }

  private static double[] values(NetcdfVariable variable) {
    return variable.raw().apply(new int[variable.shape().length], variable.shape());
  }

  private byte[] newFile(double[] state) {
    NetcdfWriter file = new NetcdfWriter();
    new SpaceWriter(file, space).add("", space, List.of(), (row, index) -> state[index]);
    return file.bytes(Map.of("source", "assimilab"));
  }

  @Override
  public void write(Path file, double[] state) throws IOException {
    if (template == null) {
      Files.write(file, newFile(state));
      return;
    }
    Folders.copy(template, file);
    try (var copy = new RandomAccessFile(file.toFile(), "rw")) {
      for (Part part : parts) {
        double[] values = new double[part.indices.length];
        for (int k = 0; k < values.length; k++) {
          values[k] = part.indices[k] < 0 ? part.stored[k] : state[part.indices[k]];
        }
        part.variable.layout().write(copy, part.variable.shape(), values);
      }
    }
  }

  @Override
  public double[] read(Path file) throws IOException {
    double[] state = new double[size];
    try (FileBytes bytes = new FileBytes(file)) {
      Contents contents = contents(bytes);
      for (Part part : parts) {
        NetcdfVariable found = find(contents, part.variable.name());
        requireAlike(found, part.variable);
        double[] values = found.decoded(values(found), null);
        for (int k = 0; k < values.length; k++) {
          if (part.indices[k] >= 0) {
            state[part.indices[k]] = values[k];
          }
        }
      }
    }
    return state;
  }

  private static void requireAlike(NetcdfVariable found, NetcdfVariable given) {
    String what = "Its variable " + Names.quote(found.name());
    StateFile.requireShape(what, found.shape(), given.shape());
    // On a square grid, only the names show that an array was transposed.
    List<String> is = found.dimensions().stream().filter(given.dimensions()::contains).toList();
    List<String> was = given.dimensions().stream().filter(found.dimensions()::contains).toList();
    Checks.require(
        is.equals(was), "%s has its dimensions in the order %s: write %s.", what, is, was);
  }
}
