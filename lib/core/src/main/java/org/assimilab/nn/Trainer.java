package org.assimilab.nn;

import java.io.Serializable;
import java.util.Objects;
import org.assimilab.internal.Checks;

/**
 * Fits a network to examples by mean squared error, in mini-batches that are shuffled anew in each
 * epoch. The same settings give the same weights, on one core or many.
 *
 * @param optimiser the rule for a step
 * @param batchSize the examples in a step; an epoch's last batch may be smaller
 * @param epochs the most passes over the examples
 * @param patience stop after this many epochs without a new least validation loss, and return the
 *     weights that had it; 0 runs every epoch and returns the last weights
 * @param seed of the shuffling
 */
public record Trainer(Optimiser optimiser, int batchSize, int epochs, int patience, long seed)
    implements Serializable {
  /** Told of each finished epoch, on the training thread. */
  public interface EpochListener {
    /** Receives the epoch's number, counted from 1, and the network as it then stands. */
    void finished(int epoch, Network network);
  }

  /** Checks the values. */
  public Trainer {
    Objects.requireNonNull(optimiser, "optimiser");
    Checks.atLeast("batchSize", batchSize, 1);
    Checks.atLeast("epochs", epochs, 1);
    Checks.atLeast("patience", patience, 0);
  }

  /** Batches of 32 for 20 epochs, with no early stopping and seed 0. */
  public static Trainer of(Optimiser optimiser) {
    return new Trainer(optimiser, 32, 20, 0, 0);
  }

  /** With this many examples in a step. It is 32 unless set. */
  public Trainer batchSize(int value) {
    return new Trainer(optimiser, value, epochs, patience, seed);
  }

  /** With at most this many epochs. It is 20 unless set. */
  public Trainer epochs(int value) {
    return new Trainer(optimiser, batchSize, value, patience, seed);
  }

  /** With early stopping, which needs validation examples. It is 0 unless set. */
  public Trainer patience(int value) {
    return new Trainer(optimiser, batchSize, epochs, value, seed);
  }

  /** With this seed for the shuffling. It is 0 unless set. */
  public Trainer seed(long value) {
    return new Trainer(optimiser, batchSize, epochs, patience, value);
  }

  /** Trains from the weights of {@code start}, which itself does not change. */
  public Training fit(Network start, Examples training) {
    return fit(start, training, null, null);
  }

  /** Also measures the loss on other examples after each epoch. */
  public Training fit(Network start, Examples training, Examples validation) {
    return fit(start, training, validation, null);
  }

  /**
   * Also reports each epoch. The validation examples and the listener may each be null.
   *
   * @throws TrainingDivergedException if the loss overflows or grows 1e12-fold
   */
  public Training fit(
      Network start, Examples training, Examples validation, EpochListener listener) {
    training.requireFit(start.architecture());
    if (validation != null) {
      validation.requireFit(start.architecture());
    }
    Checks.require(
        patience == 0 || validation != null,
        "patience is %d, but there is nothing to stop on: pass validation examples to fit.",
        patience);
    return new TrainingLoop(this, start, training, validation).fit(listener);
  }
}
