package org.assimilab.filter.internal.estimators;

import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;

/** Rebuilds members from an ensemble's mean and anomalies, leaving a model's memory alone. */
final class Recombination {
  private final int analysed;
  private final double[] mean;
  private final double[][] anomalies;

  Recombination(Model model, int members) {
    analysed = model.size() - model.memorySize();
    mean = new double[model.size()];
    anomalies = Blocks.scratch(members, model.size());
  }

  /** Recombines the members in place, by these N by N weights. */
  void apply(double[][] weights, Ensemble ensemble) {
    ensemble.anomalies(mean, anomalies);
    Anomalies.recombine(mean, weights, anomalies, ensemble, analysed);
  }

  /** Multiplies the anomalies by this factor. */
  void inflate(double factor, Ensemble ensemble) {
    if (factor != 1) {
      ensemble.mean(mean);
      for (double[] member : ensemble.states()) {
        for (int i = 0; i < analysed; i++) {
          member[i] = mean[i] + factor * (member[i] - mean[i]);
        }
      }
    }
  }
}
