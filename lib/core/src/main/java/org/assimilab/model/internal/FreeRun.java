package org.assimilab.model.internal;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;

/** Runs one state of a model from time 0, with no observations. */
public final class FreeRun {
  /** A model that places its members, as in another process, gets up to so many steps a call. */
  private static final int STEPS_AT_ONCE = 1000;

  private final Model model;
  private final Stepper stepper;
  private final double[] start;
  private final double[][] state;
  private long done;

  private FreeRun(Model model, double[] start) {
    this.model = model;
    this.start = Checks.finite("start", Checks.length("The start", start, model.size()));
    state = new double[][] {start.clone()};
    stepper = Resources.held(model.stepper());
  }

  /** See {@link Model#advance(double[], int)}. */
  public static double[] advance(Model model, double[] start, int steps) {
    FreeRun run = new FreeRun(model, start);
    try (Progress progress =
        Progress.start("Running the model", Checks.atLeast("The number of steps", steps, 0))) {
      run.step(steps, progress, true);
    }
    return run.state[0];
  }

  /** See {@link Model#trajectory(double[], int, int)}. */
  public static Trajectory trajectory(Model model, double[] start, int intervals, int stride) {
    FreeRun run = new FreeRun(model, start);
    Checks.atLeast("The number of steps", intervals, 0);
    Checks.atLeast("The stride", stride, 1);
    Memory.requireRoom("The trajectory", intervals + 1L, model.outputSize(), "keep fewer states");
    double[][] states =
        Memory.matrix("The trajectory", intervals + 1, model.outputSize(), "keep fewer states");
    model.output(run.state[0], states[0]);
    try (Progress progress = Progress.start("Running the model", (long) intervals * stride)) {
      for (int k = 1; k <= intervals; k++) {
        run.step(stride, progress, false);
        model.output(run.state[0], states[k]);
      }
    }
    double interval = stride * model.timeStep();
    double[] times = new double[states.length];
    Arrays.setAll(times, k -> k * interval);
    return SharedStates.wrap(times, states).like(model);
  }

  private void step(int steps, Progress progress, boolean checksEachStep) {
    boolean inBatches = model.placesItsMembers();
    for (long end = done + steps; done < end; ) {
      int some = inBatches ? (int) Math.min(STEPS_AT_ONCE, end - done) : 1;
      if (inBatches) {
        stepper.advance(state, done * model.timeStep(), some);
      } else {
        stepper.step(state[0]);
      }
      done += some;
      progress.advance(some);
      if (done == end || checksEachStep) {
        BlowUp.check(model, start, done, state[0]);
      }
    }
  }
}
