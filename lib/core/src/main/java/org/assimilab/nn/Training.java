package org.assimilab.nn;

import org.assimilab.internal.Text;

/**
 * A trained network and how it got there. Losses are those of {@link Network#loss}: mean squared
 * errors, in standardised units if the network's outputs are standardised.
 */
public final class Training {
  private final Network network;
  private final int keptEpoch;
  private final double[] trainingLoss;
  private final double[] validationLoss;

  Training(Network network, int keptEpoch, double[] trainingLoss, double[] validationLoss) {
    this.network = network;
    this.keptEpoch = keptEpoch;
    this.trainingLoss = trainingLoss;
    this.validationLoss = validationLoss;
  }

  /** The network after {@link #keptEpoch}. */
  public Network network() {
    return network;
  }

  /** The number of epochs run. */
  public int epochs() {
    return trainingLoss.length;
  }

  /** Counted from 1: with early stopping the epoch of least validation loss, else the last. */
  public int keptEpoch() {
    return keptEpoch;
  }

  /** For each epoch, the mean loss of its mini-batches, each taken before its own step. */
  public double[] trainingLoss() {
    return trainingLoss.clone();
  }

  /** The loss on the validation examples after each epoch; empty if there were none. */
  public double[] validationLoss() {
    return validationLoss.clone();
  }

  @Override
  public String toString() {
    return Text.format(
        "%d weights after epoch %d of %d: training loss %s%s",
        network.weightCount(),
        keptEpoch,
        epochs(),
        Text.number(trainingLoss[keptEpoch - 1]),
        validationLoss.length == 0
            ? ""
            : ", validation loss " + Text.number(validationLoss[keptEpoch - 1]));
  }
}
