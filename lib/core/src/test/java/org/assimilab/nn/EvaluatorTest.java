package org.assimilab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assimilab.diff.internal.Lanes;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
  @Property(tries = 100, seed = "1")
  void adjointIsTheTransposeOfTheTangent(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Network network = anyNetwork(random);
    int samples = random.nextInt(1, 45);
    Evaluator evaluator = network.evaluator(samples);
    double[] dx = Seeds.gaussian(random, network.inputSize() * samples);
    double[] dw = Seeds.gaussian(random, network.weightCount());
    double[] yBar = Seeds.gaussian(random, network.outputSize() * samples);
    double[] dy = new double[yBar.length];
    double[] xBar = new double[dx.length];
    double[] wBar = new double[dw.length];
    evaluator.forward(Seeds.gaussian(random, dx.length), dy);

    evaluator.adjoint(yBar, xBar, wBar);
    evaluator.tangent(dx, dw, dy);
    assertThat(dot(dy, yBar)).isCloseTo(dot(dx, xBar) + dot(dw, wBar), within(1e-11));
    evaluator.tangent(dx, null, dy);
    assertThat(dot(dy, yBar)).isCloseTo(dot(dx, xBar), within(1e-11));
    evaluator.tangent(null, dw, dy);
    assertThat(dot(dy, yBar)).isCloseTo(dot(dw, wBar), within(1e-11));
    evaluator.tangent(null, null, dy);
    assertThat(dy).containsOnly(0);

    double[] xAlone = new double[dx.length];
    double[] wAlone = new double[dw.length];
    evaluator.adjoint(yBar, xAlone, null);
    evaluator.adjoint(yBar, null, wAlone);
    assertThat(xAlone).isEqualTo(xBar);
    assertThat(wAlone).isEqualTo(wBar);
  }

  @Property(tries = 100, seed = "2")
  void tangentMatchesCentralDifferences(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Network network = anyNetwork(random);
    int samples = random.nextInt(1, 10);
    Evaluator evaluator = network.evaluator(samples);
    double[] x = Seeds.gaussian(random, network.inputSize() * samples);
    double[] dx = Seeds.gaussian(random, x.length);
    double[] dw = Seeds.gaussian(random, network.weightCount());
    double[] dy = new double[network.outputSize() * samples];
    evaluator.forward(x, dy);
    evaluator.tangent(dx, dw, dy);

    double h = 1e-7;
    double[][] ends = new double[2][dy.length];
    for (int side = 0; side < 2; side++) {
      evaluator.setWeights(plus(network.weights(), side == 0 ? -h : h, dw));
      evaluator.forward(plus(x, side == 0 ? -h : h, dx), ends[side]);
    }
    double[] slope = Arrays.stream(plus(ends[1], -1, ends[0])).map(d -> d / (2 * h)).toArray();
    assertThat(dy).containsExactly(slope, within(1e-6));
  }

  @Property(tries = 40, seed = "3")
  void aSampleGivesTheSameBitsAloneAndInABatch(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Network network = RandomNetworks.draw(random, 7, true);
    double[][] samples = RandomNetworks.rows(random, random.nextInt(1, 150), network.inputSize());
    assertThat(network.predict(samples))
        .isDeepEqualTo(Arrays.stream(samples).map(network::predict).toArray(double[][]::new));
  }

  @Test
  void usesTheVectorApiWheneverItIsThere() {
    assertThat(Lanes.width(false) > 1)
        .isEqualTo(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
  }

  @Test
  void convolvesAsWorkedByHand() {
    double[] weights = {100, 10, 1, 0.5};
    double[] x = {1, 2, 3, 4};
    Architecture line = Network.input(1, 4);
    assertThat(line.convolution(1, 3, Padding.CIRCULAR).weights(weights).predict(x))
        .containsExactly(412.5, 123.5, 234.5, 341.5);
    assertThat(line.convolution(1, 3, Padding.ZERO).weights(weights).predict(x))
        .containsExactly(12.5, 123.5, 234.5, 340.5);
    assertThat(line.convolution(1, 3, Padding.NONE).weights(weights).predict(x))
        .containsExactly(123.5, 234.5);
  }

  @Test
  void startsGlorotUniformWithZeroBiases() {
    Architecture layers = Network.input(20, 9).convolution(30, 5, Padding.ZERO);
    double[] weights = layers.initialise(1).weights();
    double limit = Math.sqrt(6.0 / (100 + 150));
    assertThat(Arrays.stream(weights).map(Math::abs).max().orElseThrow())
        .isBetween(0.99 * limit, limit);
    assertThat(dot(weights, weights) / 3000).isCloseTo(limit * limit / 3, withinPercentage(6));
    assertThat(Arrays.copyOfRange(weights, 3000, 3030)).containsOnly(0);
    assertThat(layers.initialise(1))
        .isEqualTo(layers.initialise(1))
        .isNotEqualTo(layers.initialise(2));
  }

  @Test
  void refusesMisuse() {
    Network network = Network.input(4).dense(2).initialise(1);
    assertThatThrownBy(() -> network.predict(new double[3])).hasMessageContaining("exactly 4");
    assertThatThrownBy(() -> network.weights(new double[9])).hasMessageContaining("exactly 10");
    assertThatThrownBy(() -> network.evaluator().tangent(null, null, new double[2]))
        .hasMessageContaining("call forward first");
    assertThatThrownBy(() -> network.evaluator(Integer.MAX_VALUE)).hasMessageContaining("smaller");
    assertThatThrownBy(() -> Network.input(1, 2).convolution(1, 3, Padding.NONE))
        .hasMessageContaining("width 3");
    assertThatThrownBy(() -> Network.input(70_000).dense(70_000)).hasMessageContaining("limit");
  }

  private static Network anyNetwork(RandomGenerator random) {
    return random.nextBoolean()
        ? RandomNetworks.draw(random, 7, true)
        : RandomNetworks.drawAnyLayers(random);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double[] plus(double[] a, double factor, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + factor * b[i]).toArray();
  }
}
