package org.assimilab.papers.penny2022;

import java.util.Arrays;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.reservoir.LocalReservoirs;
import org.assimilab.reservoir.Readout;

/** Trains one patch's readout, and returns its rows. */
record PatchTrial(Surrogate recipe, int patch) implements Trial {
  @Override
  public Row run() {
    double[][] weights =
        LocalReservoirs.readout(
                Surrogate.PATCHES,
                recipe.reservoirOf(patch),
                recipe.training(),
                Ring.FORTY.training(recipe.steps()),
                patch)
            .weights();
    Row row = Row.empty();
    for (int r = 0; r < weights.length; r++) {
      row = row.with("weights " + r, weights[r]);
    }
    return row;
  }

  static Readout readout(Row row) {
    double[][] weights = new double[Surrogate.PATCHES.width()][];
    Arrays.setAll(weights, r -> row.series("weights " + r));
    return Readout.of(weights);
  }
}
