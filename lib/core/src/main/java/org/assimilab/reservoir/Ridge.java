package org.assimilab.reservoir;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.math.internal.OpenBlasTile;
import org.assimilab.math.internal.Tile;
import org.assimilab.model.DivergedException;

/**
 * Ridge regression that keeps only sums of products, so its memory does not grow with the number of
 * samples: about 8 F² bytes for F features. It minimises Σ |W f - y|² + β |W|², where the sum runs
 * over the samples and is not divided by their number (Wikner et al. 2021, eq. 11).
 *
 * <pre>{@code
 * try (var ridge = Ridge.of(features, outputs)) {
 *   for (...) { ridge.add(f, y); }
 *   Readout readout = ridge.solve(1e-4);
 * }
 * }</pre>
 *
 * <p>It serves one thread, and uses all cores itself. Close it to free its memory at once.
 */
public final class Ridge implements AutoCloseable {
  static final int BLOCK_SAMPLES = 384;

  private static final Runnable NOTHING = () -> {};

  private final int features;
  private final int outputs;
  private final NormalEquations equations;
  private final Tile[] block;
  private int waiting;
  private long samples;
  private String unusable;

  Ridge(Tile.Maker maker, int features, int outputs) {
    this.features = Checks.atLeast("The number of features", features, 1);
    this.outputs = Checks.atLeast("The number of outputs", outputs, 1);
    Memory.requireRoom(
        "The Gram matrix", features + BLOCK_SAMPLES, (long) features + outputs, "use fewer nodes");
    equations = new NormalEquations(maker, features, outputs);
    block = equations.newBlock(BLOCK_SAMPLES);
  }

  /** A regression with no samples yet. */
  public static Ridge of(int features, int outputs) {
    return new Ridge(Tile.best(), features, outputs);
  }

  /** "OpenBLAS", or "EJML" where that cannot load. They agree to rounding error. */
  public static String library() {
    return OpenBlasTile.AVAILABLE ? "OpenBLAS" : "EJML";
  }

  /** Adds one sample. The arrays are copied, so they may be used again. */
  public void add(double[] sample, double[] target) {
    add(sample, target, NOTHING);
  }

  /** The same, with work that may be done on another core while a full block is added. */
  void add(double[] sample, double[] target, Runnable meanwhile) {
    requireUsable();
    Checks.length("The sample", sample, features);
    Checks.length("The target", target, outputs);
    if (DivergedException.hasDiverged(sample) || DivergedException.hasDiverged(target)) {
      throw new IllegalArgumentException(
          "Sample " + samples + " holds NaN or a value past 1e100: train on finite values.");
    }
    equations.setSample(block, waiting++, sample, target);
    samples++;
    if (waiting == BLOCK_SAMPLES) {
      flush(meanwhile);
    }
  }

  /**
   * Multiplies the weight of all samples so far by a factor from 0 to 1. The ridge does not fade.
   */
  public void fade(double factor) {
    requireUsable();
    Checks.between("The factor of fading", factor, 0, 1);
    flush(NOTHING);
    equations.scale(factor);
  }

  /** The number of samples so far. */
  public long samples() {
    return samples;
  }

  /**
   * The best readout for this ridge β. The sums are kept: solve again with another ridge, or add
   * more samples first.
   *
   * @throws IllegalArgumentException if the system is singular
   */
  public Readout solve(double ridge) {
    requireUsable();
    Checks.nonNegative("The ridge", ridge);
    Checks.require(samples > 0, "There are no samples: add some before solving.");
    flush(NOTHING);
    double[][] weights = equations.solve(ridge);
    Checks.require(
        weights != null,
        "With a ridge of %s, the system of %d features and %d samples is singular:"
            + " try a larger ridge, such as %s.",
        Text.number(ridge),
        features,
        samples,
        Text.number(Math.max(1e-6, 100 * ridge)));
    return Readout.of(weights);
  }

  private void flush(Runnable meanwhile) {
    if (waiting > 0) {
      unusable = "was stopped halfway through a block of samples";
      equations.add(block, waiting, meanwhile);
      unusable = null;
      waiting = 0;
    }
  }

  private void requireUsable() {
    if (unusable != null) {
      throw new IllegalStateException("This regression " + unusable + ": start a new one.");
    }
  }

  @Override
  public void close() {
    unusable = "is closed";
    equations.close();
    for (Tile tile : block) {
      tile.close();
    }
  }

  @Override
  public String toString() {
    return Text.format(
        "Ridge regression of %d outputs on %d features, %d samples", outputs, features, samples);
  }
}
