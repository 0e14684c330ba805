package org.assimilab.io.internal.netcdf;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;

/** Builds a file of classic NetCDF, which every NetCDF reader opens. NaN is a missing value. */
public final class NetcdfWriter {
  private static final int CHARACTER = 2;
  private static final int DOUBLE = 6;
  private static final long MOST_BYTES = 2_000_000_000;

  /** It has either numbers or words. An attribute is text or a Double. */
  private record Variable(
      String name,
      List<String> dimensions,
      Map<String, ?> attributes,
      IntToDoubleFunction numbers,
      String[] words) {}

  private final Map<String, Integer> dimensions = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final List<Variable> variables = new ArrayList<>();
  private final ByteArrayOutputStream header = new ByteArrayOutputStream();

  /** An empty file, in which {@link #legal} does not give these names. */
  public NetcdfWriter(String... reserved) {
    taken.addAll(List.of(reserved));
  }

  /** A new name that NetCDF allows and Python can use as an attribute. */
  public String legal(String wanted) {
    String name = wanted.replaceAll("\\W+", "_").replaceAll("^_+|_+$", "");
    name = name.matches("[A-Za-z].*") ? name : "v" + name;
    name = name.substring(0, Math.min(name.length(), 200));
    String free = name;
    for (int n = 2; !taken.add(free); n++) {
      free = name + "_" + n;
    }
    return free;
  }

  boolean isTaken(String name) {
    return taken.contains(name);
  }

  /** Declares a dimension, and returns its name. */
  public String dimension(String name, int length) {
    dimensions.put(name, length);
    return name;
  }

  /** Adds a variable whose values are numbered with its last index running fastest. */
  public void numbers(
      String name, List<String> axes, Map<String, ?> attributes, IntToDoubleFunction values) {
    variables.add(new Variable(name, axes, attributes, values, null));
  }

  /** Adds a variable with a string for each index of a dimension. */
  public void words(String name, String along, Map<String, ?> attributes, String[] words) {
    int width =
        Math.max(1, Arrays.stream(words).mapToInt(word -> utf8(word).length).max().orElse(1));
    List<String> axes = List.of(along, dimension(legal(name + "_bytes"), width));
    variables.add(new Variable(name, axes, attributes, null, words));
  }

  private long count(Variable variable) {
    return variable.dimensions.stream().mapToLong(dimensions::get).reduce(1, Math::multiplyExact);
  }

  private long size(Variable variable) {
    return variable.words != null ? count(variable) + 3 & ~3L : 8 * count(variable);
  }

  private boolean hasGaps(Variable variable) {
    return variable.words == null
        && IntStream.range(0, (int) count(variable))
            .mapToDouble(variable.numbers)
            .anyMatch(Double::isNaN);
  }

  /** The whole file, with these global attributes. */
  public byte[] bytes(Map<String, String> global) {
    long data = variables.stream().mapToLong(this::size).sum();
    Checks.require(data <= MOST_BYTES, "The file would be past the limit of 2 GB: save less.");
    Memory.requireRoom("The NetCDF file", 1, data / 8, "save less");
    List<Boolean> gaps = variables.stream().map(this::hasGaps).toList();
    // The header says where the values start, so it is written once to learn its own length.
    writeHeader(global, gaps, 0);
    writeHeader(global, gaps, header.size());
    ByteBuffer file =
        ByteBuffer.allocate(Math.toIntExact(header.size() + data)).put(header.toByteArray());
    for (Variable variable : variables) {
      int start = file.position();
      int count = (int) count(variable);
      if (variable.words == null) {
        for (int k = 0; k < count; k++) {
          file.putDouble(variable.numbers.applyAsDouble(k));
        }
      } else {
        for (int k = 0; k < variable.words.length; k++) {
          file.put(start + k * (count / variable.words.length), utf8(variable.words[k]));
        }
      }
      file.position(start + (int) size(variable));
    }
    return file.array();
  }

  private void writeHeader(Map<String, String> global, List<Boolean> gaps, long dataStart) {
    header.reset();
    header.writeBytes(new byte[] {'C', 'D', 'F', 1});
    integers(0, ClassicNetcdf.DIMENSIONS, dimensions.size());
    dimensions.forEach(
        (name, length) -> {
          text(name);
          integers(length);
        });
    attributes(global, false);
    integers(ClassicNetcdf.VARIABLES, variables.size());
    List<String> order = List.copyOf(dimensions.keySet());
    long begin = dataStart;
    for (int v = 0; v < variables.size(); v++) {
      Variable variable = variables.get(v);
      text(variable.name);
      integers(variable.dimensions.size());
      variable.dimensions.forEach(name -> integers(order.indexOf(name)));
      attributes(variable.attributes, gaps.get(v));
      integers(variable.words != null ? CHARACTER : DOUBLE, (int) size(variable), (int) begin);
      begin += size(variable);
    }
  }

  private void attributes(Map<String, ?> attributes, boolean nanIsMissing) {
    integers(ClassicNetcdf.ATTRIBUTES, attributes.size() + (nanIsMissing ? 1 : 0));
    if (nanIsMissing) {
      attribute("_FillValue", Double.NaN);
    }
    attributes.forEach(this::attribute);
  }

  private void attribute(String name, Object value) {
    text(name);
    if (value instanceof Double number) {
      integers(DOUBLE, 1);
      header.writeBytes(ByteBuffer.allocate(8).putDouble(number).array());
    } else {
      integers(CHARACTER);
      text((String) value);
    }
  }

  private void text(String text) {
    byte[] bytes = utf8(text);
    integers(bytes.length);
    header.writeBytes(Arrays.copyOf(bytes, bytes.length + 3 & ~3));
  }

  private void integers(int... values) {
    for (int value : values) {
      header.writeBytes(ByteBuffer.allocate(4).putInt(value).array());
    }
  }

  /** A zero would end the text. */
  private static byte[] utf8(String text) {
    return text.replace('\0', '\ufffd').getBytes(StandardCharsets.UTF_8);
  }
}
