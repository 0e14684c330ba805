package org.assimilab.filter.internal.wrappers;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;

/**
 * A random mixing of the members that keeps their mean and covariance: an orthogonal N by N matrix,
 * uniform among those that leave (1, ..., 1) alone. It is kept as a product of reflections (Stewart
 * 1980), so it needs no factorisation.
 */
public final class Rotation {
  /** Unit normals. Row 0 swaps (1, ..., 1) with the first axis; row k leaves axes below k alone. */
  private final double[][] mirrors;

  private final RandomGenerator random;
  private double[] projection = {};

  /** One that will draw from this stream. */
  public Rotation(int members, RandomGenerator random) {
    Memory.requireRoom("The rotation", members, members, "use fewer members");
    this.random = random;
    mirrors = new double[members][members];
    Arrays.fill(mirrors[0], 1);
    swapWithAxis(0);
  }

  /** A rotation for that model's states if one is wanted, else null. */
  public static Rotation ifWanted(
      boolean wanted, Model model, int members, RandomGenerator random) {
    if (!wanted) {
      return null;
    }
    checkModel(model);
    return new Rotation(members, random);
  }

  /** Rotated states would no longer go with the memory that each member keeps. */
  static void checkModel(Model model) {
    Checks.require(
        model.memorySize() == 0,
        "The model has a memory of %d values, which a rotation would part from its members: drop"
            + " rotated().",
        model.memorySize());
  }

  /** Becomes a new random rotation. */
  public Rotation draw() {
    for (int k = 1; k < mirrors.length; k++) {
      for (int n = k; n < mirrors.length; n++) {
        mirrors[k][n] = random.nextGaussian();
      }
      swapWithAxis(k);
    }
    return this;
  }

  /** Mixes the members in place. */
  public void apply(Ensemble ensemble) {
    projection = projection.length == ensemble.size() ? projection : new double[ensemble.size()];
    reflect(0, ensemble.states());
    for (int k = mirrors.length - 1; k >= 0; k--) {
      reflect(k, ensemble.states());
    }
  }

  /** Turns the direction in row k into the normal of the mirror between it and axis k. */
  private void swapWithAxis(int k) {
    double[] mirror = mirrors[k];
    mirror[k] -= Vectors.norm(mirror);
    double length = Vectors.norm(mirror);
    for (int n = k; length > 0 && n < mirror.length; n++) {
      mirror[n] /= length;
    }
  }

  private void reflect(int k, double[][] members) {
    Arrays.fill(projection, 0);
    for (int n = k; n < members.length; n++) {
      Vectors.addScaled(projection, mirrors[k][n], members[n]);
    }
    for (int n = k; n < members.length; n++) {
      Vectors.addScaled(members[n], -2 * mirrors[k][n], projection);
    }
  }
}
