package org.assimilab.io;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.assimilab.internal.AtomicFiles;
import org.assimilab.internal.Checks;
import org.assimilab.internal.OwnFiles;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.tensors.SafetensorsFormat;
import org.assimilab.io.internal.tensors.StoredTensor;
import org.assimilab.io.internal.tensors.StoredTensor.Type;

/**
 * Named tensors and text in the safetensors format, which Python's {@code safetensors} opens.
 *
 * <pre>{@code
 * Safetensors.of("readout", 1).put("w", values, 3, 200).put("note", "ridge 1e-6").write(file);
 * double[] w = Safetensors.read(file, "readout", 1).doubles("w", 3, 200);
 * }</pre>
 *
 * <p>Values are in row-major order. A file carries its kind, the version of that kind's layout and
 * a checksum of all its content. Anything wrong with a file's content is an {@link
 * IllegalArgumentException} that names the file. Arrays are copied on the way in and out.
 */
public final class Safetensors {
  private static final String KIND = "assimilab.kind";
  private static final String VERSION = "assimilab.version";
  private static final String CHECKSUM = "assimilab.crc32";

  private final String source;
  private final SortedMap<String, String> metadata = new TreeMap<>();
  private final SortedMap<String, StoredTensor> tensors = new TreeMap<>();

  private Safetensors(String source) {
    this.source = source;
  }

  /** Starts empty content of this kind, such as "network", in this version (1 or more). */
  public static Safetensors of(String kind, int version) {
    Safetensors content = new Safetensors("The " + kind);
    content.metadata.put(KIND, wellFormed(kind));
    content.metadata.put(VERSION, Integer.toString(Checks.atLeast("version", version, 1)));
    return content;
  }

  /** Reads any safetensors file of floats or integers. A checksum, if any, must hold. */
  public static Safetensors read(Path file) {
    Safetensors content = new Safetensors(file.toString());
    SafetensorsFormat.read(file, content.metadata, content.tensors, () -> {});
    content.verifyChecksum(false);
    return content;
  }

  /** Reads a file that must be of this kind, intact, and no newer than {@code newestVersion}. */
  public static Safetensors read(Path file, String kind, int newestVersion) {
    Safetensors content = new Safetensors(file.toString());
    SafetensorsFormat.read(
        file, content.metadata, content.tensors, () -> content.requireKind(kind, newestVersion));
    content.verifyChecksum(true);
    return content;
  }

  /**
   * Writes the file, whole or not at all. The same content always gives the same bytes. It replaces
   * tensors that assimilab saved, and refuses to replace any other file.
   */
  public void write(Path file) {
    write(file, Overwrite.OWN_FILES);
  }

  /** As {@link #write(Path)}, and says what may be replaced. */
  public void write(Path file, Overwrite overwrite) {
    if (overwrite != Overwrite.ANY_FILE) {
      OwnFiles.requireReplaceable(
          file, "a file of tensors", old -> SafetensorsFormat.metadata(old).containsKey(CHECKSUM));
    }
    SortedMap<String, String> sealed = new TreeMap<>(metadata);
    sealed.put(CHECKSUM, checksum());
    AtomicFiles.write(file, SafetensorsFormat.encode(sealed, tensors));
  }

  /** Sets a piece of metadata. */
  public Safetensors put(String key, String text) {
    Checks.require(
        !List.of(KIND, VERSION, CHECKSUM).contains(key),
        "The key %s is reserved: choose another.",
        key);
    metadata.put(wellFormed(key), wellFormed(text));
    return this;
  }

  /** Sets an F64 tensor; with no shape it is a vector. */
  public Safetensors put(String name, double[] values, int... shape) {
    reserve(name, Type.F64, values.length, shape).asDoubleBuffer().put(values);
    return this;
  }

  /** Sets an F32 tensor; with no shape it is a vector. */
  public Safetensors put(String name, float[] values, int... shape) {
    reserve(name, Type.F32, values.length, shape).asFloatBuffer().put(values);
    return this;
  }

  /** Sets an I32 tensor; with no shape it is a vector. */
  public Safetensors put(String name, int[] values, int... shape) {
    reserve(name, Type.I32, values.length, shape).asIntBuffer().put(values);
    return this;
  }

  /** Sets an F64 matrix from rows of equal length. */
  public Safetensors put(String name, double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    for (int r = 0; r < rows.length; r++) {
      Checks.length(name + "[" + r + "]", rows[r], columns);
    }
    int[] shape = {rows.length, columns};
    var values = reserve(name, Type.F64, (long) rows.length * columns, shape).asDoubleBuffer();
    for (double[] row : rows) {
      values.put(row);
    }
    return this;
  }

  /** The tensors' names, sorted. */
  public List<String> names() {
    return List.copyOf(tensors.keySet());
  }

  /** All metadata, kind and version included. */
  public Map<String, String> metadata() {
    return Collections.unmodifiableMap(metadata);
  }

  /** A piece of metadata that must be there. */
  public String text(String key) {
    String text = metadata.get(key);
    if (text == null) {
      throw invalid("has no metadata named " + key);
    }
    return text;
  }

  /** A tensor's shape. */
  public int[] shape(String name) {
    return tensor(name).shape().clone();
  }

  /**
   * The values of an F64, F32, F16 or BF16 tensor. If a shape is given, the tensor must have it.
   */
  public double[] doubles(String name, int... shape) {
    StoredTensor tensor = typed(name, shape, Type.F64, Type.F32, Type.F16, Type.BF16);
    ByteBuffer buffer = tensor.buffer();
    double[] values = new double[tensor.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = tensor.type().readFloating(buffer);
    }
    return values;
  }

  /** The values of an F32, F16 or BF16 tensor. If a shape is given, the tensor must have it. */
  public float[] floats(String name, int... shape) {
    StoredTensor tensor = typed(name, shape, Type.F32, Type.F16, Type.BF16);
    float[] values = new float[tensor.size()];
    ByteBuffer buffer = tensor.buffer();
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) tensor.type().readFloating(buffer);
    }
    return values;
  }

  /** The values of an I32 or I64 tensor. If a shape is given, the tensor must have it. */
  public int[] ints(String name, int... shape) {
    StoredTensor tensor = typed(name, shape, Type.I32, Type.I64);
    ByteBuffer buffer = tensor.buffer();
    int[] values = new int[tensor.size()];
    for (int i = 0; i < values.length; i++) {
      long value = tensor.type() == Type.I32 ? buffer.getInt() : buffer.getLong();
      if (value != (int) value) {
        throw invalid("has " + value + " in " + name + ", which is past 32 bits");
      }
      values[i] = (int) value;
    }
    return values;
  }

  /** The rows of a tensor of floats in two dimensions. */
  public double[][] matrix(String name) {
    int[] shape = shape(name);
    if (shape.length != 2 || shape[0] > 0 && shape[1] == 0) {
      throw invalid("has " + name + " of shape " + Arrays.toString(shape) + ", not a matrix");
    }
    double[] values = doubles(name);
    double[][] rows = new double[shape[0]][];
    Arrays.setAll(rows, r -> Arrays.copyOfRange(values, r * shape[1], (r + 1) * shape[1]));
    return rows;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(source + ": " + tensors.size() + " tensors");
    tensors.forEach(
        (name, tensor) ->
            text.append("\n  " + name + " " + tensor.type() + Arrays.toString(tensor.shape())));
    return text.toString();
  }

  /** The error for content that its reader cannot use; {@code problem} starts with a verb. */
  IllegalArgumentException invalid(String problem) {
    return SafetensorsFormat.invalid(source, problem);
  }

  private static String wellFormed(String text) {
    Checks.require(
        StandardCharsets.UTF_8.newEncoder().canEncode(Objects.requireNonNull(text)),
        "The text %s holds half a surrogate pair: give valid Unicode.",
        text);
    return text;
  }

  private ByteBuffer reserve(String name, Type type, long count, int[] given) {
    Checks.require(
        !wellFormed(name).equals(SafetensorsFormat.METADATA),
        "The name %s is reserved: choose another.",
        name);
    SafetensorsFormat.requireRoom(source, count * type.width);
    int[] shape = given.length == 0 ? new int[] {(int) count} : given.clone();
    Checks.require(
        shape.length <= SafetensorsFormat.MAX_DIMENSIONS
            && Arrays.stream(shape).allMatch(extent -> extent >= 0)
            && StoredTensor.count(shape) == count,
        "%s has %d values and the shape %s: give up to %d sizes whose product is that count.",
        name,
        count,
        Arrays.toString(shape),
        SafetensorsFormat.MAX_DIMENSIONS);
    StoredTensor tensor = new StoredTensor(type, shape, new byte[(int) count * type.width]);
    tensors.put(name, tensor);
    return tensor.buffer();
  }

  private StoredTensor tensor(String name) {
    StoredTensor tensor = tensors.get(name);
    if (tensor == null) {
      throw invalid(
          "has no tensor named " + name + ", only " + SafetensorsFormat.brief(tensors.keySet()));
    }
    return tensor;
  }

  private StoredTensor typed(String name, int[] shape, Type... types) {
    StoredTensor tensor = tensor(name);
    if (!List.of(types).contains(tensor.type())) {
      throw invalid("has " + name + " of type " + tensor.type() + ", not " + types[0]);
    }
    if (shape.length > 0 && !Arrays.equals(shape, tensor.shape())) {
      throw invalid(
          Text.format(
              "has %s of shape %s, not %s",
              name, Arrays.toString(tensor.shape()), Arrays.toString(shape)));
    }
    return tensor;
  }

  private void requireKind(String kind, int newestVersion) {
    String found = metadata.get(KIND);
    Checks.require(
        kind.equals(found),
        "%s %s: give a file of the kind '%s'.",
        source,
        found == null
            ? "was not written by assimilab"
            : "is of the kind '" + SafetensorsFormat.brief(found) + "'",
        kind);
    String version = text(VERSION);
    if (!version.matches("[1-9][0-9]{0,8}")) {
      throw invalid("is damaged (its version is " + SafetensorsFormat.brief(version) + ")");
    }
    Checks.require(
        Integer.parseInt(version) <= newestVersion,
        "%s is in version %s of the %s format, newer than this library's %d: update assimilab.",
        source,
        version,
        kind,
        newestVersion);
  }

  private void verifyChecksum(boolean required) {
    String stored = metadata.remove(CHECKSUM);
    if (stored == null ? required : !stored.equals(checksum())) {
      throw invalid("is damaged (its checksum does not match its content)");
    }
  }

  /** Of the content and not of the file's bytes, so that another writer may lay it out anew. */
  private String checksum() {
    CRC32 crc = new CRC32();
    metadata.forEach((key, text) -> crc.update(fields(key, text)));
    tensors.forEach(
        (name, tensor) -> {
          crc.update(fields(name, tensor.type().name(), Arrays.toString(tensor.shape())));
          crc.update(tensor.bytes());
        });
    return Text.format("%08x", crc.getValue());
  }

  private static byte[] fields(String... texts) {
    return (String.join("\0", texts) + "\0").getBytes(StandardCharsets.UTF_8);
  }
}
