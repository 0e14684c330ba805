package org.assimilab.internal;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * A function, with what claim to be its tangent and adjoint at one point, and tests of them.
 *
 * @param directions draws the changes of the point along which they are tested
 */
public record Derivative(
    double[] at,
    Function<RandomGenerator, double[]> directions,
    UnaryOperator<double[]> function,
    UnaryOperator<double[]> tangent,
    UnaryOperator<double[]> adjoint) {

  /**
   * For a function of {@code size} values and its tangent, which write them into their second
   * argument, and an adjoint that adds to its second; see {@link #addedBy}.
   */
  public static Derivative ofWriters(
      double[] at,
      Function<RandomGenerator, double[]> directions,
      int size,
      BiConsumer<double[], double[]> function,
      BiConsumer<double[], double[]> tangent,
      BiConsumer<double[], double[]> adjoint,
      double[] shares) {
    return new Derivative(
        at,
        directions,
        writtenBy(function, size),
        writtenBy(tangent, size),
        addedBy(adjoint, shares));
  }

  private static UnaryOperator<double[]> writtenBy(
      BiConsumer<double[], double[]> writer, int size) {
    return input -> {
      double[] output = new double[size];
      writer.accept(input, output);
      return output;
    };
  }

  /**
   * What an adjoint adds to its second argument. It starts from {@code shares} of its own result:
   * values other than zero catch one that overwrites, and at that size they cost no digits.
   */
  public static UnaryOperator<double[]> addedBy(
      BiConsumer<double[], double[]> adjoint, double[] shares) {
    return sensitivity -> {
      double[] start = new double[shares.length];
      adjoint.accept(sensitivity, start);
      double size = Vectors.norm(start);
      // Where it adds nothing, it must still leave alone what is there.
      Arrays.setAll(start, i -> (start[i] == 0 ? size : start[i]) * shares[i]);
      double[] sum = start.clone();
      adjoint.accept(sensitivity, sum);
      return Vectors.plus(sum, -1, start);
    };
  }

  /** How far the tangent is from linear, as a relative error. */
  public double nonlinearity(RandomGenerator random) {
    double[] a = directions.apply(random);
    double[] b = directions.apply(random);
    return distance(
        tangent.apply(Vectors.plus(a, -2.5, b)),
        Vectors.plus(tangent.apply(a), -2.5, tangent.apply(b)));
  }

  /**
   * The relative error against differences. The best of many sizes: large ones see curvature, small
   * ones rounding.
   */
  public double tangentError(RandomGenerator random) {
    double[] d = directions.apply(random);
    double[] expected = tangent.apply(d);
    double scale =
        Vectors.norm(at) == 0 || Vectors.norm(d) == 0 ? 1 : Vectors.norm(at) / Vectors.norm(d);
    double best = Double.POSITIVE_INFINITY;
    for (int digits = 4; digits <= 10; digits++) {
      double size = scale * Math.pow(10, -digits);
      double[] slope = new double[expected.length];
      Vectors.addScaled(slope, 0.5 / size, function.apply(Vectors.plus(at, size, d)));
      Vectors.addScaled(slope, -0.5 / size, function.apply(Vectors.plus(at, -size, d)));
      double error = distance(slope, expected);
      // A large size may leave the function's domain, and that NaN must not hide the others.
      best = error < best ? error : best;
    }
    return best;
  }

  /** The relative error of the identity ⟨M d, s⟩ = ⟨d, Mᵀ s⟩. */
  public double adjointError(RandomGenerator random) {
    double[] d = directions.apply(random);
    double[] forward = tangent.apply(d);
    double[] s = DoubleStream.generate(random::nextGaussian).limit(forward.length).toArray();
    return ratio(
        Math.abs(Vectors.dot(forward, s) - Vectors.dot(d, adjoint.apply(s))),
        Vectors.norm(forward) * Vectors.norm(s));
  }

  /** The distance between two vectors, relative to the longer. */
  public static double distance(double[] a, double[] b) {
    return ratio(Vectors.norm(Vectors.plus(a, -1, b)), Math.max(Vectors.norm(a), Vectors.norm(b)));
  }

  private static double ratio(double error, double scale) {
    return error == 0 ? 0 : error / scale;
  }
}
