package org.assimilab.nn.internal.layers;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.assimilab.diff.Tensor;

/** One layer's description. Its {@code toString} is what {@link Architecture#parse} reads. */
public interface Layer {
  /** The shape that comes out; throws if this input does not fit. */
  Shape output(Shape input);

  /** The layer's value for a {@link Shape#batch}. Its weights are flat, or null if it has none. */
  Tensor apply(Tensor batch, Tensor weights, Shape input);

  /** The tensors of its weights in their order, with their names and shapes in PyTorch. */
  default Map<String, int[]> weightShapes(Shape input) {
    return Map.of();
  }

  /** The number of its weights. */
  default double weightCount(Shape input) {
    return weightShapes(input).values().stream().mapToDouble(Layer::count).sum();
  }

  /** Writes its first weights. By default they are Glorot's, and the biases stay zero. */
  default void initialise(Shape input, RandomGenerator random, double[] weights, int at) {
    int[] shape = weightShapes(input).get("weight");
    int count = shape == null ? 0 : (int) count(shape);
    for (int k = 0; k < count; k++) {
      double limit = Math.sqrt(6.0 / (count / shape[0] + count / shape[1]));
      weights[at + k] = limit * (2 * random.nextDouble() - 1);
    }
  }

  /** The inputs on which these outputs may depend. */
  default BitSet sources(Shape input, BitSet outputs) {
    BitSet all = new BitSet();
    all.set(0, input.size());
    return all;
  }

  /** The {@link #weightShapes} of a layer with a tensor of weights and a row of biases. */
  static Map<String, int[]> weightAndBias(int[] weight, int biases) {
    Map<String, int[]> shapes = new LinkedHashMap<>();
    shapes.put("weight", weight);
    shapes.put("bias", new int[] {biases});
    return shapes;
  }

  private static double count(int[] shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }
}
