package org.assimilab.reservoir;

import org.assimilab.diff.internal.RowBlocks;
import org.assimilab.internal.Checks;

/** Feeds inputs to states of one {@link Reservoir}. It serves one thread. */
public final class ReservoirDriver {
  /** The tanh of the latest single step, before the leak mixed it in. */
  final double[] activation;

  private final Reservoir reservoir;
  private final double[] sources;

  /** Of the new activation and of the old state: l and 1 - l. */
  private final double[] shares;

  private Batch batch;

  ReservoirDriver(Reservoir reservoir) {
    this.reservoir = reservoir;
    activation = reservoir.rest();
    shares = new double[] {reservoir.leak(), 1 - reservoir.leak()};
    sources = new double[reservoir.nodes() + reservoir.inputs() + 1];
    sources[sources.length - 1] = 1;
  }

  /** Lets a state read one input, in place. */
  public void step(double[] state, double[] input) {
    checkSizes(state, input);
    step(state, 0, input);
  }

  /**
   * Lets each state (one a row) read its own input, in place and as one batch. The numbers are
   * exactly those of single steps.
   */
  public void stepAll(double[][] states, double[][] inputs) {
    Checks.require(
        states.length == inputs.length,
        "There are %d states and %d inputs: give an input for each state.",
        states.length,
        inputs.length);
    for (int m = 0; m < states.length; m++) {
      checkSizes(states[m], inputs[m]);
    }
    stepAll(states, 0, inputs);
  }

  /** Steps the states that begin at value {@code from} of each row. */
  void stepAll(double[][] states, int from, double[][] inputs) {
    if (!Batch.pays(states.length)) {
      for (int m = 0; m < states.length; m++) {
        step(states[m], from, inputs[m]);
      }
      return;
    }
    batch = batch == null ? new Batch(reservoir, shares) : batch;
    int left = states.length;
    while (left > 0) {
      // The last part must not be one member alone.
      int members = left == Batch.MOST_MEMBERS + 1 ? left / 2 : Math.min(left, Batch.MOST_MEMBERS);
      batch.step(states, from, inputs, states.length - left, members);
      left -= members;
    }
  }

  /** Steps the state that begins at {@code holder[from]}; the input is the leading values. */
  void step(double[] holder, int from, double[] input) {
    int nodes = activation.length;
    System.arraycopy(holder, from, sources, 0, nodes);
    System.arraycopy(input, 0, sources, nodes, reservoir.inputs());
    reservoir.connections.multiply(sources, activation);
    RowBlocks.activate(activation, 0, shares, holder, from, nodes);
  }

  private void checkSizes(double[] state, double[] input) {
    Checks.length("The reservoir's state", state, reservoir.nodes());
    Checks.length("The reservoir's input", input, reservoir.inputs());
  }
}
