package org.assimilab.io.internal.netcdf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.Element;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.netcdf.NetcdfVariable.Attribute;

/**
 * The header of NetCDF-3 in its three forms (CDF-1, CDF-2 and CDF-5), after Unidata's
 * specification. Every count is checked against the file's size before any room is taken for it.
 */
public final class ClassicNetcdf {
  public static final int DIMENSIONS = 10;
  public static final int VARIABLES = 11;
  public static final int ATTRIBUTES = 12;

  private static final int MOST_HEADER_BYTES = 16_000_000;
  private static final int MOST_DIMENSIONS = 32;

  /** The kind and the size of the types numbered from 1. */
  private static final String KINDS = "iciiffuuuiu";

  private static final int[] SIZES = {1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};

  private record Entry(
      String name, int[] ids, Map<String, Attribute> attributes, Element element, long begin) {}

  private final FileBytes file;
  private final int version;
  private final List<String> dimensions = new ArrayList<>();

  /** The length of the dimension of records is 0 here. */
  private final List<Integer> lengths = new ArrayList<>();

  private long position = 4;

  private ClassicNetcdf(FileBytes file) {
    this.file = file;
    version = file.copy(3, 1)[0];
  }

  /** Reads the header. Values are read on demand, while the file is open. */
  public static NetcdfVariable.Contents read(FileBytes file) {
    return new ClassicNetcdf(file).contents();
  }

  /** The global attributes alone, which a file that is cut short may still have. */
  public static Map<String, Attribute> attributes(FileBytes file) {
    ClassicNetcdf header = new ClassicNetcdf(file);
    header.readDimensions();
    return header.attributes();
  }

  /** Returns the number of records. */
  private long readDimensions() {
    long records = integer(version == 5);
    for (int d = list(DIMENSIONS); d > 0; d--) {
      dimensions.add(name());
      lengths.add(count());
    }
    return records;
  }

  private NetcdfVariable.Contents contents() {
    long records = readDimensions();
    Map<String, Attribute> attributes = attributes();
    List<Entry> entries = new ArrayList<>();
    for (int v = list(VARIABLES); v > 0; v--) {
      entries.add(entry());
    }
    List<Entry> recorded = entries.stream().filter(this::hasRecords).toList();
    long recordSize = 0;
    for (Entry entry : recorded) {
      long size = ArrayLayout.strides(shape(entry, 1), entry.element.size())[0];
      // A lone variable's records are not padded.
      recordSize = Math.min(1L << 60, recordSize + (recorded.size() == 1 ? size : size + 3 & ~3L));
    }
    if (records == -1 && recordSize > 0) {
      // A file that is still being written does not know its length.
      records = (file.size - recorded.get(0).begin) / recordSize;
    }
    if (records < 0 || records > Integer.MAX_VALUE) {
      throw FileBytes.damaged("its number of records is impossible");
    }
    List<NetcdfVariable> variables = new ArrayList<>();
    for (Entry entry : entries) {
      variables.add(variable(entry, (int) records, recordSize));
    }
    return new NetcdfVariable.Contents("NetCDF-3", attributes, variables);
  }

  private NetcdfVariable variable(Entry entry, int records, long recordSize) {
    int[] shape = shape(entry, records);
    long[] strides = ArrayLayout.strides(shape, entry.element.size());
    if (hasRecords(entry)) {
      strides[0] = recordSize;
    }
    if (entry.begin < position) {
      throw FileBytes.damaged("a variable lies inside the header");
    }
    ArrayLayout layout =
        new ArrayLayout(file, entry.element, entry.begin, strides).within(file, shape);
    List<String> names = Arrays.stream(entry.ids).mapToObj(dimensions::get).toList();
    return new NetcdfVariable(
        entry.name, names, shape, entry.attributes, entry.element, layout::read, null, layout);
  }

  private boolean hasRecords(Entry entry) {
    return entry.ids.length > 0 && lengths.get(entry.ids[0]) == 0;
  }

  private int[] shape(Entry entry, int records) {
    return Arrays.stream(entry.ids)
        .map(id -> lengths.get(id) == 0 ? records : lengths.get(id))
        .toArray();
  }

  private Entry entry() {
    String name = name();
    int rank = count();
    require(rank <= MOST_DIMENSIONS, "number of dimensions");
    int[] ids = new int[rank];
    for (int d = 0; d < rank; d++) {
      ids[d] = count();
      require(ids[d] < lengths.size() && (d == 0 || lengths.get(ids[d]) > 0), "dimension");
    }
    Map<String, Attribute> attributes = attributes();
    Element element = element();
    // The stored size is redundant, and wrong for large variables.
    integer(version == 5);
    return new Entry(name, ids, attributes, element, integer(version > 1));
  }

  private Map<String, Attribute> attributes() {
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    for (int a = list(ATTRIBUTES); a > 0; a--) {
      String name = name();
      Element element = element();
      int count = count();
      ByteBuffer bytes = ByteBuffer.wrap(padded((long) count * element.size()));
      if (element.kind() == 'c') {
        attributes.put(name, Attribute.of(NetcdfVariable.withoutPadding(bytes.array())));
      } else {
        double[] numbers = new double[count];
        Arrays.setAll(numbers, i -> element.read(bytes));
        attributes.put(name, Attribute.of(numbers, element.kind() != 'f'));
      }
    }
    return attributes;
  }

  private Element element() {
    long type = integer(false);
    require(type >= 1 && type <= SIZES.length, "type");
    return new Element(KINDS.charAt((int) type - 1), SIZES[(int) type - 1], ByteOrder.BIG_ENDIAN);
  }

  private int list(int tag) {
    long found = integer(false);
    int count = count();
    require(found == tag || found == 0 && count == 0, "list");
    return count;
  }

  private String name() {
    int length = count();
    require(length > 0, "name");
    return NetcdfVariable.withoutPadding(padded(length));
  }

  private byte[] padded(long length) {
    require(position + length <= MOST_HEADER_BYTES, "length, or passes 16 MB,");
    byte[] bytes = file.copy(position, (int) length);
    position += length + 3 & ~3L;
    return bytes;
  }

  private int count() {
    long count = integer(version == 5);
    require(count >= 0 && count <= Integer.MAX_VALUE, "count");
    return (int) count;
  }

  private long integer(boolean wide) {
    ByteBuffer bytes = file.at(position, wide ? 8 : 4).order(ByteOrder.BIG_ENDIAN);
    position += wide ? 8 : 4;
    return wide ? bytes.getLong() : bytes.getInt();
  }

  private void require(boolean sound, String what) {
    if (!sound) {
      throw FileBytes.damaged("its header has an impossible " + what + " before byte " + position);
    }
  }
}
