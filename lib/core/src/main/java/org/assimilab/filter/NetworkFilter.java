package org.assimilab.filter;

import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.GriddedInnovation;
import org.assimilab.filter.internal.NetworkGrid;
import org.assimilab.internal.Checks;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Evaluator;
import org.assimilab.nn.Network;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Memento;
import org.assimilab.space.Space;

/**
 * An analysis whose increment comes from a network (after Howard et al. 2023). The network reads
 * three fields, each laid out like the state: the forecast's mean, the innovation (0 where nothing
 * is observed), and the forecast's standard deviation. It writes what to add to the mean. {@link
 * NetworkFilterTraining} trains one.
 *
 * <p>The innovation reaches the grid by the operator's adjoint, so an interpolated one is shared
 * among the points round its site. Values that read the same variable are averaged by their
 * precisions. On a space with a mask the network may cover the whole grid, and then reads its
 * standardisation's means in the masked cells.
 */
public final class NetworkFilter implements Filter {
  private final Network network;
  private final Filter anomalies;

  private NetworkFilter(Network network, Filter anomalies) {
    this.network = NetworkGrid.checked(network);
    this.anomalies =
        Objects.requireNonNull(anomalies, "The filter is null: give Filter.freeRun(n).");
  }

  /** The analysis of a single state, whose standard deviation is therefore 0. */
  public static NetworkFilter of(Network network) {
    return new NetworkFilter(network, Filter.freeRun(1));
  }

  /**
   * Takes the members, and their departures from the mean, from another filter's analysis. {@code
   * Filter.freeRun(n)} leaves the departures as they are.
   */
  public NetworkFilter anomaliesFrom(Filter filter) {
    return new NetworkFilter(network, filter);
  }

  /**
   * Starts the layers of a network for this space's whole grid, with three channels for each
   * variable's level. End them with one channel for each.
   */
  public static Architecture layers(Space space) {
    int channels = NetworkGrid.FIELDS * (space.size() / space.points());
    return space.rows() == 1
        ? Network.input(channels, space.columns())
        : Network.input(channels, space.rows(), space.columns());
  }

  /**
   * The three fields, one after another and without masked cells: the input of one training
   * example.
   */
  public static double[] inputs(Ensemble forecast, Observation observation) {
    Reader reader = new Reader(forecast.size());
    return Arrays.stream(reader.read(forecast, observation))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  public String name() {
    return "Network";
  }

  @Override
  public int members() {
    return anomalies.members();
  }

  @Override
  public void checkModel(Model model) {
    Checks.require(
        model.size() - model.memorySize() == model.outputSize(),
        "The model has a hidden state, in which the network cannot place an innovation: use Etkf.%s",
        HiddenState.remedy(model));
    anomalies.checkModel(model);
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    return new Update(network, anomalies.analysis(random));
  }

  @Override
  public String toString() {
    return "Increments from " + network.architecture() + ", anomalies from " + anomalies;
  }

  private static final class Update implements Analysis {
    private final Network network;
    private final Analysis inner;
    private final Evaluator evaluator;
    private final double[] increment;

    // Made at the first analysis, whose observation brings the model's space.
    private NetworkGrid grid;
    private Reader reader;
    private double[] inputs;
    private double[] shift;

    Update(Network network, Analysis inner) {
      this.network = network;
      this.inner = inner;
      evaluator = network.evaluator();
      increment = new double[network.outputSize()];
    }

    @Override
    public void apply(Ensemble ensemble, Observation observation) {
      if (grid == null || grid.size() != ensemble.size()) {
        grid = new NetworkGrid(network, ensemble.size(), observation.space().orElse(null));
        reader = new Reader(grid.size());
        inputs = grid.blankInputs();
        shift = new double[grid.size()];
      }
      double[][] fields = reader.read(ensemble, observation);
      for (int field = 0; field < fields.length; field++) {
        grid.put(field, fields[field], inputs);
      }
      evaluator.forward(inputs, increment);
      inner.apply(ensemble, observation);
      ensemble.mean(shift);
      for (int i = 0; i < shift.length; i++) {
        shift[i] = increment[grid.cell(i)] + (fields[0][i] - shift[i]);
      }
      ensemble.shift(shift);
    }

    @Override
    public void keep(Memento memento) {
      inner.keep(memento);
    }
  }

  private static final class Reader {
    private final GriddedInnovation innovation;
    private final double[][] fields;

    Reader(int size) {
      innovation = new GriddedInnovation(size);
      fields = new double[][] {new double[size], null, new double[size]};
    }

    /** The mean, the innovation and the deviation, which the next call overwrites. */
    double[][] read(Ensemble ensemble, Observation observation) {
      observation.operator().checkStateSize(ensemble.size());
      ensemble.moments(fields[0], fields[2]);
      fields[1] = innovation.of(fields[0], observation);
      for (int i = 0; i < fields[2].length; i++) {
        fields[2][i] = Math.sqrt(fields[2][i]);
      }
      return fields;
    }
  }
}
