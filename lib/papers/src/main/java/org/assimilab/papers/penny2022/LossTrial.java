package org.assimilab.papers.penny2022;

import java.util.Arrays;
import java.util.List;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Sweep;
import org.assimilab.experiment.Trial;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Progress;
import org.assimilab.score.Scores;

/**
 * Trains a surrogate and measures the loss of eq. 6 on forecasts within its training data. "loss"
 * is the weighted mean squared error over the climate's variance, so that forecasting the climate's
 * mean scores about 1. The series "losses" has it for each forecast.
 *
 * @param steps the length of each forecast
 */
public record LossTrial(Surrogate recipe, int forecasts, int steps, long seed) implements Trial {
  static final double UNRELATED = 2;

  @Override
  public Row run() {
    double[] losses =
        losses(
            train(), Starts.draw(recipe.ring().training(recipe.steps()), forecasts, steps, seed));
    return Row.of("loss", Arrays.stream(losses).average().orElseThrow()).with("losses", losses);
  }

  /**
   * The log₁₀ of the loss with these ρ, σ, l and β. It is capped at the loss of unrelated states,
   * since runaway forecasts would swamp a search's fit.
   */
  public double logLoss(double[] p) {
    var trial = new LossTrial(recipe.parameters(p[0], p[1], p[2], p[3]), forecasts, steps, seed);
    return Math.log10(Math.min(trial.run().value("loss"), UNRELATED));
  }

  /**
   * The same for each row, as one sweep; NaN where it fails.
   *
   * @deprecated give {@link #logLoss} to {@code BayesianSearch.minimise}
   */
  @Deprecated
  public double[] logLosses(double[][] parameters) {
    return Sweep.of(
            "Losses", List.of(parameters), new long[1], (p, none) -> Row.of("y", logLoss(p)))
        .run()
        .values("y", Double.NaN);
  }

  private Model train() {
    try {
      return recipe.train();
    } catch (IllegalArgumentException e) {
      // A search meets ridges too small to solve with, and must go on.
      if (e.getMessage().contains("is singular")) {
        throw new DivergedException(e.getMessage());
      }
      throw e;
    }
  }

  double[] losses(Model model, Starts starts) {
    double[][] states = starts.statesOf(model).states();
    double[] physical = new double[model.outputSize()];
    double[] losses = new double[states.length];
    double weights = 0;
    Stepper stepper = model.stepper();
    for (int k = 1; k <= steps; k++) {
      stepper.stepAll(states);
      double weight = Math.exp(-(double) k / steps);
      weights += weight;
      for (int m = 0; m < states.length; m++) {
        model.output(states[m], physical);
        double error = Scores.rmse(physical, starts.futures().get(m).state(k));
        losses[m] += weight * error * error;
      }
      Progress.checkStop();
    }
    double scale =
        weights * Arrays.stream(recipe.ring().climate()).map(s -> s * s).average().orElseThrow();
    return Arrays.stream(losses).map(loss -> loss / scale).toArray();
  }
}
