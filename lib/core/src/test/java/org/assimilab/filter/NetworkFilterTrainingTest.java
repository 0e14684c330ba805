package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.assimilab.experiment.Twin;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.nn.Learner;
import org.assimilab.nn.Network;
import org.assimilab.nn.Optimiser;
import org.assimilab.nn.Padding;
import org.assimilab.nn.Schedule;
import org.assimilab.nn.Standardisation;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;

class NetworkFilterTrainingTest {
  /** Two variables round an island. */
  private static final Space BAY =
      Space.rectangle(3, 4).variables("h", "u").without(place -> place.x() == 3 && place.y() == 1);

  private static final Model MIXING =
      Model.discrete(
          BAY, 1, x -> Arrays.setAll(x, i -> 0.7 * x[i] + 0.3 * Math.sin(x[(i + 1) % x.length])));

  private final SplittableRandom random = new SplittableRandom(1);

  /** Only cycle 1 of these 5 can start a run of 3. */
  private final Trajectory teacher =
      Trajectory.of(1, Ensemble.around(new double[BAY.size()], 1, 5, random).states());

  private final ObservationSeries seen =
      ObservationSeries.of(
          new double[] {1, 2, 3, 4, 5},
          List.of(sites("h"), sites("u"), Observation.none(), sites("h"), sites("u")));

  private Observation sites(String variable) {
    var places = List.of(Place.at(0.25, 0.5), Place.at(0.5, 0.25), Place.at(1, 2));
    return Observation.of(
        ObservationOperator.at(BAY, variable, places),
        Seeds.gaussian(random, 3),
        new double[] {0.5, 2, 1});
  }

  /** The documented loss, from the filter as a run uses it. */
  private double lossOf(Network network) {
    double[] state = MIXING.advance(teacher.state(0), 1);
    double sum = 0;
    for (int k = 1; k <= 3; k++) {
      state = NetworkFilter.of(network).analyse(Ensemble.of(state), seen.at(k), 1).member(0);
      for (int i = 0; i < state.length; i++) {
        double deviation = i < BAY.points() ? 0.5 : 2;
        sum += 0.75 * Math.pow((state[i] - teacher.value(k, i)) / deviation, 2) / state.length;
      }
      state = MIXING.advance(state, 1);
      double[] d = seen.at(k + 1).innovation(state);
      for (int j = 0; j < d.length; j++) {
        sum += 0.25 * d[j] * d[j] / seen.at(k + 1).variance(j) / d.length;
      }
    }
    return sum / 3;
  }

  @Test
  void aStepFollowsTheGradientOfTheFiltersOwnCycles() {
    double[] ones = {1, 1, 1, 1, 1, 1};
    Network start =
        NetworkFilter.layers(BAY)
            .convolution(2, 3, BAY)
            .initialise(1)
            .standardise(
                new Standardisation(new double[] {0.3, -0.2, 0, 0, 0, 0}, ones),
                new Standardisation(new double[2], new double[] {0.5, 2}));
    var training =
        NetworkFilterTraining.on(MIXING, List.of(seen), List.of(teacher))
            .runs(2)
            .cycles(3)
            .runLength(3)
            .observationShare(0.25);
    double[] stepped = training.fit(start, Learner.of(Optimiser.sgd(1)).steps(1)).weights();

    for (int w = 0; w < stepped.length; w += 7) {
      double[] up = start.weights();
      double[] down = start.weights();
      up[w] += 1e-5;
      down[w] -= 1e-5;
      double slope = (lossOf(start.weights(up)) - lossOf(start.weights(down))) / 2e-5;
      assertThat(start.weights()[w] - stepped[w]).isCloseTo(slope, within(1e-5));
    }

    // In steps of one cycle, the runs go on from their own forecasts.
    List<Double> losses = new ArrayList<>();
    Learner still = Learner.of(Optimiser.sgd(1)).schedule((step, steps) -> 0).steps(3);
    training.runs(1).cycles(1).fit(start, still.reportEvery(3), r -> losses.add(r.loss()));
    assertThat(losses.get(0)).isCloseTo(lossOf(start), within(1e-9));
  }

  @Test
  void observationsAloneTeachTheKalmanGain() {
    // A random walk with Q = R = 1 has the gain (√5 - 1) / 2.
    Model still = Model.discrete(Space.ring(16), 1, x -> {});
    Twin twin =
        Twin.of(still.withNoise(Covariance.diagonal(16, 1)))
            .observe(Observations.all().every(1).noise(1))
            .cycles(500)
            .seed(1);
    Trajectory crude = twin.assimilate(new DirectInsertion()).analyses();
    Network start =
        NetworkFilter.layers(Space.ring(16)).convolution(1, 1, Padding.ZERO).weights(new double[4]);
    Network trained =
        NetworkFilterTraining.on(still, List.of(twin.observations()), List.of(crude))
            .observationShare(1)
            .fit(start, Learner.of(Optimiser.adam(0.02)).steps(400).schedule(Schedule.linear()));

    double[] inputs = new double[48];
    inputs[16] = 1;
    double[] increment = trained.predict(inputs);
    assertThat(increment[0] - increment[1]).isCloseTo(0.618, within(0.04));
  }

  @Test
  void anArchiveThatDoesNotSuitIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> NetworkFilterTraining.on(MIXING, List.of(seen), List.of(teacher.slice(0, 4))))
        .withMessageContaining("5 cycles of observations, and 4 analyses");
    var uneven = List.of(seen.slice(0, 4).extended(1, 2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NetworkFilterTraining.on(MIXING, uneven, List.of(teacher)))
        .withMessageContaining("even intervals");
    Network start = NetworkFilter.layers(BAY).convolution(2, 1, BAY).initialise(1);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                NetworkFilterTraining.on(MIXING, List.of(seen), List.of(teacher))
                    .fit(start, Learner.of(Optimiser.sgd(1))))
        .withMessageContaining("shorter runLength");
  }
}
