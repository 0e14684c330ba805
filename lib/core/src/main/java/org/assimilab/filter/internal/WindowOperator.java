package org.assimilab.filter.internal;

import java.util.Arrays;
import java.util.Optional;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/**
 * The observations of several times, with what each member predicted of them as it passed. They are
 * no function of a member's present state, so {@link Anomalies} asks for them by member.
 */
public final class WindowOperator implements ObservationOperator {
  private final double[][] predicted;
  private double[] values = {};
  private double[] variances = {};
  private ObservationOperator[] operators = {};
  private int[] rows = {};
  private double[] one = {};
  private int count;

  /** An empty one, for so many members. */
  public WindowOperator(int members) {
    predicted = new double[members][0];
  }

  /** Adds an observation of the present members. Its operator must read their whole states. */
  public void add(Ensemble ensemble, Observation observation) {
    int size = observation.size();
    makeRoom(count + size);
    one = one.length == size ? one : new double[size];
    for (int n = 0; n < predicted.length; n++) {
      observation.operator().apply(ensemble.member(n), one);
      System.arraycopy(one, 0, predicted[n], count, size);
    }
    for (int j = 0; j < size; j++, count++) {
      values[count] = observation.value(j);
      variances[count] = observation.variance(j);
      operators[count] = observation.operator();
      rows[count] = j;
    }
  }

  private void makeRoom(int needed) {
    if (needed > values.length) {
      int room = Math.max(needed, 2 * values.length);
      values = Arrays.copyOf(values, room);
      variances = Arrays.copyOf(variances, room);
      operators = Arrays.copyOf(operators, room);
      rows = Arrays.copyOf(rows, room);
      Arrays.setAll(predicted, n -> Arrays.copyOf(predicted[n], room));
    }
  }

  /** Stretches the predictions' anomalies, as a prior inflation does those of the states. */
  public void inflate(double factor) {
    for (int j = 0; factor != 1 && j < count; j++) {
      double mean = 0;
      for (double[] member : predicted) {
        mean += member[j] / predicted.length;
      }
      for (double[] member : predicted) {
        member[j] = mean + factor * (member[j] - mean);
      }
    }
  }

  /** All that was added, as one observation. */
  public Observation observation() {
    return Observation.of(this, Arrays.copyOf(values, count), Arrays.copyOf(variances, count));
  }

  /** Forgets all that was added. */
  public void clear() {
    count = 0;
  }

  void copyPrediction(int member, double[] observed) {
    System.arraycopy(predicted[member], 0, observed, 0, count);
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public void apply(double[] state, double[] observed) {
    throw new AssertionError("Only the ETKF and the LETKF have a window, and they ask by member.");
  }

  @Override
  public double location(int j) {
    return operators[j].location(rows[j]);
  }

  @Override
  public Place place(int j, Space space) {
    return operators[j].place(rows[j], space);
  }

  @Override
  public Optional<Space> space(Optional<Space> ofModel) {
    return count == 0 ? ofModel : operators[0].space(ofModel);
  }

  @Override
  public ObservationOperator ofOutput(Model model) {
    return this;
  }
}
