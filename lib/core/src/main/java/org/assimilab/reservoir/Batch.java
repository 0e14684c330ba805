package org.assimilab.reservoir;

import java.util.Arrays;
import org.assimilab.internal.Kernels;

/**
 * Several members side by side: a row for each node and a column for each member, so that each
 * weight is read once and meets a whole vector of members.
 */
final class Batch {
  /** Larger ensembles go in parts, which keeps a batch in the processor's cache. */
  static final int MOST_MEMBERS = 32;

  private static final int VECTOR = 8;

  final double[][] state;
  final double[][] input;

  private final Reservoir reservoir;
  private final double[][] sources;
  private final double[][] scratch;
  private int first;
  private int members;
  private int width;

  Batch(Reservoir reservoir) {
    this.reservoir = reservoir;
    int nodes = reservoir.nodes();
    sources = rows(nodes + reservoir.inputs() + 1);
    Arrays.fill(sources[sources.length - 1], 1);
    state = Arrays.copyOf(sources, nodes);
    input = Arrays.copyOfRange(sources, nodes, nodes + reservoir.inputs());
    scratch = rows(nodes);
  }

  /** Whether a batch is faster than single steps. */
  static boolean pays(int members) {
    return members >= 4;
  }

  static double[][] rows(int count) {
    return new double[count][MOST_MEMBERS];
  }

  /** Works on as many members as fit, from number {@code from} of an ensemble of {@code total}. */
  Batch select(int from, int total) {
    first = from;
    members = Math.min(MOST_MEMBERS, total - from);
    width = (members + VECTOR - 1) / VECTOR * VECTOR;
    return this;
  }

  /** Fills the rows from each selected member's values, starting at its value {@code from}. */
  void load(double[][] ensemble, int from, double[][] rows) {
    for (int r = 0; r < rows.length; r++) {
      double[] row = rows[r];
      for (int m = 0; m < members; m++) {
        row[m] = ensemble[first + m][from + r];
      }
    }
  }

  /** The reverse of {@link #load}. */
  void store(double[][] rows, double[][] ensemble, int from) {
    for (int r = 0; r < rows.length; r++) {
      double[] row = rows[r];
      for (int m = 0; m < members; m++) {
        ensemble[first + m][from + r] = row[m];
      }
    }
  }

  /** As {@link #load}, from these places of each member. */
  void gather(double[][] ensemble, int[] places, double[][] rows) {
    for (int r = 0; r < places.length; r++) {
      for (int m = 0; m < members; m++) {
        rows[r][m] = ensemble[first + m][places[r]];
      }
    }
  }

  /** The reverse of {@link #gather}. */
  void scatter(double[][] rows, double[][] ensemble, int[] places) {
    for (int r = 0; r < places.length; r++) {
      for (int m = 0; m < members; m++) {
        ensemble[first + m][places[r]] = rows[r][m];
      }
    }
  }

  /** Lets {@link #state} read {@link #input}. */
  void advance() {
    for (int n = 0; n < state.length; n++) {
      reservoir.connections.multiplyRow(n, sources, scratch[n], width);
    }
    for (int n = 0; n < state.length; n++) {
      Kernels.BEST.tanh(scratch[n], 0, width);
      ReservoirDriver.mix(reservoir.leak(), scratch[n], state[n], members);
    }
  }

  /**
   * Writes the readout into {@code outputs}. The leading rows of {@code seen} are set to the
   * features of the state; any further rows are the caller's own features.
   */
  void read(Features features, double[][] seen, Readout readout, double[][] outputs) {
    for (int n = 0; n < state.length; n++) {
      seen[n] = features.squares(n) ? square(state[n], scratch[n]) : state[n];
    }
    readout.applyAll(seen, outputs, width);
  }

  private double[] square(double[] values, double[] squares) {
    for (int m = 0; m < members; m++) {
      squares[m] = values[m] * values[m];
    }
    return squares;
  }
}
