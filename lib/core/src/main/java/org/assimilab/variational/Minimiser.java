package org.assimilab.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.DivergedException;
import org.assimilab.progress.Progress;
import org.assimilab.variational.WindowAnalysis.Iteration;

/**
 * Incremental 4D-Var (Courtier et al. 1994) on the window that the cost is set to. Each outer loop
 * is a Gauss-Newton step, with G the linearised map from the control vector v to H(x) / σ:
 *
 * <pre>
 * d = (H(x(v)) - y) / σ     J = ½ |v|² + ½ |d|²     {@link CostFunction#run}
 * g = v + Gᵀ d                                      {@link CostFunction#adjoint}
 * (I + Gᵀ G) δv = -g        v ← v + δv              {@link #descend}, by conjugate gradients
 * </pre>
 *
 * <p>{@link Control} turns v into the window's start and forcing. 3D-Var is a window of no length.
 */
final class Minimiser {
  /** Below this fraction of its first length, a gradient is rounding error. */
  private static final double ROUNDING = 1e-15;

  /** Reweighting converges only linearly, so it may take so many more outer loops. */
  private static final int MOST_REWEIGHTINGS = 50;

  private static final int MOST_HALVINGS = 30;

  private final FourDVar settings;
  private final CostFunction cost;
  private final double[] v;
  private final double[] gradient;
  private final double[] direction;
  private final double[] curvature;

  // One inner loop's history, kept in plain arrays so that the loop allocates nothing.
  private double[] costs = new double[64];
  private double[] gradients = new double[64];

  /** Where the last outer loop started, for errors that are not Gaussian. */
  private double[] previous;

  Minimiser(FourDVar settings, CostFunction cost) {
    this.settings = settings;
    this.cost = cost;
    v = new double[cost.size()];
    gradient = new double[v.length];
    direction = new double[v.length];
    curvature = new double[v.length];
  }

  WindowAnalysis solve() {
    Arrays.fill(v, 0);
    double[] background = cost.start(v);
    double[][] firstGuess = null;
    double goal = 0;
    double before = Double.POSITIVE_INFINITY;
    List<Iteration> history = new ArrayList<>();
    try (Progress progress = Progress.start("Minimising", settings.outerLoops)) {
      int most = settings.outerLoops + (cost.isGaussian() ? 0 : MOST_REWEIGHTINGS);
      for (int outer = 1; outer <= most; outer++) {
        double value = cost.isGaussian() ? cost.run(v, true) : runDownhill(before);
        if (outer > settings.outerLoops
            && before - value <= settings.tolerance * Math.max(1, value)) {
          break;
        }
        before = value;
        cost.adjoint(v, gradient);
        if (outer == 1) {
          firstGuess = cost.states();
          goal = Math.max(settings.tolerance, ROUNDING) * Vectors.norm(gradient);
        }
        int done = descend(value, goal);
        for (int inner = 0; inner <= done; inner++) {
          history.add(new Iteration(outer, inner, costs[inner], gradients[inner]));
        }
        if (outer <= settings.outerLoops) {
          progress.advance();
        }
      }
    }
    double value = cost.isGaussian() ? cost.run(v, false) : runDownhill(before);
    return new WindowAnalysis(
        cost,
        new WindowAnalysis.States(background, firstGuess),
        new WindowAnalysis.States(cost.start(v), cost.states()),
        history,
        value,
        goal);
  }

  /** Minimises the quadratic cost, starting from v itself, and returns the iterations taken. */
  private int descend(double startCost, double goal) {
    double squares = Vectors.dot(gradient, gradient);
    double keep = 0;
    Arrays.fill(direction, 0);
    note(0, startCost, squares);
    int done = 0;
    while (done < settings.innerIterations && gradients[done] > goal) {
      for (int i = 0; i < v.length; i++) {
        direction[i] = keep * direction[i] - gradient[i];
      }
      cost.tangent(direction);
      cost.adjoint(direction, curvature);
      double stride = squares / Vectors.dot(direction, curvature);
      Vectors.addScaled(v, stride, direction);
      Vectors.addScaled(gradient, stride, curvature);
      double before = squares;
      squares = Vectors.dot(gradient, gradient);
      keep = squares / before;
      note(done + 1, costs[done] - stride * before / 2, squares);
      done++;
    }
    return done;
  }

  /** A step may overshoot a density that is far from Gaussian, or leave its range: halve it. */
  private double runDownhill(double before) {
    double value = cost.run(v, true);
    for (int k = 0; k < MOST_HALVINGS && Double.isFinite(before) && !(value <= before); k++) {
      Arrays.setAll(v, i -> (v[i] + previous[i]) / 2);
      value = cost.run(v, true);
    }
    previous = v.clone();
    return value;
  }

  private void note(int iteration, double value, double gradientSquares) {
    if (!Double.isFinite(value + gradientSquares)) {
      throw new DivergedException(
          "The cost or its gradient overflowed, or is not a number, in the window from time "
              + Text.number(cost.startTime())
              + ": see that the observation operator and the errors' density are defined near the background, or shorten the window.");
    }
    if (iteration == costs.length) {
      costs = Arrays.copyOf(costs, 2 * iteration);
      gradients = Arrays.copyOf(gradients, 2 * iteration);
    }
    costs[iteration] = value;
    gradients[iteration] = Math.sqrt(gradientSquares);
  }
}
