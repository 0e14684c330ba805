package org.assimilab.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.diff.DerivativeChecks.variable;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Every operation, on random shapes. */
class DerivativesTest {
  private static void checkAll(RandomGenerator random, Map<String, Tensor> cases, Tensor... of) {
    cases.forEach(
        (name, y) -> {
          DerivativeChecks.check(name, random, y, of);
          DerivativeChecks.checkFloats(name, random, y, of);
        });
  }

  @Property(tries = 8, seed = "1")
  void arithmeticAndFunctionsWithBroadcasting(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    int[] shape = random.ints(random.nextInt(4), 1, 8).toArray();
    int[] other = Arrays.copyOfRange(shape, random.nextInt(shape.length + 1), shape.length);
    Arrays.setAll(other, a -> random.nextBoolean() ? 1 : other[a]);
    Tensor x = variable(random, shape);
    Tensor y = variable(random, other);
    Tensor positive = x.square().plus(0.5);
    Map<String, Tensor> cases = new LinkedHashMap<>();
    cases.put("plus", y.plus(x));
    cases.put("minus", x.minus(y));
    cases.put("times", x.times(y));
    cases.put("divide", y.divide(positive));
    cases.put("max", x.max(y));
    cases.put("min", y.min(x));
    cases.put("ifAbove", x.ifAbove(y, y.square(), x.negate()));
    cases.put("abs", x.abs());
    cases.put("sqrt", positive.sqrt());
    cases.put("pow", positive.pow(-1.7).plus(y.pow(3)));
    cases.put("exp", x.exp());
    cases.put("log", positive.log());
    cases.put("sin and cos", x.sin().times(y.cos()));
    cases.put("atan", x.atan());
    cases.put("tanh", x.tanh());
    cases.put("sigmoid", x.sigmoid());
    cases.put("relu", x.relu());
    cases.put("elu", x.elu());
    cases.put("silu", x.silu());
    cases.put("softplus", x.softplus());
    cases.put("map", x.map("sinh", Math::sinh, Math::cosh));
    cases.put("a gradient", x.times(y).tanh().sum().gradient(x));
    checkAll(random, cases, x, y);
  }

  @Property(tries = 10, seed = "2")
  void sumsAndMoves(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    int[] shape = {random.nextInt(1, 5), random.nextInt(1, 6), random.nextInt(1, 70)};
    int axis = random.nextInt(3);
    int from = random.nextInt(shape[axis]);
    Tensor x = variable(random, shape);
    Tensor y = variable(random, shape);
    Map<String, Tensor> cases = new LinkedHashMap<>();
    cases.put("sum", x.sum(axis));
    cases.put("mean", x.times(y).mean());
    cases.put("slice", x.slice(axis, from, random.nextInt(from, shape[axis]) + 1).square());
    cases.put("rows", x.row(0).times(x.row(shape[0] - 1)).plus(x.slice(0, 0, shape[0])));
    cases.put("shift", x.shift(axis, random.nextInt(-90, 90)).times(x.shift(1)));
    cases.put("pad", x.pad(axis, random.nextInt(3), random.nextInt(40)).tanh());
    cases.put("gather", x.gather(axis, random.ints(7, 0, shape[axis]).toArray()));
    cases.put("join", Tensor.join(axis, x, y.square(), x));
    cases.put("stack", Tensor.stack(axis, x, y));
    cases.put("transpose", x.transpose());
    cases.put("permute", x.permute(2, 0, 1));
    cases.put("broadcast", x.newAxis(1).broadcast(2, shape[0], 3, shape[1], shape[2]));
    cases.put("fft", Tensor.stack(-1, x, y).fft(axis));
    cases.put("inverseFft", Tensor.stack(-1, x, y).inverseFft(axis));
    cases.put("realFft", x.realFft().square().inverseRealFft(shape[2]));
    checkAll(random, cases, x, y);
  }

  @Property(tries = 12, seed = "3")
  void matrices(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    int n = random.nextInt(1, 12);
    int m = random.nextInt(1, 60);
    Tensor a = variable(random, 2, n, m);
    Tensor b = variable(random, 2, m, n);
    Tensor square = a.matmul(a.transpose()).divide(m).plus(Tensor.identity(n));
    Tensor skewed = square.plus(a.matmul(b).divide(10 * m));
    Map<String, Tensor> cases = new LinkedHashMap<>();
    cases.put("stacks", a.matmul(b));
    cases.put("a matrix on the right", a.matmul(b.row(0)).plus(b.row(1).row(0)));
    cases.put("a matrix on the left", a.row(0).matmul(b));
    cases.put("vectors", a.row(0).row(0).matmul(b.row(0).matmul(b.row(1).row(0))));
    cases.put("transposes", a.transpose().matmul(b.transpose()).transpose());
    cases.put("solve", skewed.solve(a));
    cases.put("solve for a vector", square.row(0).solve(b.row(0).row(0)));
    cases.put("logDeterminant", skewed.logDeterminant());
    cases.put("root", skewed.root());
    cases.put(
        "root with equal eigenvalues",
        b.row(0).matmul(b.row(0).transpose()).plus(Tensor.identity(m)).root());
    cases.put("a gradient", square.logDeterminant().sum().gradient(a));
    checkAll(random, cases, a, b);
  }

  @Property(tries = 60, seed = "4")
  void convolutions(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    int stride = random.nextInt(1, 4);
    int[] taps = random.ints(2, stride, 6).toArray();
    int[] lengths = random.ints(2, 5, 8).map(n -> n * stride).toArray();
    int[] channels = {random.nextInt(1, 4), random.nextInt(1, 20)};
    Edge[] edges = {Edge.values()[random.nextInt(3)], Edge.values()[random.nextInt(3)]};
    int odd = edges[0] == Edge.CIRCULAR ? 0 : random.nextInt(2);
    boolean plane = random.nextBoolean();
    Tensor x =
        plane
            ? variable(random, 2, lengths[0] + odd, lengths[1], channels[0])
            : variable(random, lengths[0] + odd, channels[0]);
    Tensor kernel =
        plane
            ? variable(random, taps[0], taps[1], channels[0], channels[1])
            : variable(random, taps[0], channels[0], channels[1]);
    Tensor bias = variable(random, channels[0]);
    Edge[] used = Arrays.copyOf(edges, plane ? 2 : 1);
    Tensor coarse = x.convolve(kernel, stride, used);
    Tensor fine = coarse.convolveTransposed(kernel, stride, used).plus(bias);
    checkAll(
        random,
        Map.of("convolve", Tensor.join(0, coarse.reshape(-1), fine.reshape(-1))),
        x,
        kernel,
        bias);
  }

  @Property(tries = 10, seed = "5")
  void aLoopHasTheDerivativesOfItsUnrolledSteps(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    int steps = random.nextInt(1, 12);
    Tensor start = variable(random, 3);
    Tensor rows = variable(random, steps, 3);
    Tensor gain = variable(random);
    Tensor state = start;
    Tensor total = Tensor.of(0);
    for (int k = 0; k < steps; k++) {
      state = state.shift(1).times(gain.cos()).plus(rows.row(k)).tanh();
      total = total.plus(state.square().sum());
    }
    List<Tensor> looped =
        Loop.over(
            rows,
            List.of(start, Tensor.of(0)),
            (states, row) -> {
              Tensor next = states.get(0).shift(1).times(gain.cos()).plus(row).tanh();
              return List.of(next, states.get(1).plus(next.square().sum()));
            });
    assertThat(looped.get(0).values()).containsExactly(state.values());
    assertThat(looped.get(1).gradient(start, rows, gain).values())
        .containsExactly(total.gradient(start, rows, gain).values(), within(1e-12));
    Tensor nested =
        Loop.repeat(steps, looped.get(0), x -> Loop.repeat(2, x, z -> z.times(gain).sin()));
    checkAll(random, Map.of("loops", nested), start, rows, gain);
  }

  @Test
  void aLoopOfAHundredThousandStepsKeepsFewOfThem() {
    // Its states would take 800 MB.
    Tensor rate = Tensor.variable("rate", 1e-5);
    Tensor last = Loop.repeat(100_000, Tensor.zeros(1000).plus(1), x -> x.times(rate.plus(1)));
    assertThat(last.mean().gradient(rate).value())
        .isCloseTo(1e5 * Math.pow(1 + 1e-5, 99_999), within(1e-4));
  }

  @Test
  void anOperationOfOnesOwnJoinsTheChain() {
    Operation dot =
        new Operation() {
          @Override
          public String name() {
            return "dot";
          }

          @Override
          public int[] shape(int[][] inputs) {
            return new int[0];
          }

          @Override
          public void value(double[][] x, double[] y) {
            y[0] = x[0][0] * x[1][0] + x[0][1] * x[1][1];
          }

          @Override
          public void tangent(double[][] x, double[][] dx, double[] dy) {
            for (int i = 0; i < 2; i++) {
              dy[0] += dx[0][i] * x[1][i] + x[0][i] * dx[1][i];
            }
          }

          @Override
          public void adjoint(double[][] x, double[] s, double[][] results) {
            for (int i = 0; i < 2; i++) {
              results[0][i] += s[0] * x[1][i];
              results[1][i] += s[0] * x[0][i];
            }
          }
        };
    RandomGenerator random = new SplittableRandom(6);
    Tensor x = variable(random, 2);
    Tensor y = Tensor.apply(dot, x.exp(), x).square();
    checkAll(random, Map.of("dot", y), x);
    assertThatThrownBy(() -> y.gradient(x).sum().gradient(x))
        .hasMessageStartingWith("dot has no second derivative");
  }

  @Test
  void aDerivativeStopsWhereItIsToldTo() {
    Tensor x = Tensor.variable("x", 3);
    Tensor inner = x.square();
    assertThat(x.times(x.detached()).gradient(x).value()).isEqualTo(3);
    assertThat(inner.square().gradient(inner).value()).isEqualTo(18);
    assertThat(inner.gradient(Tensor.variable("unused", new double[2])).values())
        .containsExactly(0, 0);
    Tensor zero = Tensor.variable("zero", 0);
    assertThat(zero.relu().plus(zero.abs()).plus(zero.softplus()).gradient(zero).value())
        .isEqualTo(0.5);
  }
}
