package org.assimilab.reservoir;

import java.io.Serializable;
import org.assimilab.internal.Checks;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;

/**
 * A ring of variables, cut into equal patches. A patch forecasts its own variables from those and a
 * halo of neighbours (Pathak et al. 2018). For any other space, give {@link LocalReservoirs} its
 * {@link Tiles}.
 *
 * @param variables the number of variables on the ring
 * @param width the variables in a patch: patch p has those from p × width on
 * @param halo the further variables that a patch reads on each side
 */
public record PatchLayout(int variables, int width, int halo) implements Serializable {
  /** Checks the settings. */
  public PatchLayout {
    Checks.atLeast("The number of variables", variables, 1);
    Checks.atLeast("The patch's width", width, 1);
    Checks.atLeast("The halo", halo, 0);
    Checks.require(
        variables % width == 0,
        "%d variables do not make whole patches of %d: give a width that divides them.",
        variables,
        width);
    Checks.require(
        width + 2L * halo <= variables,
        "A patch of %d with a halo of %d meets itself round the ring: give a halo of %d or less.",
        width,
        halo,
        (variables - width) / 2);
  }

  /** The same patches, as tiles of a ring. */
  public Tiles tiles() {
    return Tiles.of(Space.ring(variables), 1, width).halo(halo);
  }

  /** The number of patches. */
  public int patches() {
    return tiles().count();
  }

  /** The number of variables that a patch reads. */
  public int inputs() {
    return tiles().windowSize();
  }

  /** The variables that this patch reads, from left to right. */
  public int[] inputsOf(int patch) {
    return tiles().window(Checks.index("The patch", patch, patches()));
  }

  static void gather(double[] physical, int[] places, double[] local) {
    for (int i = 0; i < places.length; i++) {
      local[i] = physical[places[i]];
    }
  }
}
