package org.assimilab.nn;

import java.util.function.DoubleSupplier;

/**
 * An autoencoder's loss and its gradient on one tile of samples, for one thread: half the squared
 * error in the data's units, plus a weight times ½ Σ (μ² + σ² - 1 - ln σ²), the Kullback-Leibler
 * divergence from N(0, I). The decoder reads μ + σ ε (Kingma and Welling 2014).
 */
final class AutoencoderLoss {
  /** The sum of the last tile's squared errors. */
  double squares;

  /** The sum of its divergences, without the weight. */
  double divergence;

  private final Shape sample;
  private final Shape latent;
  private final boolean variational;
  private final Standardisation inputUnits;
  private final Standardisation outputUnits;
  private final FloatPipeline encoder;
  private final FloatPipeline decoder;
  private final float[] squaredScales;
  private final float[] inputs;
  private final float[] targets;
  private final float[] errors;
  private final float[] codes;
  private final float[] noise;
  private final float[] variances;
  private final float[] encodedAdjoints;

  AutoencoderLoss(Autoencoder autoencoder, int tile) {
    Architecture first = autoencoder.encoder().architecture();
    Architecture second = autoencoder.decoder().architecture();
    sample = first.input();
    latent = second.input();
    variational = autoencoder.isVariational();
    inputUnits = autoencoder.encoder().inputStandardisation();
    outputUnits = autoencoder.decoder().outputStandardisation();
    encoder = new FloatPipeline(first, 0, tile, true);
    decoder = new FloatPipeline(second, first.weightCount(), tile, true);
    inputs = FloatOperator.batch(sample, tile);
    targets = FloatOperator.batch(sample, tile);
    errors = FloatOperator.batch(sample, tile);
    codes = FloatOperator.batch(latent, tile);
    noise = FloatOperator.batch(latent, tile);
    variances = FloatOperator.batch(latent, tile);
    encodedAdjoints = FloatOperator.batch(first.output(), tile);
    double[] scales = outputUnits.deviation();
    squaredScales = new float[errors.length];
    for (int i = 0; i < errors.length; i++) {
      squaredScales[i] = (float) (scales[i % scales.length] * scales[i % scales.length]);
    }
  }

  void load(double[] weights) {
    encoder.load(weights);
    decoder.load(weights);
  }

  /** Makes the patch that starts at position {@code shift} of a ring the tile's sample s. */
  void take(int s, double[] state, int shift) {
    int ring = state.length / sample.channels();
    inputUnits.interleave(state, 0, ring, shift, sample.length(), inputs, s * sample.size());
    outputUnits.interleave(state, 0, ring, shift, sample.length(), targets, s * sample.size());
  }

  /** Writes the gradient of the loss summed over the samples, drawing ε position by position. */
  void evaluate(int samples, float klWeight, DoubleSupplier gaussian, float[] gradient) {
    float[] encoded = encoder.forward(inputs, samples);
    divergence = variational ? draw(encoded, samples, gaussian) : 0;
    squares = compare(decoder.forward(variational ? codes : encoded, samples), samples);
    float[] adjoints = decoder.backward(errors, true, gradient);
    if (variational) {
      drawAdjoint(encoded, adjoints, samples, klWeight);
    }
    encoder.backward(variational ? encodedAdjoints : adjoints, false, gradient);
  }

  private double draw(float[] encoded, int samples, DoubleSupplier gaussian) {
    int channels = latent.channels();
    double sum = 0;
    for (int first = 0; first < samples * latent.size(); first += channels) {
      for (int i = first; i < first + channels; i++) {
        float mean = encoded[first + i];
        float logVariance = encoded[first + i + channels];
        double deviation = StrictMath.exp(logVariance / 2);
        variances[i] = (float) (deviation * deviation);
        noise[i] = (float) (deviation * gaussian.getAsDouble());
        codes[i] = mean + noise[i];
        sum += mean * mean + variances[i] - 1 - logVariance;
      }
    }
    return sum / 2;
  }

  private void drawAdjoint(float[] encoded, float[] adjoints, int samples, float klWeight) {
    int channels = latent.channels();
    for (int first = 0; first < samples * latent.size(); first += channels) {
      for (int i = first; i < first + channels; i++) {
        encodedAdjoints[first + i] = adjoints[i] + klWeight * encoded[first + i];
        encodedAdjoints[first + i + channels] =
            (adjoints[i] * noise[i] + klWeight * (variances[i] - 1)) / 2;
      }
    }
  }

  private double compare(float[] decoded, int samples) {
    double sum = 0;
    for (int i = 0; i < samples * sample.size(); i++) {
      float error = decoded[i] - targets[i];
      errors[i] = error * squaredScales[i];
      sum += error * errors[i];
    }
    return sum;
  }
}
