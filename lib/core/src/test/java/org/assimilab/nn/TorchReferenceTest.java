package org.assimilab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.assimilab.diff.Program;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.io.NetworkFiles;
import org.assimilab.io.Safetensors;
import org.assimilab.nn.internal.programs.AutoencoderLoss;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against PyTorch's numbers, in files that Python wrote. Only the order of sums differs. */
class TorchReferenceTest {
  private static final double TOLERANCE = 1e-12;

  @ParameterizedTest
  @ValueSource(strings = {"ring", "column", "mixed", "hourglass"})
  void outputsAndDerivativesMatch(String name) throws URISyntaxException {
    Network network = NetworkFiles.read(file(name + ".network"));
    Safetensors expected = Safetensors.read(file(name + ".case"), "reference", 1);
    Evaluator evaluator = network.evaluator(expected.shape("inputs")[0]);
    double[] outputs = new double[network.outputSize() * evaluator.samples()];
    double[] inputs = new double[network.inputSize() * evaluator.samples()];
    double[] weights = new double[network.weightCount()];

    evaluator.forward(batch(expected, "inputs"), outputs);
    assertThat(outputs).containsExactly(batch(expected, "outputs"), within(TOLERANCE));
    evaluator.tangent(batch(expected, "input_change"), expected.doubles("weight_change"), outputs);
    assertThat(outputs).containsExactly(batch(expected, "tangent"), within(TOLERANCE));
    evaluator.adjoint(batch(expected, "targets"), inputs, weights);
    assertThat(inputs).containsExactly(batch(expected, "input_adjoint"), within(TOLERANCE));
    assertThat(weights).containsExactly(expected.doubles("weight_adjoint"), within(TOLERANCE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ring", "column", "mixed", "hourglass"})
  void everyStepOfEveryOptimiserMatches(String name) throws URISyntaxException {
    Network network = NetworkFiles.read(file(name + ".network"));
    Safetensors expected = Safetensors.read(file(name + ".case"), "reference", 1);
    Examples examples = new Examples(expected.matrix("inputs"), expected.matrix("targets"));
    Map.of(
            "sgd", Optimiser.sgd(0.05),
            "momentum", Optimiser.sgd(0.05).momentum(0.9),
            "adam", Optimiser.adam(0.01))
        .forEach(
            (rule, optimiser) -> {
              double[][] steps = expected.matrix(rule + ".weights");
              Trainer.EpochListener check =
                  (epoch, current) ->
                      assertThat(current.weights())
                          .as("%s, step %d", rule, epoch)
                          .containsExactly(steps[epoch - 1], within(TOLERANCE));
              Trainer trainer = Trainer.of(optimiser).batchSize(examples.size());
              assertThat(
                      trainer
                          .epochs(steps.length)
                          .fit(network, examples, null, check)
                          .trainingLoss())
                  .containsExactly(expected.doubles(rule + ".losses"), within(TOLERANCE));
            });
  }

  @Test
  void readsAPlainStateDictInFloats() throws URISyntaxException {
    Architecture layers = NetworkFiles.read(file("mixed.network")).architecture();
    double[][] steps = Safetensors.read(file("mixed.case")).matrix("adam.weights");
    assertThat(NetworkFiles.read(file("mixed.state_dict"), layers).weights())
        .isEqualTo(Arrays.stream(steps[steps.length - 1]).map(w -> (float) w).toArray());
  }

  @Test
  void theVariationalLossAndItsGradientMatchInFloats() throws URISyntaxException {
    Autoencoder vae = AutoencoderFiles.read(file("vae.autoencoder"));
    Safetensors expected = Safetensors.read(file("vae.case"), "reference", 1);
    double[][] inputs = expected.matrix("inputs");
    AutoencoderLoss loss = vae.loss(inputs.length);
    AutoencoderLoss.Tile tile = loss.new Tile();
    IntStream.range(0, inputs.length).forEach(s -> tile.take(s, inputs[s], 0));
    tile.draw(0, inputs.length, Arrays.stream(expected.doubles("noise")).iterator()::nextDouble);
    Program program = loss.program.set(loss.weights, vae.weights());
    tile.set(program, inputs.length, 0.75);
    assertThat(new double[] {program.value(loss.squares), program.value(loss.divergence)})
        .containsExactly(expected.doubles("terms"), within(5e-4));
    assertThat(program.values(loss.gradient))
        .containsExactly(expected.doubles("gradient"), within(2e-4));
  }

  private static double[] batch(Safetensors content, String name) {
    double[][] rows = content.matrix(name);
    return IntStream.range(0, rows.length * rows[0].length)
        .mapToDouble(i -> rows[i % rows.length][i / rows.length])
        .toArray();
  }

  private static Path file(String stem) throws URISyntaxException {
    String resource = "/reference/nn/" + stem + ".safetensors";
    return Path.of(TorchReferenceTest.class.getResource(resource).toURI());
  }
}
