package org.assimilab.filter.internal.estimators;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Ienks;
import org.assimilab.filter.SmoothingEstimator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.filter.internal.transform.FactoredTransform;
import org.assimilab.filter.internal.transform.FiniteSize;
import org.assimilab.filter.internal.wrappers.Rotation;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;

/**
 * One run of the {@link Ienks}. An iterate is the prior at the window's start, recombined by the
 * weights w + W of an {@link FactoredTransform}. Its observed anomalies, times the inverse of W,
 * are the prior's anomalies as the model and the operator map them near that iterate. A
 * Gauss-Newton step is then an ETKF analysis of the prior, with the innovation carried back to w =
 * 0.
 */
public final class IterativeEstimator implements SmoothingEstimator {
  private final Ienks settings;
  private final int members;
  private final Forecasts forecasts;
  private final Forecasts slide;
  private final Anomalies anomalies = new Anomalies();
  private final FactoredTransform transform;
  private final Recombination recombination;

  /** Null if the members are not rotated. */
  private final Rotation rotation;

  /** The ensemble at the window's start, which is the time of {@link #startCycle}. */
  private final Ensemble start;

  /** The latest iterate, run to the window's end. */
  private final Ensemble end;

  private final double[] meanWeights;
  private final double[][] inverseRoot;
  private final double[][] scratch;
  private final double[][] endWeights;
  private double[][] sensitivities = {};

  /** -1 stands for time 0. */
  private int startCycle = -1;

  private int analyses;
  private int unconverged;

  /** Starts from these members, which it changes. */
  public IterativeEstimator(
      Ienks settings,
      Model model,
      ObservationSeries observations,
      Ensemble first,
      RandomGenerator random) {
    this.settings = settings;
    members = settings.members();
    // Iterates must repeat one another, so only the window's start draws the model's noise.
    forecasts = new Forecasts(model, observations, null);
    slide = new Forecasts(model, observations, random);
    transform = new FactoredTransform(members);
    recombination = new Recombination(model, members);
    rotation = Rotation.ifWanted(settings.rotation(), model, members, random);
    start = first;
    end = first.copy();
    meanWeights = new double[members];
    inverseRoot = Blocks.scratch(members, members);
    scratch = Blocks.scratch(members, members);
    endWeights = Blocks.scratch(members, members);
  }

  @Override
  public Ensemble forecast(int cycle) {
    Blocks.copy(smoothed(cycle - lag()).states(), end.states());
    return runWindow(cycle);
  }

  @Override
  public Ensemble analyse(int cycle) {
    Observation observation = forecasts.observation(cycle);
    if (observation.size() == 0) {
      return end;
    }
    double[][] weights = iterate(cycle, observation);
    recombination.apply(weights, start);
    recombination.inflate(settings.inflation(), start);
    if (rotation != null) {
      rotation.draw().apply(start);
    }
    // The last step reaches the window's end by the last linearisation, which saves a model run.
    for (int n = 0; n < members; n++) {
      System.arraycopy(weights[n], 0, scratch[n], 0, members);
      Vectors.addScaled(scratch[n], -1, meanWeights);
    }
    Blocks.multiply(scratch, inverseRoot, endWeights, members, members, members);
    recombination.apply(endWeights, end);
    recombination.inflate(settings.inflation(), end);
    return end;
  }

  /** Returns the final weights, and leaves in the fields the iterate that they were found from. */
  private double[][] iterate(int cycle, Observation observation) {
    analyses++;
    Arrays.fill(meanWeights, 0);
    for (int n = 0; n < members; n++) {
      Arrays.fill(inverseRoot[n], 0);
      inverseRoot[n][n] = 1;
    }
    for (int iteration = 1; ; iteration++) {
      double precision = linearise(observation);
      double[] next = transform.meanWeights(precision);
      boolean converged = stepLength(next) <= settings.tolerance();
      if (converged || iteration == settings.iterations()) {
        unconverged += converged ? 0 : 1;
        return transform.weights(precision);
      }
      System.arraycopy(next, 0, meanWeights, 0, members);
      Blocks.copy(transform.inverseRoot(precision), inverseRoot);
      Blocks.copy(start.states(), end.states());
      recombination.apply(transform.weights(precision), end);
      runWindow(cycle);
    }
  }

  /** Factorises the problem as it looks from the latest iterate; returns the prior's precision. */
  private double linearise(Observation observation) {
    int count = observation.size();
    anomalies.measure(end, observation);
    sensitivities = Blocks.atLeast(sensitivities, members, count);
    Blocks.multiply(inverseRoot, anomalies.observed, sensitivities, members, members, count);
    for (int n = 0; n < members; n++) {
      for (int j = 0; j < count; j++) {
        anomalies.innovation[j] += meanWeights[n] * sensitivities[n][j];
      }
    }
    transform.factorise(sensitivities, anomalies.innovation, count);
    return settings.finiteSize() == 0
        ? members - 1
        : FiniteSize.precision(transform, members, settings.finiteSize());
  }

  /** The prior gives each weight the variance 1 / (N - 1). */
  private double stepLength(double[] next) {
    double sum = 0;
    for (int n = 0; n < members; n++) {
      sum += (next[n] - meanWeights[n]) * (next[n] - meanWeights[n]);
    }
    return Math.sqrt((members - 1) * sum);
  }

  private Ensemble runWindow(int cycle) {
    for (int k = startCycle + 1; k <= cycle; k++) {
      forecasts.advance(end, k);
    }
    return end;
  }

  @Override
  public int lag() {
    return settings.lag();
  }

  @Override
  public Ensemble smoothed(int cycle) {
    while (startCycle < cycle) {
      slide.advance(start, ++startCycle);
    }
    return start;
  }

  /** One iteration, or no tolerance, asks for a number of steps and not for convergence. */
  @Override
  public String remark() {
    return unconverged == 0 || settings.iterations() == 1 || settings.tolerance() == 0
        ? ""
        : Text.format(
            "not converged: %d of %d analyses ran out of iterations", unconverged, analyses);
  }
}
