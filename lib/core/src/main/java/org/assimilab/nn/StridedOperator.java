package org.assimilab.nn;

import java.util.Arrays;

/** A {@link StridedConvolution} in doubles, as the plain sums of its {@link Wiring}. */
final class StridedOperator implements Operator {
  /** Each term joins a weight, a fine value and a coarse one; this one is summed into. */
  private enum Sum {
    FINE,
    COARSE,
    WEIGHTS
  }

  private final Wiring wiring;
  private final boolean transposed;
  private final Shape input;
  private final Shape output;
  private final double[] weights;
  private final double[] inputs;
  private final double[] outputs;
  private int samples;

  // Only for derivatives.
  private double[] outputChanges;
  private double[] inputAdjoints;
  private double[] sums;

  StridedOperator(Wiring wiring, boolean transposed, int capacity, boolean derivatives) {
    this.wiring = wiring;
    this.transposed = transposed;
    input = transposed ? wiring.coarse() : wiring.fine();
    output = transposed ? wiring.fine() : wiring.coarse();
    weights = new double[wiring.weightCount() + output.channels()];
    inputs = new double[input.size() * capacity];
    outputs = new double[output.size() * capacity];
    if (derivatives) {
      outputChanges = new double[outputs.length];
      inputAdjoints = new double[inputs.length];
      sums = new double[weights.length];
    }
  }

  @Override
  public void load(double[] all, int at) {
    System.arraycopy(all, at, weights, 0, weights.length);
  }

  @Override
  public double[] forward(double[] batch, int count) {
    samples = count;
    System.arraycopy(batch, 0, inputs, 0, input.size() * samples);
    apply(weights, 0, outputs);
    return outputs;
  }

  private void apply(double[] all, int at, double[] result) {
    int run = output.length() * samples;
    for (int o = 0; o < output.channels(); o++) {
      Arrays.fill(result, o * run, (o + 1) * run, all[at + wiring.weightCount() + o]);
    }
    add(transposed ? Sum.FINE : Sum.COARSE, all, at, inputs, result);
  }

  @Override
  public double[] tangent(double[] batch, double[] changes, int at) {
    if (changes != null) {
      apply(changes, at, outputChanges);
    } else if (batch == null) {
      return null;
    } else {
      Arrays.fill(outputChanges, 0);
    }
    if (batch != null) {
      add(transposed ? Sum.FINE : Sum.COARSE, weights, 0, batch, outputChanges);
    }
    return outputChanges;
  }

  @Override
  public double[] adjoint(double[] batch) {
    Arrays.fill(inputAdjoints, 0);
    add(transposed ? Sum.COARSE : Sum.FINE, weights, 0, inputAdjoints, batch);
    return inputAdjoints;
  }

  @Override
  public void accumulate(double[] batch) {
    add(Sum.WEIGHTS, sums, 0, inputs, batch);
    int run = output.length() * samples;
    for (int i = 0; i < output.channels() * run; i++) {
      sums[wiring.weightCount() + i / run] += batch[i];
    }
  }

  @Override
  public void drain(double[] gradient, int at) {
    System.arraycopy(sums, 0, gradient, at, sums.length);
    Arrays.fill(sums, 0);
  }

  private void add(Sum sum, double[] all, int at, double[] inputSide, double[] outputSide) {
    double[] fine = transposed ? outputSide : inputSide;
    double[] coarse = transposed ? inputSide : outputSide;
    int channels = wiring.fine().channels();
    for (int k = 0; k < wiring.weightCount(); k++) {
      int pair = k / wiring.width();
      int tap = k % wiring.width();
      int fineRow = pair % channels * wiring.fine().length();
      int coarseRow = pair / channels * wiring.coarse().length();
      for (int p = 0; p < wiring.coarse().length(); p++) {
        int met = wiring.finePosition(p, tap);
        int f = (fineRow + met) * samples;
        int c = (coarseRow + p) * samples;
        for (int s = 0; met >= 0 && s < samples; s++) {
          if (sum == Sum.FINE) {
            fine[f + s] += all[at + k] * coarse[c + s];
          } else if (sum == Sum.COARSE) {
            coarse[c + s] += all[at + k] * fine[f + s];
          } else {
            all[at + k] += fine[f + s] * coarse[c + s];
          }
        }
      }
    }
  }
}
