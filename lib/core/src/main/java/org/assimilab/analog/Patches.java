package org.assimilab.analog;

import org.assimilab.internal.Checks;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;

/**
 * A ring cut into equal patches (Yang and Grooms 2021, equation 14). Patch j holds the nodes from
 * {@code shift + j * patchSize} on, and the last one wraps round. For any other space, use {@link
 * Tiles}.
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

  /** The same patches, as tiles of a ring. */
  public Tiles tiles() {
    return Tiles.of(Space.ring(ringSize), 1, patchSize).shift(0, shift);
  }

  /** The number of patches. */
  public int count() {
    return tiles().count();
  }

  /** Copies of a state's patches, one a row. */
  public double[][] cut(double[] state) {
    return tiles().cut(state);
  }

  /** The state that these patches make up: the inverse of {@link #cut}. */
  public double[] join(double[][] patches) {
    return tiles().join(patches);
  }
}
