package org.assimilab.analog;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Ensemble;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.Network;
import org.assimilab.space.Tiles;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Principal component analysis (PCA): the best linear autoencoder, and so a control for others. */
public final class PrincipalComponents {
  /** The eigenproblem costs the cube of this, and cannot be stopped. */
  private static final int LARGEST_PATCH = 1000;

  private PrincipalComponents() {}

  /**
   * A plain autoencoder that projects a patch onto the leading eigenvectors of the covariance of
   * these states' patches, the largest first. Its latent noise has that covariance.
   *
   * @param states one a row, each a whole number of patches
   * @param patchSize the number of values that the autoencoder reads, at most 1000
   * @param components the size of its latent space
   */
  public static Autoencoder fit(double[][] states, int patchSize, int components) {
    checkSizes(states, patchSize, components);
    return fit(states, Patches.of(states[0].length, patchSize).tiles(), components);
  }

  private static void checkSizes(double[][] states, int patchSize, int components) {
    Checks.atLeast("The number of states", states.length, 1);
    Checks.require(
        patchSize <= LARGEST_PATCH && components >= 1 && components <= patchSize,
        "There are %d components of patches of %d: give from 1 to the patch size, and patches of at most %d.",
        components,
        patchSize,
        LARGEST_PATCH);
  }

  /** The same for the windows of tiles, each with all its layers and at most 1000 values. */
  public static Autoencoder fit(double[][] states, Tiles tiles, int components) {
    int patchSize = tiles.windowSize();
    checkSizes(states, patchSize, components);
    Arrays.stream(states).forEach(state -> Checks.finite("state", state));
    Ensemble samples = Ensemble.wrap(tiles.cut(states));
    var eigen = DecompositionFactory_DDRM.eig(patchSize, true, true);
    Checks.require(
        eigen.decompose(new DMatrixRMaj(samples.covariance())),
        "The patches' covariance has no eigenvectors: scale the states to moderate values.");
    int[] order =
        IntStream.range(0, patchSize)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
            .mapToInt(k -> k)
            .toArray();
    double[][] axes = new double[components][];
    double[][] deviations = new double[components][components];
    for (int k = 0; k < components; k++) {
      axes[k] = eigen.getEigenVector(order[k]).data;
      deviations[k][k] = Math.sqrt(Math.max(0, eigen.getEigenvalue(order[k]).real));
    }
    double[] mean = samples.mean();
    return Autoencoder.plain(encoder(axes, mean), decoder(axes, mean)).noiseFactor(deviations);
  }

  private static Network encoder(double[][] axes, double[] mean) {
    int size = mean.length;
    double[] weights = new double[axes.length * (size + 1)];
    for (int k = 0; k < axes.length; k++) {
      System.arraycopy(axes[k], 0, weights, k * size, size);
      weights[axes.length * size + k] = -Vectors.dot(axes[k], mean);
    }
    return Network.input(1, size).dense(axes.length).weights(weights);
  }

  private static Network decoder(double[][] axes, double[] mean) {
    int size = mean.length;
    double[] weights = new double[size * (axes.length + 1)];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < axes.length; k++) {
        weights[i * axes.length + k] = axes[k][i];
      }
    }
    System.arraycopy(mean, 0, weights, size * axes.length, size);
    return Network.input(axes.length).dense(size).reshape(1, size).weights(weights);
  }
}
