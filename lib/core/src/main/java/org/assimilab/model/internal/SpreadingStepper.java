package org.assimilab.model.internal;

import java.util.Arrays;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Memory;
import org.assimilab.internal.code.Reach;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Resources;
import org.assimilab.progress.StoppedException;

/**
 * Shares the members of an ensemble among the cores, once they have proved costly. Timing decides
 * that, so it must change no result: a model stays on one thread if a forecast changes anything
 * that it can reach, such as scratch space in a notebook's variable, or if a trial forecast on all
 * cores differs in any bit.
 */
public final class SpreadingStepper extends BatchStepper {
  /** In nanoseconds: a shorter call is not worth waking threads for. */
  private static final long COSTLY_CALL = 1_000_000;

  /** So long in costly calls pays for the checks. */
  private static final long PATIENCE = 300_000_000;

  private enum Mode {
    WATCHING,
    ALONE,
    SHARED
  }

  private final Model model;
  private final Stepper own;

  private final long patience;
  private Mode mode = Mode.WATCHING;
  private long costly;
  private Stepper[] steppers = {};
  private double[][][] shares = {};

  /** Starts on one thread. */
  public SpreadingStepper(Model model) {
    this(model, PATIENCE);
  }

  /** Tries all cores after so many nanoseconds in costly calls. */
  public SpreadingStepper(Model model, long patience) {
    super(model.timeStep());
    this.patience = patience;
    this.model = model;
    own = Resources.held(model.stepper());
  }

  @Override
  public void setTime(double time) {
    clock.set(time);
    own.setTime(time);
  }

  @Override
  public void step(double[] state) {
    own.step(state);
    clock.tick(1);
  }

  @Override
  public void advance(double[][] members, double time, int steps) {
    if (mode == Mode.ALONE || members.length < 2) {
      own.advance(members, time, steps);
    } else if (mode == Mode.SHARED) {
      share(members, time, steps);
    } else if (costly < patience) {
      long began = System.nanoTime();
      own.advance(members, time, steps);
      long taken = System.nanoTime() - began;
      // Cheap calls count against, so that a pause or the compiler's first moments decide nothing.
      costly = taken > COSTLY_CALL ? costly + taken : costly / 2;
    } else {
      mode = isShareable(members, time, steps) ? Mode.SHARED : Mode.ALONE;
    }
    clock.set(time);
    clock.tick(steps);
    if (isSharing()) {
      own.setTime(clock.now());
    }
  }

  /** Whether the members are now shared among the cores. */
  public boolean isSharing() {
    return mode == Mode.SHARED;
  }

  /** Advances the members on this thread, and says whether all cores would have done the same. */
  private boolean isShareable(double[][] members, double time, int steps) {
    boolean room =
        Memory.bytes(members.length, model.size()) < Runtime.getRuntime().maxMemory() / 8.0;
    if (Parallel.threads() == 1 || !room) {
      own.advance(members, time, steps);
      return false;
    }
    double[][] copy = Matrices.copy(members);
    Reach reach = Reach.withinThisJvm();
    String before = reach.hash(model);
    own.advance(members, time, steps);
    if (!reach.obstacles().isEmpty() || !before.equals(Reach.withinThisJvm().hash(model))) {
      return false;
    }
    try {
      share(copy, time, steps);
    } catch (StoppedException e) {
      throw e;
    } catch (RuntimeException needsTheWholeEnsemble) {
      return false;
    }
    return Arrays.deepEquals(copy, members);
  }

  private void share(double[][] members, double time, int steps) {
    int threads = Math.min(Runtime.getRuntime().availableProcessors(), members.length);
    if (steppers.length != threads) {
      steppers = new Stepper[threads];
      Arrays.setAll(steppers, t -> Resources.held(model.stepper()));
      shares = new double[threads][0][];
    }
    Parallel.forEach(
        threads,
        t -> {
          int from = (int) ((long) members.length * t / threads);
          int count = (int) ((long) members.length * (t + 1) / threads) - from;
          shares[t] = shares[t].length == count ? shares[t] : new double[count][];
          System.arraycopy(members, from, shares[t], 0, count);
          MemberNumbers.from(from, () -> steppers[t].advance(shares[t], time, steps));
        });
  }
}
