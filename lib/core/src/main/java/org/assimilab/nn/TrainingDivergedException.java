package org.assimilab.nn;

/** The loss or the weights blew up during training. */
public final class TrainingDivergedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int epoch;

  TrainingDivergedException(String unit, int epoch, double rate) {
    super(
        "Training diverged in "
            + unit
            + " "
            + epoch
            + ": try a learning rate below "
            + rate
            + ", or standardise the network.");
    this.epoch = epoch;
  }

  TrainingDivergedException(int step, double rate, ArithmeticException cause) {
    super(
        "Training diverged in step %d: try a learning rate below %s, or clip the gradient. %s"
            .formatted(step, rate, cause.getMessage()),
        cause);
    this.epoch = step;
  }

  /** The epoch in which it happened, or if there are none the step, counted from 1. */
  public int epoch() {
    return epoch;
  }
}
