package org.assimilab.nn.internal.programs;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;
import org.assimilab.nn.internal.layers.Layers;
import org.assimilab.nn.internal.layers.Shape;

/**
 * An autoencoder's loss on one tile of samples: half the squared error in the data's units, plus a
 * weight times ½ Σ (μ² + σ² - 1 - ln σ²), the Kullback-Leibler divergence from N(0, I). The decoder
 * reads μ + σ ε (Kingma and Welling 2014).
 */
public final class AutoencoderLoss {
  public final Tensor weights;
  public final Tensor squares;
  public final Tensor divergence;
  public final Tensor loss;
  public final Tensor gradient;
  public final Program program;

  private final Mapping encoding;
  private final Mapping decoding;
  private final boolean variational;
  private final Tensor inputs;
  private final Tensor targets;
  private final Tensor noise;
  private final Tensor klWeight = Tensor.input("the divergence's weight");

  /** 1 for each sample that counts, and 0 for those that fill up a batch's last tile. */
  private final Tensor counted;

  /** For tiles of this many samples. The weights are the encoder's, then the decoder's. */
  public AutoencoderLoss(Mapping encoding, Mapping decoding, int tile) {
    this.encoding = encoding;
    this.decoding = decoding;
    Layers encoder = encoding.layers();
    Layers decoder = decoding.layers();
    variational = encoder.output().size() > decoder.input().size();
    weights = Tensor.input("weights", encoder.weightCount() + decoder.weightCount());
    inputs = Tensor.input("inputs", encoder.input().batch(tile));
    targets = Tensor.input("targets", inputs.shape());
    noise = Tensor.input("noise", decoder.input().batch(tile));
    counted = Tensor.input("counted", tile);
    Tensor code = encoder.apply(inputs, weights, 0);
    if (variational) {
      int channels = decoder.input().channels();
      Tensor mean = code.slice(-1, 0, channels);
      Tensor logVariance = code.slice(-1, channels, 2 * channels);
      Tensor deviation = logVariance.times(0.5).exp();
      divergence =
          total(mean.square().plus(deviation.square()).minus(1).minus(logVariance)).times(0.5);
      code = mean.plus(deviation.times(noise));
    } else {
      divergence = Tensor.of(0);
    }
    Tensor units = decoding.outputUnits().deviation();
    Tensor decoded = decoder.apply(code, weights, encoder.weightCount());
    squares = total(decoded.minus(targets).times(units).square());
    loss = squares.times(0.5).plus(klWeight.times(divergence));
    gradient = loss.gradient(weights);
    program = Program.of(loss, gradient, squares, divergence).inFloats().unchecked();
  }

  private Tensor total(Tensor batch) {
    return batch.reshape(counted.size(), -1).sum(1).times(counted).sum();
  }

  /** One thread's tile, filled sample by sample. */
  public final class Tile {
    private final Shape sample = encoding.layers().input();
    private final int latentSize = decoding.layers().input().size();
    private final double[] inputValues = new double[inputs.size()];
    private final double[] targetValues = new double[inputs.size()];
    private final double[] draws = new double[noise.size()];
    private final double[] ones = new double[counted.size()];
    private final double[] weight = new double[1];

    /** Makes the patch that starts at position {@code shift} of a ring sample s. */
    public void take(int s, double[] state, int shift) {
      int ring = state.length / sample.channels();
      int at = s * sample.size();
      Units first = encoding.inputUnits();
      Units last = decoding.outputUnits();
      first.interleave(state, 0, ring, shift, sample.length(), inputValues, at);
      last.interleave(state, 0, ring, shift, sample.length(), targetValues, at);
    }

    /** Draws ε for some samples, position by position. */
    public void draw(int from, int to, DoubleSupplier gaussian) {
      int size = variational ? latentSize : 0;
      for (int i = from * size; i < to * size; i++) {
        draws[i] = gaussian.getAsDouble();
      }
    }

    /** Hands the first samples to a copy of the program. */
    public void set(Program target, int samples, double divergenceWeight) {
      // What an earlier tile left must not even overflow.
      Arrays.fill(inputValues, samples * sample.size(), inputValues.length, 0);
      Arrays.fill(draws, samples * latentSize, draws.length, 0);
      Arrays.fill(ones, 0, samples, 1);
      Arrays.fill(ones, samples, ones.length, 0);
      weight[0] = divergenceWeight;
      target.set(inputs, inputValues).set(targets, targetValues).set(noise, draws);
      target.set(counted, ones).set(klWeight, weight);
    }
  }
}
