package org.assimilab.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assimilab.observe.ErrorModel;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;

/** The operators of several times, reading their states one after another. It serves one thread. */
final class StackedOperator implements ObservationOperator {
  private final List<ObservationOperator> operators;
  private final int size;

  /** Each time has its own, since a differenced operator keeps its Jacobian by the array. */
  private final double[][] states;

  private final double[][] values;
  private final double[] change;

  private StackedOperator(List<ObservationOperator> operators, int stateSize) {
    this.operators = operators;
    size = operators.stream().mapToInt(ObservationOperator::size).sum();
    states = new double[operators.size()][stateSize];
    values =
        operators.stream().map(operator -> new double[operator.size()]).toArray(double[][]::new);
    change = new double[stateSize];
  }

  /** All these observations as one. */
  static Observation observation(List<Observation> times, int stateSize) {
    if (times.size() == 1) {
      return times.get(0);
    }
    List<ErrorModel> errors = new ArrayList<>();
    for (Observation observation : times) {
      for (int j = 0; j < observation.size(); j++) {
        errors.add(observation.error(j));
      }
    }
    return Observation.of(
        new StackedOperator(times.stream().map(Observation::operator).toList(), stateSize),
        times.stream().flatMapToDouble(each -> Arrays.stream(each.values())).toArray(),
        errors);
  }

  private double[] part(double[] all, int time, double[] into) {
    System.arraycopy(all, time * into.length, into, 0, into.length);
    return into;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void apply(double[] state, double[] observed) {
    for (int k = 0, at = 0; k < states.length; at += values[k++].length) {
      operators.get(k).apply(part(state, k, states[k]), values[k]);
      System.arraycopy(values[k], 0, observed, at, values[k].length);
    }
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    for (int k = 0, at = 0; k < states.length; at += values[k++].length) {
      operators.get(k).tangent(part(state, k, states[k]), part(dx, k, change), values[k]);
      System.arraycopy(values[k], 0, dy, at, values[k].length);
    }
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    for (int k = 0, at = 0; k < states.length; at += values[k++].length) {
      System.arraycopy(dy, at, values[k], 0, values[k].length);
      operators.get(k).addAdjoint(part(state, k, states[k]), values[k], part(dx, k, change));
      System.arraycopy(change, 0, dx, k * change.length, change.length);
    }
  }
}
