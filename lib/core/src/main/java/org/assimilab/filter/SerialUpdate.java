package org.assimilab.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Progress;

/**
 * The square-root update of Whitaker and Hamill (2002), one observation after another.
 *
 * <p>The operator is applied once. The predicted observations are then updated like the state, as
 * in Anderson and Collins (2007). Both are kept in order of location, so each observation touches
 * only the columns within its reach.
 */
final class SerialUpdate implements Analysis {
  /** Ranges of columns are widened to multiples of this, so that they fill whole vectors. */
  private static final int BLOCK = 8;

  private final Localisation localisation;
  private final Anomalies anomalies = new Anomalies();
  private Columns state;
  private Columns predicted;

  /** The weight at each whole distance. */
  private double[] weights;

  /** Where each observation stands among the predicted ones. */
  private int[] column;

  private double[] observed;
  private double[] shrink;

  SerialUpdate(Localisation localisation) {
    this.localisation = localisation;
  }

  @Override
  public void apply(Ensemble ensemble, Observation observation) {
    anomalies.measure(ensemble, observation);
    prepareState(ensemble);
    preparePredicted(observation);
    int members = ensemble.members();
    for (int j = 0; j < observation.size(); j++) {
      int c = column[j];
      for (int n = 0; n < members; n++) {
        observed[n] = predicted.anomalies[n][c];
      }
      // Anomalies has divided by the error's deviation, so the error variance is 1.
      double variance = Vectors.dot(observed, observed) / (members - 1) + 1;
      double reduction = 1 / (1 + Math.sqrt(1 / variance));
      for (int n = 0; n < members; n++) {
        shrink[n] = reduction * observed[n];
      }
      double scale = 1 / ((members - 1) * variance);
      double innovation = -predicted.mean[c];
      state.update(predicted.places[c], scale, innovation);
      predicted.update(predicted.places[c], scale, innovation);
      Progress.checkStop();
    }
    for (int n = 0; n < members; n++) {
      double[] member = ensemble.member(n);
      double[] anomaly = state.anomalies[n];
      double[] mean = state.mean;
      for (int i = 0; i < member.length; i++) {
        member[i] = mean[i] + anomaly[i];
      }
    }
  }

  private void prepareState(Ensemble ensemble) {
    if (state == null || state.anomalies != anomalies.state) {
      state = new Columns(anomalies.state, anomalies.mean);
      Arrays.setAll(state.places, i -> i);
      weights = Arrays.stream(state.places).map(localisation::weight).toArray();
      observed = new double[ensemble.members()];
      shrink = new double[ensemble.members()];
      predicted = null;
    }
  }

  private void preparePredicted(Observation observation) {
    int count = observation.size();
    if (predicted == null || column.length != count) {
      predicted = new Columns(Blocks.scratch(observed.length, count), new double[count]);
      column = new int[count];
    }
    double[] places = new double[count];
    Arrays.setAll(places, j -> place(observation, j));
    int[] order =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> places[j]))
            .mapToInt(j -> j)
            .toArray();
    for (int c = 0; c < count; c++) {
      column[order[c]] = c;
      predicted.places[c] = places[order[c]];
      predicted.mean[c] = -anomalies.innovation[order[c]];
    }
    for (int n = 0; n < observed.length; n++) {
      for (int c = 0; c < count; c++) {
        predicted.anomalies[n][c] = anomalies.observed[n][order[c]];
      }
    }
  }

  private double place(Observation observation, int j) {
    if (localisation.isNone()) {
      return 0;
    }
    int size = weights.length;
    double place = localisation.place(observation.operator(), j, size);
    return localisation.isPeriodic() ? place - size * Math.floor(place / size) : place;
  }

  private double weight(double from, double to) {
    double distance = localisation.distance(from, to, weights.length);
    int whole = (int) distance;
    return whole == distance && whole < weights.length
        ? weights[whole]
        : localisation.weight(distance);
  }

  /** Quantities in order of their places, one a column. */
  private final class Columns {
    final double[][] anomalies;
    final double[] mean;
    final double[] places;
    private final double[] gain;
    private final double[] scratch;

    Columns(double[][] anomalies, double[] mean) {
      this.anomalies = anomalies;
      this.mean = mean;
      places = new double[mean.length];
      gain = new double[mean.length];
      scratch = new double[mean.length];
    }

    /** Updates what is in reach of the place: directly, and across either end of the ring. */
    void update(double place, double scale, double innovation) {
      if (localisation.hasPoints()) {
        updateRange(0, places.length, place, scale, innovation);
        return;
      }
      int turns = localisation.isPeriodic() ? 1 : 0;
      int done = 0;
      for (int turn = -turns; turn <= turns; turn++) {
        double centre = place + turn * weights.length;
        int first = countBelow(centre - localisation.reach());
        int end = countBelow(Math.nextUp(centre + localisation.reach()));
        if (end > Math.max(first, done)) {
          int from = Math.max(done, first / BLOCK * BLOCK);
          done = Math.min(places.length, (end + BLOCK - 1) / BLOCK * BLOCK);
          updateRange(from, done, place, scale, innovation);
        }
      }
    }

    private void updateRange(int from, int to, double place, double scale, double innovation) {
      for (int i = from; i < to; i++) {
        gain[i] = scale * weight(place, places[i]);
      }
      SerialKernels.BEST.regress(anomalies, observed, shrink, gain, scratch, from, to);
      for (int i = from; i < to; i++) {
        mean[i] += gain[i] * innovation;
      }
    }

    private int countBelow(double bound) {
      int low = 0;
      int high = places.length;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (places[middle] < bound) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }
}
