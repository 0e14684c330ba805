package org.assimilab.nongaussian;

import org.assimilab.filter.Analysis;
import org.assimilab.internal.Checks;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;

/** An update, with the checks before it and the inflation after. It carries nothing over. */
abstract class Inflating implements Analysis {
  final int members;

  private final double inflation;
  private double[] mean = {};

  Inflating(int members, double inflation) {
    this.members = members;
    this.inflation = inflation;
  }

  abstract void update(Ensemble ensemble, Observation observation);

  @Override
  public final void apply(Ensemble ensemble, Observation observation) {
    Checks.require(
        ensemble.members() == members && !ensemble.isWeighted(),
        "The ensemble has %d members: give %d, of equal weight.",
        ensemble.members(),
        members);
    observation.operator().checkStateSize(ensemble.size());
    if (observation.size() == 0) {
      return;
    }
    update(ensemble, observation);
    if (inflation != 1) {
      mean = mean.length == ensemble.size() ? mean : new double[ensemble.size()];
      ensemble.inflate(inflation, mean);
    }
  }
}
