package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;

/**
 * The baseline that every method must beat: always answer with the forecast model's time mean. It
 * sees neither the observations nor the truth.
 *
 * @param steps the length of the free run that is averaged, in model steps
 */
public record Climatology(int steps) implements Method {
  /** Of the mean state's output, as a share of an output's size. */
  private static final double MOST_ERROR = 0.01;

  /** Checks the settings. */
  public Climatology {
    Checks.atLeast("The number of steps", steps, 1);
  }

  /** The mean of a free run of 20,000 steps. */
  public static Climatology mean() {
    return new Climatology(20_000);
  }

  @Override
  public String name() {
    return "Climatology";
  }

  @Override
  public int members() {
    return 1;
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    Ensemble answer = Ensemble.of(timeMean(model, first.member(0)));
    return new Estimator() {
      @Override
      public Ensemble forecast(int cycle) {
        return answer;
      }

      @Override
      public Ensemble analyse(int cycle) {
        return answer;
      }

      @Override
      public boolean assumesGaussianErrors() {
        return false;
      }

      @Override
      public boolean canPauseAfter(int cycle) {
        return true;
      }
    };
  }

  private double[] timeMean(Model model, double[] state) {
    Stepper stepper = Resources.held(model.stepper());
    double[] mean = new double[state.length];
    double[] output = new double[model.outputSize()];
    double[] meanOutput = new double[output.length];
    for (int step = 1; step <= steps; step++) {
      stepper.step(state);
      DivergedException.check(state, step * model.timeStep());
      for (int i = 0; i < mean.length; i++) {
        mean[i] += state[i] / steps;
      }
      model.output(state, output);
      Vectors.addScaled(meanOutput, 1.0 / steps, output);
      Progress.checkStop();
    }
    double limit = MOST_ERROR * (Vectors.rms(output) + Vectors.rms(meanOutput));
    model.output(mean, output);
    Checks.require(
        !model.hasHiddenState() || Vectors.rms(Vectors.plus(output, -1, meanOutput)) <= limit,
        "The model's output is not linear, so its mean hidden state does not show its mean output: take the mean of its trajectory.%s",
        HiddenState.remedy(model));
    return mean;
  }
}
