package org.assimilab.nn;

/** Any convolution or dense layer in floats. Each direction is the other's adjoint. */
final class FloatConvolution implements FloatOperator {
  private final Wiring wiring;
  private final boolean transposed;
  private final Shape output;
  private final FloatProduct forward;
  private float[] inputs;
  private int samples;

  // Only for derivatives.
  private FloatProduct adjoint;
  private FloatProduct toCoarse;
  private float[] zeros;
  private float[] matrixGradient;
  private float[] biasGradient;

  FloatConvolution(Wiring wiring, boolean transposed, int capacity, boolean derivatives) {
    this.wiring = wiring;
    this.transposed = transposed;
    output = transposed ? wiring.fine() : wiring.coarse();
    forward = new FloatProduct(wiring, transposed, capacity);
    if (derivatives) {
      adjoint = new FloatProduct(wiring, !transposed, capacity);
      toCoarse = transposed ? adjoint : forward;
      zeros = new float[FloatKernels.padded(wiring.coarse().channels())];
      matrixGradient = new float[toCoarse.matrix.length];
      biasGradient = new float[FloatKernels.padded(output.channels())];
    }
  }

  @Override
  public void load(double[] weights, int at) {
    forward.load(weights, at, true);
    if (adjoint != null) {
      adjoint.load(weights, at, false);
    }
  }

  @Override
  public float[] forward(float[] batch, int count) {
    inputs = batch;
    samples = count;
    return forward.apply(batch, count);
  }

  @Override
  public float[] backward(float[] batch, boolean ofInputs) {
    // A transposed layer's gradient reads the windows that its adjoint fills.
    float[] result = ofInputs || transposed ? adjoint.apply(batch, samples) : null;
    int channels = wiring.coarse().channels();
    toCoarse.windows.correlate(
        samples, transposed ? inputs : batch, channels, zeros, matrixGradient);
    FloatKernels.BEST.sumRows(batch, samples * output.length(), output.channels(), biasGradient);
    return result;
  }

  @Override
  public void gradient(float[] all, int at) {
    int[] places = toCoarse.places;
    for (int k = 0; k < places.length; k++) {
      all[at + k] = matrixGradient[places[k]];
    }
    System.arraycopy(biasGradient, 0, all, at + places.length, output.channels());
  }
}
