package org.assimilab.papers.yang2021.training;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assimilab.internal.AtomicFiles;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.nn.AutoencoderTraining.Report;

/** A learning curve as CSV, one report a line. */
final class CurveFile {
  private static final String FORMAT = "# assimilab-learning-curve, version ";
  private static final int VERSION = 1;
  private static final String HEADER = "step,trainingError,divergence,validationError";
  private static final String REMEDY = "restore the file, or train again";

  private CurveFile() {}

  static void write(List<Report> curve, Path file) {
    StringBuilder text = new StringBuilder(FORMAT + VERSION + "\n" + HEADER + "\n");
    for (Report r : curve) {
      text.append(
          Text.format(
              "%d,%.5f,%.3f,%.5f\n",
              r.step(), r.trainingError(), r.divergence(), r.validationError()));
    }
    AtomicFiles.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
  }

  static List<Report> read(Path file) {
    List<String> lines;
    try {
      lines = Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + ": " + REMEDY + ".", e);
    }
    Checks.require(
        lines.size() > 1 && lines.get(0).matches(FORMAT + "\\d{1,9}"),
        "%s is not a learning curve: %s.",
        file,
        REMEDY);
    int version = Integer.parseInt(lines.get(0).substring(FORMAT.length()));
    Checks.require(
        version <= VERSION,
        "%s has format version %d: open it with a newer assimilab.",
        file,
        version);
    Checks.require(lines.get(1).equals(HEADER), "%s has other columns: %s.", file, REMEDY);
    return lines.stream().skip(2).map(line -> parse(line, file)).toList();
  }

  private static Report parse(String line, Path file) {
    Checks.require(
        line.matches("\\d{1,9}(,-?\\d{1,30}\\.\\d{1,30}){3}"),
        "%s has the damaged line '%.60s': %s.",
        file,
        line,
        REMEDY);
    String[] field = line.split(",");
    return new Report(
        Integer.parseInt(field[0]),
        Double.parseDouble(field[1]),
        Double.parseDouble(field[2]),
        Double.parseDouble(field[3]));
  }
}
