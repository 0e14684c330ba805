package org.assimilab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assimilab.diff.DerivativeChecks;
import org.assimilab.diff.Tensor;
import org.assimilab.io.NetworkFiles;
import org.assimilab.math.Seeds;
import org.assimilab.nn.internal.layers.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayersTest {
  @Property(tries = 100, seed = "1")
  void anyLayersHaveTheirDerivativesInDoublesAndFloats(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Network network = RandomNetworks.drawAnyLayers(random);
    Tensor x = DerivativeChecks.variable(random, 2, network.inputSize());
    Tensor weights = network.weightCount() == 0 ? x : Tensor.variable("w", network.weights());
    Tensor y = weights == x ? network.apply(x) : network.apply(weights, x);
    Tensor[] variables = weights == x ? new Tensor[] {x} : new Tensor[] {x, weights};
    assertThat(y.row(1).values()).containsExactly(network.predict(x.row(1).values()));
    DerivativeChecks.check(network.toString(), random, y, variables);
    DerivativeChecks.checkFloats(network.toString(), random, y, variables);
  }

  @Test
  void aHeavyDenseLayerGivesASampleTheSameBitsInAnyBatch() {
    RandomGenerator random = new SplittableRandom(5);
    Architecture layers = Network.input(300).dense(250);
    Network network = layers.weights(Seeds.gaussian(random, layers.weightCount()));
    Tensor x = DerivativeChecks.variable(random, Dense.FULL_BATCH, 300);
    Tensor weights = Tensor.variable("w", network.weights());
    Tensor y = network.apply(weights, x);
    assertThat(y.row(3).values()).containsExactly(network.predict(x.row(3).values()));
    DerivativeChecks.check("dense", random, y, x, weights);
  }

  @Test
  void aLayerOfOnesOwnIsTrainedAndReadBackWithItsArchitecture(@TempDir Path folder) {
    Architecture layers =
        Network.input(1, 3)
            .layer("advection", new double[] {0}, (x, w) -> x.shift(1, 1).times(x).times(w));
    Examples examples = new Examples(new double[][] {{1, 2, 3}}, new double[][] {{4, 12, 6}});
    Network network =
        Trainer.of(Optimiser.sgd(0.02)).epochs(100).fit(layers.initialise(1), examples).network();
    assertThat(network.weights()).containsExactly(new double[] {2}, within(1e-9));
    Path file = folder.resolve("own.safetensors");
    NetworkFiles.write(network, file);
    assertThat(NetworkFiles.read(file, layers)).isEqualTo(network);
    assertThatThrownBy(() -> NetworkFiles.read(file)).hasMessageContaining("your own code");
  }

  @Test
  void branchesAndLayersThatDoNotFitAreNamed() {
    Architecture line = Network.input(2, 8);
    assertThatThrownBy(() -> line.residual(b -> b.convolution(3, 3, Padding.ZERO)))
        .hasMessageStartingWith("residual cannot take the shapes (3, 8) and (2, 8)");
    assertThatThrownBy(() -> line.layer("total", Tensor::sum))
        .hasMessageContaining("'total' turns");
    assertThatThrownBy(
            () -> Architecture.parse("input(1, 1)" + ".residual(input(1, 1)".repeat(5000)))
        .hasMessageContaining("deep");
  }

  @Property(tries = 100, seed = "2")
  void anArchitectureReadsBackFromItsText(@ForAll long seed) {
    Architecture layers = RandomNetworks.drawAnyLayers(new SplittableRandom(seed)).architecture();
    assertThat(Architecture.parse(layers.toString())).isEqualTo(layers);
  }

  @Property(tries = 60, seed = "4")
  void noInputOutsideTheReceptiveFieldMatters(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Network network = RandomNetworks.drawAnyLayers(random);
    int output = random.nextInt(network.outputSize());
    double[] x = Seeds.gaussian(random, network.inputSize());
    double[] other = Seeds.gaussian(random, x.length);
    Arrays.stream(network.architecture().receptiveField(output)).forEach(i -> other[i] = x[i]);
    assertThat(network.predict(other)[output]).isEqualTo(network.predict(x)[output]);
  }
}
