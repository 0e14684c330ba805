package org.assimilab.nn.internal.training;

import java.util.function.Consumer;
import org.assimilab.progress.Progress;

/** A training that goes from report to report, each of which is a result to keep or go on from. */
public abstract class ReportLoop<R> {
  /**
   * A blow-up stays finite if it kills every ReLU, or if its gradient is cut. This much growth of a
   * squared error gives it away.
   */
  protected static final double DIVERGED_GROWTH = 1e12;

  /** The work still to do, in the units by which {@link #trainToNextReport} advances. */
  protected abstract long workLeft();

  /** Whether the last report has been made. */
  protected abstract boolean isFinished();

  /** Takes the steps up to the next report. */
  protected abstract void trainToNextReport(Progress progress);

  /** The result so far. */
  protected abstract R report();

  /** Trains to the end, and hands each report to the listener. */
  public final R run(Consumer<R> listener) {
    return runAndThen(() -> listener.accept(report()));
  }

  /** The same for a listener that needs no report made. */
  public final R runAndThen(Runnable listener) {
    try (Progress progress = Progress.start("Training", workLeft())) {
      while (!isFinished()) {
        trainToNextReport(progress);
        listener.run();
      }
    }
    return report();
  }
}
