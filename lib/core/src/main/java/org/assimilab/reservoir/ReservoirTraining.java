package org.assimilab.reservoir;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;

/**
 * How to train a readout. Each series drives the reservoir from rest; the states after the warm-up
 * go into one {@link Ridge} regression and are not kept.
 *
 * <pre>{@code
 * var training = ReservoirTraining.withRidge(1e-4).warmUp(1000);
 * ReservoirModel learned = training.fit(reservoir, truth);
 * HybridModel hybrid = training.fitHybrid(imperfect, reservoir, analyses);
 * }</pre>
 *
 * @param ridge β, which is added to the Gram matrix summed over the samples, not averaged
 * @param warmUp the first inputs of each series, which only let the reservoir forget its start
 * @param features what the readout sees of the reservoir's state
 */
public record ReservoirTraining(double ridge, int warmUp, Features features)
    implements Serializable {
  static final String LABEL = "Training the readout";

  /** Checks the settings. */
  public ReservoirTraining {
    Checks.nonNegative("The ridge", ridge);
    Checks.atLeast("The warm-up", warmUp, 0);
    Objects.requireNonNull(features, "The features are null: give Features.STATE, say.");
  }

  /**
   * Training with this ridge, a warm-up of 100 steps and the plain state as features.
   *
   * @param ridge β, the penalty on large weights. It is added to the Gram matrix summed over the
   *     samples, not averaged
   */
  public static ReservoirTraining withRidge(double ridge) {
    return new ReservoirTraining(ridge, 100, Features.STATE);
  }

  /** This training with another ridge. */
  public ReservoirTraining ridge(double value) {
    return new ReservoirTraining(value, warmUp, features);
  }

  /** This training with another warm-up, in steps. It is 100 unless set. */
  public ReservoirTraining warmUp(int steps) {
    return new ReservoirTraining(ridge, steps, features);
  }

  /** This training with other features. They are the plain state unless set. */
  public ReservoirTraining features(Features value) {
    return new ReservoirTraining(ridge, warmUp, value);
  }

  /** A model that forecasts each state of the series, evenly spaced, from the ones before it. */
  public ReservoirModel fit(Reservoir reservoir, Trajectory... series) {
    try (var sums = online(reservoir, interval(series))) {
      return sums.learn(series).model();
    }
  }

  /** As {@link #fit}, for series that are still to come, with this interval in model time units. */
  public OnlineTraining<ReservoirModel> online(Reservoir reservoir, double interval) {
    Checks.positive("The interval", interval);
    return new OnlineTraining<>(
        this,
        reservoir,
        interval,
        null,
        readout -> new ReservoirModel(reservoir, features, readout, interval));
  }

  /**
   * A hybrid that forecasts each state of the series from the ones before it and from the imperfect
   * model's own forecast (Wikner et al. 2021, eqs. 9 to 11). The series may be analyses; its
   * interval is a whole number of the model's steps.
   */
  public HybridModel fitHybrid(Model imperfect, Reservoir reservoir, Trajectory... series) {
    try (var sums = onlineHybrid(imperfect, reservoir, interval(series))) {
      return sums.learn(series).model();
    }
  }

  /** As {@link #fitHybrid}, for series that are still to come, with this interval. */
  public OnlineTraining<HybridModel> onlineHybrid(
      Model imperfect, Reservoir reservoir, double interval) {
    HybridModel.checkPair(imperfect, HybridModel.whole(imperfect, reservoir));
    int stride = Checks.atLeast("The model's steps in an interval", imperfect.stepsIn(interval), 1);
    Stepper stepper = Resources.held(imperfect.stepper());
    Consumer<double[]> forecast =
        state -> {
          for (int s = 0; s < stride; s++) {
            stepper.step(state);
          }
        };
    return new OnlineTraining<>(
        this,
        reservoir,
        interval,
        forecast,
        readout -> new HybridModel(imperfect, reservoir, features, readout, stride));
  }

  /**
   * A readout that gives {@code targets[k]} from the state that has just read {@code inputs[k]}.
   * Inputs and targets may have different numbers of values.
   */
  public Readout readout(Reservoir reservoir, double[][] inputs, double[][] targets) {
    checkLengths(inputs, targets);
    try (Ridge regression = Ridge.of(reservoir.nodes(), targets[0].length)) {
      feed(regression, reservoir, inputs, targets);
      return regression.solve(ridge);
    }
  }

  /**
   * Adds one series, paired as in {@link #readout}, to a regression with a feature for each node.
   * This trains one readout on several series, or several ridges on one.
   */
  public void feed(Ridge regression, Reservoir reservoir, double[][] inputs, double[][] targets) {
    checkLengths(inputs, targets);
    checkFinite(inputs, 0);
    checkFinite(targets, warmUp);
    try (Progress progress = Progress.start(LABEL, inputs.length)) {
      drive(regression, reservoir, null, inputs, targets, progress);
    }
  }

  private static double interval(Trajectory... series) {
    Checks.atLeast("The number of series", series.length, 1);
    return Series.interval(series[0]);
  }

  /** Unless it is null, {@code further} gives the features of step k that follow the nodes'. */
  void drive(
      Ridge regression,
      Reservoir reservoir,
      IntFunction<double[]> further,
      double[][] inputs,
      double[][] targets,
      Progress progress) {
    int nodes = reservoir.nodes();
    States states = new States(reservoir, inputs);
    Runnable runAhead = states::runAhead;
    double[] seen = new double[nodes];
    for (int k = 0; k < inputs.length; k++) {
      double[] state = states.next();
      if (k >= warmUp) {
        System.arraycopy(state, 0, seen, 0, nodes);
        features.transform(seen, nodes);
        if (further != null) {
          double[] extra = further.apply(k);
          seen = k == warmUp ? Arrays.copyOf(seen, nodes + extra.length) : seen;
          System.arraycopy(extra, 0, seen, nodes, extra.length);
        }
        regression.add(seen, targets[k], runAhead);
      }
      progress.advance();
    }
  }

  /** The states after each input in turn. Each needs the one before, so they take only one core. */
  private static final class States {
    private final ReservoirDriver driver;
    private final double[][] inputs;
    private final double[] latest;
    private final double[][] ahead = new double[Ridge.BLOCK_SAMPLES][];
    private int made;
    private int taken;

    States(Reservoir reservoir, double[][] inputs) {
      this.inputs = inputs;
      driver = reservoir.driver();
      latest = reservoir.rest();
    }

    /** The array is used again. */
    double[] next() {
      if (taken < made) {
        return ahead[taken++ % ahead.length];
      }
      driver.step(latest, inputs[made++]);
      taken++;
      return latest;
    }

    /** Makes the next block of states, while the other cores multiply the last. */
    void runAhead() {
      for (; made < Math.min(inputs.length, taken + ahead.length); made++) {
        driver.step(latest, inputs[made]);
        int row = made % ahead.length;
        ahead[row] = ahead[row] == null ? new double[latest.length] : ahead[row];
        System.arraycopy(latest, 0, ahead[row], 0, latest.length);
      }
    }
  }

  /** Called before {@link #drive}, so that a refused series leaves the sums as they were. */
  static void checkFinite(double[][] series, int from) {
    for (int step = from; step < series.length; step++) {
      for (double value : series[step]) {
        if (!Double.isFinite(value)) {
          throw new IllegalArgumentException(
              Text.format(
                  "Step %d of a series holds %s: fill the gap, or split the series there.",
                  step, String.valueOf(value)));
        }
      }
    }
  }

  void checkLengths(double[][] inputs, double[][] targets) {
    Checks.require(
        inputs.length == targets.length,
        "There are %d inputs and %d targets: give a target for each input.",
        inputs.length,
        targets.length);
    Checks.require(
        inputs.length > warmUp,
        "A series of %d steps ends within the warm-up of %d: lengthen it or shorten the warm-up.",
        inputs.length,
        warmUp);
  }
}
