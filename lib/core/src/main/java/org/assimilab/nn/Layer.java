package org.assimilab.nn;

import java.util.BitSet;
import java.util.List;

/** One layer's description. Its {@code toString} is what {@link Architecture#parse} reads. */
interface Layer {
  /** The shape that comes out; throws if this input does not fit. */
  Shape output(Shape input);

  /** The weights' shape as in PyTorch, or none. Each output channel also has a bias. */
  default List<Integer> weightShape(Shape input) {
    return List.of();
  }

  /** The number of weights, biases included. */
  default double weightCount(Shape input) {
    List<Integer> shape = weightShape(input);
    return shape.isEmpty()
        ? 0
        : shape.stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b) + output(input).channels();
  }

  /** The inputs on which these outputs depend. */
  default BitSet sources(Shape input, BitSet outputs) {
    return outputs;
  }

  /** New working storage for batches of up to {@code capacity} samples. */
  Operator operator(Shape input, int capacity, boolean derivatives);

  /** The same in floats. */
  FloatOperator floatOperator(Shape input, int capacity, boolean derivatives);
}
