package org.assimilab.papers.wikner2021;

import java.io.Serializable;
import java.util.Map;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Trial;

/**
 * The setting of one trial, by which the boxes and the claims sort a sweep's rows. Such a row holds
 * "analysis error" and the series "baseline" and, if there are nodes, "hybrid": a valid time for
 * each forecast, in model time units.
 *
 * @param setting the problem
 * @param inflation ρ, the factor on the forecast covariance
 * @param forecasts the number of starts after one training; the paper has 1
 */
public record Experiment(Setting setting, double inflation, int forecasts) implements Serializable {
  /** The setting of a trial of a sweep over experiments, or of its recording. */
  @SuppressWarnings("deprecation")
  public static Experiment of(Trial trial) {
    if (trial instanceof ForecastTrial compiled) {
      return new Experiment(compiled.setting(), compiled.inflation(), compiled.forecasts());
    }
    Object setting = trial instanceof Case<?> each ? each.setting() : trial;
    if (setting instanceof Experiment experiment) {
      return experiment;
    }
    // A recording keeps the inner record as its text.
    if (setting instanceof Map<?, ?> parts && parts.get("setting") instanceof String text) {
      String[] problem = text.replaceAll("\\w+=", "").split(", ");
      return new Experiment(
          new Setting(
              Testbed.valueOf(problem[0]),
              Double.parseDouble(problem[1]),
              Double.parseDouble(problem[2]),
              Integer.parseInt(problem[3]),
              Integer.parseInt(problem[4])),
          (Double) parts.get("inflation"),
          (Integer) parts.get("forecasts"));
    }
    throw new IllegalArgumentException(
        trial + " is no trial of forecasts: give a sweep whose settings are Experiments.");
  }
}
