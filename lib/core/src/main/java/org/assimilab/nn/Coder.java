package org.assimilab.nn;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.nn.internal.layers.Shape;
import org.assimilab.nn.internal.programs.Compiled;
import org.assimilab.nn.internal.programs.Mapping;
import org.assimilab.nn.internal.programs.Tiles;
import org.assimilab.nn.internal.programs.Units;

/**
 * An {@link Autoencoder} at work on one thread. It computes in floats, and allocates nothing for a
 * number of samples that it has seen before.
 *
 * <p>A batch is one array with sample after sample, so a state cut into equal patches is already a
 * batch. Any number of samples may be given, and a sample's result does not depend on the others.
 * Arrays may be longer than needed. Values are not checked: NaN in gives NaN out.
 */
public final class Coder {
  private final Autoencoder autoencoder;
  private final Shape sample;
  private final Shape latent;
  private final int tile;
  private final Tiles encoder;
  private final Tiles decoder;
  private final Mapping encoding;
  private final Mapping decoding;
  private final double[] encoded;
  private final double[] noise;

  Coder(Autoencoder autoencoder) {
    this.autoencoder = autoencoder;
    sample = autoencoder.encoder().architecture().input();
    latent = autoencoder.decoder().architecture().input();
    tile = Math.max(autoencoder.tile(), autoencoder.isHeavy() ? Autoencoder.HEAVY_TILE : 1);
    encoder = autoencoder.encoder().tiles(Compiled.Use.FLOATS, tile);
    decoder = autoencoder.decoder().tiles(Compiled.Use.FLOATS, tile);
    encoding = autoencoder.encoder().mapping();
    decoding = autoencoder.decoder().mapping();
    encoded = new double[autoencoder.encoder().outputSize()];
    noise = new double[latent.size()];
  }

  /**
   * Writes the latent mean of {@code count} samples and, unless {@code deviations} is null, the
   * standard deviation, which is zero for a plain autoencoder.
   */
  public void encode(double[] inputs, int count, double[] means, double[] deviations) {
    int size = latent.size();
    requireRoom("inputs", inputs, count, sample.size());
    requireRoom("means", means, count, size);
    requireRoom("deviations", deviations == null ? means : deviations, count, size);
    Units inputUnits = encoding.inputUnits();
    Units outputUnits = encoding.outputUnits();
    int length = sample.length();
    for (int first = 0; first < count; first += tile) {
      int taken = Math.min(tile, count - first);
      for (int s = 0; s < taken; s++) {
        int from = (first + s) * sample.size();
        inputUnits.interleave(inputs, from, length, 0, length, encoder.inputs, s * sample.size());
      }
      double[] batch = encoder.forward(taken);
      for (int s = 0; s < taken; s++) {
        int at = (first + s) * size;
        outputUnits.separate(batch, s * encoded.length, latent.length(), encoded, 0);
        System.arraycopy(encoded, 0, means, at, size);
        for (int i = 0; deviations != null && i < size; i++) {
          deviations[at + i] = encoded.length == size ? 0 : StrictMath.exp(encoded[size + i] / 2);
        }
      }
    }
  }

  /**
   * Adds noise to {@code count} latent vectors, in place: z + amplitude L ε with ε from N(0, I). L
   * is the Cholesky factor of the latent covariance (Yang and Grooms 2021, equations 16 and 17), or
   * the identity for a variational autoencoder that has none (their equation 10).
   */
  public void perturb(double[] latents, int count, double amplitude, RandomGenerator random) {
    int size = latent.size();
    requireRoom("latents", latents, count, size);
    Checks.nonNegative("amplitude", amplitude);
    double[][] columns = autoencoder.noiseColumns();
    for (int at = 0; at < count * size; at += size) {
      Arrays.fill(noise, 0);
      for (int k = 0; k < size; k++) {
        double draw = amplitude * random.nextGaussian();
        if (columns != null) {
          double[] column = columns[k];
          for (int i = k; i < size; i++) {
            noise[i] += draw * column[i];
          }
        }
        latents[at + k] += columns == null ? draw : noise[k];
      }
    }
  }

  /** Writes the samples that {@code count} latent vectors stand for. */
  public void decode(double[] latents, int count, double[] outputs) {
    int size = latent.size();
    requireRoom("latents", latents, count, size);
    requireRoom("outputs", outputs, count, sample.size());
    Units inputUnits = decoding.inputUnits();
    Units outputUnits = decoding.outputUnits();
    int length = latent.length();
    for (int first = 0; first < count; first += tile) {
      int taken = Math.min(tile, count - first);
      for (int s = 0; s < taken; s++) {
        inputUnits.interleave(
            latents, (first + s) * size, length, 0, length, decoder.inputs, s * size);
      }
      double[] batch = decoder.forward(taken);
      for (int s = 0; s < taken; s++) {
        int at = (first + s) * sample.size();
        outputUnits.separate(batch, s * sample.size(), sample.length(), outputs, at);
      }
    }
  }

  private static void requireRoom(String name, double[] batch, int count, int size) {
    if (Checks.atLeast("count", count, 0) > batch.length / size) {
      throw new IllegalArgumentException(
          "%s has %d values, too few for %d samples of %d: pass a longer array or a smaller count."
              .formatted(name, batch.length, count, size));
    }
  }
}
