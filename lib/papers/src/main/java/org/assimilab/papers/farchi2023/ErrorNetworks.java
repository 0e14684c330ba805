package org.assimilab.papers.farchi2023;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.assimilab.experiment.Row;
import org.assimilab.internal.Checks;
import org.assimilab.io.DataFolder;
import org.assimilab.io.NetworkFiles;
import org.assimilab.model.ColumnNetwork;
import org.assimilab.model.QgChannel;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Network;
import org.assimilab.nn.Standardisation;

/** The paper's column network: its layers, the two that are kept in data/, and its flat form. */
public final class ErrorNetworks {
  /** Figure 1: 386 weights. */
  public static final Architecture LAYERS =
      Network.input(4).dense(16).tanh().dense(16).tanh().dense(2);

  /** Below 0, so that it is the seed of no notebook's truth. */
  private static final long STORED_SEED = -2023;

  private ErrorNetworks() {}

  /** The network in {@code data/farchi2023}, trained on 2048 days for at most 256 epochs. */
  public static ColumnNetwork stored(Teacher teacher) {
    Path file = DataFolder.file("farchi2023/" + fileName(teacher));
    return new ColumnNetwork(QgChannel.GRID, NetworkFiles.read(file));
  }

  /** The weights and then the standardisation as one array, which trials and rows can hold. */
  public static double[] pack(ColumnNetwork correction) {
    Network network = correction.network();
    Checks.require(
        network.architecture().equals(LAYERS),
        "The network is %s: give the paper's %s.",
        network.architecture(),
        LAYERS);
    Standardisation in = network.inputStandardisation();
    Standardisation out = network.outputStandardisation();
    return Stream.of(network.weights(), in.mean(), in.deviation(), out.mean(), out.deviation())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** The inverse of {@link #pack}. */
  public static ColumnNetwork unpack(double[] packed) {
    int count = LAYERS.weightCount();
    Checks.length("The packed network", packed, count + 12);
    Network network =
        LAYERS
            .weights(Arrays.copyOf(packed, count))
            .standardise(units(packed, count, 4), units(packed, count + 8, 2));
    return new ColumnNetwork(QgChannel.GRID, network);
  }

  private static Standardisation units(double[] packed, int from, int channels) {
    return new Standardisation(
        Arrays.copyOfRange(packed, from, from + channels),
        Arrays.copyOfRange(packed, from + channels, from + 2 * channels));
  }

  private static String fileName(Teacher teacher) {
    return "network-" + teacher + ".safetensors";
  }

  /** Trains a stored network again, and writes it into a folder. Returns the trial's results. */
  public static Row retrain(Teacher teacher, Path folder) {
    Row row = new TrainingTrial(teacher, 2048, 51, 256, 512, STORED_SEED).run();
    NetworkFiles.write(unpack(row.series("network")).network(), folder.resolve(fileName(teacher)));
    return row;
  }
}
