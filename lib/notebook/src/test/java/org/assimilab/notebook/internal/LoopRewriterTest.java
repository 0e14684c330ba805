package org.assimilab.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.assimilab.progress.StoppedException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LoopRewriterTest {
  /** Sums the odd numbers below its argument, with jumps of several kinds. */
  public static final class OddSum implements LongUnaryOperator {
    @Override
    public long applyAsLong(long limit) {
      long sum = 0;
      long i = 0;
      do {
        for (long k = i; k < i + 2; k++) {
          if (k % 2 == 0) {
            continue;
          }
          sum += k;
        }
        i += 2;
      } while (i < limit);
      return sum;
    }
  }

  private static final class Loader extends ClassLoader {
    Class<?> define(byte[] classFile) {
      return defineClass(null, classFile, 0, classFile.length);
    }
  }

  private static byte[] original() throws IOException {
    try (var in = OddSum.class.getResourceAsStream("LoopRewriterTest$OddSum.class")) {
      return in.readAllBytes();
    }
  }

  private static LongUnaryOperator rewritten() throws IOException, ReflectiveOperationException {
    Class<?> type = new Loader().define(LoopRewriter.rewrite(original()));
    return (LongUnaryOperator) type.getConstructor().newInstance();
  }

  @AfterEach
  void disarm() {
    Message.showOn(null);
    Thread.interrupted();
    StopCheck.armIfNeeded();
  }

  @Test
  void aRewrittenLoopComputesTheSame() throws Exception {
    assertThat(rewritten().applyAsLong(2000)).isEqualTo(1000 * 1000);
  }

  @Test
  void aRewrittenLoopEndsOnceItsInterruptIsNoticed() throws Exception {
    LongUnaryOperator loop = rewritten();
    Thread.currentThread().interrupt();
    StopCheck.armIfNeeded();
    assertThatThrownBy(() -> loop.applyAsLong(2000)).isInstanceOf(StoppedException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(loop.applyAsLong(4)).isEqualTo(4);
  }

  @Test
  void aClassOfAFutureJavaIsLeftAloneWithOneWarning() throws IOException {
    byte[] future = original();
    future[7] = 120;
    List<Message> shown = new ArrayList<>();
    Message.showOn(shown::add);
    assertThat(LoopRewriter.rewrite(future)).isSameAs(future);
    LoopRewriter.rewrite(future);
    assertThat(shown).singleElement().asString().contains("cannot end a loop", "Java 76");
  }
}
