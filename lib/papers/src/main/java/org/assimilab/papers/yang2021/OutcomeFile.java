package org.assimilab.papers.yang2021;

import java.nio.file.Path;
import java.util.List;
import org.assimilab.experiment.Recording;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.internal.sweep.RowParts;
import org.assimilab.experiment.internal.sweep.RowsFile;
import org.assimilab.papers.internal.RecordFile;

/**
 * The tuning's trials as a {@link Recording}. Release 0.1 wrote them as CSV, which is still read;
 * {@code data/yang2021/results/README.md} describes it.
 */
final class OutcomeFile {
  private static final RecordFile CSV =
      new RecordFile(
          "assimilab-yang2021-trials",
          1,
          "part,scheme,weights,digest,members,length,spread,noise,inflation,cycles,burnIn,seed,rmse",
          "restore the file, or record it again");
  private static final String DIVERGED = "diverged";

  private OutcomeFile() {}

  static void write(List<Outcome> outcomes, Path file) {
    RowsFile.write(file, outcomes.stream().map(OutcomeFile::entry).toList());
  }

  private static RowsFile.Entry entry(Outcome outcome) {
    Row row =
        Double.isNaN(outcome.rmse())
            ? RowParts.diverged(null).toRow()
            : Row.of("rmse", outcome.rmse());
    return new RowsFile.Entry(outcome.part().label, outcome.trial(), row);
  }

  static List<Outcome> read(Path file) {
    return CSV.opens(file)
        ? CSV.read(file, OutcomeFile::parse)
        : Outcome.of(Recording.read(file), List.of(Part.values()));
  }

  private static Outcome parse(String[] field) {
    Setting setting =
        new Setting(
            Scheme.valueOf(field[1]),
            new Weights(field[2], field[3]),
            Integer.parseInt(field[4]),
            Double.parseDouble(field[5]),
            Double.parseDouble(field[6]),
            Double.parseDouble(field[7]),
            Double.parseDouble(field[8]));
    AnalogTrial trial =
        new AnalogTrial(
            setting,
            Integer.parseInt(field[9]),
            Integer.parseInt(field[10]),
            Long.parseLong(field[11]));
    double rmse = field[12].equals(DIVERGED) ? Double.NaN : Double.parseDouble(field[12]);
    return new Outcome(Part.valueOf(field[0]), trial, rmse);
  }
}
