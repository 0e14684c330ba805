package org.assimilab.experiment.internal.cycle;

import org.assimilab.experiment.Innovations;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Memento;

/** Running sums of the innovations after the burn-in: enough to judge a run of any size. */
public final class InnovationSums {
  private final int burnIn;
  private long count;
  private double squares;
  private double standardisedSquares;

  InnovationSums(int burnIn) {
    this.burnIn = burnIn;
  }

  /** Adds a cycle's observation beside the mean and the variance of its forecast. */
  void add(int cycle, Observation measured, double[] mean, double[] variance) {
    for (int j = 0; cycle >= burnIn && j < mean.length; j++) {
      double innovation = measured.value(j) - mean[j];
      double standardised = innovation / Math.sqrt(variance[j] + measured.variance(j));
      squares += innovation * innovation;
      standardisedSquares += standardised * standardised;
      count++;
    }
  }

  /** As {@link Innovations#rms}; not finite if there is no value, or a forecast was not finite. */
  public double rms() {
    return Math.sqrt(squares / count);
  }

  /** As {@link Innovations#errorOverSpread}. */
  public double errorOverSpread() {
    return Math.sqrt(standardisedSquares / count);
  }

  void keep(Memento memento) {
    count = (long) memento.number(count);
    squares = memento.number(squares);
    standardisedSquares = memento.number(standardisedSquares);
  }
}
