package org.assimilab.nn;

import java.util.Arrays;
import java.util.Objects;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.nn.internal.layers.Dense;
import org.assimilab.nn.internal.layers.Shape;
import org.assimilab.nn.internal.programs.AutoencoderLoss;
import org.assimilab.progress.Progress;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * An encoder from samples to a latent space, and a decoder back. It is immutable, so threads may
 * share it; each takes its own {@link #coder}.
 *
 * <p>Methods that take {@code states} cut each row into as many whole samples as fit, side by side
 * in each channel. A row may so be one sample, or a whole domain of patches.
 */
public final class Autoencoder {
  /** The samples in a tile if there are many weights. */
  static final int HEAVY_TILE = 16;

  /** The widest layer of a tile has up to this many values, which keeps the work in cache. */
  private static final int TILE_VALUES = 24_000;

  private static final int MAX_TILE = 32;

  private final Network encoder;
  private final Network decoder;

  /** The columns of the latent covariance's Cholesky factor, or null. */
  private final double[][] noiseColumns;

  private Autoencoder(Network encoder, Network decoder, double[][] noiseColumns) {
    this.encoder = encoder;
    this.decoder = decoder;
    this.noiseColumns = noiseColumns;
  }

  /**
   * A variational autoencoder (Kingma and Welling 2014). The encoder gives twice the channels that
   * the decoder reads: first the latent means, then the logarithms of their variances.
   */
  public static Autoencoder variational(Network encoder, Network decoder) {
    return joined(encoder, decoder, 2);
  }

  /** An autoencoder whose decoder reads just what its encoder gives. */
  public static Autoencoder plain(Network encoder, Network decoder) {
    return joined(encoder, decoder, 1);
  }

  private static Autoencoder joined(Network encoder, Network decoder, int parts) {
    Shape latent = decoder.architecture().input();
    Shape encoded = new Shape(parts * latent.channels(), latent.length(), latent.rows());
    requireOutput("encoder", encoder, encoded);
    requireOutput("decoder", decoder, encoder.architecture().input());
    Checks.require(
        encoder.outputStandardisation().isNone() && decoder.inputStandardisation().isNone(),
        "The latent space has no units: standardise only the encoder's input and the decoder's output.");
    return new Autoencoder(encoder, decoder, null);
  }

  private static void requireOutput(String name, Network network, Shape needed) {
    Shape given = network.architecture().output();
    Checks.require(
        given.equals(needed),
        "The %s gives %d channels of length %d: change its layers to give %d of length %d.",
        name,
        given.channels(),
        given.length(),
        needed.channels(),
        needed.length());
  }

  /** The network from a sample to its latent mean and, if variational, log-variance. */
  public Network encoder() {
    return encoder;
  }

  /** The network from a latent vector to a sample. */
  public Network decoder() {
    return decoder;
  }

  /** Whether the encoder also gives variances. */
  public boolean isVariational() {
    return encoder.outputSize() > latentSize();
  }

  /** The number of values in a sample. */
  public int size() {
    return encoder.inputSize();
  }

  /** The number of values in a latent vector. */
  public int latentSize() {
    return decoder.inputSize();
  }

  /** The number of weights in both networks, biases included. */
  public int weightCount() {
    return encoder.weightCount() + decoder.weightCount();
  }

  /**
   * This autoencoder working on values of zero mean and unit variance in each channel, by these
   * states' statistics. Callers, and the loss, keep the data's own units. Do it before training.
   */
  public Autoencoder standardise(double[][] states) {
    Shape rows = new Shape(sample().channels(), ringLength("states", states));
    Standardisation units = Standardisation.of(states, rows);
    return new Autoencoder(
        encoder.standardise(units, null), decoder.standardise(null, units), null);
  }

  /** A new coder, for batches in a hot loop. */
  public Coder coder() {
    return new Coder(this);
  }

  /** The latent mean of one finite sample. */
  public double[] encode(double[] sample) {
    double[] mean = new double[latentSize()];
    coder().encode(Checks.finite("sample", Checks.length("sample", sample, size())), 1, mean, null);
    return mean;
  }

  /** The sample that one finite latent vector stands for. */
  public double[] decode(double[] latent) {
    Checks.finite("latent", Checks.length("latent", latent, latentSize()));
    double[] sample = new double[size()];
    coder().decode(latent, 1, sample);
    return sample;
  }

  /** One sample, or several one after another, decoded from their latent means. */
  public double[] reconstruct(double[] samples) {
    Checks.require(
        samples.length > 0 && samples.length % size() == 0,
        "There are %d values: give one or more whole samples of %d.",
        samples.length,
        size());
    int count = samples.length / size();
    double[] means = new double[count * latentSize()];
    double[] result = new double[samples.length];
    Coder coder = coder();
    coder.encode(Checks.finite("samples", samples), count, means, null);
    coder.decode(means, count, result);
    return result;
  }

  /** The root mean square of {@link #reconstruct}'s error (Yang and Grooms 2021, equation 20). */
  public double reconstructionError(double[][] states) {
    int count = ringLength("states", states) / sample().length();
    double[] samples = new double[count * size()];
    double[] means = new double[count * latentSize()];
    double[] decoded = new double[samples.length];
    Coder coder = coder();
    double squares = 0;
    for (double[] state : states) {
      coder.encode(cut(state, samples), count, means, null);
      coder.decode(means, count, decoded);
      for (int i = 0; i < samples.length; i++) {
        squares += (decoded[i] - samples[i]) * (decoded[i] - samples[i]);
      }
    }
    return Math.sqrt(squares / states.length / samples.length);
  }

  /**
   * This autoencoder with latent noise that has the covariance of these states' latent means (Yang
   * and Grooms 2021, equation 17). A plain one needs it for {@link Coder#perturb}.
   */
  public Autoencoder fitNoise(double[][] states) {
    int count = ringLength("states", states) / sample().length();
    int size = latentSize();
    double total = (double) count * states.length;
    Checks.require(
        total > size, "%.0f samples cannot fill %d latent dimensions: give more.", total, size);
    Memory.requireRoom("The latent covariance", 4 * size, size, "use a smaller latent space");
    double[] samples = new double[count * size()];
    double[] means = new double[count * size];
    double[] centre = new double[size];
    double[] offset = new double[size];
    double[][] products = new double[size][size];
    Coder coder = coder();
    double seen = 0;
    for (double[] state : states) {
      coder.encode(cut(state, samples), count, means, null);
      for (int s = 0; s < count; s++) {
        // Welford's update, which a large mean does not spoil.
        seen++;
        for (int i = 0; i < size; i++) {
          offset[i] = means[s * size + i] - centre[i];
          centre[i] += offset[i] / seen;
        }
        for (int i = 0; i < size; i++) {
          double weight = offset[i] * (seen - 1) / seen / (total - 1);
          double[] row = products[i];
          for (int j = 0; j < size; j++) {
            row[j] += weight * offset[j];
          }
        }
      }
    }
    var cholesky = DecompositionFactory_DDRM.chol(size, true);
    Checks.require(
        cholesky.decompose(new DMatrixRMaj(products)),
        "The latent means do not vary in all %d dimensions: give more varied states, or use a smaller latent space.",
        size);
    return noiseFactor(cholesky.getT(null).get2DData());
  }

  /** A copy of the lower triangle L that shapes the latent noise, or no rows if there is none. */
  public double[][] noiseFactor() {
    return noiseColumns == null ? new double[0][] : transposed(noiseColumns);
  }

  /** This autoencoder with latent noise L ε, for a given lower triangle L. */
  public Autoencoder noiseFactor(double[][] lower) {
    Examples.checkRows("The noise's factor", lower, latentSize());
    Checks.require(
        lower.length == latentSize(),
        "The noise's factor has %d rows: give %d.",
        lower.length,
        latentSize());
    for (int i = 0; i < lower.length; i++) {
      Checks.require(
          Arrays.stream(lower[i], i + 1, lower.length).allMatch(value -> value == 0),
          "Row %d of the noise's factor has a value above the diagonal: give a lower triangle.",
          i);
    }
    return new Autoencoder(encoder, decoder, transposed(lower));
  }

  private static double[][] transposed(double[][] square) {
    double[][] result = new double[square.length][];
    Arrays.setAll(result, j -> Arrays.stream(square).mapToDouble(row -> row[j]).toArray());
    return result;
  }

  double[][] noiseColumns() {
    if (noiseColumns == null && !isVariational()) {
      throw new IllegalStateException(
          "A plain autoencoder's latent space has no scale of its own: call fitNoise(states) first.");
    }
    return noiseColumns;
  }

  AutoencoderLoss loss(int tile) {
    return new AutoencoderLoss(encoder.mapping(), decoder.mapping(), tile);
  }

  Shape sample() {
    return encoder.architecture().input();
  }

  /** How many samples to take at a time. It depends on the layers and never on the machine. */
  int tile() {
    int widest =
        Math.max(encoder.architecture().layers.widest(), decoder.architecture().layers.widest());
    return Math.max(1, Math.min(MAX_TILE, Integer.highestOneBit(TILE_VALUES / widest)));
  }

  /** Whether the weights are so many that each reading of them should serve many samples. */
  boolean isHeavy() {
    return weightCount() >= Dense.HEAVY;
  }

  /** The encoder's weights, then the decoder's. */
  double[] weights() {
    double[] all = Arrays.copyOf(encoder.sharedWeights(), weightCount());
    System.arraycopy(decoder.sharedWeights(), 0, all, encoder.weightCount(), decoder.weightCount());
    return all;
  }

  /** With other weights, and so without the noise that was fitted to the old ones. */
  Autoencoder weights(double[] all) {
    return new Autoencoder(
        encoder.weights(Arrays.copyOf(all, encoder.weightCount())),
        decoder.weights(Arrays.copyOfRange(all, encoder.weightCount(), all.length)),
        null);
  }

  /** Checks the states and returns the positions in each of their channels. */
  int ringLength(String name, double[][] states) {
    Checks.require(states.length > 0, "There are no %s: give at least one.", name);
    int size = states[0].length;
    Examples.checkRows(name, states, size);
    Checks.require(
        sample().rows() == 0 || size == size(),
        "The %s have %d values each: give %d, since a plane is not cut into patches.",
        name,
        size,
        size());
    Checks.require(
        size >= size() && size % sample().channels() == 0,
        "The %s have %d values each: give %d channels of length %d or more.",
        name,
        size,
        sample().channels(),
        sample().length());
    return size / sample().channels();
  }

  private double[] cut(double[] state, double[] samples) {
    Progress.checkStop();
    int channels = sample().channels();
    int length = sample().length();
    for (int run = 0; run < samples.length / length; run++) {
      int from = run % channels * (state.length / channels) + run / channels * length;
      System.arraycopy(state, from, samples, run * length, length);
    }
    return samples;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Autoencoder that
        && encoder.equals(that.encoder)
        && decoder.equals(that.decoder)
        && Arrays.deepEquals(noiseColumns, that.noiseColumns);
  }

  @Override
  public int hashCode() {
    return Objects.hash(encoder, decoder, Arrays.deepHashCode(noiseColumns));
  }

  @Override
  public String toString() {
    return "%s autoencoder of %d weights: %d values to %d and back"
        .formatted(isVariational() ? "Variational" : "Plain", weightCount(), size(), latentSize());
  }
}
