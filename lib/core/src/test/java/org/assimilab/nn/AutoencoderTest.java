package org.assimilab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.io.NetworkFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AutoencoderTest {
  private final RandomGenerator random = new SplittableRandom(1);
  private final double[][] samples =
      Arrays.stream(RandomNetworks.rows(random, 70, 20))
          .map(row -> Arrays.stream(row).map(x -> 5 + 3 * x).toArray())
          .toArray(double[][]::new);
  private final double[] batch = Arrays.stream(samples).flatMapToDouble(Arrays::stream).toArray();
  private final Autoencoder vae = RandomNetworks.autoencoder(true, 1).standardise(samples);
  private final Autoencoder plain = RandomNetworks.autoencoder(false, 1).standardise(samples);

  @Test
  void aBatchMatchesTheTwoNetworksInDoubles() {
    double[] means = new double[70 * 15];
    double[] deviations = new double[means.length];
    double[] decoded = new double[batch.length];
    Coder coder = vae.coder();
    coder.encode(batch, 70, means, deviations);
    coder.decode(means, 70, decoded);
    double squares = 0;
    for (int s = 0; s < 70; s++) {
      double[] encoded = vae.encoder().predict(samples[s]);
      double[] mean = Arrays.copyOf(encoded, 15);
      double[] deviation = Arrays.stream(encoded, 15, 30).map(v -> Math.exp(v / 2)).toArray();
      double[] expected = vae.decoder().predict(mean);
      assertThat(part(means, s, 15)).containsExactly(mean, within(1e-5));
      assertThat(part(deviations, s, 15)).containsExactly(deviation, within(1e-5));
      assertThat(part(decoded, s, 20)).containsExactly(expected, within(1e-5));
      assertThat(vae.decode(vae.encode(samples[s]))).isEqualTo(part(decoded, s, 20));
      for (int i = 0; i < 20; i++) {
        squares += Math.pow(expected[i] - samples[s][i], 2);
      }
    }
    assertThat(vae.reconstruct(batch)).isEqualTo(decoded);
    assertThat(vae.reconstructionError(samples)).isCloseTo(Math.sqrt(squares / 1400), within(1e-5));
  }

  @Test
  void longerStatesAreCutChannelByChannel() {
    double[] state = new double[40];
    for (int run = 0; run < 4; run++) {
      System.arraycopy(samples[run % 2], run / 2 * 10, state, run * 10, 10);
    }
    assertThat(vae.reconstructionError(new double[][] {state}))
        .isCloseTo(vae.reconstructionError(Arrays.copyOf(samples, 2)), within(1e-12));
  }

  @Test
  void theNoiseHasTheLatentCovarianceOrElseTheIdentity() {
    double[] means = new double[70 * 15];
    plain.coder().encode(batch, 70, means, null);
    double[][] noises = new double[2][40_000 * 15];
    plain.fitNoise(samples).coder().perturb(noises[0], 40_000, 0.5, random);
    vae.coder().perturb(noises[1], 40_000, 0.5, random);
    for (int i = 0; i < 15; i++) {
      for (int j = 0; j <= i; j++) {
        // Four standard errors of a variance from 40,000 draws.
        double scale = 0.03 * Math.sqrt(covariance(means, i, i) * covariance(means, j, j));
        assertThat(4 * covariance(noises[0], i, j))
            .isCloseTo(covariance(means, i, j), within(scale));
        assertThat(4 * covariance(noises[1], i, j)).isCloseTo(i == j ? 1 : 0, within(0.03));
      }
    }
  }

  @Test
  void filesKeepEverything(@TempDir Path folder) {
    Path file = folder.resolve("autoencoder.safetensors");
    Autoencoder floats = vae.weights(Arrays.stream(vae.weights()).map(w -> (float) w).toArray());
    for (Autoencoder each : new Autoencoder[] {vae, floats, plain, plain.fitNoise(samples)}) {
      AutoencoderFiles.write(each, file);
      assertThat(AutoencoderFiles.read(file)).isEqualTo(each);
    }
    assertThatThrownBy(() -> NetworkFiles.read(file)).hasMessageContaining("autoencoder");
  }

  @Test
  void refusesMisuse() {
    assertThatThrownBy(() -> Autoencoder.variational(plain.encoder(), plain.decoder()))
        .hasMessageContaining("give 6 of length 5");
    assertThatThrownBy(() -> plain.coder().perturb(new double[15], 1, 1, random))
        .hasMessageContaining("fitNoise");
    assertThatThrownBy(() -> vae.coder().encode(batch, 71, batch, null))
        .hasMessageContaining("too few for 71");
    assertThatThrownBy(() -> vae.reconstruct(new double[21])).hasMessageContaining("samples of 20");
    assertThatThrownBy(() -> plain.fitNoise(Arrays.copyOf(samples, 15)))
        .hasMessageContaining("give more");
    assertThatThrownBy(() -> plain.fitNoise(new double[30][20])).hasMessageContaining("not vary");
    assertThatThrownBy(() -> Network.input(1, 5).convolution(1, 4, 2, Padding.CIRCULAR))
        .hasMessageContaining("ring of 5");
    Network huge = Network.input(1, 100_000_000).convolution(1, 1, Padding.NONE).initialise(1);
    assertThatThrownBy(() -> Autoencoder.plain(huge, huge).coder()).hasMessageContaining("smaller");
    assertThatThrownBy(() -> Network.input(6).reshape(4, 2)).hasMessageContaining("6 values");
  }

  private static double[] part(double[] values, int index, int size) {
    return Arrays.copyOfRange(values, index * size, (index + 1) * size);
  }

  private static double covariance(double[] latents, int i, int j) {
    double[] sums = new double[3];
    int count = latents.length / 15;
    for (int at = 0; at < latents.length; at += 15) {
      sums[0] += latents[at + i];
      sums[1] += latents[at + j];
      sums[2] += latents[at + i] * latents[at + j];
    }
    return (sums[2] - sums[0] * sums[1] / count) / (count - 1);
  }
}
