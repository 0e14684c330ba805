package org.assimilab.io.internal.tensors;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.tensors.StoredTensor.Type;

/** The bytes of a safetensors file: the header's length, a JSON header, then the tensors. */
public final class SafetensorsFormat {
  public static final String METADATA = "__metadata__";
  public static final int MAX_DIMENSIONS = 8;
  private static final int MAX_HEADER_BYTES = 1 << 20;
  private static final long MAX_DATA_BYTES = 2_000_000_000L;
  private static final int MAX_QUOTED_CHARACTERS = 200;

  private record Entry(String name, Type type, int[] shape, long begin, long end) {}

  private final String source;

  private SafetensorsFormat(String source) {
    this.source = source;
  }

  /** A refusal that names the file and its problem. */
  public static IllegalArgumentException invalid(String source, String problem) {
    return new IllegalArgumentException(
        source + " " + problem + ": check that it is the right file, or write it again.");
  }

  /** Text from a file, cut to a length fit for a message. */
  public static String brief(Object value) {
    String text = value.toString().replaceAll("\\p{Cntrl}", "?");
    return text.length() <= MAX_QUOTED_CHARACTERS
        ? text
        : text.substring(0, MAX_QUOTED_CHARACTERS) + "...";
  }

  /** Leaves room for the copies that a reader makes, which may be twice as wide. */
  public static void requireRoom(String source, long bytes) {
    long limit = Math.min(MAX_DATA_BYTES, Runtime.getRuntime().maxMemory() / 6);
    Checks.require(
        bytes <= limit,
        "%s holds %.0f MB of tensors, past the limit of %.0f MB (a sixth of the Java heap, at most"
            + " 2 GB): use smaller tensors, or give Java more memory.",
        source,
        bytes / 1e6,
        limit / 1e6);
  }

  /** A whole file's bytes. */
  public static byte[] encode(Map<String, String> metadata, Map<String, StoredTensor> tensors) {
    var ordered = new ArrayList<>(tensors.entrySet());
    ordered.sort(Comparator.comparing(entry -> entry.getValue().type()));
    StringWriter text = new StringWriter();
    long size = 0;
    try (JsonWriter json = new JsonWriter(text)) {
      json.beginObject().name(METADATA).beginObject();
      for (var entry : metadata.entrySet()) {
        json.name(entry.getKey()).value(entry.getValue());
      }
      json.endObject();
      for (var entry : ordered) {
        StoredTensor tensor = entry.getValue();
        json.name(entry.getKey()).beginObject().name("dtype").value(tensor.type().name());
        json.name("shape").beginArray();
        for (int extent : tensor.shape()) {
          json.value(extent);
        }
        json.endArray().name("data_offsets").beginArray().value(size);
        size += tensor.bytes().length;
        json.value(size).endArray().endObject();
      }
      json.endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] header = text.toString().getBytes(StandardCharsets.UTF_8);
    int padding = -header.length & 7;
    Checks.require(
        header.length + padding <= MAX_HEADER_BYTES,
        "Names and metadata take %d bytes, past the limit of %d: store large data as tensors.",
        header.length,
        MAX_HEADER_BYTES);
    requireRoom("The file", size);
    ByteBuffer file = ByteBuffer.allocate(Long.BYTES + header.length + padding + (int) size);
    file.order(ByteOrder.LITTLE_ENDIAN).putLong(header.length + padding).put(header);
    file.put(" ".repeat(padding).getBytes(StandardCharsets.UTF_8));
    ordered.forEach(entry -> file.put(entry.getValue().bytes()));
    return file.array();
  }

  /** Fills both maps. {@code checkMetadata} runs before any tensor is read. */
  public static void read(
      Path file,
      Map<String, String> metadata,
      Map<String, StoredTensor> tensors,
      Runnable checkMetadata) {
    if (!Files.isRegularFile(file)) {
      throw new UncheckedIOException(
          "There is no file " + file + ": give the path of a safetensors file.",
          new NoSuchFileException(file.toString()));
    }
    SafetensorsFormat format = new SafetensorsFormat(file.toString());
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      List<Entry> entries = format.parse(format.header(in), metadata);
      checkMetadata.run();
      format.checkLayout(entries, in.length() - in.getFilePointer());
      for (Entry entry : entries) {
        byte[] bytes = new byte[(int) (entry.end() - entry.begin())];
        in.readFully(bytes);
        tensors.put(entry.name(), new StoredTensor(entry.type(), entry.shape(), bytes));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot read " + file + " (" + e + "): give a file that you may read.", e);
    }
  }

  /** The metadata alone, which a file that is cut short may still have. */
  public static Map<String, String> metadata(Path file) throws IOException {
    SafetensorsFormat format = new SafetensorsFormat(file.toString());
    Map<String, String> metadata = new HashMap<>();
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      format.parse(format.header(in), metadata);
    }
    return metadata;
  }

  private byte[] header(RandomAccessFile in) throws IOException {
    if (in.length() <= Long.BYTES) {
      throw invalid(source, "is cut short (it has " + in.length() + " bytes)");
    }
    long length = Long.reverseBytes(in.readLong());
    if (length < 2 || in.read() != '{') {
      throw invalid(
          source,
          "is not a safetensors file (for PyTorch, write one with safetensors.torch.save_file)");
    }
    if (length > MAX_HEADER_BYTES) {
      throw invalid(source, "is not a safetensors file with a header of 1 MB or less");
    }
    if (length > in.length() - Long.BYTES) {
      throw invalid(source, "is cut short (it ends inside its header)");
    }
    byte[] header = new byte[(int) length];
    in.seek(Long.BYTES);
    in.readFully(header);
    return header;
  }

  private List<Entry> parse(byte[] header, Map<String, String> metadata) {
    List<Entry> entries = new ArrayList<>();
    Set<String> names = new HashSet<>();
    try {
      String text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(header)).toString();
      JsonReader json = new JsonReader(new StringReader(text));
      json.setStrictness(Strictness.STRICT);
      json.beginObject();
      while (json.hasNext()) {
        String name = json.nextName();
        if (!names.add(name)) {
          throw invalid(source, "is damaged (it names " + brief(name) + " twice)");
        }
        if (name.equals(METADATA)) {
          json.beginObject();
          while (json.hasNext()) {
            metadata.put(json.nextName(), json.nextString());
          }
          json.endObject();
        } else {
          entries.add(entry(name, json));
        }
      }
      json.endObject();
      if (json.peek() != JsonToken.END_DOCUMENT) {
        throw new IOException("Text follows the header.");
      }
    } catch (IOException | IllegalStateException | NumberFormatException e) {
      throw invalid(source, "is damaged (its header is not the JSON of a safetensors file)");
    }
    entries.sort(Comparator.comparingLong(Entry::begin).thenComparingLong(Entry::end));
    return entries;
  }

  private Entry entry(String name, JsonReader json) throws IOException {
    String type = null;
    long[] shape = null;
    long[] offsets = {};
    json.beginObject();
    while (json.hasNext()) {
      switch (json.nextName()) {
        case "dtype" -> type = json.nextString();
        case "shape" -> shape = counts(name, json);
        case "data_offsets" -> offsets = counts(name, json);
        default -> json.skipValue();
      }
    }
    json.endObject();
    if (type == null
        || shape == null
        || offsets.length != 2
        || Arrays.stream(shape).anyMatch(extent -> extent > Integer.MAX_VALUE)) {
      throw badEntry(name);
    }
    int[] extents = Arrays.stream(shape).mapToInt(extent -> (int) extent).toArray();
    for (Type known : Type.values()) {
      if (known.name().equals(type)) {
        return new Entry(name, known, extents, offsets[0], offsets[1]);
      }
    }
    throw Names.refusal(
        "%s has %s of type %s: convert it to one of %s.",
        source, brief(name), brief(type), List.of(Type.values()));
  }

  private long[] counts(String name, JsonReader json) throws IOException {
    long[] counts = new long[MAX_DIMENSIONS];
    int size = 0;
    json.beginArray();
    while (json.hasNext()) {
      long count = json.nextLong();
      if (count < 0 || size == counts.length) {
        throw badEntry(name);
      }
      counts[size++] = count;
    }
    json.endArray();
    return Arrays.copyOf(counts, size);
  }

  /** The tensors must tile the data exactly, so none can claim more memory than the file has. */
  private void checkLayout(List<Entry> entries, long available) {
    long position = 0;
    for (Entry entry : entries) {
      double bytes = StoredTensor.count(entry.shape()) * entry.type().width;
      if (entry.begin() != position || entry.end() - entry.begin() != bytes) {
        throw badEntry(entry.name());
      }
      position = entry.end();
    }
    if (position != available) {
      throw invalid(
          source,
          (position > available ? "is cut short" : "is damaged")
              + (" (it has " + available + " bytes of data, not " + position + ")"));
    }
    requireRoom(source, available);
  }

  private IllegalArgumentException badEntry(String name) {
    return invalid(source, "is damaged (the shape or place of " + brief(name) + " is impossible)");
  }
}
