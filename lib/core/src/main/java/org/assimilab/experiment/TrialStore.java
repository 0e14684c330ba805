package org.assimilab.experiment;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Optional;
import org.assimilab.internal.AtomicFiles;

/**
 * Finished trials on disk, one JSON file each, named by a hash of the trial's settings and of the
 * code. Other settings or other code give another name, so a stale result is never found.
 */
final class TrialStore {
  private static final String FORMAT = "assimilab-trial";
  private static final int VERSION = 1;
  private static final long LARGEST_FILE = 64L << 20;
  private static final Gson JSON =
      new GsonBuilder().serializeSpecialFloatingPointValues().disableHtmlEscaping().create();

  private record Header(String format, int version) {}

  private record Content(
      LinkedHashMap<String, Double> values,
      LinkedHashMap<String, double[]> series,
      String divergence) {}

  private record Stored(
      String format,
      int version,
      String trial,
      String key,
      Content row,
      String checksum,
      double coreSeconds) {}

  private final Path folder;

  TrialStore(Path folder) {
    this.folder = folder;
  }

  /** Empty if the trial's code cannot be identified, so that it must not be stored. */
  static Optional<String> key(Trial trial) {
    return CodeFingerprint.of(trial.getClass())
        .map(code -> CodeFingerprint.hash(code + TrialSettings.exact(trial)));
  }

  Path file(Trial trial, String key) {
    return folder.resolve(trial.getClass().getName()).resolve(key.substring(0, 32) + ".json");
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
      return Optional.of(
          new Row(stored.row.values, stored.row.series, stored.row.divergence, stored.coreSeconds));
    } catch (IOException | JsonParseException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  void save(Trial trial, String key, Row row) {
    Content content =
        new Content(
            new LinkedHashMap<>(row.allValues()),
            new LinkedHashMap<>(row.allSeries()),
            row.divergence());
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
      throw new IllegalArgumentException(
          "A row of " + (bytes.length >> 20) + " MB is past the 64 MB limit: keep shorter series.");
    }
    AtomicFiles.write(file(trial, key), bytes);
  }

  /** Over the numbers' bits, because Java versions print some doubles with different digits. */
  private static String checksum(String key, Content row) {
    if (row == null || row.values == null || row.series == null) {
      throw new JsonParseException("The row is incomplete");
    }
    StringBuilder text = new StringBuilder(key).append(row.divergence);
    row.values.forEach(
        (name, value) -> append(text, name, value == null ? null : new double[] {value}));
    row.series.forEach((name, numbers) -> append(text, name, numbers));
    return CodeFingerprint.hash(text.toString());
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
