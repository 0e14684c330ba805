package org.assimilab.papers.penny2022;

import java.util.Map;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Trial;

/**
 * The setting of one assimilation run, by which the tables, charts and claims sort a sweep's rows.
 * Such a row holds "observed" and "unobserved", the NRMSE of those nodes.
 *
 * @param model the forecast model's name
 * @param method the method's name
 * @param noise the standard deviation of the observations' error
 * @param interval the time between observations, in model time units
 * @param inflation the factor γ on the covariance before each analysis; 1 without an ensemble
 * @param assumedNoise the standard deviation that the method is told
 */
public record Experiment(
    String model,
    String method,
    double noise,
    double interval,
    double inflation,
    double assumedNoise) {
  static final String TRUE_MODEL = "True model";
  static final String INSERTION = "Direct insertion";

  /**
   * The setting of a trial: of a sweep over experiments, of its recording, or a {@link CycleTrial}.
   */
  public static Experiment of(Trial trial) {
    if (trial instanceof CycleTrial cycle) {
      return cycle.experiment();
    }
    Object setting = trial instanceof Case<?> each ? each.setting() : trial;
    if (setting instanceof Experiment experiment) {
      return experiment;
    }
    if (setting instanceof Map<?, ?> parts && parts.containsKey("assumedNoise")) {
      return new Experiment(
          (String) parts.get("model"),
          (String) parts.get("method"),
          (Double) parts.get("noise"),
          (Double) parts.get("interval"),
          (Double) parts.get("inflation"),
          (Double) parts.get("assumedNoise"));
    }
    throw new IllegalArgumentException(
        trial + " is no assimilation run: give a sweep whose settings are Experiments.");
  }
}
