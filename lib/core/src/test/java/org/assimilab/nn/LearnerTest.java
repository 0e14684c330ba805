package org.assimilab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.assimilab.diff.Tensor;
import org.assimilab.io.TrainingCheckpoints;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.StoppedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearnerTest {
  private final Tensor a = Tensor.variable("a", -1.2);
  private final Tensor b = Tensor.variable("b", 1);
  private final Tensor rosenbrock =
      a.minus(1).square().plus(b.minus(a.square()).square().times(100));

  @TempDir Path folder;

  @Test
  void lbfgsFindsTheFloorOfRosenbrocksValleyAndStops() {
    Learning fit = Learner.lbfgs().fit(Loss.of(rosenbrock, a, b));
    assertThat(new double[] {fit.value(a), fit.value(b)})
        .containsExactly(new double[] {1, 1}, within(1e-7));
    assertThat(fit.step()).isLessThan(80);
  }

  @Test
  void lbfgsStepsBackFromWhereTheLossIsUndefined() {
    Tensor x = Tensor.variable("x", 0.5);
    assertThat(Learner.lbfgs().fit(Loss.of(x.times(10).minus(x.log()), x)).value(x))
        .isCloseTo(0.1, within(1e-7));
  }

  @Test
  void theScheduleAndTheClipSetEachStepsLength() {
    // The gradient is (30, 40) everywhere.
    Loss slope = Loss.of(a.times(30).plus(b.times(40)), a, b);
    Learning fit =
        Learner.of(Optimiser.sgd(1))
            .steps(4)
            .schedule(Schedule.linear().afterWarmUp(2))
            .clip(5)
            .fit(slope);
    double lengths = 0.5 + 0.75 + 0.5 + 0.25;
    assertThat(fit.value(a)).isCloseTo(-1.2 - 3 * lengths, within(1e-12));
    assertThat(fit.value(b)).isCloseTo(1 - 4 * lengths, within(1e-12));
    assertThat(fit.steps()).containsExactly(1, 2, 3, 4);
    assertThat(fit.losses()[0]).isEqualTo(4);
  }

  @Test
  void batchesKeepTheirRowsTogether() {
    Tensor x = Tensor.input("x", 8);
    Tensor y = Tensor.input("y", 8);
    Tensor weight = Tensor.input("weight", 8);
    Loss line =
        Loss.of(x.times(a).plus(b).minus(y).square().times(weight).mean(), a, b)
            .batches(x, new double[][] {{0}, {1}, {2}, {3}})
            .batches(y, new double[][] {{5}, {7}, {-100}, {11}})
            .batches(weight, new double[][] {{1}, {1}, {0}, {1}});
    Learning fit = Learner.of(Optimiser.sgd(0.05).momentum(0.5)).steps(600).inFloats().fit(line);
    assertThat(new double[] {fit.value(a), fit.value(b)})
        .containsExactly(new double[] {2, 5}, within(1e-4));
  }

  /** A filter of a random walk, whose best gain for Q = R is (√5 - 1) / 2. */
  private Loss gain(Tensor gain, Loss.Feed watcher) {
    Tensor error = Tensor.variable("error", new double[16]);
    Tensor noise = Tensor.input("noise", 6, 2, 16);
    Tensor unused = Tensor.input("unused");
    Tensor next = error;
    Tensor loss = unused;
    for (int k = 0; k < 6; k++) {
      Tensor forecast = next.plus(noise.row(k).row(0));
      next = forecast.plus(noise.row(k).row(1).minus(forecast).times(gain));
      loss = loss.plus(next.square().mean());
    }
    return Loss.of(loss, gain).noise(noise).feed(unused, watcher).carry(error, next);
  }

  @Test
  void aCarriedRunLearnsTheKalmanGainOnAnyNumberOfThreads() {
    Tensor gain = Tensor.variable("gain", 0.2);
    Loss objective = gain(gain, (step, random, values) -> {});
    Learner learner =
        Learner.of(Optimiser.adam(0.02)).steps(600).schedule(Schedule.cosine()).copies(3);
    double learned = learner.fit(objective).value(gain);
    assertThat(learned).isCloseTo((Math.sqrt(5) - 1) / 2, within(0.01));
    assertThat(Parallel.map("One thread each", 2, k -> learner.fit(objective).value(gain)))
        .containsOnly(learned);
  }

  private static final Learner BRIEF =
      Learner.of(Optimiser.adam(0.02)).steps(30).reportEvery(10).copies(2).seed(4);

  @Test
  void aStoppedTrainingEndsAsAnUnstoppedOne() throws IOException {
    Tensor gain = Tensor.variable("gain", 0.2);
    AtomicBoolean stopping = new AtomicBoolean(true);
    Loss objective =
        gain(
            gain,
            (step, random, values) -> {
              if (step == 15 && stopping.get()) {
                throw new StoppedException();
              }
            });
    Path file = folder.resolve("gain.safetensors");
    assertThatThrownBy(() -> TrainingCheckpoints.fit(file, BRIEF, objective))
        .isInstanceOf(StoppedException.class);
    stopping.set(false);
    byte[] stopped = Files.readAllBytes(file);
    assertThatThrownBy(
            () -> TrainingCheckpoints.fit(file, BRIEF.schedule(Schedule.linear()), objective))
        .hasMessageContaining("other settings");
    assertThat(file).hasBinaryContent(stopped);
    Learning whole = BRIEF.fit(objective);
    for (int again = 0; again < 2; again++) {
      Learning resumed = TrainingCheckpoints.fit(file, BRIEF, objective);
      assertThat(resumed.value(gain)).isEqualTo(whole.value(gain));
      assertThat(resumed.losses()).containsExactly(whole.losses());
    }
  }

  @Test
  void aCheckpointOfVersion1GoesOn() throws IOException, URISyntaxException {
    Tensor gain = Tensor.variable("gain", 0.2);
    Loss objective = gain(gain, (step, random, values) -> {});
    Path sample = Path.of(getClass().getResource("/formats/0.2/learning.safetensors").toURI());
    Path file = Files.copy(sample, folder.resolve("copy.safetensors"));
    assertThat(TrainingCheckpoints.fit(file, BRIEF, objective).value(gain))
        .isEqualTo(BRIEF.fit(objective).value(gain));
  }

  @Test
  void lbfgsResumesToo() {
    Learner learner = Learner.lbfgs().steps(20).reportEvery(5);
    Loss objective = Loss.of(rosenbrock, a, b);
    List<Learning> reports = new ArrayList<>();
    Learning whole = learner.fit(objective, reports::add);
    assertThat(learner.resume(reports.get(1), objective, report -> {}).losses())
        .containsExactly(whole.losses());
  }

  @Test
  void aDivergedTrainingSaysWhenAndWhere() {
    assertThatThrownBy(() -> Learner.of(Optimiser.sgd(1)).fit(Loss.of(b.sqrt().times(4), b)))
        .isInstanceOf(TrainingDivergedException.class)
        .hasMessageContainingAll("in step 2", "NaN first appeared in sqrt, from -1");
    assertThatThrownBy(() -> Learner.lbfgs().fit(Loss.of(b.square(), a)))
        .hasMessageContaining("does not use Tensor 'a'");
    assertThatThrownBy(() -> Learner.lbfgs().fit(Loss.of(b.times(Tensor.input("data")), b)))
        .hasMessageContaining("'data'");
    assertThatThrownBy(() -> Learner.lbfgs().clip(1)).hasMessageContaining("leave out clip");
  }
}
