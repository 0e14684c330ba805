package org.assimilab.papers.yang2021;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assimilab.internal.AtomicFiles;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/** Finished trials as CSV, one a line. Its format is in {@code data/yang2021/results/README.md}. */
final class OutcomeFile {
  private static final String FORMAT = "# assimilab-yang2021-trials, version ";
  private static final int VERSION = 1;
  private static final String HEADER =
      "part,scheme,weights,digest,members,length,spread,noise,inflation,cycles,burnIn,seed,rmse";
  private static final String DIVERGED = "diverged";
  private static final String REMEDY = "restore the file, or record it again";

  private OutcomeFile() {}

  static void write(List<Outcome> outcomes, Path file) {
    StringBuilder text = new StringBuilder(FORMAT + VERSION + "\n" + HEADER + "\n");
    outcomes.forEach(outcome -> text.append(line(outcome)).append('\n'));
    AtomicFiles.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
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
    List<String> lines;
    try {
      lines = Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + ": " + REMEDY + ".", e);
    }
    Checks.require(
        lines.size() > 2 && lines.get(0).matches(FORMAT + "\\d{1,9}"),
        "%s is not a file of recorded trials: %s.",
        file,
        REMEDY);
    int version = Integer.parseInt(lines.get(0).substring(FORMAT.length()));
    Checks.require(
        version <= VERSION,
        "%s has format version %d: open it with a newer assimilab.",
        file,
        version);
    Checks.require(lines.get(1).equals(HEADER), "%s has other columns: %s.", file, REMEDY);
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 2; i < lines.size(); i++) {
      try {
        outcomes.add(parse(lines.get(i).split(",", -1)));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            Text.format("Line %d of %s is damaged (%s): %s.", i + 1, file, e.getMessage(), REMEDY),
            e);
      }
    }
    return outcomes;
  }

  private static Outcome parse(String[] field) {
    Checks.require(field.length == HEADER.split(",").length, "it has %d fields", field.length);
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
