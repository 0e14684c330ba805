package org.assimilab.model;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.nn.Examples;
import org.assimilab.nn.Network;

/**
 * A correction from one small network that is applied to each vertical column of a grid (Farchi et
 * al. 2023, section 3.3). Its inputs are the column's value in each layer, then the sine of its
 * longitude, which goes once round the channel, and the sine of its latitude, which runs from -90°
 * to 90° across it. Its outputs are the forcing in each layer, per model step. The correction's
 * parameters are the network's weights.
 *
 * @param grid how the state is laid out
 * @param network with two more inputs than there are layers, and an output for each layer
 */
public record ColumnNetwork(Grid grid, Network network) implements Correction {
  private static final int POSITIONS = 2;

  /** Checks that the network fits the grid. */
  public ColumnNetwork {
    Checks.require(
        network.inputSize() == grid.layers() + POSITIONS && network.outputSize() == grid.layers(),
        "The network has %d inputs and %d outputs: give one with %d and %d.",
        network.inputSize(),
        network.outputSize(),
        grid.layers() + POSITIONS,
        grid.layers());
  }

  /**
   * Training examples: one for each column of each state, in the order of the states.
   *
   * @param states one a row
   * @param forcings for each state, what one model step from there misses
   */
  public static Examples examples(Grid grid, double[][] states, double[][] forcings) {
    Checks.require(
        states.length == forcings.length,
        "There are %d states and %d forcings: give one forcing for each state.",
        states.length,
        forcings.length);
    int columns = grid.rows() * grid.columns();
    Memory.requireRoom(
        "The examples", 2L * states.length * columns, grid.layers() + 1, "give fewer states");
    double[][] inputs = new double[states.length * columns][grid.layers() + POSITIONS];
    double[][] targets = new double[inputs.length][grid.layers()];
    double[] batch = positions(grid);
    for (int s = 0; s < states.length; s++) {
      System.arraycopy(Checks.length("A state", states[s], grid.size()), 0, batch, 0, grid.size());
      Checks.length("A forcing", forcings[s], grid.size());
      for (int c = 0; c < columns; c++) {
        copyColumn(batch, c, columns, inputs[s * columns + c]);
        copyColumn(forcings[s], c, columns, targets[s * columns + c]);
      }
    }
    return new Examples(inputs, targets);
  }

  private static void copyColumn(double[] fields, int column, int columns, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = fields[i * columns + column];
    }
  }

  /** A batch of all columns, with room for a state followed by the two fields of position. */
  private static double[] positions(Grid grid) {
    int columns = grid.rows() * grid.columns();
    double[] batch = new double[grid.size() + POSITIONS * columns];
    for (int c = 0; c < columns; c++) {
      double east = (c % grid.columns() + 0.5) / grid.columns();
      double north = (c / grid.columns() + 0.5) / grid.rows() - 0.5;
      batch[grid.size() + c] = StrictMath.sin(2 * Math.PI * east);
      batch[grid.size() + columns + c] = StrictMath.sin(Math.PI * north);
    }
    return batch;
  }

  @Override
  public int size() {
    return grid.size();
  }

  @Override
  public double[] parameters() {
    return network.weights();
  }

  @Override
  public ColumnNetwork parameters(double[] values) {
    return new ColumnNetwork(grid, network.weights(values));
  }

  @Override
  public Evaluator evaluator() {
    var columns = network.evaluator(grid.rows() * grid.columns());
    double[] inputs = positions(grid);
    double[] inputChange = new double[inputs.length];
    double[] weightChange = new double[network.weightCount()];
    int size = size();
    return new Evaluator() {
      @Override
      public void evaluate(double[] parameters, double[] state, double[] forcing) {
        System.arraycopy(state, 0, inputs, 0, size);
        columns.setWeights(parameters);
        columns.forward(inputs, forcing);
      }

      @Override
      public void tangent(double[] parameters, double[] state, double[] forcing) {
        System.arraycopy(state, 0, inputChange, 0, size);
        Arrays.fill(inputChange, size, inputChange.length, 0);
        columns.tangent(inputChange, parameters, forcing);
      }

      @Override
      public void addAdjoint(double[] forcing, double[] parameters, double[] state) {
        columns.adjoint(forcing, inputChange, weightChange);
        Vectors.addScaled(parameters, 1, weightChange);
        for (int i = 0; i < size; i++) {
          state[i] += inputChange[i];
        }
      }
    };
  }
}
