package org.assimilab.papers.yang2021.training;

import java.util.Arrays;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;

/**
 * A published network whose dense layers are tied: each group of latent values meets the nodes
 * around it through the same weights as every other group. The layers are then convolutions with
 * few weights, which learn fast. {@link #untie} gives a published network that starts from them.
 *
 * @param reach the nodes that a group meets
 */
record TiedNetwork(Layers layers, int reach) {
  /** A group has three latent values for 16 nodes, as the published 492 for 2624. */
  static final int GROUP_NODES = 16;

  static final int GROUP_VALUES = 3;

  /**
   * Longer than a large wave. Eddies ride on one side of it only, so a value that serves two places
   * half a wave apart is seldom needed by both.
   */
  private static final int LONGEST_REACH = 432;

  static TiedNetwork of(Layers layers, int nodes) {
    int groups = nodes / GROUP_NODES;
    return new TiedNetwork(layers, Math.min(LONGEST_REACH, (2 * groups - 1) * GROUP_NODES));
  }

  private int width() {
    return reach / layers.pooling();
  }

  private int stride() {
    return GROUP_NODES / layers.pooling();
  }

  /** An untrained variational autoencoder, of as many whole groups as fit in these nodes. */
  Autoencoder start(int nodes, double[][] states) {
    int groups = nodes / GROUP_NODES;
    Architecture encoder =
        layers
            .encoderFront(groups * GROUP_NODES)
            .convolution(2 * GROUP_VALUES, width(), stride(), Padding.ZERO);
    Architecture front =
        Network.input(GROUP_VALUES, groups)
            .transposedConvolution(Layers.CHANNELS, width(), stride(), Padding.ZERO);
    return Autoencoder.variational(
            Layers.quietEncoder(encoder, GROUP_VALUES, 1), layers.decoderBack(front).initialise(2))
        .standardise(states);
  }

  /** The variational autoencoder {@code dense}, with the weights of {@code tied} spread over it. */
  Autoencoder untie(Autoencoder tied, Autoencoder dense) {
    Network encoder = dense.encoder().weights(encoderWeights(tied.encoder().weights(), dense));
    Network decoder = dense.decoder().weights(decoderWeights(tied.decoder().weights(), dense));
    return Autoencoder.variational(
        encoder.standardise(tied.encoder().inputStandardisation(), null),
        decoder.standardise(null, tied.decoder().outputStandardisation()));
  }

  /** The weight in one of the tied layer's channels that joins latent value k to a feature. */
  private double weight(double[] tied, int at, int channel, int k, int feature, int positions) {
    int tap = feature % positions - k / GROUP_VALUES * stride() + (width() - stride()) / 2;
    int row = channel * Layers.CHANNELS + feature / positions;
    return tap < 0 || tap >= width() ? 0 : tied[at + row * width() + tap];
  }

  private double[] encoderWeights(double[] tied, Autoencoder dense) {
    int positions = dense.size() / layers.pooling();
    int features = Layers.CHANNELS * positions;
    int latents = dense.latentSize();
    int biases = tied.length - 2 * GROUP_VALUES;
    int shared = biases - 2 * GROUP_VALUES * Layers.CHANNELS * width();
    double[] weights = Arrays.copyOf(Arrays.copyOf(tied, shared), dense.encoder().weightCount());
    for (int unit = 0; unit < 2 * latents; unit++) {
      int k = unit % latents;
      int channel = unit / latents * GROUP_VALUES + k % GROUP_VALUES;
      for (int f = 0; f < features; f++) {
        weights[shared + unit * features + f] = weight(tied, shared, channel, k, f, positions);
      }
      weights[shared + 2 * latents * features + unit] = tied[biases + channel];
    }
    return weights;
  }

  private double[] decoderWeights(double[] tied, Autoencoder dense) {
    int positions = dense.size() / layers.pooling();
    int features = Layers.CHANNELS * positions;
    int latents = dense.latentSize();
    int biases = GROUP_VALUES * Layers.CHANNELS * width();
    double[] weights = new double[dense.decoder().weightCount()];
    for (int f = 0; f < features; f++) {
      for (int k = 0; k < latents; k++) {
        weights[f * latents + k] = weight(tied, 0, k % GROUP_VALUES, k, f, positions);
      }
      weights[features * latents + f] = tied[biases + f / positions];
    }
    int shared = tied.length - biases - Layers.CHANNELS;
    System.arraycopy(tied, tied.length - shared, weights, weights.length - shared, shared);
    return weights;
  }
}
