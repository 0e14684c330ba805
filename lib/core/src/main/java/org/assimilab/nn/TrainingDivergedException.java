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

  /** The epoch in which it happened, or for an autoencoder the step, counted from 1. */
  public int epoch() {
    return epoch;
  }
}
