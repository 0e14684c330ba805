package org.assimilab.papers.howard2023;

import org.assimilab.experiment.Row;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Trial;
import org.assimilab.math.Summary;

/**
 * One method on alternating dense and sparse observations (Table 3). Trials with one seed share
 * their truth and observations.
 *
 * <p>The row has "rmse" in model units, scored as the paper does: over all steps, but over the
 * EnKF's steps alone if the dense ones are ignored.
 *
 * @deprecated Write the trial in a cell and sweep it, as the notebook does.
 */
@Deprecated
public record AlternatingTrial(Setting setting, DenseStep dense, int cycles, long seed)
    implements Trial {
  @Override
  public Row run() {
    Run run = Alternation.of(setting, cycles, seed).run(dense);
    boolean sparse = dense instanceof DenseStep.Ignored;
    return Row.of(
        "rmse", sparse ? Summary.of(Alternation.errorsAtEnkfSteps(run)).value() : run.rmse());
  }
}
