package org.assimilab.labs.networks;

import static org.assimilab.internal.Vectors.plus;
import static org.assimilab.labs.Matrices.randomRows;
import static org.assimilab.math.Seeds.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.assimilab.math.Summary;
import org.assimilab.model.Tendency;
import org.assimilab.notebook.exercise.Exercise;
import org.assimilab.notebook.exercise.Lab;
import org.ejml.simple.SimpleMatrix;
import smile.math.MathEx;

/** The exercises of {@code notebooks/labs/6-networks.ipynb}. */
public final class NetworksLab {
  /** What the analyses tell of a model's error. */
  public interface Increments {
    /** Analysis minus forecast per unit time, laid out as the states are. */
    double[][] rates(double[][] forecasts, double[][] analyses, double interval);
  }

  /** A network of one input, one hidden layer and one output. */
  public interface Neurons {
    /** Its output. Row j of {@code w} holds neuron j's slope, bias and output weight. */
    double at(double[][] w, double x);
  }

  /** The gradient of half the squared error of {@link Neurons} on one example. */
  public interface Backward {
    /** The derivatives, laid out as {@code w} is. */
    double[][] gradient(double[][] w, double x, double target);
  }

  /** A model's equations with a term added to each. */
  public interface Corrected {
    /** Fills {@code rate}. */
    void rate(Tendency physics, DoubleUnaryOperator g, double[] x, double[] rate);
  }

  /** A method's error, as a function of its one setting and of an experiment's seed. */
  public interface Contestant {
    /** The error; lower is better. */
    double error(double setting, int seed);
  }

  /** Tuning. */
  public interface Tuner {
    /** The setting whose error on this seed is least. */
    double best(Contestant method, double[] settings, int seed);
  }

  /** The comparison of two methods that ran on the same seeds. */
  public interface Paired {
    /** The mean of a - b, and its standard error. */
    double[] difference(double[] a, double[] b);
  }

  /** One half of an autoencoder. */
  public interface Half {
    /** The code of a state, or the state of a code. */
    double[] of(double[] values);
  }

  /** An ensemble from an autoencoder. */
  public interface Analogs {
    /** One member for each row of {@code noise}. */
    double[][] members(Half encode, Half decode, double[] x, double[][] noise, double amplitude);
  }

  private static final Tendency DECAY = (x, rate) -> Arrays.setAll(rate, i -> -x[i]);
  private static final DoubleUnaryOperator CUBE = x -> x * x * x;
  private static final Contestant VALLEY = (setting, seed) -> 5 + Math.abs(setting - seed);
  private static final Half FIRST_TWO = x -> new double[] {x[0], x[1]};
  private static final Half WITH_PRODUCT = z -> new double[] {z[0], z[1], z[0] * z[1]};

  public static final Lab LAB = Lab.of("6-networks", NetworksLab.class);

  public static final Exercise<Increments> INCREMENTS =
      LAB.exercise("INCREMENTS", Increments.class, "forecasts", "analyses", "interval")
          .example(
              new double[][] {{1, 2, 3}, {4, 5, 6}}, new double[][] {{2, 2, 1}, {4, 6, 9}}, 0.5)
          .random(
              random -> {
                int cycles = random.nextInt(2, 5);
                return List.of(
                    randomRows(random, cycles, 5),
                    randomRows(random, cycles, 5),
                    random.nextDouble(0.05, 0.5));
              })
          .mistake(
              "Those are the increments themselves. Divide by the interval to get a rate.",
              (forecasts, analyses, interval) -> rates(forecasts, analyses, 1))
          .mistake(
              "That is forecast minus analysis. We want what must be added to the forecast.",
              (forecasts, analyses, interval) -> rates(forecasts, analyses, -interval))
          .solution(NetworksLab::rates);

  public static final Exercise<Neurons> NETWORK =
      LAB.exercise("NETWORK", Neurons.class, "w", "x")
          .example(new double[][] {{1, -2, 5}, {0.5, 0, 2}}, 2.0)
          .random(
              random -> List.of(randomRows(random, random.nextInt(4, 8), 3), random.nextGaussian()))
          .mistake(
              "The tanh is missing. A sum of straight lines is only another straight line.",
              (w, x) -> Arrays.stream(w).mapToDouble(n -> n[2] * (n[0] * x + n[1])).sum())
          .mistake(
              "Only your last neuron counts. Add to the sum with +=.",
              (w, x) -> output(new double[][] {w[w.length - 1]}, x))
          .mistake(
              "The bias belongs inside the tanh.",
              (w, x) ->
                  Arrays.stream(w).mapToDouble(n -> n[2] * (Math.tanh(n[0] * x) + n[1])).sum())
          .solution(NetworksLab::output);

  public static final Exercise<Backward> BACKWARD =
      LAB.exercise("BACKWARD", Backward.class, "w", "x", "target")
          .example(new double[][] {{1, -2, 5}}, 2.0, 3.0)
          .random(
              random ->
                  List.of(
                      randomRows(random, random.nextInt(4, 8), 3),
                      random.nextGaussian(),
                      random.nextGaussian()))
          .mistake(
              "The slope of tanh is missing: between the output and a or b stands 1 − h².",
              (w, x, target) -> gradient(w, x, output(w, x) - target, h -> 1))
          .mistake(
              "The slope of tanh is 1 − h², and not 1 − h.",
              (w, x, target) -> gradient(w, x, output(w, x) - target, h -> 1 - h))
          .mistake(
              "That is the gradient of the output. For the loss, multiply by the error g(x) − target.",
              (w, x, target) -> gradient(w, x, 1, h -> 1 - h * h))
          .solution((w, x, target) -> gradient(w, x, output(w, x) - target, h -> 1 - h * h));

  public static final Exercise<Corrected> CORRECTED =
      LAB.exercise("CORRECTED", Corrected.class, "physics", "g", "x", "rate")
          .writes("rate")
          .example(DECAY, CUBE, new double[] {2, 3}, new double[2])
          .random(
              random -> {
                int size = random.nextInt(3, 8);
                return List.of(DECAY, CUBE, gaussian(random, size), new double[size]);
              })
          .mistake(
              "Your rate is the correction alone. Add it to the physics, with +=.",
              (physics, g, x, rate) -> Arrays.setAll(rate, i -> g.applyAsDouble(x[i])))
          .mistake(
              "Your rate is the physics alone. It overwrites rate, so call it first and then add g.",
              (physics, g, x, rate) -> physics.evaluate(x, rate))
          .mistake(
              "You give g the rate. It is a function of the state, x[i].",
              (physics, g, x, rate) -> {
                physics.evaluate(x, rate);
                Arrays.setAll(rate, i -> rate[i] + g.applyAsDouble(rate[i]));
              })
          .solution(
              (physics, g, x, rate) -> {
                physics.evaluate(x, rate);
                for (int i = 0; i < x.length; i++) {
                  rate[i] += g.applyAsDouble(x[i]);
                }
              });

  public static final Exercise<Tuner> TUNE =
      LAB.exercise("TUNE", Tuner.class, "method", "settings", "seed")
          .example(VALLEY, new double[] {0.5, 2.25, 4}, 2)
          .example(VALLEY, new double[] {0.5, 2.25, 4}, 0)
          .example(VALLEY, new double[] {0.5, 2.25, 4}, 7)
          .random(random -> List.of(VALLEY, random.doubles(6, 0, 9).toArray(), random.nextInt(9)))
          .mistake(
              "You return the least error. Return the setting that gave it.",
              (method, settings, seed) -> method.error(best(method, settings, seed), seed))
          .mistake(
              "You choose the largest error. Lower is better.",
              (method, settings, seed) ->
                  best((setting, same) -> -method.error(setting, same), settings, seed))
          .mistake(
              "You always return the last setting. Do you remember the least error so far?",
              (method, settings, seed) -> settings[settings.length - 1])
          .solution(NetworksLab::best);

  public static final Exercise<Paired> PAIRED =
      LAB.exercise("PAIRED", Paired.class, "a", "b")
          .example(new double[] {11, 23}, new double[] {10, 20})
          .random(
              random -> {
                int seeds = random.nextInt(3, 9);
                return List.of(gaussian(random, seeds), gaussian(random, seeds));
              })
          .mistake(
              "That is the deviation of the differences. Their mean is √N times more certain.",
              (a, b) -> paired(a, b, Math.sqrt(a.length)))
          .mistake(
              "Your variance divides by N. The mean comes from the same sample, so divide by N − 1.",
              (a, b) -> paired(a, b, Math.sqrt((a.length - 1.0) / a.length)))
          .mistake(
              "Your second number is a variance. Take its square root.",
              (a, b) -> paired(a, b, paired(a, b, 1)[1]))
          .solution((a, b) -> paired(a, b, 1));

  public static final Exercise<Analogs> ANALOGS =
      LAB.exercise("ANALOGS", Analogs.class, "encode", "decode", "x", "noise", "amplitude")
          .example(
              FIRST_TWO,
              WITH_PRODUCT,
              new double[] {1, 2, 9},
              new double[][] {{2, 0}, {0, -2}},
              0.5)
          .random(
              random ->
                  List.of(
                      FIRST_TWO,
                      WITH_PRODUCT,
                      gaussian(random, 3),
                      randomRows(random, random.nextInt(4, 7), 2),
                      random.nextDouble(0.1, 0.8)))
          .mistake(
              "The noise must be multiplied by the amplitude.",
              (encode, decode, x, noise, amplitude) -> analogs(encode, decode, x, noise, 1))
          .mistake(
              "Your noise piles up from member to member. Start each from the code itself, or from a clone() of it.",
              (encode, decode, x, noise, amplitude) -> {
                double[][] piled = noise.clone();
                Arrays.setAll(piled, j -> j == 0 ? noise[0] : plus(piled[j - 1], 1, noise[j]));
                return analogs(encode, decode, x, piled, amplitude);
              })
          .mistake(
              "Those are the codes. Decode each into a state.",
              (encode, decode, x, noise, amplitude) -> analogs(encode, z -> z, x, noise, amplitude))
          .solution(NetworksLab::analogs);

  private NetworksLab() {}

  private static double[][] rates(double[][] forecasts, double[][] analyses, double interval) {
    return new SimpleMatrix(analyses)
        .minus(new SimpleMatrix(forecasts))
        .divide(interval)
        .toArray2();
  }

  private static double output(double[][] w, double x) {
    double sum = 0;
    for (double[] neuron : w) {
      sum += neuron[2] * Math.tanh(neuron[0] * x + neuron[1]);
    }
    return sum;
  }

  private static double[][] gradient(
      double[][] w, double x, double error, DoubleUnaryOperator slope) {
    double[][] gradient = new double[w.length][];
    for (int j = 0; j < w.length; j++) {
      double h = Math.tanh(w[j][0] * x + w[j][1]);
      double inner = error * w[j][2] * slope.applyAsDouble(h);
      gradient[j] = new double[] {inner * x, inner, error * h};
    }
    return gradient;
  }

  private static double best(Contestant method, double[] settings, int seed) {
    return settings[
        MathEx.whichMin(
            Arrays.stream(settings).map(setting -> method.error(setting, seed)).toArray())];
  }

  private static double[] paired(double[] a, double[] b, double factor) {
    Summary difference = Summary.ofDifferences(a, b);
    return new double[] {difference.value(), factor * difference.standardError()};
  }

  private static double[][] analogs(
      Half encode, Half decode, double[] x, double[][] noise, double amplitude) {
    double[] code = encode.of(x);
    return Arrays.stream(noise)
        .map(row -> decode.of(plus(code, amplitude, row)))
        .toArray(double[][]::new);
  }
}
