package org.assimilab.kalman;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.progress.Progress;
import smile.math.BFGS;
import smile.math.DifferentiableMultivariateFunction;

/** Minus the log-likelihood of one observation, over the settings' logarithms, for BFGS. */
final class LikelihoodSearch implements DifferentiableMultivariateFunction {
  private static final long serialVersionUID = 1;
  private static final int MOST_STEPS = 100;
  private static final int USUAL_STEPS = 25;
  private static final double NUDGE = 1e-6;

  /** At this slope, doubling a setting gains under 0.1 in the likelihood of 1000 observations. */
  private static final double FLAT = 1e-4;

  /** How far a logarithm may go from its start. Beyond, the line search steps back. */
  private static final double REACH = 20;

  private static final double UNLIKELY = 1e10;

  private final transient Function<double[], List<KrigingFit>> fits;
  private final transient Progress progress;
  private final double[] start;
  private final double first;

  /** The line search has just been where the gradient is wanted. */
  private double[] latest;

  private double latestCost;

  private LikelihoodSearch(
      Function<double[], List<KrigingFit>> fits, double[] start, Progress progress) {
    this.progress = progress;
    this.fits = fits;
    this.start = start;
    first = cost(new double[start.length]);
  }

  static double[] maximise(Function<double[], List<KrigingFit>> fits, double[] start) {
    Checks.atLeast("The number of settings", start.length, 1);
    for (double value : start) {
      Checks.positive("Each setting of the start", value);
    }
    try (Progress progress = Progress.start("Tuning", USUAL_STEPS)) {
      return new LikelihoodSearch(fits, start.clone(), progress).run();
    }
  }

  private double[] run() {
    double[] logs = new double[start.length];
    double[] slopes = new double[start.length];
    BFGS.minimize(this, logs, FLAT, MOST_STEPS);
    g(logs, slopes);
    if (!Arrays.stream(slopes).allMatch(slope -> Math.abs(slope) < 100 * FLAT)) {
      throw new IllegalStateException(
          Text.format(
              "The likelihood still rises at %s: start elsewhere, give more noise, or fix a setting.",
              Arrays.toString(settings(logs))));
    }
    return settings(logs);
  }

  private double[] settings(double[] logs) {
    double[] settings = new double[logs.length];
    Arrays.setAll(settings, i -> start[i] * Math.exp(logs[i]));
    return settings;
  }

  private double cost(double[] logs) {
    Progress.checkStop();
    List<KrigingFit> all = fits.apply(settings(logs));
    Checks.require(!all.isEmpty(), "The function returns no fit: return one for each sample.");
    return -all.stream().mapToDouble(KrigingFit::logLikelihood).sum()
        / all.stream().mapToInt(KrigingFit::size).sum();
  }

  @Override
  public double f(double[] logs) {
    if (!Arrays.equals(logs, latest)) {
      latest = logs.clone();
      try {
        boolean near = Arrays.stream(logs).allMatch(log -> Math.abs(log) < REACH);
        latestCost = near ? cost(logs) - first : UNLIKELY;
      } catch (KrigingSystem.NotDefiniteException e) {
        latestCost = UNLIKELY;
      }
    }
    return latestCost;
  }

  @Override
  public double g(double[] logs, double[] slopes) {
    progress.advance(progress.done() < USUAL_STEPS - 1 ? 1 : 0);
    double here = f(logs);
    for (int i = 0; i < logs.length; i++) {
      double[] nudged = logs.clone();
      nudged[i] += NUDGE;
      slopes[i] = (f(nudged) - here) / NUDGE;
    }
    return here;
  }
}
