package org.assimilab.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.assimilab.diff.Tensor;
import org.assimilab.filter.internal.GriddedInnovation;
import org.assimilab.filter.internal.NetworkGrid;
import org.assimilab.filter.internal.TrainingArchive;
import org.assimilab.internal.Checks;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.nn.Examples;
import org.assimilab.nn.Learner;
import org.assimilab.nn.Learning;
import org.assimilab.nn.Loss;
import org.assimilab.nn.Network;
import org.assimilab.observe.ObservationSeries;

/**
 * Trains the network of a {@link NetworkFilter} through its own cycles (after Bocquet et al. 2024),
 * on an archive and so without the truth. It is immutable.
 *
 * <p>Several runs of the filter go side by side through random stretches of the archive, each from
 * one of its analyses. A step of the training takes them a few cycles further, and its gradient
 * reaches back through those cycles' forecasts and analyses. With s the {@link #observationShare},
 * the loss is the mean of (1 − s) (xᵃ − x̂)² / σ² + s (y − H xᶠ)² / R. Here x̂ is the archive's
 * analysis, σ the deviation of the network's output, and xᶠ the forecast from xᵃ.
 */
public final class NetworkFilterTraining {
  /** The most cycles from which a standardisation is taken. */
  private static final int STATISTICS = 256;

  /** The expression grows with these, and so does the time to compile it. */
  private static final int MOST_CYCLES = 100;

  private final Model model;
  private final TrainingArchive archive;
  private final int cycles;
  private final int runs;
  private final int runLength;
  private final double share;

  private NetworkFilterTraining(
      Model model, TrainingArchive archive, int cycles, int runs, int runLength, double share) {
    this.model = model;
    this.archive = archive;
    this.cycles = Checks.atLeast("The number of cycles", cycles, 1);
    Checks.require(
        cycles <= MOST_CYCLES, "A step has %d cycles: give at most %d.", cycles, MOST_CYCLES);
    this.runs = Checks.atLeast("The number of runs", runs, 1);
    this.runLength = Checks.atLeast("The length of a run", runLength, 1);
    this.share = Checks.between("The observations' share", share, 0, 1);
  }

  /**
   * A training on one or more periods, whose cycles are evenly spaced.
   *
   * @param model the forecast model, without a hidden state or a dependence on time
   * @param observations of each period
   * @param analyses of each period, one for each cycle of its observations: from any method, or the
   *     truth. Their times are not read
   */
  public static NetworkFilterTraining on(
      Model model, List<ObservationSeries> observations, List<Trajectory> analyses) {
    Checks.require(
        !model.hasHiddenState() && !model.dependsOnTime(),
        "The model has a hidden state or depends on time, so a run cannot start from any analysis: train on NetworkFilter.inputs with a Trainer.");
    return new NetworkFilterTraining(
        model, new TrainingArchive(model, observations, analyses), 4, 4, 32, 0);
  }

  /**
   * With this many cycles in a step; 4 unless set. With 1, and no share for the observations, no
   * gradient passes through the model, which then needs no adjoint.
   */
  public NetworkFilterTraining cycles(int count) {
    return new NetworkFilterTraining(model, archive, count, runs, runLength, share);
  }

  /** With this many runs side by side, in each of the learner's copies; 4 unless set. */
  public NetworkFilterTraining runs(int count) {
    return new NetworkFilterTraining(model, archive, cycles, count, runLength, share);
  }

  /**
   * With runs that start afresh after this many cycles, rounded up to whole steps; 32 unless set.
   * They should be long enough to forget the analysis that they started from.
   */
  public NetworkFilterTraining runLength(int count) {
    return new NetworkFilterTraining(model, archive, cycles, runs, count, share);
  }

  /**
   * With this share of the loss for the forecasts' misfit to the observations, from 0 to 1; 0
   * unless set. Observations are sparse and noisy, but lack the archive's own errors.
   */
  public NetworkFilterTraining observationShare(double value) {
    return new NetworkFilterTraining(model, archive, cycles, runs, runLength, value);
  }

  /**
   * Trains from the weights of {@code start}, which itself does not change. If it is not
   * standardised, it is given the statistics of the archive's own forecasts and increments.
   */
  public Network fit(Network start, Learner learner) {
    return fit(start, learner, report -> {});
  }

  /** Also hands each of the learner's reports to a listener. */
  public Network fit(Network start, Learner learner, Consumer<Learning> listener) {
    int stepsPerRun = (runLength - 1) / cycles + 1;
    Checks.require(
        (long) stepsPerRun * cycles + 2 <= archive.longest(),
        "Runs of %d cycles need a period of 2 more, and the longest has %d: set a shorter runLength.",
        (long) stepsPerRun * cycles,
        archive.longest());
    boolean raw = start.inputStandardisation().isNone() && start.outputStandardisation().isNone();
    Network network = raw ? standardised(start) : start;
    Tensor weights = Tensor.variable("weights", network.weights());
    Learning learning = learner.fit(loss(network, weights, stepsPerRun), listener);
    return network.weights(learning.values(weights));
  }

  private NetworkGrid gridOf(Network network) {
    return new NetworkGrid(network, model.size(), model.space().orElse(null));
  }

  private Network standardised(Network start) {
    NetworkGrid grid = gridOf(start);
    int[] all = archive.starts(0);
    int[] seen = Arrays.stream(all).filter(k -> archive.observation(k).size() > 0).toArray();
    Checks.atLeast("The number of cycles with observations", seen.length, 1);
    int count = Math.min(STATISTICS, seen.length);
    double[][] inputs = new double[count][start.inputSize()];
    double[][] increments = new double[count][start.outputSize()];
    GriddedInnovation gridded = new GriddedInnovation(grid.size());
    for (int n = 0; n < count; n++) {
      int cycle = seen[(int) ((long) n * seen.length / count)];
      double[] forecast = archive.forecast(cycle);
      grid.fillMask(forecast, inputs[n]);
      grid.put(0, forecast, inputs[n]);
      grid.put(1, gridded.of(forecast, archive.observation(cycle)), inputs[n]);
      for (int i = 0; i < forecast.length; i++) {
        increments[n][grid.cell(i)] = archive.analysis(cycle)[i] - forecast[i];
      }
    }
    return start.standardise(new Examples(inputs, increments));
  }

  /** A run is a row: its forecast, and then that forecast's cycle. */
  private Loss loss(Network network, Tensor weights, int stepsPerRun) {
    NetworkGrid grid = gridOf(network);
    int size = grid.size();
    Tensor carried = Tensor.input("the runs", runs, size + 1);
    Tensor fresh = Tensor.input("the new runs", runs, size + 1);
    Tensor now = fresh.slice(1, size, size + 1).ifAbove(Tensor.of(0), fresh, carried);
    Tensor forecast = now.slice(1, 0, size);
    Tensor cycle = now.slice(1, size, size + 1);
    Tensor units = Tensor.of(units(network, grid));
    Tensor loss = Tensor.of(0);
    for (int k = 0; k < cycles; k++) {
      Tensor inputs = grid.inputs(forecast, archive.innovations(forecast, cycle));
      Tensor increment = grid.state(network.apply(weights, inputs));
      Tensor analysis = forecast.plus(increment.times(archive.observed(cycle)));
      Tensor miss = analysis.minus(archive.analyses(cycle)).divide(units);
      loss = loss.plus(miss.square().mean().times(1 - share));
      forecast = archive.forecasts(analysis);
      cycle = cycle.plus(1);
      if (share > 0) {
        loss = loss.plus(archive.misfits(forecast, cycle).mean().times(share));
      }
    }
    return Loss.of(loss.divide(cycles), weights)
        .feed(fresh, newRuns(stepsPerRun))
        .carry(carried, Tensor.join(1, forecast, cycle), (step, random, none) -> {});
  }

  /** The deviation of the network's output at each value of the state. */
  private static double[] units(Network network, NetworkGrid grid) {
    double[] ofChannel = network.outputStandardisation().deviation();
    double[] units = new double[grid.size()];
    Arrays.setAll(units, i -> ofChannel[grid.cell(i) / (network.outputSize() / ofChannel.length)]);
    return units;
  }

  /** Fills the rows of the runs that start in a step. They take turns, so their ages differ. */
  private Loss.Feed newRuns(int stepsPerRun) {
    int[] starts = archive.starts(stepsPerRun * cycles);
    int size = model.size();
    return (step, random, rows) -> {
      for (int run = 0; run < runs; run++) {
        if (step == 0 || step % stepsPerRun == (long) run * stepsPerRun / runs) {
          int cycle = starts[random.nextInt(starts.length)];
          System.arraycopy(archive.forecast(cycle), 0, rows, run * (size + 1), size);
          rows[run * (size + 1) + size] = cycle;
        }
      }
    };
  }

  @Override
  public String toString() {
    return "Training through " + cycles + " cycles of " + runs + " runs, on " + model;
  }
}
