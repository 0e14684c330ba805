package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Method;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.junit.jupiter.api.Test;

/** Whatever a user does to an array, later results stay as they were. */
class SharedArraysTest {
  private static final Method ETKF = Etkf.members(6).inflation(1.05);

  private static Twin twin() {
    return Twin.of(Lorenz63.standard()).observe(Observations.all().every(0.1)).cycles(30).seed(1);
  }

  private static void spoil(double[]... arrays) {
    for (double[] array : arrays) {
      Arrays.fill(array, 7);
    }
  }

  private static void spoil(Trajectory states) {
    spoil(states.states());
    spoil(states.state(5), states.last(), states.times(), states.slice(3, 9).state(1));
  }

  @Test
  void aTwinKeepsItsTruth() {
    Twin twin = twin();
    spoil(twin.truth());
    spoil(twin.start(), twin.observations().times(), twin.observations().at(4).values());
    assertThat(twin.truth().states()).isDeepEqualTo(twin().truth().states());
    assertThat(twin.assimilate(ETKF).errors()).containsExactly(twin().assimilate(ETKF).errors());
  }

  @Test
  void aRunKeepsItsResults() {
    Run run = twin().assimilate(ETKF);
    run.states().values().forEach(SharedArraysTest::spoil);
    spoil(run.errors(), run.spreads(), run.times());
    spoil(run.lastEnsemble().states());
    run.ranks().add(run.lastEnsemble(), new double[3]);

    Run fresh = twin().assimilate(ETKF);
    assertThat(run.states()).hasSize(5);
    run.states()
        .forEach(
            (name, states) ->
                assertThat(states.states())
                    .as(name)
                    .isDeepEqualTo(fresh.states().get(name).states()));
    assertThat(run.rmse()).isEqualTo(fresh.rmse());
    assertThat(run.ranks().counts()).containsExactly(fresh.ranks().counts());
    assertThat(run.lastEnsemble().states()).isDeepEqualTo(fresh.lastEnsemble().states());
  }

  @Test
  void aTrajectoryKeepsWhatItWasGiven() {
    double[][] rows = {{1, 2}, {3, 4}};
    Trajectory states = Trajectory.of(1, rows);
    spoil(rows[0]);
    rows[1] = new double[2];
    assertThat(states.states()).isDeepEqualTo(new double[][] {{1, 2}, {3, 4}});
    assertThat(states.value(1, 0)).isEqualTo(3);
  }

  @Test
  void aWatcherCannotChangeTheRun() {
    Watcher vandal = (cycle, ensemble) -> spoil(ensemble.states());
    double[] seen = new double[3];
    Run run = twin().assimilate(ETKF, vandal, (cycle, ensemble) -> ensemble.mean(seen));
    assertThat(run.errors()).containsExactly(twin().assimilate(ETKF).errors());
    assertThat(seen).containsExactly(run.analyses().last());
  }

  @Test
  void anOperatorCannotChangeTheTruth() {
    Twin twin =
        twin()
            .observe(
                Observations.through(ObservationOperator.of(1, (x, y) -> y[0] = x[0] *= 2))
                    .every(0.1));
    assertThat(twin.observations().cycles()).isEqualTo(30);
    assertThat(twin.truth().states()).isDeepEqualTo(twin().truth().states());
  }
}
