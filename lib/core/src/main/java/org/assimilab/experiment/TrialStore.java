package org.assimilab.experiment;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Optional;
import org.assimilab.internal.AtomicFiles;
import org.assimilab.internal.code.Hash;
import org.assimilab.internal.code.Reach;

/**
 * Finished trials on disk, one JSON file each, named by a hash of the trial's inputs. Other inputs
 * give another name, so a stale result is never found.
 */
final class TrialStore {
  static final String FORMAT = "assimilab-trial";
  private static final int VERSION = 2;
  private static final long LARGEST_FILE = 64L << 20;
  private static final Gson JSON =
      new GsonBuilder().serializeSpecialFloatingPointValues().disableHtmlEscaping().create();

  private record Header(String format, int version) {}

  private record Content(
      LinkedHashMap<String, Double> values,
      LinkedHashMap<String, double[]> series,
      String divergence,
      String warning) {}

  private record Stored(
      String format,
      int version,
      String trial,
      String key,
      Content row,
      String checksum,
      double coreSeconds) {}

  private final Path folder;
  private final long limit;

  TrialStore(Path folder) {
    this(folder, StoreBound.limit(Venue.variable("STORE_LIMIT")));
  }

  TrialStore(Path folder, long limit) {
    this.limit = limit;
    this.folder = folder;
  }

  Path file(Trial trial, String key) {
    String kind = trial instanceof Case ? "functions" : Reach.stableName(trial.getClass());
    return folder.resolve(kind).resolve(key.substring(0, 32) + ".json");
  }

  /** Whether a file stands in this trial's place, sound or not. */
  boolean holds(Trial trial, String key) {
    return Files.exists(file(trial, key));
  }

  /** The stored row; empty if there is none or if its file is damaged. */
  Optional<Row> load(Trial trial, String key) {
    Path file = file(trial, key);
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > LARGEST_FILE) {
        return Optional.empty();
      }
      String text = Files.readString(file);
      Header header = JSON.fromJson(text, Header.class);
      if (header != null && FORMAT.equals(header.format) && header.version > VERSION) {
        throw new IllegalStateException(
            file + " has format version " + header.version + ": open it with a newer assimilab.");
      }
      Stored stored = JSON.fromJson(text, Stored.class);
      if (stored == null || !checksum(key, stored.row).equals(stored.checksum)) {
        return Optional.empty();
      }
      // The bound removes what has gone unused for longest.
      file.toFile().setLastModified(System.currentTimeMillis());
      Content row = stored.row;
      return Optional.of(
          new Row(row.values, row.series, row.divergence, row.warning, stored.coreSeconds));
    } catch (IOException | JsonParseException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** The exception's message says why not, and what to do. */
  void save(Trial trial, String key, Row row) throws IOException {
    Content content =
        new Content(
            new LinkedHashMap<>(row.allValues()),
            new LinkedHashMap<>(row.allSeries()),
            row.divergence(),
            row.warning());
    Stored stored =
        new Stored(
            FORMAT,
            VERSION,
            TrialSettings.describe(trial),
            key,
            content,
            checksum(key, content),
            row.coreSeconds());
    byte[] bytes = JSON.toJson(stored).getBytes(StandardCharsets.UTF_8);
    if (bytes.length > LARGEST_FILE) {
      throw new IOException("a row is past the limit of 64 MB: keep shorter series");
    }
    try {
      AtomicFiles.writeQuickly(file(trial, key), bytes);
    } catch (UncheckedIOException e) {
      throw new IOException(
          folder + " cannot be written: make room, or set ASSIMILAB_STORE to another folder", e);
    }
    StoreBound.of(folder).added(bytes.length, limit);
  }

  void remove(Trial trial, String key) {
    file(trial, key).toFile().delete();
  }

  /** Over the numbers' bits, because Java versions print some doubles with different digits. */
  private static String checksum(String key, Content row) {
    if (row == null || row.values == null || row.series == null) {
      throw new JsonParseException("The row is incomplete");
    }
    StringBuilder text = new StringBuilder(key).append(row.divergence);
    if (row.warning != null) {
      text.append('\n').append(row.warning);
    }
    row.values.forEach(
        (name, value) -> append(text, name, value == null ? null : new double[] {value}));
    row.series.forEach((name, numbers) -> append(text, name, numbers));
    return Hash.of(text.toString());
  }

  private static void append(StringBuilder text, String name, double[] numbers) {
    if (numbers == null) {
      throw new JsonParseException(name + " is null");
    }
    text.append('\n').append(name);
    for (double number : numbers) {
      text.append(' ').append(Long.toHexString(Double.doubleToLongBits(number)));
    }
  }
}
