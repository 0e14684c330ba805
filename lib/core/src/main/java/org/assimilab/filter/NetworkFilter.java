package org.assimilab.filter;

import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.nn.Evaluator;
import org.assimilab.nn.Network;
import org.assimilab.observe.Observation;

/**
 * An analysis whose increment comes from a network (after Howard et al. 2023). The network reads
 * three channels along the state: the forecast's mean, the innovation (0 where nothing is
 * observed), and the forecast's standard deviation. It writes what to add to the mean. Each
 * observation must be of one variable.
 */
public final class NetworkFilter implements Filter {
  private static final int CHANNELS = 3;

  private final Network network;
  private final Filter anomalies;

  private NetworkFilter(Network network, Filter anomalies) {
    Checks.require(
        network.inputSize() == CHANNELS * network.outputSize(),
        "The network has %d inputs for %d outputs: give one with three channels in and one out.",
        network.inputSize(),
        network.outputSize());
    this.network = network;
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

  /** What the network reads, channel after channel: the input of one training example. */
  public static double[] inputs(Ensemble forecast, Observation observation) {
    Reader reader = new Reader(forecast.size());
    reader.read(forecast, observation);
    return reader.inputs;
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
    Analysis inner = anomalies.analysis(random);
    Evaluator evaluator = network.evaluator();
    int size = network.outputSize();
    Reader reader = new Reader(size);
    double[] shift = new double[size];
    double[] moved = new double[size];
    return (ensemble, observation) -> {
      reader.read(ensemble, observation);
      evaluator.forward(reader.inputs, shift);
      inner.apply(ensemble, observation);
      ensemble.mean(moved);
      for (int i = 0; i < size; i++) {
        shift[i] += reader.mean[i] - moved[i];
      }
      ensemble.shift(shift);
    };
  }

  @Override
  public String toString() {
    return "Increments from " + network.architecture() + ", anomalies from " + anomalies;
  }

  private static final class Reader {
    final double[] inputs;
    final double[] mean;
    final double[] variance;
    final double[] precision;

    Reader(int size) {
      inputs = new double[CHANNELS * size];
      mean = new double[size];
      variance = new double[size];
      precision = new double[size];
    }

    void read(Ensemble ensemble, Observation observation) {
      int size = mean.length;
      if (ensemble.size() != size) {
        throw new IllegalArgumentException(
            "The state has "
                + ensemble.size()
                + " values, but the network writes "
                + size
                + ": train one of that size.");
      }
      observation.operator().checkStateSize(size);
      ensemble.moments(mean, variance);
      Arrays.fill(inputs, 0);
      Arrays.fill(precision, 0);
      for (int j = 0; j < observation.size(); j++) {
        // A variable that is observed twice gets the weighted mean of its innovations.
        int i = observation.index(j);
        double weight = 1 / observation.variance(j);
        precision[i] += weight;
        inputs[size + i] +=
            weight / precision[i] * (observation.value(j) - mean[i] - inputs[size + i]);
      }
      for (int i = 0; i < size; i++) {
        inputs[i] = mean[i];
        inputs[2 * size + i] = Math.sqrt(variance[i]);
      }
    }
  }
}
