package org.assimilab.papers.yang2021;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.assimilab.experiment.Recording;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Tabular;
import org.assimilab.internal.Checks;
import org.assimilab.io.DataFolder;
import org.assimilab.math.Summary;
import org.assimilab.model.DivergedException;
import org.assimilab.papers.FullSize;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The long experiments: the tuning of every method, its scores on other seeds, and the sweeps of
 * Figures 9 and 10. As a table, it says how much work stands behind each {@link Part}.
 */
public final class Study implements Tabular {
  private static final String FILE = "yang2021/results/tuning.rows.jsonl.gz";

  /** Where release 0.1 kept the tuning. One that a user has recorded there comes first. */
  private static final String OLD_NAME = "trials.csv";

  private final List<Outcome> outcomes;
  private final boolean recorded;

  Study(List<Outcome> outcomes, boolean recorded) {
    this.outcomes = List.copyOf(outcomes);
    this.recorded = recorded;
  }

  /** The recorded results in the classroom. At paper scale, runs all but the tuning again. */
  public static Study current() {
    if (Scale.current() == Scale.CLASSROOM) {
      return recorded();
    }
    List<Outcome> outcomes = new ArrayList<>(tuning());
    outcomes.addAll(Protocol.runAll(Tuning.best(outcomes)));
    return new Study(outcomes, false);
  }

  /** The results in {@code data}. They are refused if the stored weights have changed since. */
  public static Study recorded() {
    List<Outcome> outcomes = new ArrayList<>(tuning());
    Recording recording = FullSize.of("yang2021");
    for (Part part : List.of(Part.SCORES, Part.GRID, Part.STAGES, Part.LENGTHS)) {
      outcomes.addAll(Outcome.of(part, recording.results(part.label, AnalogTrial.class)));
    }
    return new Study(withUnchangedWeights(outcomes), true);
  }

  private static List<Outcome> tuning() {
    Path file = DataFolder.file(FILE);
    Path old = file.resolveSibling(OLD_NAME);
    return withUnchangedWeights(OutcomeFile.read(Files.exists(old) ? old : file));
  }

  private static List<Outcome> withUnchangedWeights(List<Outcome> outcomes) {
    outcomes.stream()
        .map(outcome -> outcome.trial().setting().weights())
        .distinct()
        .forEach(Weights::requireUnchanged);
    return outcomes;
  }

  /** Records the tuning again. The arguments are the file to write and the store of trials. */
  public static void main(String[] arguments) {
    Checks.require(
        arguments.length == 2,
        "There are %d arguments: give the file to write, and a folder for finished trials.",
        arguments.length);
    OutcomeFile.write(new Tuning(Path.of(arguments[1])).runAll(), Path.of(arguments[0]));
  }

  boolean isRecorded() {
    return recorded;
  }

  /** "recorded" or "computed here", for titles. */
  public String origin() {
    return recorded ? "recorded" : "computed here";
  }

  /** The best setting of a scheme with the paper's 100 members. */
  public Setting tuned(Scheme scheme) {
    return tuned(scheme, Tuning.MEMBERS);
  }

  /** The best setting of a scheme with this many members. */
  public Setting tuned(Scheme scheme, int members) {
    List<Setting> sizes = settings(Part.SCORES, scheme);
    return sizes.stream()
        .filter(setting -> setting.members() == members)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    scheme
                        + " was not tuned with "
                        + members
                        + " members: give one of "
                        + sizes.stream().map(Setting::members).toList()
                        + "."));
  }

  /** A scheme's settings in one part, from the fewest members on and else in the order run. */
  public List<Setting> settings(Part part, Scheme scheme) {
    return in(part)
        .map(outcome -> outcome.trial().setting())
        .filter(setting -> setting.scheme() == scheme)
        .distinct()
        .sorted(Comparator.comparingInt(Setting::members))
        .toList();
  }

  /** The trials that score a scheme's best setting with 100 members. */
  public List<AnalogTrial> scoring(Scheme scheme) {
    Setting best = tuned(scheme);
    return in(Part.SCORES)
        .map(Outcome::trial)
        .filter(trial -> trial.setting().equals(best))
        .toList();
  }

  /** The mean RMSE of a setting in one part, for a chart: NaN if a trial diverged. */
  public double rmse(Part part, Setting setting) {
    return Arrays.stream(errors(part, setting)).average().orElseThrow();
  }

  /**
   * The RMSE of a tuned setting.
   *
   * @throws DivergedException if one of its trials did
   */
  public Summary score(Setting tuned) {
    return Summary.of(scores(tuned));
  }

  /** The first setting's RMSE less the second's, on shared truths. */
  Summary gap(Setting first, Setting second) {
    return Summary.ofDifferences(scores(first), scores(second));
  }

  private double[] scores(Setting tuned) {
    double[] errors = errors(Part.SCORES, tuned);
    if (Arrays.stream(errors).anyMatch(Double::isNaN)) {
      throw new DivergedException("A trial of " + tuned + " diverged, so it has no mean score.");
    }
    return errors;
  }

  double[] errors(Part part, Setting setting) {
    double[] errors =
        in(part)
            .filter(outcome -> outcome.trial().setting().equals(setting))
            .mapToDouble(Outcome::rmse)
            .toArray();
    Checks.require(
        errors.length > 0, "%s was not run in %s: take one from settings().", setting, part);
    return errors;
  }

  private Stream<Outcome> in(Part part) {
    return outcomes.stream().filter(outcome -> outcome.part() == part);
  }

  @Override
  public Table table() {
    StringColumn parts = StringColumn.create("part");
    List<IntColumn> counts =
        Stream.of("runs", "seeds for each setting", "cycles", "of them unscored", "runs diverged")
            .map(IntColumn::create)
            .toList();
    for (Part part : outcomes.stream().map(Outcome::part).distinct().sorted().toList()) {
      AnalogTrial first = in(part).findFirst().orElseThrow().trial();
      parts.append(part.name());
      counts.get(0).append((int) in(part).count());
      counts.get(1).append((int) in(part).mapToLong(o -> o.trial().seed()).distinct().count());
      counts.get(2).append(first.cycles());
      counts.get(3).append(first.burnIn());
      counts.get(4).append((int) in(part).filter(o -> Double.isNaN(o.rmse())).count());
    }
    return Table.create("The long experiments (" + origin() + ")", parts)
        .addColumns(counts.toArray(IntColumn[]::new));
  }
}
