package org.assimilab.io.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assimilab.internal.Checks;

/** What the header of a {@code .npy} file says of its array. */
public final class NpyHeader {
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
  public record Field(String name, Element element, int characters, String unit) {
    /** In bytes. */
    public int size() {
      return element.size() * Math.max(1, characters);
    }
  }

  public final int[] shape;
  public final List<Field> fields;

  /** Whether it holds one type of value, and not records. */
  public final boolean plain;

  /** Where the values start. */
  public final long offset;

  private final boolean fortran;
  private final int record;

  /** Reads the header, which is all that these bytes need hold. */
  public NpyHeader(FileBytes file) {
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

  /** A whole file with a list of doubles. */
  public static byte[] fileOf(double[] values) {
    return fileOf(values, values.length + ",");
  }

  /** A whole file with a matrix. */
  public static byte[] fileOf(double[][] rows) {
    double[] values = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    return fileOf(values, rows.length + ", " + rows[0].length);
  }

  private static byte[] fileOf(double[] values, String shape) {
    String text = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
    // NumPy starts such an array's values at byte 128, and a small program may rely on that.
    int length = 128 - 10;
    ByteBuffer file =
        ByteBuffer.allocate(Math.toIntExact(128 + 8L * values.length))
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("\223NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
            .putShort((short) length)
            .put(
                (text + " ".repeat(length - 1 - text.length()) + "\n")
                    .getBytes(StandardCharsets.ISO_8859_1));
    file.asDoubleBuffer().put(values);
    return file.array();
  }

  /** The number of bytes that the header promises. */
  public double size() {
    return offset + ArrayLayout.count(shape) * record;
  }

  /** Refuses a file of another size than that. */
  public void requireWhole(FileBytes file) {
    if (size() != file.size) {
      throw FileBytes.damaged("its size is not that of the shape " + Arrays.toString(shape));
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

  /** The bytes between neighbours along each dimension. */
  public long[] strides() {
    long[] strides = ArrayLayout.strides(shape, record);
    for (int d = 0; fortran && d < shape.length; d++) {
      strides[d] = d == 0 ? record : strides[d - 1] * shape[d - 1];
    }
    return strides;
  }
}
