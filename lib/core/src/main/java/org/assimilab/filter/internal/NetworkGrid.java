package org.assimilab.filter.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.nn.Network;
import org.assimilab.space.Space;

/**
 * Where a state's values lie among those that an analysis network reads and writes. The two differ
 * under a mask, since a convolution needs the whole grid.
 */
public final class NetworkGrid {
  /** The network reads the mean, the innovation and the deviation. */
  public static final int FIELDS = 3;

  /** For each value of the state, its place among the network's outputs. */
  private final int[] cells;

  private final int outputs;
  private final int layers;

  /** Inputs that standardise to zero, for the masked cells. */
  private final double[] blank;

  /** For states of this size, on a space that may be null. */
  public NetworkGrid(Network network, int size, Space space) {
    outputs = checked(network).outputSize();
    Checks.require(
        size == outputs
            || space != null && space.size() == size && space.unmasked().size() == outputs,
        "The state has %d values, but the network writes %d: train one of that size.",
        size,
        outputs);
    cells = size == outputs ? IntStream.range(0, size).toArray() : unmasked(space);
    layers = size == outputs ? 1 : size / space.points();
    double[] means = network.inputStandardisation().mean();
    blank = new double[network.inputSize()];
    Arrays.setAll(blank, i -> means[i / (blank.length / means.length)]);
  }

  /** Returns the network if it reads all the fields. */
  public static Network checked(Network network) {
    Checks.require(
        network.inputSize() == FIELDS * network.outputSize(),
        "The network has %d inputs for %d outputs: give one with three channels in for each one out.",
        network.inputSize(),
        network.outputSize());
    return network;
  }

  private static int[] unmasked(Space space) {
    int columns = space.columns();
    return IntStream.range(0, space.unmasked().size())
        .filter(i -> space.point(i / columns % space.rows(), i % columns) >= 0)
        .toArray();
  }

  /** The number of values in a state. */
  public int size() {
    return cells.length;
  }

  /** The place of one of the state's values among the network's outputs. */
  public int cell(int index) {
    return cells[index];
  }

  /** A new array of the network's inputs, in which only the masked cells are set. */
  public double[] blankInputs() {
    return blank.clone();
  }

  /** Fills each layer of the first field with its mean, so that a mask does not shift that. */
  public void fillMask(double[] state, double[] inputs) {
    int points = size() / layers;
    for (int layer = 0; layer < layers; layer++) {
      double mean = Arrays.stream(state, layer * points, (layer + 1) * points).sum() / points;
      Arrays.fill(inputs, layer * (outputs / layers), (layer + 1) * (outputs / layers), mean);
    }
  }

  /** Writes one of the {@link #FIELDS} into the network's inputs. */
  public void put(int field, double[] values, double[] inputs) {
    for (int i = 0; i < cells.length; i++) {
      inputs[field * outputs + cells[i]] = values[i];
    }
  }

  /** The network's inputs for single forecasts, one a row, whose deviation is zero. */
  public Tensor inputs(Tensor forecasts, Tensor innovations) {
    Tensor fields = Tensor.join(1, forecasts, innovations, Tensor.zeros(forecasts.shape()));
    if (size() == outputs) {
      return fields;
    }
    int[] sources = IntStream.range(0, blank.length).map(i -> FIELDS * size() + i).toArray();
    for (int i = 0; i < FIELDS * size(); i++) {
      sources[i / size() * outputs + cells[i % size()]] = i;
    }
    Tensor blanks = Tensor.of(blank).broadcast(forecasts.length(0), blank.length);
    return Tensor.join(1, fields, blanks).gather(1, sources);
  }

  /** The state's values among the network's outputs, which lie along the last axis. */
  public Tensor state(Tensor written) {
    return size() == outputs ? written : written.gather(-1, cells);
  }
}
