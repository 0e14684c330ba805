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

    @Override
    void apply(float[] values, int count) {
      for (int i = 0; i < count; i++) {
        values[i] = Math.max(values[i], 0);
      }
    }

    @Override
    void multiplyBySlope(float[] outputs, float[] changes, int count) {
      for (int i = 0; i < count; i++) {
        changes[i] *= Math.signum(outputs[i]);
      }
    }
  },
  ELU {
    @Override
    void apply(double[] values, int count) {
      for (int i = 0; i < count; i++) {
        values[i] = values[i] > 0 ? values[i] : StrictMath.expm1(values[i]);
      }
    }

    @Override
    void multiplyBySlope(double[] outputs, double[] changes, int count) {
      for (int i = 0; i < count; i++) {
        changes[i] *= 1 + Math.min(outputs[i], 0);
      }
    }

    @Override
    void apply(float[] values, int count) {
      FloatKernels.BEST.elu(values, count);
    }

    @Override
    void multiplyBySlope(float[] outputs, float[] changes, int count) {
      FloatKernels.BEST.eluSlope(outputs, changes, count);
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

    @Override
    void apply(float[] values, int count) {
      for (int i = 0; i < count; i++) {
        values[i] = (float) StrictMath.tanh(values[i]);
      }
    }

    @Override
    void multiplyBySlope(float[] outputs, float[] changes, int count) {
      for (int i = 0; i < count; i++) {
        changes[i] *= 1 - outputs[i] * outputs[i];
      }
    }
  };

  abstract void apply(double[] values, int count);

  abstract void apply(float[] values, int count);

  abstract void multiplyBySlope(double[] outputs, double[] changes, int count);

  abstract void multiplyBySlope(float[] outputs, float[] changes, int count);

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
  public FloatOperator floatOperator(Shape input, int capacity, boolean derivatives) {
    return new FloatOperator() {
      private float[] values;
      private int count;

      @Override
      public float[] forward(float[] inputs, int samples) {
        values = inputs;
        count = input.size() * samples;
        apply(values, count);
        return values;
      }

      @Override
      public float[] backward(float[] outputs, boolean ofInputs) {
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
