package org.assimilab.nongaussian;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;
import org.assimilab.math.internal.KeptJacobians;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Progress;

/**
 * The update of the {@link ScoreFilter}, in z = (x - forecast mean) / unit. The paper takes
 * hundreds of Euler steps. These are ancestral steps (Ho, Jain and Abbeel 2020) of the same
 * equation, which are exact for the Gaussian round one member, so that tens are enough.
 */
final class ReverseDiffusion extends Inflating {
  /** In deviations of a step's noise. Unlimited, a precise observation would overshoot for ever. */
  private static final double LONGEST_PULL = 2;

  private final ScoreFilter settings;
  private final RandomGenerator random;
  private final KeptJacobians jacobians = new KeptJacobians();
  private final double[] shares;
  private double[] mean = {};
  private double[] unit;

  /** The centres of the prior's Gaussians. */
  private double[][] centres;

  private double[] z;
  private double[] blend;
  private double[] gradient;
  private double[] slopes = {};

  // A misfit that changes, while the gradient is always 0, shows an operator like a staircase.
  private boolean hasGradient;
  private boolean jumps;
  private double flatMisfit;

  ReverseDiffusion(ScoreFilter settings, RandomGenerator random) {
    super(settings.members(), settings.inflation());
    this.settings = settings;
    this.random = random;
    shares = new double[settings.batch()];
  }

  private static double alpha(double t) {
    return 1 - t / 2;
  }

  private double variance(double t) {
    double least = settings.bandwidth() * settings.bandwidth();
    return least + (1 - least) * t;
  }

  @Override
  void update(Ensemble ensemble, Observation observation) {
    standardise(ensemble);
    slopes = slopes.length == observation.size() ? slopes : new double[observation.size()];
    hasGradient = false;
    jumps = false;
    flatMisfit = 0;
    jacobians.expire();
    jacobians.during(
        () -> {
          for (int n = 0; n < members; n++) {
            sample(n, observation, ensemble.member(n));
          }
        });
    Checks.require(
        hasGradient || !jumps,
        "The observation operator moves in jumps, so the score filter has no gradient to follow: use LocalParticleFilter or RankHistogramFilter.");
  }

  private void sample(int n, Observation observation, double[] x) {
    for (int i = 0; i < z.length; i++) {
      z[i] = alpha(1) * centres[n][i] + random.nextGaussian();
    }
    for (int step = settings.steps(); step > 0; step--) {
      double t = (double) step / settings.steps();
      double next = (step - 1.0) / settings.steps();
      double ratio = alpha(t) / alpha(next);
      double added = variance(t) - ratio * ratio * variance(next);
      double kept = ratio * variance(next) / variance(t);
      double noise = Math.sqrt(added * variance(next) / variance(t));
      double pull = (1 - (t + next) / 2) * added / ratio;
      double longest = LONGEST_PULL * noise;
      double[] centre = expectedCentre(n, t);
      findGradient(observation, toState(x));
      for (int i = 0; i < z.length; i++) {
        double ofPrior = alpha(next) * centre[i] + kept * (z[i] - alpha(t) * centre[i]);
        double ofLikelihood = Math.max(-longest, Math.min(longest, pull * unit[i] * gradient[i]));
        z[i] = ofPrior + ofLikelihood + noise * random.nextGaussian();
      }
      Progress.checkStop();
    }
    toState(x);
  }

  /** The batch's centres, weighed by their densities at z. The prior's score points to it. */
  private double[] expectedCentre(int n, double t) {
    if (shares.length == 1) {
      return centres[n];
    }
    double alpha = alpha(t);
    double nearest = Double.POSITIVE_INFINITY;
    for (int b = 0; b < shares.length; b++) {
      double[] centre = centres[(n + b) % members];
      shares[b] = alpha * (alpha * Vectors.dot(centre, centre) - 2 * Vectors.dot(centre, z));
      nearest = Math.min(nearest, shares[b]);
    }
    double sum = 0;
    for (int b = 0; b < shares.length; b++) {
      shares[b] = Math.exp((nearest - shares[b]) / (2 * variance(t)));
      sum += shares[b];
    }
    Arrays.fill(blend, 0);
    for (int b = 0; b < shares.length; b++) {
      Vectors.addScaled(blend, shares[b] / sum, centres[(n + b) % members]);
    }
    return blend;
  }

  /** Of the log-likelihood, by the state. */
  private void findGradient(Observation observation, double[] x) {
    observation.operator().apply(x, slopes);
    for (int j = 0; j < slopes.length; j++) {
      double value = observation.value(j);
      double slope =
          observation.isGaussian() ? Double.NaN : observation.error(j).slope(value, slopes[j]);
      // Where the reading is impossible there is no slope, and a Gaussian's leads back.
      slopes[j] = Double.isFinite(slope) ? -slope : (value - slopes[j]) / observation.variance(j);
    }
    Arrays.fill(gradient, 0);
    observation.operator().addAdjoint(x, slopes, gradient);
    if (DivergedException.hasDiverged(gradient)) {
      throw new DivergedException(
          "The observation operator or its gradient is not finite at a state that the score filter tried, and those reach several deviations past the members: define it for every state.");
    }
    if (!hasGradient) {
      hasGradient = Vectors.norm(gradient) > 0;
      double misfit = Vectors.norm(slopes);
      jumps |= flatMisfit > 0 && misfit > 0 && misfit != flatMisfit;
      flatMisfit = misfit > 0 ? misfit : flatMisfit;
    }
  }

  private double[] toState(double[] x) {
    for (int i = 0; i < z.length; i++) {
      x[i] = mean[i] + unit[i] * z[i];
    }
    return x;
  }

  private void standardise(Ensemble ensemble) {
    int size = ensemble.size();
    if (mean.length != size) {
      centres = Marginals.scratch(members, size);
      mean = new double[size];
      unit = new double[size];
      z = new double[size];
      blend = new double[size];
      gradient = new double[size];
    }
    ensemble.moments(mean, unit);
    boolean fixed = settings.scale() > 0;
    Arrays.setAll(unit, i -> fixed ? settings.scale() : Math.sqrt(unit[i]));
    double shrink = fixed ? 1 : Math.sqrt(1 - variance(0));
    for (int n = 0; n < members; n++) {
      double[] member = ensemble.member(n);
      for (int i = 0; i < size; i++) {
        centres[n][i] = unit[i] == 0 ? 0 : shrink * (member[i] - mean[i]) / unit[i];
      }
    }
  }
}
