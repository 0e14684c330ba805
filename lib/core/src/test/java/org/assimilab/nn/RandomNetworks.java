package org.assimilab.nn;

import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.assimilab.math.Seeds;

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
