package org.assimilab.nn;

import java.util.BitSet;

/**
 * Which values a convolution joins: position p of its coarse side meets position {@code p * stride
 * + tap - margin} of its fine side. A convolution maps fine to coarse, and a transposed one coarse
 * to fine. Both keep their weights as [coarse channel][fine channel][tap].
 */
record Wiring(Shape fine, Shape coarse, int width, int stride, int margin, boolean circular) {
  /** The number of weights without biases. */
  int weightCount() {
    return coarse.channels() * fine.channels() * width;
  }

  int weightIndex(int coarseChannel, int fineChannel, int tap) {
    return (coarseChannel * fine.channels() + fineChannel) * width + tap;
  }

  /** The fine position that this tap meets, or -1 past the ends. */
  int finePosition(int coarsePosition, int tap) {
    int position = coarsePosition * stride + tap - margin;
    if (circular) {
      return Math.floorMod(position, fine.length());
    }
    return position >= 0 && position < fine.length() ? position : -1;
  }

  /** The inputs on which these outputs depend. */
  BitSet sources(BitSet outputs, boolean transposed) {
    Shape input = transposed ? coarse : fine;
    Shape output = transposed ? fine : coarse;
    BitSet positions = new BitSet();
    outputs.stream().forEach(i -> positions.set(i % output.length()));
    BitSet sources = new BitSet();
    for (int p = 0; p < coarse.length(); p++) {
      for (int tap = 0; tap < width; tap++) {
        int met = finePosition(p, tap);
        if (met >= 0 && positions.get(transposed ? met : p)) {
          for (int c = 0; c < input.channels(); c++) {
            sources.set(c * input.length() + (transposed ? p : met));
          }
        }
      }
    }
    return sources;
  }
}
