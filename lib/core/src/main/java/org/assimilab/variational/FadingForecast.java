package org.assimilab.variational;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Correction;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.progress.Progress;

/**
 * A forecast whose correction passes from one to another. It depends on the lead, so it is no
 * model.
 *
 * @param heldSteps for how many steps one forcing serves
 * @param time the lead at which the first correction's share is 1 / e, in model time units
 */
record FadingForecast(
    Model model, Correction first, Correction lasting, int heldSteps, double time) {
  FadingForecast {
    Checks.positive("The time of fading", time);
    Checks.require(
        lasting.size() == model.size(),
        "The lasting correction has %d values: give one of %d, like the model's state.",
        lasting.size(),
        model.size());
  }

  Trajectory trajectory(double[] start, int intervals, int stride) {
    Memory.requireRoom("The forecast", intervals + 1L, model.outputSize(), "keep fewer states");
    double[][] states = new double[intervals + 1][model.outputSize()];
    double[] state = start.clone();
    double[] forcing = new double[state.length];
    Stepper stepper = model.stepper();
    model.output(state, states[0]);
    for (int step = 0; step < intervals * stride; step++) {
      if (step % heldSteps == 0) {
        double share = StrictMath.exp(-step * model.timeStep() / time);
        Arrays.fill(forcing, 0);
        Vectors.addScaled(forcing, share, first.at(state));
        Vectors.addScaled(forcing, 1 - share, lasting.at(state));
      }
      stepper.step(state);
      Vectors.addScaled(state, 1, forcing);
      if ((step + 1) % stride == 0) {
        DivergedException.check(state, (step + 1) * model.timeStep());
        model.output(state, states[(step + 1) / stride]);
      }
      Progress.checkStop();
    }
    return Trajectory.of(stride * model.timeStep(), states);
  }
}
