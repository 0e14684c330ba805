package org.assimilab.nn;

import java.util.BitSet;
import java.util.List;
import org.assimilab.internal.Checks;

/** A fully connected layer: a convolution of width one on a single position. */
record Dense(int units) implements Layer {
  Dense {
    Checks.atLeast("units", units, 1);
  }

  @Override
  public Shape output(Shape input) {
    return new Shape(units, 1);
  }

  @Override
  public List<Integer> weightShape(Shape input) {
    return List.of(units, input.size());
  }

  @Override
  public BitSet sources(Shape input, BitSet outputs) {
    BitSet all = new BitSet();
    all.set(0, input.size());
    return all;
  }

  @Override
  public Operator operator(Shape input, int capacity, boolean derivatives) {
    return new Convolution(units, 1, Padding.NONE).operator(input, capacity, derivatives);
  }

  @Override
  public FloatOperator floatOperator(Shape input, int capacity, boolean derivatives) {
    return new Convolution(units, 1, Padding.NONE).floatOperator(input, capacity, derivatives);
  }

  @Override
  public String toString() {
    return "dense(" + units + ")";
  }
}
