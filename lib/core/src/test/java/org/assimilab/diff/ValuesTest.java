package org.assimilab.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.diff.DerivativeChecks.variable;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Values against plain loops and the JDK's functions. */
class ValuesTest {
  private static final Map<UnaryOperator<Tensor>, DoubleUnaryOperator> FUNCTIONS =
      Map.of(
          Tensor::exp, Math::exp,
          Tensor::tanh, Math::tanh,
          Tensor::elu, x -> x > 0 ? x : Math.expm1(x),
          Tensor::sigmoid, x -> 1 / (1 + Math.exp(-x)),
          Tensor::softplus, x -> Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))),
          Tensor::relu, x -> Math.max(x, 0));

  private static final double[] POINTS =
      DoubleStream.concat(
              IntStream.range(-4000, 4000).mapToDouble(i -> i / 64.0),
              DoubleStream.of(0x1p-40, -0x1p-40, 1e30, -1e30, Double.NEGATIVE_INFINITY, Double.NaN))
          .toArray();

  @Test
  void functionsAreExactToTheirPrecision() {
    Tensor x = Tensor.of(POINTS);
    FUNCTIONS.forEach(
        (function, exact) -> {
          Tensor y = function.apply(x);
          double[] doubles = Program.of(y).unchecked().values(y);
          double[] floats = Program.of(y).unchecked().inFloats().values(y);
          for (int i = 0; i < POINTS.length; i++) {
            double wanted = exact.applyAsDouble(POINTS[i]);
            double size = Double.isFinite(wanted) ? Math.abs(wanted) : 0;
            assertThat(doubles[i]).isCloseTo(wanted, within(1e-15 * size));
            assertThat(floats[i]).isCloseTo((float) wanted, within(1e-6 * size));
          }
        });
  }

  @Test
  void vectorLoopsGiveTheBitsOfPlainOnes() {
    // An array this short is never given to a vector loop.
    Tensor few = Tensor.input("few", 2);
    for (UnaryOperator<Tensor> function : FUNCTIONS.keySet()) {
      Tensor all = function.apply(Tensor.of(POINTS));
      Tensor some = function.apply(few);
      for (UnaryOperator<Program> mode :
          Arrays.<UnaryOperator<Program>>asList(p -> p, Program::inFloats)) {
        double[] wide = mode.apply(Program.of(all).unchecked()).values(all);
        Program plain = mode.apply(Program.of(some).unchecked());
        double[] narrow = new double[POINTS.length];
        for (int i = 0; i < narrow.length; i += 2) {
          plain.set(few, POINTS, i).get(some, narrow, i);
        }
        assertThat(Arrays.equals(wide, narrow)).isTrue();
      }
    }
  }

  @Property(tries = 60, seed = "1")
  void aProductIsItsFusedSumsInOrder(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    checkProduct(random, random.nextInt(1, 20), random.nextInt(1, 9), random.nextInt(1, 70));
  }

  /** Large products have loops of their own, and long sums go in two or more chunks. */
  @Test
  void aLargeProductIsItsFusedSumsInOrder() {
    RandomGenerator random = new SplittableRandom(1);
    checkProduct(random, 61, 40, 19);
    checkProduct(random, 13, 301, 9);
    checkProduct(random, 8, 397, 3);
  }

  private static void checkProduct(RandomGenerator random, int rows, int inner, int columns) {
    Tensor a = variable(random, rows, inner);
    Tensor b = variable(random, inner, columns);
    double[] left = a.values();
    double[] right = b.values();
    double[] wanted = new double[rows * columns];
    for (int i = 0; i < wanted.length; i++) {
      for (int k = 0; k < inner; k++) {
        wanted[i] =
            Math.fma(left[i / columns * inner + k], right[k * columns + i % columns], wanted[i]);
      }
    }
    assertThat(a.matmul(b).values()).containsExactly(wanted);
    assertThat(b.transpose().matmul(a.transpose()).transpose().values()).containsExactly(wanted);
  }

  @Test
  void movesPutValuesWhereNumPyDoes() {
    Tensor x = Tensor.of(new double[][] {{1, 2, 3}, {4, 5, 6}});
    assertThat(x.shift(1).values()).containsExactly(2, 3, 1, 5, 6, 4);
    assertThat(x.shift(0, -1).values()).containsExactly(4, 5, 6, 1, 2, 3);
    assertThat(x.transpose().values()).containsExactly(1, 4, 2, 5, 3, 6);
    assertThat(x.gather(1, 2, 2, 0).values()).containsExactly(3, 3, 1, 6, 6, 4);
    assertThat(x.slice(1, 1, 2).pad(-1, 1, 0).values()).containsExactly(0, 2, 0, 5);
    assertThat(Tensor.join(1, x, x.sum(1).newAxis(1)).values())
        .containsExactly(1, 2, 3, 6, 4, 5, 6, 15);
    assertThat(Tensor.stack(-1, x.row(0), x.row(1)).values()).containsExactly(1, 4, 2, 5, 3, 6);
    assertThat(x.minus(x.mean(0)).values()).containsExactly(-1.5, -1.5, -1.5, 1.5, 1.5, 1.5);
  }

  @Property(tries = 20, seed = "2")
  void decompositionsUndoTheirProducts(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    int n = random.nextInt(1, 15);
    Tensor b = variable(random, n, n + 3);
    Tensor a = b.matmul(b.transpose());
    assertThat(a.root().matmul(a.root()).values()).containsExactly(a.values(), within(1e-11));
    assertThat(a.matmul(a.solve(b)).values()).containsExactly(b.values(), within(1e-10));
    assertThat(a.times(3).logDeterminant().minus(a.root().logDeterminant().times(2)).value())
        .isCloseTo(n * Math.log(3), within(1e-10));
  }

  @Test
  void theFftIsItsSum() {
    RandomGenerator random = new SplittableRandom(1);
    // The last two have a prime factor that is too large for a pass of its own.
    IntStream.concat(IntStream.rangeClosed(1, 50), IntStream.of(97, 105, 360, 101, 254))
        .forEach(n -> checkFft(random, n));
  }

  private static void checkFft(RandomGenerator random, int n) {
    Tensor x = variable(random, n);
    double[] values = x.values();
    double[] wanted = new double[2 * (n / 2 + 1)];
    for (int k = 0; 2 * k <= n; k++) {
      for (int j = 0; j < n; j++) {
        wanted[2 * k] += values[j] * Math.cos(2 * Math.PI * (j * k % n) / n);
        wanted[2 * k + 1] -= values[j] * Math.sin(2 * Math.PI * (j * k % n) / n);
      }
    }
    assertThat(x.realFft().values()).containsExactly(wanted, within(1e-11));
    assertThat(x.realFft().inverseRealFft(n).values()).containsExactly(values, within(1e-12));
  }
}
