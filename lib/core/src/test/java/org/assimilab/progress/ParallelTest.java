package org.assimilab.progress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ParallelTest {
  @Test
  void resultsKeepTheirOrder() {
    assertThat(Parallel.map("Squares", 5, i -> i * i)).containsExactly(0, 1, 4, 9, 16);
  }

  @Test
  void interruptEndsEveryWorkerAndLeavesTheCallerUsable() {
    Thread caller = Thread.currentThread();
    AtomicInteger running = new AtomicInteger();
    assertThatThrownBy(
            () ->
                Parallel.forEach(
                    100,
                    2,
                    i -> {
                      try {
                        if (running.incrementAndGet() == 2) {
                          caller.interrupt();
                        }
                        while (true) {
                          Progress.checkStop();
                        }
                      } finally {
                        running.decrementAndGet();
                      }
                    }))
        .isInstanceOf(StoppedException.class);
    assertThat(running).hasValue(0);
    assertThat(Parallel.map("Again", 3, i -> i)).containsExactly(0, 1, 2);
  }

  @Test
  @Timeout(30)
  void theCallerTakesAPartAndItsStopEndsTheOthers() {
    Thread caller = Thread.currentThread();
    AtomicInteger running = new AtomicInteger();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    IntConsumer endless =
        part -> {
          try {
            threads.add(Thread.currentThread());
            if (running.incrementAndGet() == 3) {
              caller.interrupt();
            }
            while (true) {
              Progress.checkStop();
            }
          } finally {
            running.decrementAndGet();
          }
        };
    assertThatThrownBy(() -> Parallel.inParts(3, endless)).isInstanceOf(StoppedException.class);
    assertThat(threads).hasSize(3).contains(caller);
    assertThat(running).hasValue(0);
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void anyPartsExceptionReachesTheCaller() {
    for (int bad = 0; bad < 2; bad++) {
      int zero = bad;
      assertThatThrownBy(() -> Parallel.inParts(2, part -> Math.floorDiv(1, part - zero)))
          .isInstanceOf(ArithmeticException.class);
    }
  }

  @Test
  void jobsExceptionReachesTheCaller() {
    assertThatThrownBy(() -> Parallel.forEach(4, 2, i -> List.of(0, 1, 2).get(i)))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void onlyOutermostWorkIsReported() {
    List<String> events = new CopyOnWriteArrayList<>();
    Progress.reportTo(
        new Progress.Listener() {
          @Override
          public void started(Progress progress) {
            events.add(progress.label());
          }

          @Override
          public void ended(Progress progress) {
            events.add(progress.done() + "/" + progress.total());
          }
        });
    try {
      Parallel.map("outer", 4, i -> Parallel.map("inner", 2, j -> j));
    } finally {
      Progress.reportTo(null);
    }
    assertThat(events).containsExactly("outer", "4/4");
  }
}
