package org.assimilab.io;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/**
 * A variable of either kind of NetCDF, and the meaning that the CF conventions give to what it
 * stores. {@code raw} reads a box of stored values from its start and extents. A variable of
 * strings has {@code strings} instead, and one of any other type has neither.
 */
record NetcdfVariable(
    String name,
    List<String> dimensions,
    int[] shape,
    Map<String, Attribute> attributes,
    Element element,
    BiFunction<int[], int[], double[]> raw,
    Supplier<String[]> strings) {

  /** Text, or else numbers that are stored as integers if {@code whole}. */
  record Attribute(String text, double[] numbers, boolean whole) {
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
  record Contents(
      String format, Map<String, Attribute> attributes, List<NetcdfVariable> variables) {}

  private static final Attribute ABSENT = Attribute.of("");

  String text(String attribute) {
    return attributes.getOrDefault(attribute, ABSENT).text().strip();
  }

  boolean isNumeric() {
    return raw != null && element.kind() != 'c';
  }

  /** Whether it is a list of numbers or of strings, which may be rows of characters. */
  boolean isList() {
    return isNumeric() || strings != null
        ? shape.length == 1
        : raw != null && (shape.length == 1 || shape.length == 2);
  }

  /** A list's entries as text. */
  String[] words() {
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
  double[] decoded(double[] values, List<String> notes) {
    double[] fills = attributes.containsKey("_FillValue") ? stored("_FillValue") : defaultFill();
    double[] markers = stored("missing_value");
    double scale = factor("scale_factor", 1);
    double offset = factor("add_offset", 0);
    double[] range = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    boolean physicalRange = false;
    for (String limit : List.of("valid_range", "valid_min", "valid_max")) {
      double[] bounds = stored(limit);
      if (bounds.length == (limit.equals("valid_range") ? 2 : 1)) {
        System.arraycopy(bounds, 0, range, limit.equals("valid_max") ? 1 : 0, bounds.length);
        // Against the conventions, some archives give the range of packed integers unpacked.
        physicalRange = element.kind() != 'f' && !attributes.get(limit).whole();
      }
    }
    boolean flipped = isFlipped();
    int invalid = 0;
    for (int k = 0; k < values.length; k++) {
      double value = flipped ? flip(values[k]) : values[k];
      values[k] = value * scale + offset;
      double judged = physicalRange ? values[k] : value;
      if (Markers.isAmong(value, fills) || Markers.isAmong(value, markers)) {
        values[k] = Double.NaN;
      } else if (judged < range[0] || judged > range[1]) {
        values[k] = Double.NaN;
        invalid++;
      }
    }
    if (invalid > 0 && notes != null) {
      notes.add(
          Text.format(
              "Outside the valid range of %s, so missing: %,d.", Names.quote(name), invalid));
    }
    return values;
  }

  private double factor(String attribute, double absent) {
    if (!attributes.containsKey(attribute)) {
      return absent;
    }
    double[] numbers = attributes.get(attribute).numbers();
    Checks.require(
        numbers.length == 1 && Double.isFinite(numbers[0]),
        "The %s of %s is %s, not one number: mend it, or choose other columns(...).",
        attribute,
        Names.quote(name),
        Names.quote(text(attribute)));
    return numbers[0];
  }

  /** Whether {@code _Unsigned} says that the integers' sign is not that of their type. */
  private boolean isFlipped() {
    return element.kind() != 'f'
        && text("_Unsigned").equalsIgnoreCase(element.kind() == 'i' ? "true" : "false");
  }

  private double flip(double value) {
    double half = Math.scalb(1.0, 8 * element.size() - 1);
    return element.kind() == 'i'
        ? element.unsigned(value)
        : value >= half ? value - 2 * half : value;
  }

  /** An attribute that is to be compared with stored values. */
  private double[] stored(String name) {
    Attribute attribute = attributes.getOrDefault(name, ABSENT);
    return Arrays.stream(attribute.numbers())
        .map(value -> attribute.whole() && isFlipped() ? flip(value) : value)
        .map(value -> element.kind() == 'f' && element.size() == 4 ? (float) value : value)
        .toArray();
  }

  /** What the NetCDF library leaves where nothing was written. Bytes have no such value. */
  private double[] defaultFill() {
    if (element.size() == 1 || isFlipped()) {
      return new double[0];
    }
    double half = Math.scalb(1.0, 8 * element.size() - 1);
    double integer = element.kind() == 'i' ? 1 - half : 2 * half - 1;
    return new double[] {element.kind() == 'f' ? 9.969209968386869e36 : integer};
  }
}
