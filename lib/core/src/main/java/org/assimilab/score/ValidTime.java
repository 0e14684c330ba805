package org.assimilab.score;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;
import org.assimilab.score.internal.FreeForecast;

/**
 * How long a forecast stays useful: the time at which its normalised error first passes a
 * threshold, in model time units. Multiply by the leading Lyapunov exponent for Lyapunov times.
 *
 * <pre>{@code
 * ValidTime.relativeToTruth(0.9).of(model, analysis, future)
 * }</pre>
 *
 * <p>A forecast and its truth both begin with the start of the forecast, and time counts from
 * there. A forecast that blows up is invalid from then on. One that never passes the threshold gets
 * the truth's whole duration, which is then only a lower bound.
 */
public final class ValidTime {
  private final double threshold;
  private final double[] scales;

  private ValidTime(double threshold, double[] scales) {
    this.threshold = Checks.positive("The threshold", threshold);
    this.scales = scales;
  }

  /**
   * The error is |forecast - truth| over the root of the time mean of |truth|², taken over the
   * states after the start. No climate mean is subtracted (Wikner et al. 2021, eq. 16, with a
   * threshold of 0.9).
   */
  public static ValidTime relativeToTruth(double threshold) {
    return new ValidTime(threshold, null);
  }

  /**
   * The error is the root mean square, over the variables, of each one's error over its scale. With
   * the climate's standard deviations and a threshold of 0.2, this is the valid prediction time of
   * Penny et al. (2022).
   *
   * @param scales one for each variable, or one for all, in the variables' units
   */
  public static ValidTime scaledBy(double threshold, double... scales) {
    Checks.atLeast("The number of scales", scales.length, 1);
    for (double scale : scales) {
      Checks.positive("A scale", scale);
    }
    return new ValidTime(threshold, scales.clone());
  }

  /** The normalised error that ends a forecast's validity. */
  public double threshold() {
    return threshold;
  }

  /** The normalised error at each time; infinite where the forecast is not finite. */
  public double[] errors(Trajectory forecast, Trajectory truth) {
    checkMatch(forecast, truth);
    double[] weights = weights(truth);
    double[] errors = new double[truth.length()];
    for (int k = 0; k < errors.length; k++) {
      errors[k] = error(SharedStates.of(forecast)[k], SharedStates.of(truth)[k], weights);
    }
    return errors;
  }

  /** The valid time of a forecast with a state for each of the truth's. */
  public double of(Trajectory forecast, Trajectory truth) {
    double[] errors = errors(forecast, truth);
    int k = 0;
    while (k < errors.length - 1 && errors[k] <= threshold) {
      k++;
    }
    double[] times = truth.times();
    return times[k] - times[0];
  }

  /** The valid time of a model's forecast from this state. The model runs only as far as needed. */
  public double of(Model model, double[] start, Trajectory truth) {
    return Resources.during(() -> ofOne(model, start, truth));
  }

  private double ofOne(Model model, double[] start, Trajectory truth) {
    double[] state =
        Checks.finite("start", Checks.length("The start", start, model.size())).clone();
    Checks.length("The model's output", new double[model.outputSize()], truth.size());
    double[] times = truth.times();
    Race race = new Race(model, List.of(truth), ended -> {});
    Stepper stepper = Resources.held(model.stepper());
    stepper.setTime(times[0]);
    // As a lone state, which a model may round differently from a batch.
    FreeForecast.run(
        model, stepper::step, new double[][] {state}, times.length - 1, k -> times[k], race);
    return times[race.lastLeads[0]] - times[0];
  }

  /**
   * The valid time of the forecast from each member, against its own truth, which has a state for
   * each model step. The members that are still valid step as one batch.
   */
  public double[] of(Model model, Ensemble starts, List<Trajectory> truths) {
    Checks.require(
        starts.members() == truths.size(),
        "There are %d starts and %d truths: give a truth for each start.",
        starts.members(),
        truths.size());
    if (model.dependsOnTime()) {
      return IntStream.range(0, truths.size())
          .mapToDouble(m -> of(model, starts.member(m), truths.get(m)))
          .toArray();
    }
    return Resources.during(() -> ofBatch(model, starts, truths));
  }

  private double[] ofBatch(Model model, Ensemble starts, List<Trajectory> truths) {
    double[][] states = starts.copy().states();
    for (int m = 0; m < states.length; m++) {
      Checks.finite("start", Checks.length("A start", states[m], model.size()));
      truths.get(m).requireSteps(model.timeStep(), model.outputSize());
    }
    try (Progress progress = Progress.start("Forecasting", states.length)) {
      Race race = new Race(model, truths, progress::advance);
      FreeForecast.run(
          model,
          Resources.held(model.stepper()),
          states,
          Integer.MAX_VALUE,
          k -> k * model.timeStep(),
          race);
      return Arrays.stream(race.lastLeads).mapToDouble(k -> k * model.timeStep()).toArray();
    }
  }

  /** Takes each forecast out once its error has passed the threshold, or its truth has ended. */
  private final class Race implements FreeForecast.Scorer {
    final int[] lastLeads;
    private final Model model;
    private final List<Trajectory> truths;
    private final IntConsumer ended;
    private final double[][] weights;
    private final double[] physical;

    /** The number of the truth of each state that is still in. */
    private final int[] numbers;

    Race(Model model, List<Trajectory> truths, IntConsumer ended) {
      this.model = model;
      this.truths = truths;
      this.ended = ended;
      weights = truths.stream().map(ValidTime.this::weights).toArray(double[][]::new);
      physical = new double[model.outputSize()];
      numbers = IntStream.range(0, truths.size()).toArray();
      lastLeads = new int[numbers.length];
    }

    @Override
    public double[][] score(int lead, double[][] states) {
      int valid = 0;
      for (int i = 0; i < states.length; i++) {
        int m = numbers[i];
        double[][] truth = SharedStates.of(truths.get(m));
        model.output(states[i], physical);
        lastLeads[m] = lead;
        if (lead + 1 < truth.length && error(physical, truth[lead], weights[m]) <= threshold) {
          numbers[valid] = m;
          states[valid++] = states[i];
        }
      }
      ended.accept(states.length - valid);
      return valid == states.length ? states : Arrays.copyOf(states, valid);
    }
  }

  /** What multiplies each variable's squared error. */
  private double[] weights(Trajectory truth) {
    Checks.atLeast("The number of true states", truth.length(), 2);
    Checks.finite("truth", truth.state(0));
    double meanSquare = 0;
    for (int k = 1; k < truth.length(); k++) {
      double[] state = Checks.finite("truth", SharedStates.of(truth)[k]);
      meanSquare += Vectors.dot(state, state) / (truth.length() - 1);
    }
    if (scales == null) {
      Checks.require(meanSquare > 0, "The truth is zero throughout: use ValidTime.scaledBy.");
    } else if (scales.length > 1) {
      Checks.length("The array of scales", scales, truth.size());
    }
    double[] weights = new double[truth.size()];
    for (int i = 0; i < weights.length; i++) {
      double scale = scales == null ? 0 : scales[i % scales.length];
      weights[i] = 1 / (scales == null ? meanSquare : weights.length * scale * scale);
    }
    return weights;
  }

  private static double error(double[] forecast, double[] truth, double[] weights) {
    double sum = 0;
    for (int i = 0; i < truth.length; i++) {
      double miss = forecast[i] - truth[i];
      sum += weights[i] * miss * miss;
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : Math.sqrt(sum);
  }

  private static void checkMatch(Trajectory forecast, Trajectory truth) {
    Checks.require(
        forecast.length() == truth.length() && forecast.size() == truth.size(),
        "The forecast has %d states of %d values and the truth %d of %d: give the same of each.",
        forecast.length(),
        forecast.size(),
        truth.length(),
        truth.size());
    double[] own = forecast.times();
    double[] times = truth.times();
    for (int k = 1; k < times.length; k++) {
      double lead = times[k] - times[0];
      if (Math.abs(own[k] - own[0] - lead) > 1e-6 * lead) {
        throw new IllegalArgumentException(
            Text.format(
                "State %d of the forecast is at lead %s and the truth's at %s: give equal leads.",
                k, Text.number(own[k] - own[0]), Text.number(lead)));
      }
    }
  }

  @Override
  public String toString() {
    return Text.format(
        "Valid time until the error passes %s of %s",
        Text.number(threshold), scales == null ? "the truth's size" : "the given scales");
  }
}
