package org.assimilab.papers.howard2023;

import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.experiment.Twin;
import org.assimilab.observe.Observations;

/**
 * The EnKF with every site observed at every step (Table 2). Its row has "rmse" in model units, and
 * "percent": that as a percentage of the observation error.
 *
 * @param cycles scored cycles, which follow 200 unscored ones
 * @deprecated Write the trial in a cell and sweep it, as the notebook does.
 */
@Deprecated
public record AllObsTrial(Setting setting, int cycles, long seed) implements Trial {
  static final int WARM_UP = 200;

  @Override
  public Row run() {
    Twin twin = Setting.twin(WARM_UP + cycles, seed).burnIn(WARM_UP);
    double noise = setting.noise(twin);
    double rmse =
        twin.observe(Observations.all().noise(noise))
            .initialSpread(noise)
            .assimilate(setting.enkf())
            .rmse();
    return Row.of("rmse", rmse).with("percent", 100 * rmse / noise);
  }
}
