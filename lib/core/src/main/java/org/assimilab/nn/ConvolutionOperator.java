package org.assimilab.nn;

import java.util.Arrays;

/** A convolution and its derivatives, each as a product of a small matrix and {@link Windows}. */
final class ConvolutionOperator implements Operator {
  private static final NetworkKernels KERNELS = NetworkKernels.BEST;

  private final Shape input;
  private final Shape output;
  private final int width;
  private final int taps;

  /** For each output channel, its weights and then its bias. */
  private final double[] matrix;

  private final Windows inputs;
  private final double[] outputs;
  private int samples;

  // Only for derivatives.
  private double[] transposed;
  private double[] matrixChange;
  private double[] partialSums;
  private Windows inputChanges;
  private Windows outputAdjoints;
  private double[] outputChanges;
  private double[] weightEffect;
  private double[] inputAdjoints;

  ConvolutionOperator(Convolution layer, Shape input, int capacity, boolean derivatives) {
    this.input = input;
    output = layer.output(input);
    width = layer.width();
    taps = input.channels() * width;
    int margin = layer.margin();
    boolean circular = layer.padding() == Padding.CIRCULAR;
    matrix = new double[output.channels() * (taps + 1)];
    inputs = new Windows(input, width, margin, output.length(), circular, capacity);
    outputs = new double[output.size() * capacity];
    if (derivatives) {
      transposed = new double[output.channels() * taps];
      matrixChange = new double[matrix.length];
      partialSums = new double[output.channels() * inputs.starts.length * NetworkKernels.PARTS];
      inputChanges = new Windows(input, width, margin, output.length(), circular, capacity);
      outputAdjoints =
          new Windows(output, width, width - 1 - margin, input.length(), circular, capacity);
      outputChanges = new double[outputs.length];
      weightEffect = new double[outputs.length];
      inputAdjoints = new double[input.size() * capacity];
    }
  }

  @Override
  public void load(double[] weights, int at) {
    pack(weights, at, matrix);
    if (transposed == null) {
      return;
    }
    // The adjoint is a convolution too, with the channels swapped and the taps reversed.
    int next = 0;
    for (int c = 0; c < input.channels(); c++) {
      for (int o = 0; o < output.channels(); o++) {
        for (int t = width - 1; t >= 0; t--) {
          transposed[next++] = weights[at + o * taps + c * width + t];
        }
      }
    }
  }

  private void pack(double[] weights, int at, double[] target) {
    for (int o = 0; o < output.channels(); o++) {
      System.arraycopy(weights, at + o * taps, target, o * (taps + 1), taps);
      target[o * (taps + 1) + taps] = weights[at + output.channels() * taps + o];
    }
  }

  @Override
  public double[] forward(double[] batch, int count) {
    samples = count;
    inputs.fill(batch, samples);
    multiply(matrix, taps + 1, inputs, outputs);
    return outputs;
  }

  @Override
  public double[] tangent(double[] batch, double[] weights, int at) {
    if (weights != null) {
      pack(weights, at, matrixChange);
      multiply(matrixChange, taps + 1, inputs, weightEffect);
    }
    if (batch == null) {
      return weights == null ? null : weightEffect;
    }
    inputChanges.fill(batch, samples);
    multiply(matrix, taps, inputChanges, outputChanges);
    if (weights != null) {
      int count = output.size() * samples;
      for (int i = 0; i < count; i++) {
        outputChanges[i] += weightEffect[i];
      }
    }
    return outputChanges;
  }

  private void multiply(double[] left, int inner, Windows right, double[] result) {
    KERNELS.multiply(
        left, taps + 1, inner, right, result, output.channels(), output.length() * samples);
  }

  @Override
  public double[] adjoint(double[] batch) {
    outputAdjoints.fill(batch, samples);
    int inner = output.channels() * width;
    int columns = input.length() * samples;
    KERNELS.multiply(
        transposed, inner, inner, outputAdjoints, inputAdjoints, input.channels(), columns);
    return inputAdjoints;
  }

  @Override
  public void accumulate(double[] batch) {
    KERNELS.correlate(batch, output.channels(), output.length() * samples, inputs, partialSums);
  }

  @Override
  public void drain(double[] gradient, int at) {
    for (int o = 0; o < output.channels(); o++) {
      int row = o * inputs.starts.length;
      for (int k = 0; k < taps; k++) {
        gradient[at + o * taps + k] = NetworkKernels.total(partialSums, row + k);
      }
      gradient[at + output.channels() * taps + o] = NetworkKernels.total(partialSums, row + taps);
    }
    Arrays.fill(partialSums, 0);
  }
}
