package org.assimilab.papers.wikner2021;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assimilab.experiment.Contest;
import org.assimilab.experiment.Recording;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Sweep;
import org.assimilab.internal.Checks;
import org.assimilab.math.Median;
import org.assimilab.math.Seeds;

/**
 * How the boxes of Figures 3, 5, 6 and 8 are filled. The inflation is chosen on trials of its own,
 * and then scored on others.
 *
 * @param exponent the system's leading Lyapunov exponent, which turns times into Lyapunov times
 * @param inflations the values of ρ to choose from
 * @param tuning the trials that choose it, at each ρ
 * @param scoring the trials that fill a box
 * @param tuneOnAnalyses whether both models take the ρ of the lowest analysis error, which needs no
 *     training; otherwise each takes the ρ of its own longest median valid time, as in the paper
 * @deprecated Write the trial in a cell and sweep it, as the notebook does.
 */
@Deprecated
public record Protocol(
    double exponent,
    List<Double> inflations,
    Effort tuning,
    Effort scoring,
    boolean tuneOnAnalyses) {
  private static final String SWEEPING = "Sweeping the inflation";
  private static final String ERROR = "analysis error";
  private static final String SCORING = ": scoring";

  /**
   * So many trials, each with a truth and a reservoir of its own, and so many forecasts from each.
   *
   * @param trials the number of trials
   * @param forecasts the forecasts in a trial
   */
  public record Effort(int trials, int forecasts) {
    /** Checks the counts. */
    public Effort {
      Checks.atLeast("The number of trials", trials, 1);
      Checks.atLeast("The number of forecasts", forecasts, 1);
    }

    private List<ForecastTrial> of(Setting setting, double inflation, long seed) {
      return IntStream.range(0, trials)
          .mapToObj(
              i ->
                  new ForecastTrial(
                      setting, inflation, forecasts, Seeds.derive(seed, "scoring", i)))
          .toList();
    }
  }

  private record Choice(Setting setting, double baseline, double hybrid) {
    /** At another inflation the baseline meets the same truths again, without a reservoir. */
    Setting baselineSetting() {
      return baseline == hybrid ? setting : setting.size(0, setting.trainingSteps());
    }
  }

  /** Checks the settings. */
  public Protocol {
    Checks.positive("The Lyapunov exponent", exponent);
    Checks.atLeast("The number of inflations", inflations.size(), 1);
    inflations = List.copyOf(new LinkedHashSet<>(inflations));
  }

  /** This protocol with other scoring trials. */
  public Protocol scoring(Effort effort) {
    return new Protocol(exponent, inflations, tuning, effort, tuneOnAnalyses);
  }

  /** Both models at each inflation, on the scoring trials, as in Figure 3. */
  public List<Comparison> acrossInflations(Setting setting, long seed) {
    List<ForecastTrial> trials = new ArrayList<>();
    inflations.forEach(rho -> trials.addAll(scoring.of(setting, rho, seed)));
    return Comparison.byInflation(Sweep.of(SWEEPING, trials).run(), exponent);
  }

  /** The comparisons of {@link #acrossInflations}, from a recorded run. */
  public List<Comparison> acrossInflations(Recording recording) {
    return Comparison.byInflation(recording.results(SWEEPING, ForecastTrial.class), exponent);
  }

  /** Both models on the scoring trials, each at the inflation where it did best in a sweep. */
  public Comparison atBestOf(List<Comparison> sweep, long seed) {
    Forecasts baseline = longest(sweep.stream().map(Comparison::baseline).toList());
    Forecasts hybrid = longest(sweep.stream().map(Comparison::hybrid).toList());
    Choice choice = new Choice(sweep.get(0).setting(), baseline.inflation(), hybrid.inflation());
    return score("The best inflations", List.of(choice), Seeds.derive(seed, "after a sweep", 0))
        .get(0);
  }

  /**
   * Both models in each setting, at inflations tuned for it, as in Figures 5, 6 and 8. The name
   * labels the sweeps.
   */
  public List<Comparison> compare(String name, List<Setting> settings, long seed) {
    return score(name, settings.stream().map(setting -> tune(name, setting, seed)).toList(), seed);
  }

  /** The comparisons of this name, from a recorded run. */
  public List<Comparison> compare(String name, Recording recording) {
    return Comparison.byProblem(recording.results(name + SCORING, ForecastTrial.class), exponent);
  }

  private Choice tune(String name, Setting setting, long seed) {
    Setting tuned = tuneOnAnalyses ? setting.size(0, 0) : setting;
    int forecasts = tuning.forecasts;
    Contest.Attempt<Double> trial =
        (rho, i) -> new ForecastTrial(tuned, rho, forecasts, Seeds.derive(seed, "tuning", i)).run();
    if (tuneOnAnalyses) {
      Contest contest = Contest.lowest(ERROR).tuneOn(0, tuning.trials);
      double best = contest.choose(name, inflations, trial, Protocol::medianError);
      return new Choice(setting, best, best);
    }
    // The second choice finds its trials in the store.
    Contest contest = Contest.highest("valid time").tuneOn(0, tuning.trials);
    return new Choice(
        setting,
        contest.choose(name, inflations, trial, rows -> medianTime(rows, "baseline")),
        contest.choose(name, inflations, trial, rows -> medianTime(rows, "hybrid")));
  }

  private static double medianError(List<Row> rows) {
    DoubleStream errors =
        rows.stream().mapToDouble(row -> row.diverged() ? Double.MAX_VALUE : row.value(ERROR));
    return Median.of(errors.toArray()).value();
  }

  private double medianTime(List<Row> rows, String model) {
    return Median.of(Forecasts.validTimes(rows, model, tuning.forecasts, exponent)).value();
  }

  private static Forecasts longest(List<Forecasts> boxes) {
    Checks.atLeast("The number of inflations", boxes.size(), 1);
    return boxes.stream()
        .max(Comparator.comparingDouble(box -> box.median().value()))
        .orElseThrow();
  }

  private List<Comparison> score(String name, List<Choice> choices, long seed) {
    Set<ForecastTrial> trials = new LinkedHashSet<>();
    for (Choice choice : choices) {
      trials.addAll(scoring.of(choice.setting, choice.hybrid, seed));
      trials.addAll(scoring.of(choice.baselineSetting(), choice.baseline, seed));
    }
    Results<ForecastTrial> results = Sweep.of(name + SCORING, List.copyOf(trials)).run();
    return choices.stream().map(choice -> comparison(results, choice)).toList();
  }

  private Comparison comparison(Results<ForecastTrial> results, Choice choice) {
    return new Comparison(
        choice.setting,
        Forecasts.of(at(results, choice.baselineSetting(), choice.baseline), "baseline", exponent),
        Forecasts.of(at(results, choice.setting, choice.hybrid), "hybrid", exponent));
  }

  private static Results<ForecastTrial> at(
      Results<ForecastTrial> results, Setting setting, double inflation) {
    return results.where(
        trial -> trial.setting().equals(setting) && trial.inflation() == inflation);
  }
}
