package org.assimilab.papers.yang2021.training;

import java.nio.file.Path;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.nn.AutoencoderTraining.Report;
import org.assimilab.papers.internal.RecordFile;

/** A learning curve as CSV, one report a line. */
final class CurveFile {
  private static final RecordFile FORMAT =
      new RecordFile(
          "assimilab-learning-curve",
          1,
          "step,trainingError,divergence,validationError",
          "restore the file, or train again");

  private CurveFile() {}

  static void write(List<Report> curve, Path file) {
    FORMAT.write(curve.stream().map(CurveFile::line), file);
  }

  static List<Report> read(Path file) {
    return FORMAT.read(file, CurveFile::parse);
  }

  private static Report parse(String[] field) {
    Checks.require(
        String.join(",", field).matches("\\d{1,9}(,-?\\d{1,30}\\.\\d{1,30}){3}"),
        "it is not a step and three decimals");
    return new Report(
        Integer.parseInt(field[0]),
        Double.parseDouble(field[1]),
        Double.parseDouble(field[2]),
        Double.parseDouble(field[3]));
  }

  private static String line(Report r) {
    return Text.format(
        "%d,%.5f,%.3f,%.5f", r.step(), r.trainingError(), r.divergence(), r.validationError());
  }
}
