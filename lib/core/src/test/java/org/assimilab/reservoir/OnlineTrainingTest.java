package org.assimilab.reservoir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.random.RandomGenerator;
import org.assimilab.math.Seeds;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Trajectory;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class OnlineTrainingTest {
  private final Lorenz63 model = Lorenz63.standard();
  private final Trajectory early = model.trajectory(new double[] {1, 2, 20}, 500);
  private final Trajectory late = model.rho(35).trajectory(early.last(), 500);
  private final Reservoir reservoir = Reservoir.nodes(30).bias(1).build(3, 1);
  private final ReservoirTraining training = ReservoirTraining.withRidge(0.1);

  private static void assertSame(Readout actual, Readout expected) {
    for (int r = 0; r < expected.outputs(); r++) {
      assertThat(actual.weights()[r]).containsExactly(expected.weights()[r], within(1e-7));
    }
  }

  @Test
  void fadingIsWeightedLeastSquares() {
    RandomGenerator random = Seeds.stream(1, "samples");
    // More features than one tile holds.
    int features = 520;
    SimpleMatrix f = new SimpleMatrix(40, features);
    SimpleMatrix y = new SimpleMatrix(40, 1);
    try (Ridge ridge = Ridge.of(features, 1)) {
      for (int k = 0; k < 40; k++) {
        double[] sample = Seeds.gaussian(random, features);
        double[] target = Seeds.gaussian(random, 1);
        ridge.fade(0.81);
        ridge.add(sample, target);
        double root = Math.pow(0.9, 39 - k);
        f.setRow(k, new SimpleMatrix(sample).scale(root));
        y.set(k, root * target[0]);
      }
      SimpleMatrix dual = f.mult(f.transpose()).plus(50, SimpleMatrix.identity(40)).solve(y);
      assertThat(ridge.solve(50).weights()[0])
          .containsExactly(f.transpose().mult(dual).getDDRM().data, within(1e-12));
    }
  }

  @Test
  void learningInPartsIsOneFitAndFadingForgets() {
    try (var online = training.onlineHybrid(model, reservoir, model.timeStep())) {
      online.learn(early).model();
      assertSame(
          online.learn(late).model().readout(),
          training.fitHybrid(model, reservoir, early, late).readout());
      assertSame(
          online.fade(0).learn(late).model().readout(),
          training.fitHybrid(model, reservoir, late).readout());
    }
  }

  @Test
  void aRefusedSeriesLeavesNoTrace() {
    try (var online = training.online(reservoir, model.timeStep())) {
      online.learn(early);
      double[][] states = late.states();
      states[450][1] = Double.NaN;
      assertThatIllegalArgumentException()
          .isThrownBy(() -> online.learn(Trajectory.of(late.times(), states)))
          .withMessageContaining("450");
      assertSame(online.model().readout(), training.fit(reservoir, early).readout());
    }
  }
}
