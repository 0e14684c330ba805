package org.assimilab.io.internal.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Markers;
import org.assimilab.io.internal.NpyHeader;
import org.assimilab.io.internal.NpyHeader.Field;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.sheet.Sheet.Column;

/** NumPy's {@code .npy} format: an array of numbers or of flat records, first index along time. */
final class NpyReader {
  private final NpyHeader header;
  private final int[] shape;
  private final List<Field> fields;
  private final boolean plain;

  /** Reads the header, which is all that these bytes need hold. */
  NpyReader(FileBytes file) {
    header = new NpyHeader(file);
    shape = header.shape;
    fields = header.fields;
    plain = header.plain;
  }

  static Sheet read(FileBytes file) {
    NpyReader array = new NpyReader(file);
    array.header.requireWhole(file);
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
    return header.size();
  }

  /** Whether each row is one value or one record. */
  boolean isList() {
    return ArrayLayout.count(shape) == shape[0];
  }

  Stream<String> fieldNames() {
    return fields.stream().map(Field::name);
  }

  /** Adds the columns of an array with this name, which may be empty. */
  void addTo(Sheet sheet, String name, FileBytes file) {
    header.requireWhole(file);
    long at = header.offset;
    for (Field field : fields) {
      if (plain || !field.name().isEmpty()) {
        ArrayLayout layout = new ArrayLayout(file, field.element(), at, header.strides());
        add(sheet, plain ? name : field.name(), field, layout);
      }
      at += field.size();
    }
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
    if (field.characters() > 0) {
      sheet.columns.add(Column.of(title(name, 0), words(field, layout, sheet.rows)));
      return;
    }
    double[] values = layout.read(new int[shape.length], shape);
    if (!field.unit().isEmpty()) {
      Markers.blank(values, new double[] {Long.MIN_VALUE});
    }
    int width = values.length / sheet.rows;
    for (int j = 0; j < width; j++) {
      int first = j;
      double[] column = new double[sheet.rows];
      Arrays.setAll(column, k -> values[first + k * width]);
      sheet.columns.add(Column.of(title(name, j), field.unit(), column));
      if (!field.unit().isEmpty() && sheet.time == null && !field.name().isEmpty()) {
        sheet.time = sheet.columns.get(sheet.columns.size() - 1);
      }
    }
  }

  private static String[] words(Field field, ArrayLayout records, int rows) {
    ReadLimits.requireRoom(rows, field.characters(), "save shorter text");
    long[] strides = {records.strides()[0], field.element().size()};
    double[] codes =
        new ArrayLayout(records.bytes(), field.element(), records.offset(), strides)
            .read(new int[2], new int[] {rows, field.characters()});
    String[] words = new String[rows];
    for (int k = 0; k < rows; k++) {
      StringBuilder word = new StringBuilder();
      Arrays.stream(codes, k * field.characters(), (k + 1) * field.characters())
          .takeWhile(code -> code > 0)
          .forEach(
              code -> word.appendCodePoint(code <= Character.MAX_CODE_POINT ? (int) code : '?'));
      words[k] = word.toString();
    }
    return words;
  }
}
