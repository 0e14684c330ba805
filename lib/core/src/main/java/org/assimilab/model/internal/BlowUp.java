package org.assimilab.model.internal;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;

/** Says how a free run blew up. It runs the steps again, so that sound runs need keep no past. */
final class BlowUp {
  private static final int MOST_SHOWN = 6;

  /** A state this many times the start's length was already running away. */
  private static final double RUNAWAY = 1e3;

  private BlowUp() {}

  /** Throws if the state that these steps reached from the start has diverged. */
  static void check(Model model, double[] start, long steps, double[] reached) {
    if (!DivergedException.hasDiverged(reached)) {
      return;
    }
    Stepper stepper = Resources.held(model.stepper());
    double[] state = start.clone();
    double[] before = new double[state.length];
    for (long k = 1; k <= steps; k++) {
      System.arraycopy(state, 0, before, 0, state.length);
      stepper.step(state);
      if (DivergedException.hasDiverged(state)) {
        throw new DivergedException(
            Text.format(
                "The model diverged at time %s, %s.",
                Text.number(k * model.timeStep()), causeAndRemedy(start, before, state)));
      }
      Progress.checkStop();
    }
    DivergedException.check(reached, steps * model.timeStep());
  }

  private static String causeAndRemedy(double[] start, double[] before, double[] after) {
    int[] undefined =
        IntStream.range(0, after.length).filter(i -> !Double.isFinite(after[i])).toArray();
    if (undefined.length == 0 || Vectors.norm(before) > RUNAWAY * (1 + Vectors.norm(start))) {
      return "growing without bound: try a shorter time step or a start nearer to its attractor";
    }
    return Text.format(
        "when a step from %s left variable %d without a finite value: look for a root, a logarithm or a division that fails there, or try a shorter time step",
        shown(before), undefined[0]);
  }

  private static String shown(double[] state) {
    return Arrays.stream(state)
        .limit(MOST_SHOWN)
        .mapToObj(Text::number)
        .collect(Collectors.joining(", ", "[", state.length > MOST_SHOWN ? ", ...]" : "]"));
  }
}
