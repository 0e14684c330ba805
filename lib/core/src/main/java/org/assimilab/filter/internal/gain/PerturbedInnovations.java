package org.assimilab.filter.internal.gain;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;

/** Replaces each member's observed anomaly by y + e - H x, with its own draw e of the error. */
public final class PerturbedInnovations implements Consumer<Anomalies> {
  private final boolean centred;
  private final RandomGenerator random;
  private double[] meanDraw = {};

  /** Centred draws have their mean over the members taken off. */
  public PerturbedInnovations(boolean centred, RandomGenerator random) {
    this.centred = centred;
    this.random = random;
  }

  @Override
  public void accept(Anomalies anomalies) {
    int count = anomalies.innovation.length;
    meanDraw = meanDraw.length >= count ? meanDraw : new double[count];
    Arrays.fill(meanDraw, 0);
    double share = centred ? 1.0 / anomalies.observed.length : 0;
    for (double[] row : anomalies.observed) {
      for (int j = 0; j < count; j++) {
        double draw = random.nextGaussian();
        meanDraw[j] += share * draw;
        row[j] = anomalies.innovation[j] + draw - row[j];
      }
    }
    for (double[] row : anomalies.observed) {
      for (int j = 0; j < count; j++) {
        row[j] -= meanDraw[j];
      }
    }
  }
}
