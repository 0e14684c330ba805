package org.assimilab.analog;

import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.filter.EnsembleSource;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.model.Ensemble;

/**
 * States from a long run of the model. As a source it gives the same states at every analysis,
 * picked at random when the run starts: that is plain EnOI.
 */
public final class Catalogue implements EnsembleSource {
  private final double[][] states;

  private Catalogue(double[][] states) {
    this.states = states;
  }

  /** A catalogue of copies of these states, one a row. */
  public static Catalogue of(double[][] states) {
    Checks.atLeast("The number of states in the catalogue", states.length, 2);
    Memory.requireRoom("The catalogue", states.length, states[0].length, "use fewer states");
    for (double[] state : states) {
      Checks.finite("state", Checks.length("A state of the catalogue", state, states[0].length));
    }
    return new Catalogue(Ensemble.of(states).states());
  }

  @Override
  public Sampler sampler(RandomGenerator random) {
    int[] order = IntStream.range(0, states.length).toArray();
    for (int i = order.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int moved = order[other];
      order[other] = order[i];
      order[i] = moved;
    }
    return (forecast, members) -> {
      checkRequest(forecast, members);
      copy(order, members);
    };
  }

  /**
   * The source of AnEnOI (Grooms 2021): at each analysis, the states at the least Euclidean
   * distance from the forecast, the nearest first. The search reads the whole catalogue.
   */
  public EnsembleSource nearest() {
    return new Nearest(this);
  }

  private record Nearest(Catalogue catalogue) implements EnsembleSource {
    @Override
    public String methodName() {
      return "AnEnOI";
    }

    @Override
    public Sampler sampler(RandomGenerator random) {
      double[] distances = new double[catalogue.states.length];
      return (forecast, members) -> {
        catalogue.checkRequest(forecast, members);
        for (int s = 0; s < distances.length; s++) {
          distances[s] = squaredDistance(catalogue.states[s], forecast);
        }
        int[] order =
            IntStream.range(0, distances.length)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> distances[s]))
                .mapToInt(s -> s)
                .toArray();
        catalogue.copy(order, members);
      };
    }
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  private void checkRequest(double[] forecast, double[][] members) {
    Checks.require(
        forecast.length == states[0].length,
        "The forecast has %d values, but the catalogue's states have %d: use one of the same model.",
        forecast.length,
        states[0].length);
    Checks.require(
        members.length <= states.length,
        "The catalogue has %d states, too few for %d samples: add states, or take fewer samples.",
        states.length,
        members.length);
  }

  private void copy(int[] order, double[][] members) {
    for (int n = 0; n < members.length; n++) {
      System.arraycopy(states[order[n]], 0, members[n], 0, members[n].length);
    }
  }

  @Override
  public String toString() {
    return Text.format("Catalogue of %d states of %d values", states.length, states[0].length);
  }
}
