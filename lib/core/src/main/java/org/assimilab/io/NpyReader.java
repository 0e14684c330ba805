package org.assimilab.io;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.io.Sheet.Column;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.Element;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Markers;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.ReadLimits;

/** NumPy's {@code .npy} format: an array of numbers or of flat records, first index along time. */
final class NpyReader {
  private static final int MOST_HEADER_BYTES = 1_000_000;
  private static final Pattern DESCRIPTION =
      Pattern.compile("'descr': *(?:'([^']*)'|\\[(.*\\))\\])");
  private static final Pattern FIELD = Pattern.compile("\\G *\\('([^'\\\\]*)', *'([^']*)'\\),?");
  private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("'shape': *\\(((?: *\\d{1,9}L?(?:,|(?=\\)))){0,32}) *\\)");
  private static final Pattern TYPE =
      Pattern.compile("([<>|])([biufMUSV])(\\d{1,4})(?:\\[(\\w+)\\])?");
  private static final Map<String, String> TIME_UNITS =
      Map.of(
          "Y", "years", "M", "months", "W", "weeks", "D", "days", "h", "hours", "m", "minutes", "s",
          "seconds", "ms", "ms", "us", "us", "ns", "ns");

  /** {@code characters} is the length of a string, and 0 for a number. */
  private record Field(String name, Element element, int characters, String unit) {
    int size() {
      return element.size() * Math.max(1, characters);
    }
  }

  private final int[] shape;
  private final List<Field> fields;

  /** Whether it holds one type of value, and not records. */
  private final boolean plain;

  private final boolean fortran;
  private final long offset;
  private final int record;

  /** Reads the header, which is all that these bytes need hold. */
  NpyReader(FileBytes file) {
    int version = file.copy(6, 1)[0];
    Checks.require(
        version >= 1 && version <= 3,
        "It is in version %d of .npy: save it in version 1, 2 or 3.",
        version);
    Element length = new Element('u', version == 1 ? 2 : 4, ByteOrder.LITTLE_ENDIAN);
    int size = (int) length.read(file.at(8, length.size()));
    if (size > MOST_HEADER_BYTES) {
      throw FileBytes.damaged("its header is past 1 MB");
    }
    String header =
        new String(
            file.copy(8 + length.size(), size),
            version == 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
    shape =
        Arrays.stream(find(SHAPE, header).group(1).split("\\D+"))
            .filter(digits -> !digits.isEmpty())
            .mapToInt(Integer::parseInt)
            .toArray();
    Checks.require(
        shape.length > 0 && ArrayLayout.count(shape) > 0,
        "Its shape is %s: save an array with rows.",
        Arrays.toString(shape));
    Matcher description = find(DESCRIPTION, header);
    plain = description.group(1) != null;
    fields = plain ? List.of(field("", description.group(1))) : fields(description.group(2));
    Checks.require(
        shape.length == 1 || plain && fields.get(0).characters == 0,
        "It holds records or text in %d dimensions: save them as a list.",
        shape.length);
    offset = 8 + length.size() + size;
    record = fields.stream().mapToInt(Field::size).sum();
    fortran = find(ORDER, header).group(1).equals("True");
  }

  static Sheet read(FileBytes file) {
    NpyReader array = new NpyReader(file);
    array.requireWhole(file);
    ReadLimits.requireRoom(array.rows(), (long) array.width(), "save a part of it");
    String format = "NumPy array of shape " + Arrays.toString(array.shape);
    Sheet sheet = new Sheet(format, array.rows(), k -> "index " + k);
    sheet.counted = array.plain;
    array.addTo(sheet, "", file);
    return sheet;
  }

  int rows() {
    return shape[0];
  }

  /** The number of columns. */
  double width() {
    return ArrayLayout.count(shape) / shape[0] * fields.size();
  }

  /** The number of bytes that the header promises. */
  double size() {
    return offset + ArrayLayout.count(shape) * record;
  }

  /** Whether each row is one value or one record. */
  boolean isList() {
    return ArrayLayout.count(shape) == shape[0];
  }

  Stream<String> fieldNames() {
    return fields.stream().map(Field::name);
  }

  private void requireWhole(FileBytes file) {
    if (size() != file.size) {
      throw FileBytes.damaged("its size is not that of the shape " + Arrays.toString(shape));
    }
  }

  /** Adds the columns of an array with this name, which may be empty. */
  void addTo(Sheet sheet, String name, FileBytes file) {
    requireWhole(file);
    long at = offset;
    for (Field field : fields) {
      if (plain || !field.name.isEmpty()) {
        ArrayLayout layout = new ArrayLayout(file, field.element, at, strides());
        add(sheet, plain ? name : field.name, field, layout);
      }
      at += field.size();
    }
  }

  private static Matcher find(Pattern pattern, String header) {
    Matcher match = pattern.matcher(header);
    if (!match.find()) {
      throw FileBytes.damaged("its header lacks the type, order or shape");
    }
    return match;
  }

  private static List<Field> fields(String description) {
    List<Field> fields = new ArrayList<>();
    Matcher match = FIELD.matcher(description);
    int end = 0;
    while (match.find()) {
      fields.add(field(match.group(1), match.group(2)));
      end = match.end();
    }
    Checks.require(
        end == description.length(), "Its records are nested: save flat ones, or a plain array.");
    return fields;
  }

  private static Field field(String name, String type) {
    Matcher match = TYPE.matcher(type);
    if (match.matches()) {
      ByteOrder order = match.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      char kind = match.group(2).charAt(0);
      int size = Integer.parseInt(match.group(3));
      if ("USV".indexOf(kind) >= 0 && size > 0) {
        return new Field(name, new Element('u', kind == 'U' ? 4 : 1, order), size, "");
      }
      Element element = new Element(kind == 'M' || kind == 'b' ? 'i' : kind, size, order);
      String unit = kind == 'M' ? TIME_UNITS.get(String.valueOf(match.group(4))) : "";
      if (element.isKnown() && unit != null) {
        return new Field(name, element, 0, unit.isEmpty() ? "" : unit + " since 1970-01-01");
      }
    }
    throw Names.refusal(
        "It holds values of the type %s: save real numbers, as with astype(float). Pickled objects"
            + " are never read.",
        Names.quote(type));
  }

  private long[] strides() {
    long[] strides = ArrayLayout.strides(shape, record);
    for (int d = 0; fortran && d < shape.length; d++) {
      strides[d] = d == 0 ? record : strides[d - 1] * shape[d - 1];
    }
    return strides;
  }

  /** Such as "x[2, 0]"; without a name, "column 7". */
  private String title(String name, int column) {
    if (name.isEmpty() || isList()) {
      return name.isEmpty() ? "column " + (column + 1) : name;
    }
    long[] steps = ArrayLayout.strides(shape, 1);
    return name
        + IntStream.range(1, shape.length).mapToObj(d -> column / steps[d] % shape[d]).toList();
  }

  private void add(Sheet sheet, String name, Field field, ArrayLayout layout) {
    if (field.characters > 0) {
      sheet.columns.add(Column.of(title(name, 0), words(field, layout, sheet.rows)));
      return;
    }
    double[] values = layout.read(new int[shape.length], shape);
    if (!field.unit.isEmpty()) {
      Markers.blank(values, new double[] {Long.MIN_VALUE});
    }
    int width = values.length / sheet.rows;
    for (int j = 0; j < width; j++) {
      int first = j;
      double[] column = new double[sheet.rows];
      Arrays.setAll(column, k -> values[first + k * width]);
      sheet.columns.add(Column.of(title(name, j), field.unit, column));
      if (!field.unit.isEmpty() && sheet.time == null && !field.name.isEmpty()) {
        sheet.time = sheet.columns.get(sheet.columns.size() - 1);
      }
    }
  }

  private static String[] words(Field field, ArrayLayout records, int rows) {
    ReadLimits.requireRoom(rows, field.characters, "save shorter text");
    long[] strides = {records.strides()[0], field.element.size()};
    double[] codes =
        new ArrayLayout(records.bytes(), field.element, records.offset(), strides)
            .read(new int[2], new int[] {rows, field.characters});
    String[] words = new String[rows];
    for (int k = 0; k < rows; k++) {
      StringBuilder word = new StringBuilder();
      Arrays.stream(codes, k * field.characters, (k + 1) * field.characters)
          .takeWhile(code -> code > 0)
          .forEach(
              code -> word.appendCodePoint(code <= Character.MAX_CODE_POINT ? (int) code : '?'));
      words[k] = word.toString();
    }
    return words;
  }
}
