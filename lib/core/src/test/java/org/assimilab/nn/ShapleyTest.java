package org.assimilab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;

class ShapleyTest {
  @Test
  void matchesClosedForms() {
    // A linear term goes to its input, a product is split evenly, and an unused input gets nothing.
    double[] values =
        Shapley.values(
            x -> 5 * x[0] + x[1] * x[2] * x[3] + 7,
            new double[] {3, 2, 3, 4, 9},
            new double[] {1, 0, 0, 0, 0});
    assertThat(values).containsExactly(new double[] {10, 8, 8, 8, 0}, within(1e-13));
    // The glove game: one left glove and two right ones.
    double[] gloves =
        Shapley.values(x -> Math.min(x[0], x[1] + x[2]), new double[] {1, 1, 1}, new double[3]);
    assertThat(gloves).containsExactly(new double[] {2 / 3.0, 1 / 6.0, 1 / 6.0}, within(1e-15));
  }

  @Property(tries = 150, seed = "1")
  void aCroppedNetworkAgreesWithThePlainFunction(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Network network = RandomNetworks.draw(random, 9, true);
    double[] sample = Seeds.gaussian(random, network.inputSize());
    double[] background = Seeds.gaussian(random, network.inputSize());
    int output = random.nextInt(network.outputSize());
    int count = Math.min(network.inputSize(), random.nextInt(1, 9));
    int[] chosen = random.ints(0, network.inputSize()).distinct().limit(count).toArray();
    double[] expected =
        Shapley.values(
            part -> {
              double[] input = sample.clone();
              IntStream.range(0, count).forEach(i -> input[chosen[i]] = part[i]);
              return network.predict(input)[output];
            },
            Arrays.stream(chosen).mapToDouble(i -> sample[i]).toArray(),
            Arrays.stream(chosen).mapToDouble(i -> background[i]).toArray());
    assertThat(Shapley.of(network, output, background).over(chosen).values(sample))
        .containsExactly(expected, within(1e-12));
  }

  @Test
  void valuesOnARingAddUpAndStayInTheReceptiveField() {
    Network network =
        Network.input(2, 40)
            .convolution(5, 3, Padding.CIRCULAR)
            .relu()
            .convolution(5, 3, Padding.CIRCULAR)
            .relu()
            .convolution(1, 3, Padding.CIRCULAR)
            .initialise(1);
    int[] field = {0, 1, 2, 3, 4, 38, 39, 40, 41, 42, 43, 44, 78, 79};
    assertThat(network.architecture().receptiveField(1)).isEqualTo(field);
    double[][] samples = RandomNetworks.rows(new SplittableRandom(1), 3, 80);
    double[] background = Seeds.gaussian(new SplittableRandom(2), 80);
    double[][] values = Shapley.of(network, 1, background).values(samples);
    for (int s = 0; s < samples.length; s++) {
      double[] row = values[s];
      assertThat(IntStream.range(0, 80).filter(i -> row[i] != 0).toArray()).isEqualTo(field);
      assertThat(Arrays.stream(row).sum())
          .isCloseTo(
              network.predict(samples[s])[1] - network.predict(background)[1], within(1e-12));
    }
  }

  @Test
  void refusesWhatItCannotExplain() {
    Shapley wide = Shapley.of(Network.input(40).dense(1).initialise(1), 0, new double[40]);
    assertThatThrownBy(() -> wide.values(new double[40])).hasMessageContaining("2^40");
    assertThatThrownBy(() -> wide.over(1, 1)).hasMessageContaining("once");
    assertThatThrownBy(() -> wide.over(40)).hasMessageContaining("0 to 39");
    assertThatThrownBy(() -> Shapley.values(x -> 1 / x[0], new double[1], new double[] {1}))
        .hasMessageContaining("Infinity");
  }
}
