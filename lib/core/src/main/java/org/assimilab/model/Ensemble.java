package org.assimilab.model;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Columns;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.progress.Memento;

/**
 * States that sample an uncertain one. An ensemble is mutable: models and analyses change its
 * members in place. Variances divide by N - 1, and are zero for a single member.
 *
 * <p>Members count equally, unless a particle filter has given them {@link #weigh weights} w. Then
 * every mean is weighted, and a variance is the weighted sum of squares over 1 - sum(w²).
 */
public final class Ensemble {
  /** Below this, 1 - sum(w²) is mostly rounding: one member has all the weight. */
  private static final double COLLAPSED = 1e-12;

  private final double[][] members;

  /** They sum to 1; null while the members count equally. */
  private double[] weights;

  private Ensemble(double[][] members) {
    this.members = members;
  }

  /** An ensemble of copies of these states. */
  public static Ensemble of(double[]... members) {
    return wrap(members).copy();
  }

  /** An ensemble that works on these very arrays, one member a row. */
  public static Ensemble wrap(double[][] members) {
    Checks.atLeast("The number of members", members.length, 1);
    for (double[] member : members) {
      Checks.length("A member", member, members[0].length);
    }
    return new Ensemble(members);
  }

  /** Members drawn around a state, with independent Gaussian errors of this standard deviation. */
  public static Ensemble around(
      double[] centre, double deviation, int members, RandomGenerator random) {
    Checks.nonNegative("The standard deviation", deviation);
    Checks.atLeast("The number of members", members, 1);
    requireRoom(members, centre.length);
    double[][] drawn = new double[members][centre.length];
    for (double[] member : drawn) {
      for (int i = 0; i < member.length; i++) {
        member[i] = centre[i] + deviation * random.nextGaussian();
      }
    }
    return new Ensemble(drawn);
  }

  /** Members drawn around a state, with Gaussian errors of this covariance. */
  public static Ensemble around(
      double[] centre, Covariance covariance, int members, RandomGenerator random) {
    Checks.length("The centre", centre, covariance.size());
    Checks.atLeast("The number of members", members, 1);
    requireRoom(members, centre.length);
    double[][] drawn = new double[members][];
    Arrays.setAll(drawn, n -> Vectors.plus(centre, 1, covariance.sample(random)));
    return new Ensemble(drawn);
  }

  private static void requireRoom(int members, int size) {
    Memory.requireRoom("The ensemble", members, size, "use fewer members");
    Memory.requireFree("The ensemble", Memory.bytes(members, size), "use fewer members");
  }

  /** The number of members, N. */
  public int members() {
    return members.length;
  }

  /** The number of values in each member. */
  public int size() {
    return members[0].length;
  }

  /** The members themselves, one a row: writing to them changes the ensemble. */
  public double[][] states() {
    return members;
  }

  /** One member itself: writing to it changes the ensemble. */
  public double[] member(int index) {
    return members[Checks.index("The member", index, members.length)];
  }

  /** An independent copy. */
  public Ensemble copy() {
    Memory.requireFree(
        "A copy of the ensemble", Memory.bytes(members(), size()), "use fewer members");
    Ensemble copy = new Ensemble(Matrices.copy(members));
    copy.weighLike(this);
    return copy;
  }

  /** Whether some members count more than others. */
  public boolean isWeighted() {
    return weights != null;
  }

  /** The weight of one member. All of them sum to 1. */
  public double weight(int index) {
    Checks.index("The member", index, members.length);
    return weights == null ? 1.0 / members.length : weights[index];
  }

  /** Gives the members weights in proportion to these N values, none below 0. */
  public void weigh(double... proportions) {
    double sum = 0;
    boolean equal = true;
    for (double value : Checks.length("The array of weights", proportions, members.length)) {
      sum += Checks.nonNegative("A weight", value);
      equal &= value == proportions[0];
    }
    Checks.positive("The sum of the weights", sum);
    weights = equal ? null : weights == null ? new double[members.length] : weights;
    for (int n = 0; !equal && n < members.length; n++) {
      weights[n] = proportions[n] / sum;
    }
  }

  /** Gives the members the weights of another ensemble's members. */
  public void weighLike(Ensemble other) {
    weights =
        other.weights == null
            ? null
            : Checks.length("The array of weights", other.weights, members.length).clone();
  }

  /** 1 / sum(w²): N for equal weights, and 1 if one member has them all. */
  public double effectiveMembers() {
    return weights == null ? members.length : 1 / Vectors.dot(weights, weights);
  }

  /** The mean of the members. */
  public double[] mean() {
    double[] mean = new double[size()];
    mean(mean);
    return mean;
  }

  /** Writes the mean of the members. */
  public void mean(double[] mean) {
    Checks.length("The mean", mean, size());
    if (weights == null) {
      Columns.BEST.mean(members, mean, 0);
    } else {
      Vectors.combine(members, weights, mean);
    }
  }

  /** The variance of each variable. */
  public double[] variance() {
    double[] variance = new double[size()];
    moments(new double[size()], variance);
    return variance;
  }

  /** Writes the mean and the variance of each variable. */
  public void moments(double[] mean, double[] variance) {
    mean(mean);
    Checks.length("The variance", variance, size());
    double unbiased = unbiasing();
    if (weights == null) {
      Columns.BEST.squares(members, mean, unbiased, variance, 0);
      return;
    }
    Arrays.fill(variance, 0);
    for (int n = 0; n < members.length; n++) {
      double[] member = members[n];
      double weight = unbiased * weights[n];
      for (int i = 0; i < mean.length; i++) {
        double deviation = member[i] - mean[i];
        variance[i] += weight * deviation * deviation;
      }
    }
  }

  /** What a sum of squares is multiplied by to give a variance. */
  private double unbiasing() {
    if (weights == null) {
      return 1.0 / Math.max(1, members.length - 1);
    }
    double rest = 1 - Vectors.dot(weights, weights);
    return rest < COLLAPSED ? 1 : 1 / rest;
  }

  /** The root of the mean variance, in the state's units. */
  public double spread() {
    return Math.sqrt(Arrays.stream(variance()).average().orElse(0));
  }

  /** Writes the mean, and each member less the mean into a row of {@code anomalies}. */
  public void anomalies(double[] mean, double[][] anomalies) {
    mean(mean);
    Columns.BEST.stretch(members, mean, 0, 1, anomalies, 0);
  }

  /** The sample covariance, {@link #size} rows and columns. */
  public double[][] covariance() {
    Memory.requireRoom("The covariance", size(), size(), "use variance() for its diagonal");
    double[][] anomalies = new double[members()][size()];
    anomalies(new double[size()], anomalies);
    double[][] covariance = new double[size()][size()];
    double unbiased = unbiasing();
    for (int n = 0; n < members.length; n++) {
      double[] anomaly = anomalies[n];
      double weight = weights == null ? unbiased : unbiased * weights[n];
      for (int i = 0; i < anomaly.length; i++) {
        for (int j = 0; j < anomaly.length; j++) {
          covariance[i][j] += weight * (anomaly[i] * anomaly[j]);
        }
      }
    }
    return covariance;
  }

  /** Adds the same increment to every member, which moves the mean and keeps the spread. */
  public void shift(double[] increment) {
    Checks.length("The increment", increment, size());
    for (double[] member : members) {
      for (int i = 0; i < increment.length; i++) {
        member[i] += increment[i];
      }
    }
  }

  /** Multiplies each member's distance from the mean by the factor, so variances by its square. */
  public void inflate(double factor) {
    inflate(factor, new double[size()]);
  }

  /** As {@link #inflate(double)}, and writes the mean rather than allocating room for it. */
  public void inflate(double factor, double[] mean) {
    Checks.positive("The inflation", factor);
    mean(mean);
    Columns.BEST.stretch(members, mean, 1, factor, members, 0);
  }

  /** Saves or restores the members and their weights. */
  public void keep(Memento memento) {
    for (double[] member : members) {
      Checks.length("A saved member", memento.numbers(member), size());
    }
    weights = memento.numbers(weights);
  }

  @Override
  public String toString() {
    return Text.format("Ensemble of %d members of %d variables", members(), size());
  }
}
