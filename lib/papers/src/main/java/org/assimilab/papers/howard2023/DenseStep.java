package org.assimilab.papers.howard2023;

import java.io.Serializable;
import java.util.Arrays;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.Filter;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Evaluator;
import org.assimilab.nn.Network;
import org.assimilab.observe.Observation;

/**
 * What is done at the steps where all sites are observed, between those of the sparse EnKF.
 *
 * @deprecated Write the step in a cell with {@link Filter#of}, as the notebook does.
 */
@Deprecated
public sealed interface DenseStep extends Serializable {
  /** The filter for those steps, given the EnKF of the others. */
  Filter filter(Enkf enkf);

  /** Nothing: the paper's EnKF SparseObs. */
  record Ignored() implements DenseStep {
    @Override
    public Filter filter(Enkf enkf) {
      return Filter.freeRun(enkf.members());
    }
  }

  /** The paper's method: all members shift so that their mean is the network's output. */
  record Learned(String architecture, double[] weights) implements DenseStep {
    /** For an unstandardised network from the mean and the innovation to the analysis. */
    public Learned(Network network) {
      this(network.architecture().toString(), network.weights());
    }

    /** The network again. */
    public Network network() {
      return Architecture.parse(architecture).weights(weights);
    }

    @Override
    public Filter filter(Enkf enkf) {
      Network network = network();
      int size = network.outputSize();
      return Filter.of(
          "Network",
          enkf.members(),
          random -> {
            Evaluator evaluator = network.evaluator();
            double[] mean = new double[size];
            double[] input = new double[2 * size];
            double[] shift = new double[size];
            return (ensemble, observation) -> {
              ensemble.mean(mean);
              for (int i = 0; i < size; i++) {
                input[i] = mean[i];
                input[size + i] = observation.value(i) - mean[i];
              }
              evaluator.forward(input, shift);
              Arrays.setAll(shift, i -> shift[i] - mean[i]);
              ensemble.shift(shift);
            };
          });
    }
  }

  /** A control: all members shift by a fixed fraction of the mean's innovation. */
  record FixedGain(double gain) implements DenseStep {
    @Override
    public Filter filter(Enkf enkf) {
      return Filter.of(
          "Fixed gain",
          enkf.members(),
          (ensemble, observation) -> {
            double[] shift = observation.innovation(ensemble.mean());
            Arrays.setAll(shift, i -> gain * shift[i]);
            ensemble.shift(shift);
          });
    }
  }

  /** A control: a scalar square-root Kalman update at each site, with no covariances. */
  record SiteBySite() implements DenseStep {
    @Override
    public Filter filter(Enkf enkf) {
      return Filter.of(
          "Site by site",
          enkf.members(),
          (ensemble, observation) ->
              update(ensemble.states(), ensemble.mean(), ensemble.variance(), observation));
    }

    private static void update(
        double[][] members, double[] mean, double[] variance, Observation observation) {
      for (int i = 0; i < mean.length; i++) {
        double gain = variance[i] / (variance[i] + observation.variance(i));
        double analysis = mean[i] + gain * (observation.value(i) - mean[i]);
        double shrink = Math.sqrt(1 - gain);
        for (double[] member : members) {
          member[i] = analysis + shrink * (member[i] - mean[i]);
        }
      }
    }
  }

  /** The EnKF itself: what the paper supposes to be too costly. */
  record FullEnkf() implements DenseStep {
    @Override
    public Filter filter(Enkf enkf) {
      return enkf;
    }
  }
}
