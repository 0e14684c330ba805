package org.assimilab.reservoir;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;
import org.assimilab.space.Tiles;

/** Series to train on, from which it fits the readout of any group of tiles. */
final class TileSamples {
  /** A deviation under this share of the mean is only the rounding error of a constant. */
  private static final double CONSTANT = 1e-9;

  final double interval;

  private final Tiles tiles;
  private final ReservoirTraining training;

  /** These three are [series][step][value]: what is read, and the state one interval later. */
  private final double[][][] inputs;

  private final double[][][] targets;

  /** The imperfect model's forecasts of the targets, from the warm-up on; null without one. */
  private double[][][] forecasts;

  TileSamples(Tiles tiles, ReservoirTraining training, List<Trajectory> series) {
    this.tiles = tiles;
    this.training = training;
    inputs = new double[Checks.atLeast("The number of series", series.size(), 1)][][];
    targets = new double[inputs.length][][];
    interval = Series.interval(series.get(0));
    for (int s = 0; s < inputs.length; s++) {
      double[][] states = SharedStates.of(series.get(s));
      inputs[s] = Series.allButLast(series.get(s), interval, tiles.space().size());
      targets[s] = Arrays.copyOfRange(states, 1, states.length);
      training.checkLengths(inputs[s], targets[s]);
      ReservoirTraining.checkFinite(states, 0);
    }
  }

  /** Makes the readouts those of a hybrid. Call it before any noise is added. */
  void addForecasts(Model imperfect, int stride) {
    forecasts = copyOfInputs();
    long count = steps() - (long) inputs.length * training.warmUp();
    Resources.during(
        () -> {
          Stepper stepper = Resources.held(imperfect.stepper());
          try (Progress progress = Progress.start("Running the imperfect model", count)) {
            for (int s = 0; s < forecasts.length; s++) {
              for (int k = training.warmUp(); k < forecasts[s].length; k++) {
                forecast(stepper, stride, s, k);
                progress.advance();
              }
            }
          }
          return forecasts;
        });
  }

  private void forecast(Stepper stepper, int stride, int series, int step) {
    for (int i = 0; i < stride; i++) {
      stepper.step(forecasts[series][step]);
    }
    if (DivergedException.hasDiverged(forecasts[series][step])) {
      throw new DivergedException(
          Text.format(
              "The imperfect model blew up from state %d of series %d: split the series there, or shorten the model's step.",
              step, series));
    }
  }

  void addInputNoise(double deviation, RandomGenerator random) {
    System.arraycopy(copyOfInputs(), 0, inputs, 0, inputs.length);
    for (double[][] series : inputs) {
      for (double[] state : series) {
        for (int i = 0; i < state.length; i++) {
          state[i] += deviation * random.nextGaussian();
        }
      }
    }
  }

  private double[][][] copyOfInputs() {
    Memory.requireRoom("A copy of the series", steps(), tiles.space().size(), "shorten them");
    return Arrays.stream(inputs)
        .map(series -> Arrays.stream(series).map(double[]::clone).toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  private long steps() {
    return Arrays.stream(inputs).mapToLong(series -> series.length).sum();
  }

  /** This reservoir, reading each value of these tiles' windows in deviations from its mean. */
  Reservoir standardise(Reservoir reservoir, int[] group) {
    double[] mean = moment(group, new double[tiles.windowSize()], false);
    double[] deviation = moment(group, mean, true);
    for (int i = 0; i < mean.length; i++) {
      double root = Math.sqrt(deviation[i]);
      deviation[i] = root > CONSTANT * Math.abs(mean[i]) ? root : 1;
    }
    int nodes = reservoir.nodes();
    int biasColumn = nodes + mean.length;
    Connections old = reservoir.connections;
    int[] starts = new int[nodes + 1];
    int[] columns = new int[old.columns.length + nodes];
    double[] weights = new double[columns.length];
    int k = 0;
    for (int n = 0; n < nodes; n++) {
      double bias = 0;
      for (int e = old.starts[n]; e < old.starts[n + 1]; e++) {
        if (old.columns[e] == biasColumn) {
          bias += old.weights[e];
          continue;
        }
        int input = old.columns[e] - nodes;
        columns[k] = old.columns[e];
        weights[k] = input < 0 ? old.weights[e] : old.weights[e] / deviation[input];
        bias -= input < 0 ? 0 : weights[k] * mean[input];
        k++;
      }
      columns[k] = biasColumn;
      weights[k++] = bias;
      starts[n + 1] = k;
    }
    return Reservoir.of(
        mean.length,
        reservoir.leak(),
        starts,
        Arrays.copyOf(columns, k),
        Arrays.copyOf(weights, k));
  }

  /** The mean departure of each window value from a centre, or the mean of its square. */
  private double[] moment(int[] group, double[] centre, boolean squared) {
    double[] sums = new double[centre.length];
    for (int tile : group) {
      int[] window = tiles.window(tile);
      for (double[][] series : inputs) {
        for (double[] state : series) {
          for (int i = 0; i < window.length; i++) {
            double departure = state[window[i]] - centre[i];
            sums[i] += squared ? departure * departure : departure;
          }
        }
      }
    }
    double count = (double) steps() * group.length;
    return Arrays.stream(sums).map(sum -> sum / count).toArray();
  }

  /** One readout for all these tiles. */
  Readout readout(Reservoir reservoir, int... group) {
    int nodes = reservoir.nodes();
    int size = tiles.size();
    try (Ridge regression = Ridge.of(nodes + (forecasts == null ? 0 : size), size);
        Progress progress = Progress.start(ReservoirTraining.LABEL, steps() * group.length)) {
      for (int s = 0; s < inputs.length; s++) {
        feed(regression, reservoir, s, group, progress);
      }
      Readout fitted = regression.solve(training.ridge());
      if (forecasts == null) {
        return fitted;
      }
      // It has learned the forecast's error, so the forecast itself is added back.
      double[][] weights = fitted.weights();
      for (int i = 0; i < size; i++) {
        weights[i][nodes + i] += 1;
      }
      return Readout.of(weights);
    }
  }

  private void feed(Ridge regression, Reservoir reservoir, int s, int[] group, Progress progress) {
    double[][] read = new double[inputs[s].length][tiles.windowSize()];
    double[][] wanted = new double[read.length][tiles.size()];
    double[][] modelled = forecasts == null ? null : new double[read.length][tiles.size()];
    IntFunction<double[]> further = modelled == null ? null : k -> modelled[k];
    for (int tile : group) {
      int[] window = tiles.window(tile);
      int[] own = tiles.values(tile);
      for (int k = 0; k < read.length; k++) {
        PatchLayout.gather(inputs[s][k], window, read[k]);
        PatchLayout.gather(targets[s][k], own, wanted[k]);
        for (int i = 0; modelled != null && i < own.length; i++) {
          modelled[k][i] = forecasts[s][k][own[i]];
          wanted[k][i] -= modelled[k][i];
        }
      }
      training.drive(regression, reservoir, further, read, wanted, progress);
    }
  }
}
