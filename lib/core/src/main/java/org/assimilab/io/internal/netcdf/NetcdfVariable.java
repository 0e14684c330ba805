package org.assimilab.io.internal.netcdf;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.Element;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.ReadLimits;

/**
 * A variable of either kind of NetCDF, and the meaning that the CF conventions give to what it
 * stores. {@code raw} reads a box of stored values from its start and extents. A variable of
 * strings has {@code strings} instead, and one of any other type has neither. {@code layout} says
 * where the values lie in the file, and is null if they are in chunks or in its header.
 */
public record NetcdfVariable(
    String name,
    List<String> dimensions,
    int[] shape,
    Map<String, Attribute> attributes,
    Element element,
    BiFunction<int[], int[], double[]> raw,
    Supplier<String[]> strings,
    ArrayLayout layout) {

  /** Text, or else numbers that are stored as integers if {@code whole}. */
  public record Attribute(String text, double[] numbers, boolean whole) {
    static Attribute of(String text) {
      double number = NumberText.read(text.strip(), '.');
      return new Attribute(
          text, Double.isNaN(number) ? new double[0] : new double[] {number}, false);
    }

    static Attribute of(double[] numbers, boolean whole) {
      String text =
          Arrays.stream(numbers)
              .limit(100)
              .mapToObj(NumberText::write)
              .collect(Collectors.joining(", "));
      return new Attribute(text, numbers, whole);
    }
  }

  /** What a file holds. */
  public record Contents(
      String format, Map<String, Attribute> attributes, List<NetcdfVariable> variables) {
    /** Reads the header of either kind of NetCDF; null if the file is in another format. */
    public static Contents of(FileBytes file) {
      String start =
          new String(file.copy(0, (int) Math.min(4, file.size)), StandardCharsets.ISO_8859_1);
      if (start.matches("CDF[\1\2\5]")) {
        return ClassicNetcdf.read(file);
      }
      return start.equals("\211HDF") ? HdfNetcdf.read(file) : null;
    }

    /** The global attributes as text. */
    public Map<String, String> texts() {
      Map<String, String> texts = new LinkedHashMap<>();
      attributes.forEach((name, value) -> texts.put(name, value.text()));
      return texts;
    }
  }

  private static final Attribute ABSENT = Attribute.of("");

  /** An attribute as text; "" if it is absent. */
  public String text(String attribute) {
    return attribute(attribute).text().strip();
  }

  /** Whether it holds numbers. */
  public boolean isNumeric() {
    return raw != null && element.kind() != 'c';
  }

  /** Whether it is a list of numbers or of strings, which may be rows of characters. */
  public boolean isList() {
    return isNumeric() || strings != null
        ? shape.length == 1
        : raw != null && (shape.length == 1 || shape.length == 2);
  }

  /** Whether it is one row of characters, such as a date of creation, or a flag for each row. */
  public boolean isString() {
    return raw != null && !isNumeric() && shape.length == 1;
  }

  /** The first entry of a list of text, or "". */
  String firstWord() {
    if (shape[0] == 0 || shape[0] > ReadLimits.ROWS || strings == null && shape[1] > 1000) {
      return "";
    }
    int[] one = shape.clone();
    one[0] = 1;
    return new NetcdfVariable(name, dimensions, one, attributes, element, raw, strings, null)
        .words()[0].strip();
  }

  /** A list's entries as text. */
  public String[] words() {
    ReadLimits.requireRoom(shape[0], shape.length == 2 ? shape[1] : 1, "choose other columns(...)");
    if (strings != null) {
      return strings.get();
    }
    double[] stored = raw.apply(new int[shape.length], shape);
    if (isNumeric()) {
      return Arrays.stream(decoded(stored, null))
          .mapToObj(NumberText::brief)
          .toArray(String[]::new);
    }
    byte[] bytes = new byte[shape.length == 2 ? shape[1] : 1];
    String[] words = new String[shape[0]];
    for (int k = 0; k < words.length; k++) {
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) stored[k * bytes.length + i];
      }
      words[k] = withoutPadding(bytes);
    }
    return words;
  }

  static String withoutPadding(byte[] bytes) {
    int length = 0;
    while (length < bytes.length && bytes[length] != 0) {
      length++;
    }
    return new String(bytes, 0, length, StandardCharsets.UTF_8);
  }

  /** Turns stored values into physical ones, in place, with NaN for those that are missing. */
  public double[] decoded(double[] values, List<String> notes) {
    return new NetcdfDecoding(this).apply(values, notes);
  }

  /** An attribute; empty text if it is absent. */
  public Attribute attribute(String key) {
    return attributes.getOrDefault(key, ABSENT);
  }
}
