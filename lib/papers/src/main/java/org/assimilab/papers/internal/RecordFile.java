package org.assimilab.papers.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.assimilab.internal.AtomicFiles;
import org.assimilab.internal.Checks;
import org.assimilab.internal.OwnFiles;
import org.assimilab.internal.Text;

/**
 * A format of recorded results: a line with its name and version, a header, and a record a line. No
 * field may hold a comma.
 *
 * @param name such as {@code assimilab-learning-curve}
 * @param version the one that is written, and the newest that is read
 * @param header the columns' names, joined by commas
 * @param remedy what to do about a damaged file
 */
public record RecordFile(String name, int version, String header, String remedy) {
  /** Writes the file whole or not at all. */
  public void write(Stream<String> records, Path file) {
    StringBuilder text = new StringBuilder(opening() + version + "\n" + header + "\n");
    records.forEach(line -> text.append(line).append('\n'));
    AtomicFiles.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
  }

  /** Whether the file starts as one of this format does. */
  public boolean opens(Path file) {
    try {
      return OwnFiles.start(file, opening().length()).equals(opening());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + ": " + remedy + ".", e);
    }
  }

  /** Reads each record with {@code parser}, which throws IllegalArgumentException for a bad one. */
  public <T> List<T> read(Path file, Function<String[], T> parser) {
    List<String> lines = checkedLines(file);
    int columns = header.split(",").length;
    List<T> records = new ArrayList<>();
    for (int i = 2; i < lines.size(); i++) {
      try {
        String[] fields = lines.get(i).split(",", -1);
        Checks.require(fields.length == columns, "it has %d fields", fields.length);
        records.add(parser.apply(fields));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            Text.format("Line %d of %s is damaged (%s): %s.", i + 1, file, e.getMessage(), remedy),
            e);
      }
    }
    return records;
  }

  private List<String> checkedLines(Path file) {
    List<String> lines;
    try {
      lines = Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + ": " + remedy + ".", e);
    }
    Checks.require(
        lines.size() > 2 && lines.get(0).matches(opening() + "\\d{1,9}"),
        "%s holds no records of the format %s: %s.",
        file,
        name,
        remedy);
    int found = Integer.parseInt(lines.get(0).substring(opening().length()));
    Checks.require(
        found <= version, "%s has format version %d: open it with a newer assimilab.", file, found);
    Checks.require(lines.get(1).equals(header), "%s has other columns: %s.", file, remedy);
    return lines;
  }

  private String opening() {
    return "# " + name + ", version ";
  }
}
