package org.assimilab.nn.internal.layers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.random.RandomGenerator;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;

/** A user's expression as a layer. */
public record OwnLayer(String name, List<Double> start, BinaryOperator<Tensor> expression)
    implements Layer {
  /** Checks the name. */
  public OwnLayer {
    Checks.require(
        name.matches("[\\w -]{1,40}"),
        "A layer cannot be named '%.40s': use up to 40 letters, digits, spaces and hyphens.",
        name);
  }

  @Override
  public Shape output(Shape input) {
    // An odd number of samples, which no other axis is likely to be mistaken for.
    int samples = 7;
    Tensor batch = Tensor.input("samples", input.batch(samples));
    Tensor weights = start.isEmpty() ? null : Tensor.input("weights", start.size());
    int[] shape = apply(batch, weights, input).shape();
    Checks.require(
        (shape.length == 3 || shape.length == 4) && shape[0] == samples,
        "The layer '%s' turns the shape %s into %s: give [samples, positions, channels], or"
            + " [samples, rows, columns, channels].",
        name,
        Arrays.toString(batch.shape()),
        Arrays.toString(shape));
    return Shape.of(shape[shape.length - 1], Arrays.copyOfRange(shape, 1, shape.length - 1));
  }

  @Override
  public Map<String, int[]> weightShapes(Shape input) {
    return start.isEmpty() ? Map.of() : Map.of("weight", new int[] {start.size()});
  }

  @Override
  public void initialise(Shape input, RandomGenerator random, double[] weights, int at) {
    for (int k = 0; k < start.size(); k++) {
      weights[at + k] = start.get(k);
    }
  }

  @Override
  public Tensor apply(Tensor batch, Tensor weights, Shape input) {
    return expression.apply(batch, weights);
  }

  @Override
  public String toString() {
    return "layer(" + name + ")";
  }
}
