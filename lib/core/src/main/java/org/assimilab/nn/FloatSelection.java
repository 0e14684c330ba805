package org.assimilab.nn;

import java.util.Arrays;

/** A {@link Selection} in floats. */
final class FloatSelection implements FloatOperator {
  private final Shape input;
  private final int candidates;
  private final int size;
  private final int[] firsts;
  private final int[] chosen;
  private final float[] outputs;
  private final float[] adjoints;
  private int count;

  FloatSelection(Selection layer, Shape input, int capacity, boolean derivatives) {
    this.input = input;
    Shape output = layer.output(input);
    candidates = layer.candidates();
    firsts = new int[output.size() * capacity];
    for (int i = 0; i < firsts.length; i++) {
      int sample = i / output.size();
      int value = i % output.size();
      firsts[sample * output.size() + output.interleaved(value)] =
          sample * input.size() + input.interleaved(layer.source(input, value));
    }
    chosen = candidates == 1 ? firsts : new int[firsts.length];
    outputs = FloatOperator.batch(output, capacity);
    adjoints = derivatives ? FloatOperator.batch(input, capacity) : null;
    size = output.size();
  }

  @Override
  public float[] forward(float[] inputs, int samples) {
    count = size * samples;
    for (int i = 0; candidates > 1 && i < count; i++) {
      int best = firsts[i];
      for (int k = 1; k < candidates; k++) {
        int next = firsts[i] + k * input.channels();
        best = inputs[next] > inputs[best] || Float.isNaN(inputs[next]) ? next : best;
      }
      chosen[i] = best;
    }
    for (int i = 0; i < count; i++) {
      outputs[i] = inputs[chosen[i]];
    }
    return outputs;
  }

  @Override
  public float[] backward(float[] batch, boolean ofInputs) {
    Arrays.fill(adjoints, 0);
    for (int i = 0; i < count; i++) {
      adjoints[chosen[i]] = batch[i];
    }
    return adjoints;
  }
}
