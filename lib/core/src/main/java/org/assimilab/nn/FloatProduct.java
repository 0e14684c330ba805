package org.assimilab.nn;

/** One direction of a {@link Wiring} in floats: the input's windows times a matrix of weights. */
final class FloatProduct {
  final FloatWindows windows;

  private final Shape output;
  private final int rows;
  private final int columns;

  /** The values of a sample's product that come before the output's first. */
  private final int skipped;

  /** Where each weight stands in the matrix. */
  final int[] places;

  final float[] matrix;
  private final float[] bias;
  private final float[] product;
  private final float[] outputs;

  FloatProduct(Wiring wiring, boolean toFine, int capacity) {
    Shape fine = wiring.fine();
    Shape coarse = wiring.coarse();
    int stride = wiring.stride();
    int margin = wiring.margin();
    // Towards the fine side, a window of coarse values gives `stride` positions at once.
    int taps = toFine ? (wiring.width() - 1) / stride + 1 : wiring.width();
    output = toFine ? fine : coarse;
    rows = toFine ? (fine.length() - 1 + margin % stride) / stride + 1 : coarse.length();
    columns = toFine ? stride * fine.channels() : coarse.channels();
    skipped = toFine ? margin % stride * fine.channels() : 0;
    windows =
        toFine
            ? new FloatWindows(
                coarse, taps, 1, taps - 1 - margin / stride, rows, wiring.circular(), capacity)
            : new FloatWindows(fine, taps, stride, margin, rows, wiring.circular(), capacity);
    bias = new float[FloatKernels.padded(columns)];
    matrix = new float[(windows.size + FloatKernels.ROWS) * bias.length];
    product = new float[(rows * capacity + FloatKernels.ROWS) * bias.length];
    outputs = rows * bias.length == output.size() ? product : FloatOperator.batch(output, capacity);
    places = new int[wiring.weightCount()];
    for (int o = 0; o < coarse.channels(); o++) {
      for (int c = 0; c < fine.channels(); c++) {
        for (int t = 0; t < wiring.width(); t++) {
          int row =
              toFine ? (taps - 1 - t / stride) * coarse.channels() + o : t * fine.channels() + c;
          int column = toFine ? t % stride * fine.channels() + c : o;
          places[wiring.weightIndex(o, c, t)] = row * bias.length + column;
        }
      }
    }
  }

  void load(double[] weights, int at, boolean withBias) {
    for (int k = 0; k < places.length; k++) {
      matrix[places[k]] = (float) weights[at + k];
    }
    for (int j = 0; withBias && j < columns; j++) {
      bias[j] = (float) weights[at + places.length + j % output.channels()];
    }
  }

  float[] apply(float[] batch, int samples) {
    windows.fill(batch, samples);
    windows.multiply(samples, matrix, bias, product);
    if (outputs == product) {
      return outputs;
    }
    if (columns < bias.length) {
      for (int r = 1; r < rows * samples; r++) {
        System.arraycopy(product, r * bias.length, product, r * columns, columns);
      }
    }
    for (int s = 0; s < samples; s++) {
      int from = s * rows * columns + skipped;
      System.arraycopy(product, from, outputs, s * output.size(), output.size());
    }
    return outputs;
  }
}
