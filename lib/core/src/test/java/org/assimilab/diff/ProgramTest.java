package org.assimilab.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assimilab.diff.DerivativeChecks.variable;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assimilab.math.Seeds;
import org.assimilab.progress.StoppedException;
import org.junit.jupiter.api.Test;

class ProgramTest {
  private final Tensor x = Tensor.input("x", 2, 3);

  @Property(tries = 40, seed = "1")
  void anyOrderOfSettingAndAskingGivesFreshValues(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    List<Tensor> inputs = List.of(variable(random, 70), variable(random, 70), variable(random, 70));
    List<Tensor> nodes = new ArrayList<>(inputs);
    while (nodes.size() < 30) {
      Tensor a = nodes.get(random.nextInt(nodes.size()));
      Tensor b = nodes.get(random.nextInt(nodes.size()));
      nodes.add(
          switch (random.nextInt(5)) {
            case 0 -> a.minus(b);
            case 1 -> a.times(b).sin();
            case 2 -> a.shift(random.nextInt(70));
            case 3 -> a.plus(b.mean());
            default -> Tensor.join(0, a.slice(0, 30, 70), b.slice(0, 0, 30).negate());
          });
    }
    Program program =
        Program.of(nodes.get(29))
            .andSeparately(nodes.get(28), nodes.get(27))
            .andSeparately(nodes.get(26))
            .unchecked();
    // With every node an output, nothing is fused away or shares its place.
    Program plain = Program.of(nodes.toArray(Tensor[]::new));
    double[][] values = inputs.stream().map(Tensor::values).toArray(double[][]::new);
    for (int round = 0; round < 12; round++) {
      int changed = random.nextInt(3);
      values[changed] = Seeds.gaussian(random, 70);
      program.set(inputs.get(changed), values[changed]);
      Program fresh = plain.copy();
      inputs.forEach(input -> fresh.set(input, values[inputs.indexOf(input)]));
      Tensor asked = nodes.get(random.nextInt(26, 30));
      assertThat(program.values(asked)).containsExactly(fresh.values(asked));
    }
  }

  @Test
  void onlyWhatAChangedInputReachesIsComputedAgain() {
    AtomicInteger calls = new AtomicInteger();
    Tensor a = Tensor.variable("a", 2);
    Tensor b = Tensor.variable("b", 3);
    Tensor y = a.map("counted", v -> v + 0 * calls.incrementAndGet(), v -> 1).times(b);
    Program program = Program.of(y);
    assertThat(program.value(y) + program.set(b, 5).value(y)).isEqualTo(16);
    assertThat(calls).hasValue(1);
    assertThat(program.set(a, 4).value(y)).isEqualTo(20);
  }

  @Test
  void aRepeatedStepAllocatesNothing() {
    // Short arrays, so that all loops but the products' are plain from the first call on.
    Tensor state = Tensor.variable("state", new double[] {1, 2, 3, 4});
    Tensor loss =
        Loop.repeat(3, state, s -> s.shift(1).times(s).tanh())
            .realFft()
            .fft(0)
            .pad(0, 0, 98)
            .fft(0)
            .gather(0, 1, 1)
            .square()
            .sum();
    Tensor gradient = loss.gradient(state);
    Program program = Program.of(loss, gradient);
    double[] values = state.values();
    double[] result = program.values(gradient);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < 2000; k++) {
      program.set(state, values).get(gradient, result);
    }
    // An object takes 16 bytes at least; the JVM itself takes a few thousand while it compiles.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8 * 2000);
  }

  @Test
  void aVeryLongExpressionNeedsNoDeepStack() {
    Tensor start = Tensor.variable("start", 0);
    Tensor y = start;
    for (int k = 0; k < 20_000; k++) {
      y = y.plus(start);
    }
    assertThat(y.gradient(start).value()).isEqualTo(20_001);
  }

  @Test
  void aStoppedProgramCanRunAgain() {
    Tensor y = Loop.repeat(5, x.plus(1), s -> s.times(2)).plus(1);
    Program program = Program.of(y).set(x, new double[6]);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> program.values(y)).isInstanceOf(StoppedException.class);
    assertThat(program.values(y)).containsOnly(33);
  }

  @Test
  void aWrongShapeNamesTheOperationAndBothShapes() {
    Tensor other = Tensor.input("other", 2, 4);
    assertThatThrownBy(() -> x.times(other))
        .hasMessageStartingWith("times cannot take the shapes [2, 3] and [2, 4]");
    assertThatThrownBy(() -> x.matmul(other))
        .hasMessageStartingWith("matmul cannot take the shapes [2, 3] and [2, 4]");
    assertThatThrownBy(() -> Tensor.join(0, x, other))
        .hasMessageStartingWith("join cannot take the shapes [2, 3] and [2, 4]");
    assertThatThrownBy(() -> x.reshape(4, -1))
        .hasMessageStartingWith("reshape cannot take the shapes [2, 3] and [4, -1]");
    assertThatThrownBy(() -> Tensor.identity(3).solve(x))
        .hasMessageStartingWith("solve cannot take the shapes [3, 3] and [2, 3]");
    assertThatThrownBy(() -> x.convolve(other, 1, Edge.ZERO))
        .hasMessageStartingWith("convolve cannot take the shapes [2, 3] and [2, 4]");
    assertThatThrownBy(() -> x.sum(2)).hasMessageContaining("axis 2 of the shape [2, 3]");
    assertThatThrownBy(() -> x.gradient(x)).hasMessageContaining("sum it to one number");
    assertThatThrownBy(() -> Tensor.zeros(100_000, 100_000)).hasMessageContaining("at most");
  }

  @Test
  void aNanNamesTheOperationInWhichItFirstAppeared() {
    Tensor y = x.minus(2).log().tanh().sum();
    assertThatThrownBy(() -> Program.of(y).set(x, 3, 3, 3, 3, 1, 3).value(y))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageStartingWith("NaN first appeared in log at [1, 1] of [2, 3], from -1");
    assertThatThrownBy(() -> Program.of(y).set(x, 3, Double.NaN, 3, 3, 3, 3).value(y))
        .hasMessageStartingWith("NaN is in the input 'x' at [0, 1]");
    Tensor slope = x.square().sum().sqrt().gradient(x);
    assertThatThrownBy(() -> Program.of(slope).inFloats().set(x, new double[6]).values(slope))
        .hasMessageStartingWith("An infinity first appeared in the derivative of sqrt");
    assertThatThrownBy(() -> Tensor.identity(2).negate().logDeterminant().value())
        .hasMessageContaining("logDeterminant, whose matrix must be positive definite");
  }

  @Test
  void aMissingOrForeignInputIsNamed() {
    Tensor y = x.sum();
    assertThatThrownBy(y::value).hasMessageContaining("'x' of shape [2, 3] has no values");
    assertThatThrownBy(() -> Program.of(y).set(Tensor.input("again", 6), new double[6]))
        .hasMessageContaining("reads Tensor 'again'");
    assertThatThrownBy(() -> Program.of(y).set(x, 1, 2))
        .hasMessageContaining("has 6 values, and the array 2");
    assertThatThrownBy(() -> Program.of(y).values(x)).hasMessageContaining("not an output");
  }
}
