package org.assimilab.reservoir;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.progress.Progress;

/**
 * A fixed, sparse, random network that an input x drives: r ← l tanh(A r + W_in x + b) + (1 - l) r.
 * With l = 1 and b = 0 this is eq. 9 of Wikner et al. (2021); Penny et al. (2022) add the leak l.
 *
 * <pre>{@code
 * Reservoir reservoir = Reservoir.nodes(500).spectralRadius(0.9).inputScale(0.1).build(3, seed);
 * double[] r = reservoir.warmUp(inputs);
 * }</pre>
 *
 * <p>A reservoir is immutable and holds no state: r is an array of the caller's. To reset it, take
 * a new one from {@link #rest}.
 */
public final class Reservoir {
  final Connections connections;
  private final int inputs;
  private final double leak;

  private Reservoir(Connections connections, int inputs, double leak) {
    this.connections = connections;
    this.inputs = inputs;
    this.leak = leak;
  }

  /**
   * A design of this many nodes: mean degree 3, signed weights, spectral radius 0.9, dense inputs
   * of scale 0.1, no bias and a leak of 1.
   */
  public static ReservoirDesign nodes(int nodes) {
    return new ReservoirDesign(
        nodes, Math.min(3, nodes), 0.9, true, ReservoirDesign.Wiring.DENSE, 0.1, 0, 1);
  }

  /**
   * A reservoir with given connections: the matrix [A | W_in | b], N by N + inputs + 1, in
   * compressed sparse rows. Row n has the entries {@code rowStarts[n]} to {@code rowStarts[n + 1] -
   * 1} of {@code columns} and {@code weights}. The arrays are copied.
   */
  public static Reservoir of(
      int inputs, double leak, int[] rowStarts, int[] columns, double[] weights) {
    long width = (long) rowStarts.length + Checks.atLeast("The number of inputs", inputs, 1);
    return new Reservoir(
        new Connections(rowStarts.clone(), columns.clone(), weights.clone(), width),
        inputs,
        checkLeak(leak));
  }

  static double checkLeak(double leak) {
    Checks.require(leak > 0 && leak <= 1, "The leak is %s: give a number above 0, up to 1.", leak);
    return leak;
  }

  /** The number of nodes, N. */
  public int nodes() {
    return connections.rows();
  }

  /** The number of values in an input. */
  public int inputs() {
    return inputs;
  }

  /** The leak l. */
  public double leak() {
    return leak;
  }

  /** A copy of the rows' starts, as {@link #of} takes them. */
  public int[] rowStarts() {
    return connections.starts.clone();
  }

  /** A copy of the entries' columns, as {@link #of} takes them. */
  public int[] columns() {
    return connections.columns.clone();
  }

  /** A copy of the entries' weights, as {@link #of} takes them. */
  public double[] weights() {
    return connections.weights.clone();
  }

  /** A as a dense matrix, N by N. */
  public double[][] recurrentMatrix() {
    return denseColumns(0, nodes());
  }

  /** W_in as a dense matrix, N by {@link #inputs}, with the input scale in it. */
  public double[][] inputMatrix() {
    return denseColumns(nodes(), inputs);
  }

  private double[][] denseColumns(int from, int count) {
    Memory.requireRoom("The dense matrix", nodes(), count, "use the sparse rows");
    double[][] matrix = new double[nodes()][count];
    for (int n = 0; n < matrix.length; n++) {
      for (int k = connections.starts[n]; k < connections.starts[n + 1]; k++) {
        int column = connections.columns[k] - from;
        if (column >= 0 && column < count) {
          matrix[n][column] += connections.weights[k];
        }
      }
    }
    return matrix;
  }

  /** A new state that remembers nothing: N zeros. */
  public double[] rest() {
    return new double[nodes()];
  }

  /** A new driver, which steps states. It owns scratch space, so it serves one thread. */
  public ReservoirDriver driver() {
    return new ReservoirDriver(this);
  }

  /** The state that has read all these inputs (one a row), in order, from rest. */
  public double[] warmUp(double[][] series) {
    double[] state = rest();
    ReservoirDriver driver = driver();
    try (Progress progress = Progress.start("Warming up the reservoir", series.length)) {
      for (double[] input : series) {
        driver.step(state, Checks.finite("input", input));
        progress.advance();
      }
    }
    return state;
  }

  /** The state after each of these inputs, from rest: a row for each input, N columns. */
  public double[][] run(double[][] series) {
    Memory.requireRoom("The reservoir's states", series.length, nodes(), "give fewer inputs");
    double[][] states = new double[series.length][];
    ReservoirDriver driver = driver();
    try (Progress progress = Progress.start("Running the reservoir", series.length)) {
      for (int k = 0; k < series.length; k++) {
        states[k] = k == 0 ? rest() : states[k - 1].clone();
        driver.step(states[k], Checks.finite("input", series[k]));
        progress.advance();
      }
    }
    return states;
  }

  @Override
  public String toString() {
    return Text.format(
        "Reservoir of %d nodes and %d inputs, with %d connections",
        nodes(), inputs, connections.weights.length);
  }
}
