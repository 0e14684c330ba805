package org.assimilab.reservoir;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.progress.Progress;

/**
 * A readout that goes on learning: recursive least squares with forgetting, a batch at a time. It
 * keeps the sums of a {@link Ridge} and not their inverse, so it stays stable however long it runs.
 * It comes from {@link ReservoirTraining#online} or {@link ReservoirTraining#onlineHybrid}, and
 * serves one thread. Close it to free its memory at once.
 *
 * @param <M> the kind of model that it gives
 */
public final class OnlineTraining<M> implements AutoCloseable {
  private final ReservoirTraining training;
  private final Reservoir reservoir;
  private final double interval;
  private final Consumer<double[]> forecast;
  private final Function<Readout, M> assembly;
  private final Ridge regression;

  /** The forecast, if not null, turns a copy of each input into further features. */
  OnlineTraining(
      ReservoirTraining training,
      Reservoir reservoir,
      double interval,
      Consumer<double[]> forecast,
      Function<Readout, M> assembly) {
    this.training = training;
    this.reservoir = reservoir;
    this.interval = interval;
    this.forecast = forecast;
    this.assembly = assembly;
    int variables = reservoir.inputs();
    regression = Ridge.of(reservoir.nodes() + (forecast == null ? 0 : variables), variables);
  }

  /**
   * Adds series. Each drives the reservoir from rest and loses its warm-up, so let it overlap the
   * one before by that much.
   */
  public OnlineTraining<M> learn(Trajectory... series) {
    double[][][] inputs = new double[series.length][][];
    double[][][] targets = new double[series.length][][];
    long steps = 0;
    for (int s = 0; s < series.length; s++) {
      inputs[s] = Series.allButLast(series[s], interval, reservoir.inputs());
      targets[s] = Arrays.copyOfRange(SharedStates.of(series[s]), 1, series[s].length());
      training.checkLengths(inputs[s], targets[s]);
      ReservoirTraining.checkFinite(SharedStates.of(series[s]), 0);
      steps += inputs[s].length;
    }
    try (Progress progress = Progress.start(ReservoirTraining.LABEL, steps)) {
      for (int s = 0; s < series.length; s++) {
        training.drive(
            regression, reservoir, forecasts(inputs[s]), inputs[s], targets[s], progress);
      }
    }
    return this;
  }

  private IntFunction<double[]> forecasts(double[][] inputs) {
    if (forecast == null) {
      return null;
    }
    double[] state = new double[reservoir.inputs()];
    return k -> {
      System.arraycopy(inputs[k], 0, state, 0, state.length);
      forecast.accept(state);
      return state;
    };
  }

  /** See {@link Ridge#fade}. */
  public OnlineTraining<M> fade(double factor) {
    regression.fade(factor);
    return this;
  }

  /** The model that fits the samples so far. Further learning does not change it. */
  public M model() {
    return assembly.apply(regression.solve(training.ridge()));
  }

  @Override
  public void close() {
    regression.close();
  }

  @Override
  public String toString() {
    return "Online training: " + regression;
  }
}
