package org.assimilab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.StoppedException;
import org.junit.jupiter.api.Test;

class TrainerTest {
  private static final Network LINE = Network.input(1).dense(1).weights(new double[2]);

  private static Examples line(double slope, double intercept) {
    double[][] x = RandomNetworks.rows(new SplittableRandom(1), 50, 1);
    return new Examples(
        x,
        Arrays.stream(x)
            .map(v -> new double[] {slope * v[0] + intercept})
            .toArray(double[][]::new));
  }

  @Property(tries = 40, seed = "1")
  void aStepFollowsTheLossGradientByCentralDifferences(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Network network = RandomNetworks.draw(random, 7, false);
    int count = random.nextInt(1, 150);
    Examples examples =
        new Examples(
            RandomNetworks.rows(random, count, network.inputSize()),
            RandomNetworks.rows(random, count, network.outputSize()));
    Trainer oneStep = Trainer.of(Optimiser.sgd(0.01)).batchSize(count).epochs(1);
    double[] after = oneStep.fit(network, examples).network().weights();
    for (int i : random.ints(3, 0, after.length).toArray()) {
      double[] weights = network.weights();
      double gradient = (weights[i] - after[i]) / 0.01;
      weights[i] += 1e-5;
      double above = network.weights(weights).loss(examples);
      weights[i] -= 2e-5;
      double below = network.weights(weights).loss(examples);
      assertThat(gradient).isCloseTo((above - below) / 2e-5, within(1e-7));
    }
  }

  @Test
  void findsALineInItsOwnUnits() {
    Examples examples = line(3000, -1e6);
    Network start = LINE.standardise(examples);
    Network fitted = Trainer.of(Optimiser.sgd(0.1)).epochs(100).fit(start, examples).network();
    assertThat(start.loss(examples)).isCloseTo(1, within(1e-12));
    assertThat(fitted.predict(new double[] {2})[0]).isCloseTo(-994_000, within(1e-6));
    assertThat(fitted.outputStandardisation()).isEqualTo(start.outputStandardisation());
  }

  @Test
  void onlyCentresAConstantChannel() {
    Standardisation units = LINE.standardise(line(0, 0.1)).outputStandardisation();
    assertThat(units).isEqualTo(new Standardisation(new double[] {0.1}, new double[] {1}));
  }

  @Test
  void anEpochMeetsEveryExampleOnce() {
    Examples examples = line(2, 1);
    Training still = Trainer.of(Optimiser.sgd(1e-300)).batchSize(7).epochs(2).fit(LINE, examples);
    double loss = LINE.loss(examples);
    assertThat(still.trainingLoss()).containsExactly(new double[] {loss, loss}, within(1e-12));
  }

  @Test
  void theSeedAloneDecidesTheWeights() {
    Trainer trainer = Trainer.of(Optimiser.adam(0.01)).batchSize(8).epochs(3);
    List<Network> fitted =
        Parallel.map("", 4, i -> trainer.seed(i / 2).fit(LINE, line(2, 1)).network());
    assertThat(fitted.get(0)).isEqualTo(fitted.get(1)).isNotEqualTo(fitted.get(2));
    assertThat(fitted.get(3)).isEqualTo(trainer.seed(1).fit(LINE, line(2, 1)).network());
  }

  @Test
  void aTrainingOnAllCoresEndsAsItDoesOnOne() {
    RandomGenerator random = new SplittableRandom(1);
    Network start = Network.input(2, 1000).convolution(1, 3, Padding.CIRCULAR).initialise(1);
    Examples examples =
        new Examples(
            RandomNetworks.rows(random, 510, 2000), RandomNetworks.rows(random, 510, 1000));
    Trainer trainer = Trainer.of(Optimiser.adam(0.01)).batchSize(40).epochs(1);
    // Within a job, a training has one thread.
    List<Network> alone =
        Parallel.map("", 2, i -> i == 0 ? trainer.fit(start, examples).network() : start);
    assertThat(trainer.fit(start, examples).network()).isEqualTo(alone.get(0)).isNotEqualTo(start);
  }

  @Test
  void earlyStoppingReturnsTheBestEpoch() {
    // On its way to slope 2 the fit passes the validation data's slope of 1.
    Examples validation = line(1, 0);
    List<Network> seen = new ArrayList<>();
    Trainer trainer = Trainer.of(Optimiser.sgd(0.02)).epochs(100);
    Training training =
        trainer
            .patience(4)
            .fit(LINE, line(2, 0), validation, (epoch, network) -> seen.add(epoch - 1, network));
    assertThat(training.keptEpoch()).isGreaterThan(1).isEqualTo(training.epochs() - 4);
    assertThat(training.network()).isEqualTo(seen.get(training.keptEpoch() - 1));
    assertThat(training.validationLoss())
        .isEqualTo(seen.stream().mapToDouble(network -> network.loss(validation)).toArray());
    assertThat(training.network().loss(validation))
        .isEqualTo(Arrays.stream(training.validationLoss()).min().orElseThrow());
    assertThat(trainer.fit(LINE, line(2, 0), validation).keptEpoch()).isEqualTo(100);
  }

  @Test
  void divergenceNamesItsEpoch() {
    assertThatThrownBy(() -> Trainer.of(Optimiser.sgd(1000)).batchSize(50).fit(LINE, line(2, 1)))
        .isInstanceOf(TrainingDivergedException.class)
        .hasMessageContainingAll("epoch 3", "learning rate");
    Trainer oneStep = Trainer.of(Optimiser.sgd(1e200)).batchSize(50).epochs(1);
    assertThatThrownBy(() -> oneStep.fit(LINE, line(2, 1))).hasMessageContaining("epoch 1");
  }

  @Test
  void badDataIsNamed() {
    double[][] good = {{1}, {2}};
    assertThatThrownBy(() -> new Examples(good, new double[][] {{1}, {Double.NaN}}))
        .hasMessageContaining("targets[1][0] is NaN");
    assertThatThrownBy(() -> new Examples(new double[][] {{1}, {2, 3}}, good))
        .hasMessageContaining("inputs[1] has 2 values");
    Trainer trainer = Trainer.of(Optimiser.sgd(0.1));
    assertThatThrownBy(() -> trainer.fit(LINE, new Examples(good, new double[2][3])))
        .hasMessageContaining("target has 3 values");
    assertThatThrownBy(() -> trainer.patience(2).fit(LINE, line(1, 0)))
        .hasMessageContaining("validation");
    assertThatThrownBy(() -> trainer.fit(LINE, line(1e200, 0))).hasMessageContaining("rescale");
  }

  @Test
  void theStopButtonEndsIt() {
    Trainer trainer = Trainer.of(Optimiser.sgd(0.1)).epochs(1000);
    assertThatThrownBy(
            () -> trainer.fit(LINE, line(1, 0), null, (e, n) -> Thread.currentThread().interrupt()))
        .isInstanceOf(StoppedException.class);
  }
}
