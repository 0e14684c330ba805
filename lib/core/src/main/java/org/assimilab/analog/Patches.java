package org.assimilab.analog;

import java.util.Arrays;
import org.assimilab.internal.Checks;

/**
 * A ring cut into equal patches (Yang and Grooms 2021, equation 14). Patch j holds the nodes from
 * {@code shift + j * patchSize} on, and the last one wraps round.
 *
 * @param ringSize the number of nodes on the ring
 * @param patchSize the number of nodes in a patch, which must divide the ring's
 * @param shift the node at which patch 0 starts
 */
public record Patches(int ringSize, int patchSize, int shift) {
  /** Checks the sizes. */
  public Patches {
    Checks.atLeast("The ring's size", ringSize, 1);
    Checks.atLeast("The patch size", patchSize, 1);
    Checks.require(
        ringSize % patchSize == 0,
        "Patches of %d nodes do not fill a ring of %d: give a patch size that divides it.",
        patchSize,
        ringSize);
    Checks.index("The shift", shift, ringSize);
  }

  /** Patches of which the first starts at node 0. */
  public static Patches of(int ringSize, int patchSize) {
    return new Patches(ringSize, patchSize, 0);
  }

  /** These patches, with the first starting at this node. */
  public Patches shift(int node) {
    return new Patches(ringSize, patchSize, node);
  }

  /** The number of patches. */
  public int count() {
    return ringSize / patchSize;
  }

  /** Copies of a state's patches, one a row. */
  public double[][] cut(double[] state) {
    double[] inOrder = new double[ringSize];
    cut(Checks.length("The state", state, ringSize), inOrder);
    double[][] patches = new double[count()][];
    Arrays.setAll(patches, j -> Arrays.copyOfRange(inOrder, j * patchSize, (j + 1) * patchSize));
    return patches;
  }

  /** The state that these patches make up: the inverse of {@link #cut}. */
  public double[] join(double[][] patches) {
    Checks.require(
        patches.length == count(), "There are %d patches: give %d.", patches.length, count());
    double[] inOrder = new double[ringSize];
    for (int j = 0; j < patches.length; j++) {
      Checks.length("A patch", patches[j], patchSize);
      System.arraycopy(patches[j], 0, inOrder, j * patchSize, patchSize);
    }
    double[] state = new double[ringSize];
    join(inOrder, state);
    return state;
  }

  /** Writes the patches one after another. */
  void cut(double[] state, double[] inOrder) {
    System.arraycopy(state, shift, inOrder, 0, ringSize - shift);
    System.arraycopy(state, 0, inOrder, ringSize - shift, shift);
  }

  void join(double[] inOrder, double[] state) {
    System.arraycopy(inOrder, 0, state, shift, ringSize - shift);
    System.arraycopy(inOrder, ringSize - shift, state, 0, shift);
  }
}
