package org.assimilab.nn;

import java.util.Locale;
import org.assimilab.internal.Kernels;

/** A function of each value alone, applied in place. Its slope follows from its output. */
enum Activation implements Layer {
  RELU {
    @Override
    void apply(double[] values, int count) {
      NetworkKernels.BEST.relu(values, count);
    }

    @Override
    void multiplyBySlope(double[] outputs, double[] changes, int count) {
      NetworkKernels.BEST.reluSlope(outputs, changes, count);
    }
  },
  TANH {
    @Override
    void apply(double[] values, int count) {
      Kernels.BEST.tanh(values, 0, count);
    }

    @Override
    void multiplyBySlope(double[] outputs, double[] changes, int count) {
      for (int i = 0; i < count; i++) {
        changes[i] *= 1 - outputs[i] * outputs[i];
      }
    }
  };

  abstract void apply(double[] values, int count);

  abstract void multiplyBySlope(double[] outputs, double[] changes, int count);

  @Override
  public Shape output(Shape input) {
    return input;
  }

  @Override
  public Operator operator(Shape input, int capacity, boolean derivatives) {
    return new Operator() {
      private double[] values;
      private int count;

      @Override
      public double[] forward(double[] inputs, int samples) {
        values = inputs;
        count = input.size() * samples;
        apply(values, count);
        return values;
      }

      @Override
      public double[] tangent(double[] inputs, double[] weights, int at) {
        return inputs == null ? null : adjoint(inputs);
      }

      @Override
      public double[] adjoint(double[] outputs) {
        multiplyBySlope(values, outputs, count);
        return outputs;
      }
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT) + "()";
  }
}
