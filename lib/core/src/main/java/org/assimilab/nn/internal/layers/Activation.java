package org.assimilab.nn.internal.layers;

import java.util.BitSet;
import java.util.Locale;
import org.assimilab.diff.Tensor;

/** A function of each value alone. */
public enum Activation implements Layer {
  RELU,
  ELU,
  TANH,
  SILU,
  SIGMOID;

  @Override
  public Shape output(Shape input) {
    return input;
  }

  @Override
  public Tensor apply(Tensor batch, Tensor weights, Shape input) {
    return switch (this) {
      case RELU -> batch.relu();
      case ELU -> batch.elu();
      case TANH -> batch.tanh();
      case SILU -> batch.silu();
      case SIGMOID -> batch.sigmoid();
    };
  }

  @Override
  public BitSet sources(Shape input, BitSet outputs) {
    return outputs;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT) + "()";
  }
}
