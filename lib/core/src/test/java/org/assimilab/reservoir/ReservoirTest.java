package org.assimilab.reservoir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;
import smile.math.matrix.Matrix;

class ReservoirTest {
  static double[][] draw(int rows, int columns, long seed) {
    RandomGenerator random = Seeds.stream(seed, "values");
    double[][] values = new double[rows][];
    Arrays.setAll(values, r -> Seeds.gaussian(random, columns));
    return values;
  }

  @Property(tries = 25, seed = "1")
  void theSpectralRadiusIsThatOfADenseEigensolver(
      @ForAll @IntRange(min = 3, max = 120) int nodes, @ForAll boolean signed, @ForAll long seed) {
    double[][] a =
        Reservoir.nodes(nodes).signed(signed).spectralRadius(0.7).build(1, seed).recurrentMatrix();
    Matrix.EVD eigen = Matrix.of(a).eigen(false, false, false);
    double radius =
        IntStream.range(0, nodes)
            .mapToDouble(k -> Math.hypot(eigen.wr[k], eigen.wi[k]))
            .max()
            .orElseThrow();
    assertThat(radius).isCloseTo(0.7, within(1e-6));
    assertThat(Arrays.stream(a).flatMapToDouble(Arrays::stream).filter(w -> w != 0).count())
        .isEqualTo(3L * nodes);
  }

  @Test
  void aStepFollowsTheEquation() {
    // Node 0 reads node 1, the input and a bias; node 1 reads nothing.
    Reservoir reservoir =
        Reservoir.of(1, 0.25, new int[] {0, 3, 3}, new int[] {1, 2, 3}, new double[] {2, -1, 0.3});
    double[] state = {0.4, -0.2};
    reservoir.driver().step(state, new double[] {0.5});
    assertThat(state)
        .containsExactly(new double[] {0.25 * Math.tanh(-0.6) + 0.3, -0.15}, within(1e-15));
  }

  @Test
  void wiringsAndBiasDrawWhatTheySay() {
    ReservoirDesign design = Reservoir.nodes(30).signed(false).inputScale(0.2);
    Reservoir single = design.oneInputPerNode().build(3, 1);
    double[][] sparse = single.inputMatrix();
    double[][] dense = design.build(3, 1).inputMatrix();
    for (int n = 0; n < 30; n++) {
      for (int i = 0; i < 3; i++) {
        assertThat(sparse[n][i] != 0).isEqualTo(i == n % 3);
        assertThat(dense[n][i]).isBetween(-0.2, 0.2).isNotZero();
      }
    }
    assertThat(Arrays.stream(single.recurrentMatrix()).flatMapToDouble(Arrays::stream))
        .allMatch(weight -> weight >= 0);
    assertThat(single.warmUp(new double[1][3])).containsOnly(0);
    assertThat(design.bias(1).build(3, 1).warmUp(new double[1][3])).doesNotContain(0);
    assertThat(design.bias(1).build(3, 1).inputMatrix()).isDeepEqualTo(dense);
  }

  @Test
  void aDrivenReservoirForgetsItsStart() {
    Reservoir reservoir = Reservoir.nodes(50).spectralRadius(0.6).build(2, 1);
    double[][] inputs = draw(100, 2, 1);
    double[] state = draw(1, 50, 2)[0];
    ReservoirDriver driver = reservoir.driver();
    for (double[] input : inputs) {
      driver.step(state, input);
    }
    assertThat(state).containsExactly(reservoir.warmUp(inputs), within(1e-14));
    assertThat(reservoir.run(inputs)[99]).containsExactly(reservoir.warmUp(inputs));
  }

  @Property(tries = 20, seed = "2")
  void aBatchEqualsSingleSteps(@ForAll @IntRange(min = 1, max = 70) int members) {
    ReservoirDriver driver = Reservoir.nodes(37).leak(0.7).bias(0.5).build(4, members).driver();
    double[][] inputs = draw(members, 4, 1);
    double[][] together = draw(members, 37, 2);
    double[][] apart = draw(members, 37, 2);
    driver.stepAll(together, inputs);
    for (int m = 0; m < members; m++) {
      driver.step(apart[m], inputs[m]);
    }
    assertThat(together).isDeepEqualTo(apart);
  }

  @Test
  void badDesignsNameTheRemedy() {
    assertThatThrownBy(() -> Reservoir.nodes(10).leak(0)).hasMessageContaining("leak is 0");
    assertThatThrownBy(() -> Reservoir.nodes(10).degree(0).build(1, 1))
        .hasMessageContaining("raise the degree");
    assertThatThrownBy(() -> Reservoir.nodes(10).oneInputPerNode().build(11, 1))
        .hasMessageContaining("more nodes");
    assertThatThrownBy(() -> Reservoir.nodes(2_000_000_000).build(1, 1))
        .hasMessageContaining("fewer nodes");
    assertThatThrownBy(() -> Reservoir.of(1, 1, new int[] {0, 1}, new int[] {3}, new double[1]))
        .hasMessageContaining("column is 3");
  }
}
