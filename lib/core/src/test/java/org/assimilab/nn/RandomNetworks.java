package org.assimilab.nn;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.assimilab.math.Seeds;
import org.assimilab.nn.internal.layers.Shape;

/** Small networks of every kind, for property tests. */
final class RandomNetworks {
  private RandomNetworks() {}

  /** With random biases and standardisation. Widths may pass the length, so rings wrap twice. */
  static Network draw(RandomGenerator random, int maxLength, boolean relu) {
    Architecture layers = Network.input(random.nextInt(1, 3), random.nextInt(1, maxLength + 1));
    for (int depth = random.nextInt(1, 4); depth > 0; depth--) {
      Padding padding = Padding.values()[random.nextInt(3)];
      int widest = padding == Padding.NONE ? Math.min(4, layers.output().length()) : 4;
      layers =
          random.nextInt(5) == 0
              ? layers.dense(random.nextInt(1, 10))
              : layers.convolution(random.nextInt(1, 7), random.nextInt(1, widest + 1), padding);
      if (random.nextInt(4) > 0) {
        layers = relu && random.nextBoolean() ? layers.relu() : layers.tanh();
      }
    }
    return layers
        .weights(random.doubles(layers.weightCount(), -0.7, 0.7).toArray())
        .standardise(units(random, layers.input()), units(random, layers.output()));
  }

  /** With strides, pools and the like, and at times more channels than a vector holds. */
  static Network drawAnyLayers(RandomGenerator random) {
    Architecture layers =
        random.nextInt(3) == 0
            ? Network.input(random.nextInt(1, 3), random.nextInt(1, 5), random.nextInt(1, 5))
            : Network.input(random.nextInt(1, 4), random.nextInt(1, 13));
    for (int depth = random.nextInt(1, 5); depth > 0 && layers.outputSize() < 2000; depth--) {
      layers = anyLayer(random, layers);
      layers =
          switch (random.nextInt(5)) {
            case 0 -> layers;
            case 1 -> layers.relu();
            case 2 -> layers.tanh();
            case 3 -> layers.silu();
            default -> layers.elu();
          };
    }
    double[] weights = layers.initialise(random.nextLong()).weights();
    Arrays.setAll(weights, i -> weights[i] + random.nextDouble(-0.05, 0.05));
    return layers.weights(weights);
  }

  private static Architecture anyLayer(RandomGenerator random, Architecture layers) {
    int[] axes = layers.output().axes();
    int length = axes[axes.length - 1];
    int shortest = Math.min(axes[0], length);
    Padding rows = axes.length == 1 ? null : Padding.ZERO;
    int own = layers.output().channels();
    int channels = new int[] {1, 2, 3, 8, 16, 19, 32}[random.nextInt(7)];
    int stride = random.nextInt(1, 4);
    int width = stride + random.nextInt(5);
    Padding padding = Padding.values()[random.nextInt(3)];
    boolean fits = padding == Padding.NONE ? width <= length : length % stride == 0;
    return switch (random.nextInt(11)) {
      case 0 -> layers.dense(2 * channels).reshape(2, channels);
      case 1 -> layers.maxPool(Math.min(shortest, stride));
      case 2 -> rows == null ? layers.trim(random.nextInt(1, length + 1)) : layers.sigmoid();
      case 3, 4 -> layers.transposedConvolution(channels, width, stride, padding);
      case 5 -> layers.residual(b -> b.convolution(own, 3, Padding.CIRCULAR).tanh());
      case 6 -> layers.product(b -> b.convolution(own, 2, Padding.ZERO), b -> b);
      case 7 -> layers.convolution(5, 1, Padding.NONE).normalise();
      default -> {
        Padding along = fits ? padding : Padding.ZERO;
        yield layers.convolution(channels, width, stride, rows == null ? along : rows, along);
      }
    };
  }

  /** A small autoencoder for two channels of ten positions, with three latent channels of five. */
  static Autoencoder autoencoder(boolean variational, long seed) {
    Network encoder =
        Network.input(2, 10)
            .convolution(16, 4, 2, Padding.ZERO)
            .elu()
            .convolution(variational ? 6 : 3, 3, Padding.ZERO)
            .initialise(seed);
    Network decoder =
        Network.input(3, 5)
            .convolution(7, 3, Padding.ZERO)
            .elu()
            .transposedConvolution(2, 4, 2, Padding.ZERO)
            .initialise(seed + 1);
    return variational
        ? Autoencoder.variational(encoder, decoder)
        : Autoencoder.plain(encoder, decoder);
  }

  static double[][] rows(RandomGenerator random, int count, int size) {
    return Stream.generate(() -> Seeds.gaussian(random, size))
        .limit(count)
        .toArray(double[][]::new);
  }

  private static Standardisation units(RandomGenerator random, Shape shape) {
    return new Standardisation(
        Seeds.gaussian(random, shape.channels()),
        random.doubles(shape.channels(), 0.5, 2).toArray());
  }
}
