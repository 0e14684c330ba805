package org.assimilab.nn;

/** Makes every value a channel of its own. No value moves. */
record Flatten() implements Layer, Operator {
  @Override
  public Shape output(Shape input) {
    return new Shape(input.size(), 1);
  }

  @Override
  public Operator operator(Shape input, int capacity, boolean derivatives) {
    return this;
  }

  @Override
  public double[] forward(double[] inputs, int samples) {
    return inputs;
  }

  @Override
  public double[] tangent(double[] inputs, double[] weights, int at) {
    return inputs;
  }

  @Override
  public double[] adjoint(double[] outputs) {
    return outputs;
  }

  @Override
  public FloatOperator floatOperator(Shape input, int capacity, boolean derivatives) {
    return new Selection.Reshape(input.size(), 1).floatOperator(input, capacity, derivatives);
  }

  @Override
  public String toString() {
    return "flatten()";
  }
}
