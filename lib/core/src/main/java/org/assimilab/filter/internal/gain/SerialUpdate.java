package org.assimilab.filter.internal.gain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.filter.internal.local.Found;
import org.assimilab.filter.internal.local.LocalWeights;
import org.assimilab.filter.internal.local.ObservationMap;
import org.assimilab.filter.internal.local.Taper;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Progress;
import org.assimilab.space.internal.Metric;

/**
 * The square-root update of Whitaker and Hamill (2002), one observation after another.
 *
 * <p>The operator is applied once. The predicted observations are then updated like the state, as
 * in Anderson and Collins (2007). Each observation touches only the columns within its reach. On a
 * ring or a line they are kept in order of location, so these are one or two ranges.
 */
public final class SerialUpdate implements Analysis {
  /** Ranges of columns are widened to multiples of this, so that they fill whole vectors. */
  private static final int BLOCK = 8;

  private final Taper localisation;
  private final Anomalies anomalies = new Anomalies();
  private final ObservationMap map;
  private final Found found = new Found();

  /** Null without localisation. */
  private LocalWeights taper;

  /** The length of the ring; 0 for a line. */
  private int period;

  private Columns state;
  private Columns predicted;

  /** The weight at each whole distance. */
  private double[] weights;

  /** Where each observation stands among the predicted ones. */
  private int[] column;

  private double[] observed;
  private double[] shrink;

  /** An update whose gains have these weights. */
  public SerialUpdate(Taper localisation) {
    this.localisation = localisation;
    map = new ObservationMap(localisation);
  }

  @Override
  public void apply(Ensemble ensemble, Observation observation) {
    anomalies.measure(ensemble, observation);
    LocalWeights now = localisation.isNone() ? null : map.weights(observation, ensemble.size());
    boolean ordered = now == null || now.alongIndex;
    if (!ordered) {
      map.fill(observation, ensemble.size());
    }
    prepareState(ensemble, now);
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
      if (ordered) {
        state.update(predicted.places[c], scale, innovation);
        predicted.update(predicted.places[c], scale, innovation);
      } else {
        state.update(map.valuesNear(j, found), scale, innovation);
        predicted.update(map.observationsNear(j, found), scale, innovation);
      }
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

  private void prepareState(Ensemble ensemble, LocalWeights now) {
    if (state == null || state.anomalies != anomalies.state || now != taper) {
      taper = now;
      period = now == null || now.space.isPeriodicX() ? ensemble.size() : 0;
      state = new Columns(anomalies.state, anomalies.mean);
      Arrays.setAll(state.places, i -> i);
      weights = Arrays.stream(state.places).map(d -> now == null ? 1 : now.weight(d)).toArray();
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
    if (taper == null || !taper.alongIndex) {
      return 0;
    }
    double place = LocalWeights.location(observation.operator(), j);
    return period > 0 ? place - period * Math.floor(place / period) : place;
  }

  private double weight(double from, double to) {
    double distance = Metric.shorterWay(from - to, period);
    int whole = (int) distance;
    return whole == distance && whole < weights.length ? weights[whole] : taper.weight(distance);
  }

  /** Quantities in order of their places, one a column. */
  private final class Columns {
    final double[][] anomalies;
    final double[] mean;
    final double[] places;
    private final double[] gain;
    private final double[] scratch;
    private final BitSet blocks = new BitSet();

    Columns(double[][] anomalies, double[] mean) {
      this.anomalies = anomalies;
      this.mean = mean;
      places = new double[mean.length];
      gain = new double[mean.length];
      scratch = new double[mean.length];
    }

    /** Updates what is in reach of the place: directly, and across either end of the ring. */
    void update(double place, double scale, double innovation) {
      double reach = taper == null ? Double.POSITIVE_INFINITY : taper.reach;
      int turns = period > 0 ? 1 : 0;
      int done = 0;
      for (int turn = -turns; turn <= turns; turn++) {
        double centre = place + turn * weights.length;
        int first = countBelow(centre - reach);
        int end = countBelow(Math.nextUp(centre + reach));
        if (end > Math.max(first, done)) {
          int from = Math.max(done, first / BLOCK * BLOCK);
          done = Math.min(places.length, (end + BLOCK - 1) / BLOCK * BLOCK);
          updateRange(from, done, place, scale, innovation);
        }
      }
    }

    /** Updates the blocks of columns that hold these, wherever they lie. */
    void update(Found near, double scale, double innovation) {
      for (int k = 0; k < near.count; k++) {
        blocks.set(near.indices[k] / BLOCK);
      }
      near.scatter(scale, gain);
      for (int block = blocks.nextSetBit(0); block >= 0; block = blocks.nextSetBit(block)) {
        int end = blocks.nextClearBit(block);
        int to = (int) Math.min(gain.length, (long) end * BLOCK);
        regress(block * BLOCK, to, innovation);
        Arrays.fill(gain, block * BLOCK, to, 0);
        blocks.clear(block, end);
      }
    }

    private void updateRange(int from, int to, double place, double scale, double innovation) {
      for (int i = from; i < to; i++) {
        gain[i] = scale * weight(place, places[i]);
      }
      regress(from, to, innovation);
    }

    private void regress(int from, int to, double innovation) {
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
