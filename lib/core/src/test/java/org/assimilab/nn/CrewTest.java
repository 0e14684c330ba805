package org.assimilab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assimilab.nn.internal.training.Crew;
import org.assimilab.progress.StoppedException;
import org.junit.jupiter.api.Test;

class CrewTest {
  @Test
  void eachStepRunsEachOfItsPartsOnce() {
    int[] runs = new int[4];
    Crew crew = new Crew(4, (part, worker) -> runs[part]++);
    crew.during(
        () -> {
          for (int step = 0; step < 20_000; step++) {
            crew.run(1 + step % 4);
          }
        });
    assertThat(runs).containsExactly(20_000, 15_000, 10_000, 5000);
  }

  @Test
  void aFailureReachesTheLeaderAndSpoilsNoLaterStep() {
    Crew crew = new Crew(3, (part, worker) -> Math.floorDiv(1, 2 - part));
    crew.during(
        () -> {
          assertThatThrownBy(() -> crew.run(3)).isInstanceOf(ArithmeticException.class);
          crew.run(2);
        });
  }

  @Test
  void theStopButtonEndsEndlessSteps() {
    Thread caller = Thread.currentThread();
    Crew crew = new Crew(2, (part, worker) -> {});
    Runnable endless =
        () -> {
          caller.interrupt();
          while (true) {
            crew.run(2);
          }
        };
    assertThatThrownBy(() -> crew.during(endless)).isInstanceOf(StoppedException.class);
  }
}
