package org.assimilab.filter.internal.gain;

import static org.assimilab.filter.internal.gain.SerialKernels.GROUP;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.filter.internal.gain.SerialKernels.Group;
import org.assimilab.filter.internal.local.Found;
import org.assimilab.filter.internal.local.LocalWeights;
import org.assimilab.filter.internal.local.ObservationMap;
import org.assimilab.filter.internal.local.Taper;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Progress;
import org.assimilab.space.internal.Metric;

/**
 * The square-root update of Whitaker and Hamill (2002), one observation after another.
 *
 * <p>The operator is applied once. The predicted observations are then updated like the state, as
 * in Anderson and Collins (2007). Each observation touches only the columns within its reach. On a
 * ring or a line they are kept in order of location, so these are one or two ranges. Observations
 * wait until they fill a {@link Group}, which then takes one pass over those columns.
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

  private Group group;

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
    // An update that threw may have left observations waiting.
    group = new Group(members);
    state.forget();
    predicted.forget();
    for (int j = 0; j < observation.size(); j++) {
      int slot = j % GROUP;
      double scale = admit(column[j], slot);
      if (ordered) {
        state.weigh(slot, predicted.places[column[j]], scale);
        predicted.weigh(slot, predicted.places[column[j]], scale);
      } else {
        state.weigh(slot, map.valuesNear(j, found), scale);
        predicted.weigh(slot, map.observationsNear(j, found), scale);
      }
      if (slot == GROUP - 1 || j == observation.size() - 1) {
        state.update();
        predicted.update();
        Progress.checkStop();
      }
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

  /** Puts a predicted column into the group, and returns 1 / ((N - 1) (its variance + 1)). */
  private double admit(int c, int slot) {
    SerialKernels.BEST.regress(
        group, predicted.factors, predicted.anomalies, predicted.mean, c, c + 1);
    int members = predicted.anomalies.length;
    double squares = 0;
    double first = 0;
    double second = 0;
    double third = 0;
    for (int n = 0; n < members; n++) {
      double y = predicted.anomalies[n][c];
      group.observed[n * GROUP + slot] = y;
      squares += y * y;
      first += y * group.pushes[n * GROUP];
      second += y * group.pushes[n * GROUP + 1];
      third += y * group.pushes[n * GROUP + 2];
    }
    group.overlaps[slot * GROUP] = first;
    group.overlaps[slot * GROUP + 1] = second;
    group.overlaps[slot * GROUP + 2] = third;
    group.innovations[slot] = -predicted.mean[c];
    // Anomalies has divided by the error's deviation, so the error variance is 1.
    double variance = squares / (members - 1) + 1;
    double reduction = 1 / (1 + Math.sqrt(1 / variance));
    for (int at = slot; at < members * GROUP; at += GROUP) {
      group.pushes[at] = -reduction * group.observed[at];
    }
    return 1 / ((members - 1) * variance);
  }

  private void prepareState(Ensemble ensemble, LocalWeights now) {
    if (state == null || state.anomalies != anomalies.state || now != taper) {
      taper = now;
      period = now == null || now.space.isPeriodicX() ? ensemble.size() : 0;
      state = new Columns(anomalies.state, anomalies.mean);
      Arrays.setAll(state.places, i -> i);
      weights = Arrays.stream(state.places).map(d -> now == null ? 1 : now.weight(d)).toArray();
      predicted = null;
    }
  }

  private void preparePredicted(Observation observation) {
    int count = observation.size();
    if (predicted == null || column.length != count) {
      predicted = new Columns(Blocks.scratch(anomalies.state.length, count), new double[count]);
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
    for (int n = 0; n < anomalies.state.length; n++) {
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

    /** For each waiting observation, its weight in each column times its scale; else 0. */
    final double[][] factors;

    /** The blocks of columns that a waiting observation reaches. */
    private final BitSet blocks = new BitSet();

    Columns(double[][] anomalies, double[] mean) {
      this.anomalies = anomalies;
      this.mean = mean;
      places = new double[mean.length];
      factors = new double[GROUP][mean.length];
    }

    void forget() {
      blocks.clear();
      for (double[] row : factors) {
        Arrays.fill(row, 0);
      }
    }

    /** Weighs what is in reach of the place: directly, and across either end of the ring. */
    void weigh(int slot, double place, double scale) {
      double reach = taper == null ? Double.POSITIVE_INFINITY : taper.reach;
      int turns = period > 0 ? 1 : 0;
      double[] row = factors[slot];
      int done = 0;
      for (int turn = -turns; turn <= turns; turn++) {
        double centre = place + turn * weights.length;
        int first = Math.max(done, countBelow(centre - reach) / BLOCK * BLOCK);
        int end = (countBelow(Math.nextUp(centre + reach)) + BLOCK - 1) / BLOCK;
        if (end * BLOCK > first && first < places.length) {
          blocks.set(first / BLOCK, end);
          done = Math.min(places.length, end * BLOCK);
          for (int i = first; i < done; i++) {
            row[i] = scale * weight(place, places[i]);
          }
        }
      }
    }

    /** Weighs these columns, wherever they lie. */
    void weigh(int slot, Found near, double scale) {
      for (int k = 0; k < near.count; k++) {
        blocks.set(near.indices[k] / BLOCK);
      }
      near.scatter(scale, factors[slot]);
    }

    /** Applies the waiting observations. */
    void update() {
      for (int block = blocks.nextSetBit(0); block >= 0; block = blocks.nextSetBit(block)) {
        int end = blocks.nextClearBit(block);
        int to = (int) Math.min(mean.length, (long) end * BLOCK);
        SerialKernels.BEST.regress(group, factors, anomalies, mean, block * BLOCK, to);
        blocks.clear(block, end);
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
