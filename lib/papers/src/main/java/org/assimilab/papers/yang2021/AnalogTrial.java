package org.assimilab.papers.yang2021;

import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.experiment.Twin;

/**
 * One run of section 4.1.2. Its row holds "rmse", the analysis error of equation 2. Trials with one
 * seed share their truth and observations.
 *
 * @param setting the method
 * @param cycles the number of analyses; the paper has 365
 * @param burnIn how many of them the score leaves out; the paper has 73
 * @param seed of the truth, the noise and the method
 */
public record AnalogTrial(Setting setting, int cycles, int burnIn, long seed) implements Trial {
  @Override
  public Row run() {
    Twin twin = Testbed.twin(seed).cycles(cycles).burnIn(burnIn).scoresOnly();
    return Row.of("rmse", twin.assimilate(setting.method()).rmse());
  }
}
