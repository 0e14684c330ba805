package org.assimilab.papers.yang2021.training;

import java.util.Arrays;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;

/**
 * The layers of Appendix A of Yang and Grooms (2021), on either side of the dense ones.
 *
 * <p>The appendix lists one pool more for each encoder than section 4.1.1 and the decoders allow,
 * and ends each decoder in an ELU, which cannot go below -1. We follow the text, and end linearly.
 */
enum Layers {
  DECODER_1,
  DECODER_2,
  DECODER_3,
  DECODER_4;

  /** The channels that meet each dense layer. */
  static final int CHANNELS = 27;

  private static final Padding SAME = Padding.ZERO;

  /** Latent noise starts small, or it drowns the eddies before they are learned. */
  private static final double FIRST_LOG_VARIANCE = -6;

  /** A random encoder whose last biases, those of the log-variances, give little noise. */
  static Network quietEncoder(Architecture encoder, int variances, long seed) {
    double[] weights = encoder.initialise(seed).weights();
    Arrays.fill(weights, weights.length - variances, weights.length, FIRST_LOG_VARIANCE);
    return encoder.weights(weights);
  }

  int number() {
    return ordinal() + 1;
  }

  /** By how much the encoder's pools shorten a patch. Decoders 2 and 4 go with Encoder 2. */
  int pooling() {
    return this == DECODER_1 || this == DECODER_3 ? 4 : 2;
  }

  /** Encoder 1 or 2, up to its dense layer. */
  Architecture encoderFront(int nodes) {
    Architecture layers = Network.input(1, nodes);
    for (int channels = 3; channels <= CHANNELS; channels *= 3) {
      layers = convolution(layers, channels);
    }
    for (int pooled = 1; pooled < pooling(); pooled *= 2) {
      layers = convolution(convolution(layers.maxPool(2), CHANNELS), CHANNELS);
    }
    return layers;
  }

  /** This decoder after its dense layer. */
  Architecture decoderBack(Architecture front) {
    Architecture layers = front.elu();
    layers =
        switch (this) {
          case DECODER_1 -> convolution(doubled(layers, CHANNELS), CHANNELS);
          case DECODER_2 -> layers;
          case DECODER_3 -> doubled(layers, CHANNELS).elu();
          case DECODER_4 -> layers.elu();
        };
    layers = doubled(layers, 9);
    return number() <= 2
        ? convolution(layers, 9).convolution(1, 3, SAME)
        : layers.transposedConvolution(9, 3, 1, SAME).elu().transposedConvolution(1, 3, 1, SAME);
  }

  private static Architecture convolution(Architecture layers, int channels) {
    return layers.convolution(channels, 3, SAME).elu();
  }

  private static Architecture doubled(Architecture layers, int channels) {
    return layers.transposedConvolution(channels, 3, 2, SAME).elu();
  }
}
