package org.assimilab.papers.yang2021;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assimilab.internal.Text;
import org.assimilab.papers.internal.RecordFile;

/** Finished trials as CSV, one a line. Its format is in {@code data/yang2021/results/README.md}. */
final class OutcomeFile {
  private static final RecordFile FORMAT =
      new RecordFile(
          "assimilab-yang2021-trials",
          1,
          "part,scheme,weights,digest,members,length,spread,noise,inflation,cycles,burnIn,seed,rmse",
          "restore the file, or record it again");
  private static final String DIVERGED = "diverged";

  private OutcomeFile() {}

  static void write(List<Outcome> outcomes, Path file) {
    FORMAT.write(outcomes.stream().map(OutcomeFile::line), file);
  }

  private static String line(Outcome outcome) {
    AnalogTrial trial = outcome.trial();
    Setting setting = trial.setting();
    return Stream.of(
            outcome.part(),
            setting.scheme().name(),
            setting.weights().file(),
            setting.weights().digest(),
            setting.members(),
            setting.length(),
            setting.spread(),
            setting.noise(),
            setting.inflation(),
            trial.cycles(),
            trial.burnIn(),
            trial.seed(),
            Double.isNaN(outcome.rmse()) ? DIVERGED : Text.format("%.5f", outcome.rmse()))
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }

  static List<Outcome> read(Path file) {
    return FORMAT.read(file, OutcomeFile::parse);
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
