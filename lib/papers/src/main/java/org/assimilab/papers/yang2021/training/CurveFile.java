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
    return FORMAT.read(
        file, f -> new Report(Integer.parseInt(f[0]), number(f[1]), number(f[2]), number(f[3])));
  }

  private static String line(Report r) {
    return Text.format(
        "%d,%.5f,%.3f,%.5f", r.step(), r.trainingError(), r.divergence(), r.validationError());
  }

  private static double number(String field) {
    return Checks.finite("A number", Double.parseDouble(field));
  }
}
