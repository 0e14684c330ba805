package org.assimilab.reservoir;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Kernels;

/** Feeds inputs to states of one {@link Reservoir}. It serves one thread. */
public final class ReservoirDriver {
  /** The tanh of the latest single step, before the leak mixed it in. */
  final double[] activation;

  private final Reservoir reservoir;
  private final double[] sources;
  private Batch batch;

  ReservoirDriver(Reservoir reservoir) {
    this.reservoir = reservoir;
    activation = reservoir.rest();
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
    for (int first = 0; first < states.length; first += Batch.MOST_MEMBERS) {
      Batch lanes = batch().select(first, states.length);
      lanes.load(states, from, lanes.state);
      lanes.load(inputs, 0, lanes.input);
      lanes.advance();
      lanes.store(lanes.state, states, from);
    }
  }

  /** Steps the state that begins at {@code holder[from]}; the input is the leading values. */
  void step(double[] holder, int from, double[] input) {
    int nodes = activation.length;
    System.arraycopy(holder, from, sources, 0, nodes);
    System.arraycopy(input, 0, sources, nodes, reservoir.inputs());
    reservoir.connections.multiply(sources, activation);
    Kernels.BEST.tanh(activation, 0, nodes);
    mix(reservoir.leak(), activation, sources, nodes);
    System.arraycopy(sources, 0, holder, from, nodes);
  }

  /** The leak: {@code state} becomes l activation + (1 - l) state. */
  static void mix(double leak, double[] activation, double[] state, int count) {
    if (leak == 1) {
      System.arraycopy(activation, 0, state, 0, count);
      return;
    }
    double kept = 1 - leak;
    for (int i = 0; i < count; i++) {
      state[i] = leak * activation[i] + kept * state[i];
    }
  }

  Batch batch() {
    if (batch == null) {
      batch = new Batch(reservoir);
    }
    return batch;
  }

  private void checkSizes(double[] state, double[] input) {
    Checks.length("The reservoir's state", state, reservoir.nodes());
    Checks.length("The reservoir's input", input, reservoir.inputs());
  }
}
