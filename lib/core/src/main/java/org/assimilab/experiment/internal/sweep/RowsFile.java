package org.assimilab.experiment.internal.sweep;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.internal.AtomicFiles;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/**
 * The trials and rows of a notebook's sweeps, as gzipped JSON lines. The format is described in
 * {@code data/results/README.md}.
 */
public final class RowsFile {
  private static final String FORMAT = "assimilab-rows";
  private static final int VERSION = 2;
  private static final int LARGEST_TEXT = 64 << 20;
  private static final MathContext DIGITS = new MathContext(6);

  /** One finished trial, with the label of its sweep. */
  public record Entry(String sweep, Trial trial, Row row) {
    /** The trial as a recording writes it. */
    public JsonElement settings() {
      return TrialSettings.isExact(trial) ? TrialSettings.exact(trial) : RecordedCase.write(trial);
    }
  }

  private RowsFile() {}

  /** Adds to a file, which need not exist yet. */
  public static synchronized void append(Path file, List<Entry> entries) {
    write(file, entries, Files.exists(file));
  }

  /** Writes a file of these entries alone, whole or not at all. */
  public static void write(Path file, List<Entry> entries) {
    write(file, entries, false);
  }

  private static void write(Path file, List<Entry> entries, boolean adding) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      StringBuilder text = new StringBuilder();
      if (adding) {
        // A gzip file may hold several parts in a row.
        bytes.write(Files.readAllBytes(file));
      } else {
        text.append(RowJson.header(FORMAT, VERSION)).append('\n');
      }
      entries.forEach(entry -> text.append(line(entry)).append('\n'));
      try (OutputStream part = new GZIPOutputStream(bytes)) {
        part.write(text.toString().getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + ": check its permissions.", e);
    }
    AtomicFiles.write(file, bytes.toByteArray());
  }

  /** A row as it is read back: with six digits. */
  public static RowParts rounded(Row whole) {
    RowParts row = RowParts.of(whole);
    Map<String, Double> values = new LinkedHashMap<>();
    row.values().forEach((name, value) -> values.put(name, round(value)));
    Map<String, double[]> series = new LinkedHashMap<>();
    row.series()
        .forEach(
            (name, all) -> series.put(name, Arrays.stream(all).map(RowsFile::round).toArray()));
    return new RowParts(values, series, row.divergence(), row.warning(), round(row.coreSeconds()));
  }

  private static double round(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, DIGITS).doubleValue() : Double.NaN;
  }

  /** A gap in a series is null, since JSON has no NaN. */
  private static JsonObject line(Entry entry) {
    RowParts row = rounded(entry.row);
    JsonObject line = new JsonObject();
    line.addProperty("sweep", entry.sweep);
    line.add("trial", entry.settings());
    RowJson.write(row, null, line).addProperty("coreSeconds", row.coreSeconds());
    return line;
  }

  /**
   * A trial that was recorded without its code is made by {@code codeless}, from its setting and
   * seed.
   */
  public static List<Entry> read(Path file, BiFunction<Object, Long, Trial> codeless) {
    List<String> lines = text(file).lines().toList();
    int version = version(lines.isEmpty() ? "" : lines.get(0));
    Checks.require(version > 0, "%s is not of the format %s: restore it.", file, FORMAT);
    Checks.require(
        version <= VERSION,
        "%s has format version %d: open it with a newer assimilab.",
        file,
        version);
    List<Entry> entries = new ArrayList<>();
    for (int i = 1; i < lines.size(); i++) {
      try {
        entries.add(entry(JsonParser.parseString(lines.get(i)).getAsJsonObject(), codeless));
      } catch (JsonParseException
          | IllegalArgumentException
          | IllegalStateException
          | UnsupportedOperationException e) {
        throw new IllegalArgumentException(
            Text.format(
                "Line %d of %s is damaged (%s): restore the file.", i + 1, file, e.getMessage()),
            e);
      }
    }
    return entries;
  }

  private static int version(String line) {
    try {
      return RowJson.version(JsonParser.parseString(line), FORMAT);
    } catch (JsonParseException e) {
      return 0;
    }
  }

  private static String text(Path file) {
    try (InputStream raw = Files.newInputStream(file);
        InputStream unpacked = new GZIPInputStream(raw)) {
      byte[] bytes = unpacked.readNBytes(LARGEST_TEXT + 1);
      Checks.require(
          bytes.length <= LARGEST_TEXT, "%s holds over 64 MB of text: keep shorter series.", file);
      return new String(bytes, StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + " (" + e + "): restore it.", e);
    }
  }

  private static Entry entry(JsonObject line, BiFunction<Object, Long, Trial> codeless) {
    Row row = RowJson.read(line, line.get("coreSeconds")).toRow();
    JsonElement trial = RowJson.field(line, "trial");
    return new Entry(
        RowJson.field(line, "sweep").getAsString(),
        RecordedCase.is(trial) ? RecordedCase.read(trial, codeless) : TrialReader.read(trial),
        row);
  }
}
