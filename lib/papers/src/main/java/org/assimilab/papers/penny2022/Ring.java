package org.assimilab.papers.penny2022;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.assimilab.score.ValidTime;

/** The paper's two Lorenz-96 systems, with their data, observed nodes and scores (section 2.4). */
public enum Ring {
  /** Six variables, of which three are observed. */
  SIX(6, 100_000, 0, 1, 3),

  /** Forty variables, of which fifteen are observed (Figure 10). */
  FORTY(40, 200_000, 0, 3, 5, 8, 10, 14, 16, 19, 20, 25, 27, 30, 34, 36, 39);

  /** The steps that synchronise a reservoir. The published ones forget their start within these. */
  public static final int HISTORY = 100;

  private static final int SPIN_UP = 20_000;
  private static final int GAP = 1_000;
  private static final int TEST_STEPS = 100_000;

  private final Lorenz96 model;
  private final int trainingSteps;
  private final int[] observed;
  private Trajectory test;
  private double[] climate;

  Ring(int size, int trainingSteps, int... observed) {
    model = new Lorenz96(size, 8, 0.01);
    this.trainingSteps = trainingSteps;
    this.observed = observed;
  }

  /** The true model. */
  public Lorenz96 model() {
    return model;
  }

  /** The observed nodes, counted from 0. */
  public int[] observed() {
    return observed.clone();
  }

  /** The other nodes. */
  public int[] unobserved() {
    return IntStream.range(0, model.size())
        .filter(node -> Arrays.binarySearch(observed, node) < 0)
        .toArray();
  }

  /** The first so many steps of the training data. */
  public Trajectory training(int steps) {
    Checks.require(
        steps <= trainingSteps,
        "%d training steps would run into the test data: give %d or fewer.",
        steps,
        trainingSteps);
    double[] start = new double[model.size()];
    start[0] = 0.01;
    return model.trajectory(model.advance(start, SPIN_UP), steps);
  }

  /** The test data, which follow the training data after a gap. */
  public synchronized Trajectory test() {
    if (test == null) {
      Trajectory training = training(trainingSteps);
      climate =
          Arrays.stream(Ensemble.wrap(training.states()).variance()).map(Math::sqrt).toArray();
      test = model.trajectory(model.advance(training.last(), GAP), TEST_STEPS);
    }
    return test;
  }

  /** The standard deviation of each variable over the training data. */
  public synchronized double[] climate() {
    test();
    return climate.clone();
  }

  /** The valid prediction time (eqs. A1 to A3). */
  public ValidTime validTime() {
    return ValidTime.scaledBy(0.2, climate());
  }

  /** {@link #HISTORY} steps from a random place in the test data. */
  public Trajectory history(long seed) {
    int first = Seeds.stream(seed, "history").nextInt(TEST_STEPS - HISTORY);
    return test().slice(first, first + HISTORY + 1);
  }

  /**
   * A twin experiment that follows {@link #history}. Each model step is a cycle, so that all are
   * scored, but observations come only at this interval.
   *
   * @param noise the standard deviation of the observations' error
   * @param assumedNoise the one that methods are told
   */
  public Twin twin(double noise, double assumedNoise, double interval, double duration, long seed) {
    int stride = Checks.atLeast("The steps between observations", model.stepsIn(interval), 1);
    ObservationOperator nodes = ObservationOperator.select(observed);
    ObservationOperator nothing = ObservationOperator.select();
    Observations plan = Observations.varying(k -> (k + 1) % stride == 0 ? nodes : nothing);
    return Twin.of(model)
        .truthFrom(history(seed).last())
        .observe(plan.noise(noise).assumedNoise(assumedNoise))
        .cycles(model.stepsIn(duration))
        .seed(seed);
  }

  /** The size of each node's error over its climate: a row for each cycle of the run. */
  public double[][] errors(Run run, Trajectory truth) {
    double[] scales = climate();
    double[][] estimates = run.analyses().states();
    double[][] errors = new double[estimates.length][scales.length];
    for (int k = 0; k < errors.length; k++) {
      for (int i = 0; i < scales.length; i++) {
        errors[k][i] = Math.abs(estimates[k][i] - truth.state(k)[i]) / scales[i];
      }
    }
    return errors;
  }

  /**
   * The root mean square of {@link #errors} over these nodes and all cycles after the burn-in.
   *
   * @throws org.assimilab.model.DivergedException if the run diverged
   */
  public double nrmse(Run run, Trajectory truth, int[] nodes) {
    // Throws for a run that ended early, whose few cycles must not pass for all.
    run.rmse();
    double[][] errors = errors(run, truth);
    return rms(Arrays.copyOfRange(errors, run.burnIn(), errors.length), nodes);
  }

  static double rms(double[][] errors, int[] nodes) {
    double sum = 0;
    for (double[] row : errors) {
      for (int node : nodes) {
        sum += row[node] * row[node];
      }
    }
    return Math.sqrt(sum / errors.length / nodes.length);
  }
}
