package org.assimilab.nn.internal.layers;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;

/** Layer normalisation (Ba, Kiros and Hinton 2016) over the channels of each position. */
public record Normalisation() implements Layer {
  /** Added to the variance, as in PyTorch. */
  private static final double FLOOR = 1e-5;

  @Override
  public Shape output(Shape input) {
    Checks.atLeast("The number of channels to normalise", input.channels(), 2);
    return input;
  }

  @Override
  public Map<String, int[]> weightShapes(Shape input) {
    return Layer.weightAndBias(new int[] {input.channels()}, input.channels());
  }

  @Override
  public void initialise(Shape input, RandomGenerator random, double[] weights, int at) {
    Arrays.fill(weights, at, at + input.channels(), 1);
  }

  @Override
  public Tensor apply(Tensor batch, Tensor weights, Shape input) {
    Tensor centred = batch.minus(batch.mean(-1).newAxis(-1));
    Tensor deviation = centred.square().mean(-1).newAxis(-1).plus(FLOOR).sqrt();
    Tensor gainAndBias = weights.reshape(2, -1);
    return centred.divide(deviation).times(gainAndBias.row(0)).plus(gainAndBias.row(1));
  }

  @Override
  public BitSet sources(Shape input, BitSet outputs) {
    BitSet sources = new BitSet();
    for (int i : outputs.stream().toArray()) {
      for (int c = 0; c < input.channels(); c++) {
        sources.set(c * input.length() + i % input.length());
      }
    }
    return sources;
  }

  @Override
  public String toString() {
    return "normalise()";
  }
}
