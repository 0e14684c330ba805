package org.assimilab.experiment.internal.sweep;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.internal.AtomicFiles;
import org.assimilab.internal.code.Hash;
import org.assimilab.internal.code.Reach;

/**
 * Finished trials on disk, one JSON file each, named by a hash of the trial's inputs. Other inputs
 * give another name, so a stale result is never found.
 */
public final class TrialStore {
  static final String FORMAT = "assimilab-trial";
  private static final int VERSION = 2;
  private static final long LARGEST_FILE = 64L << 20;
  private final Path folder;
  private final long limit;

  /** With the size limit of {@code ASSIMILAB_STORE_LIMIT}. */
  public TrialStore(Path folder) {
    this(folder, StoreBound.limit(Venue.variable("STORE_LIMIT")));
  }

  /** With a limit in bytes. */
  public TrialStore(Path folder, long limit) {
    this.limit = limit;
    this.folder = folder;
  }

  /** Where the trial with this key belongs. */
  public Path file(Trial trial, String key) {
    String kind = trial instanceof Case ? "functions" : Reach.stableName(trial.getClass());
    return folder.resolve(kind).resolve(key.substring(0, 32) + ".json");
  }

  /** Whether a file stands in this trial's place, sound or not. */
  public boolean holds(Trial trial, String key) {
    return Files.exists(file(trial, key));
  }

  /** The stored row; empty if there is none or if its file is damaged. */
  public Optional<Row> load(Trial trial, String key) {
    Path file = file(trial, key);
    JsonElement json = parse(file);
    int version = RowJson.version(json, FORMAT);
    if (version > VERSION) {
      throw new IllegalStateException(
          file + " has format version " + version + ": open it with a newer assimilab.");
    }
    try {
      JsonObject stored = json.getAsJsonObject();
      RowParts row =
          RowJson.read(RowJson.field(stored, "row").getAsJsonObject(), stored.get("coreSeconds"));
      if (!checksum(key, row).equals(RowJson.field(stored, "checksum").getAsString())) {
        return Optional.empty();
      }
      // The bound removes what has gone unused for longest.
      file.toFile().setLastModified(System.currentTimeMillis());
      return Optional.of(row.toRow());
    } catch (IllegalArgumentException | IllegalStateException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }

  private static JsonElement parse(Path file) {
    try {
      boolean readable = Files.isRegularFile(file) && Files.size(file) <= LARGEST_FILE;
      return readable ? JsonParser.parseString(Files.readString(file)) : JsonNull.INSTANCE;
    } catch (IOException | JsonParseException e) {
      return JsonNull.INSTANCE;
    }
  }

  /** The exception's message says why not, and what to do. */
  public void save(Trial trial, String key, Row row) throws IOException {
    RowParts parts = RowParts.of(row);
    JsonObject stored = RowJson.header(FORMAT, VERSION);
    stored.addProperty("trial", TrialSettings.describe(trial));
    stored.addProperty("key", key);
    stored.add("row", RowJson.write(parts, Double.NaN, new JsonObject()));
    stored.addProperty("checksum", checksum(key, parts));
    stored.addProperty("coreSeconds", parts.coreSeconds());
    byte[] bytes = stored.toString().getBytes(StandardCharsets.UTF_8);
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
  private static String checksum(String key, RowParts row) {
    StringBuilder text = new StringBuilder(key).append(row.divergence());
    if (row.warning() != null) {
      text.append('\n').append(row.warning());
    }
    row.values().forEach((name, value) -> append(text, name, value));
    row.series().forEach((name, numbers) -> append(text, name, numbers));
    return Hash.of(text.toString());
  }

  private static void append(StringBuilder text, String name, double... numbers) {
    text.append('\n').append(name);
    for (double number : numbers) {
      text.append(' ').append(Long.toHexString(Double.doubleToLongBits(number)));
    }
  }
}
