package org.assimilab.reservoir;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;

/**
 * A ring of variables, cut into equal patches. A patch forecasts its own variables from those and a
 * halo of neighbours (Pathak et al. 2018).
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

  /** The number of patches. */
  public int patches() {
    return variables / width;
  }

  /** The number of variables that a patch reads. */
  public int inputs() {
    return width + 2 * halo;
  }

  /** The variables that this patch reads, from left to right. */
  public int[] inputsOf(int patch) {
    int first = Checks.index("The patch", patch, patches()) * width - halo;
    return IntStream.range(0, inputs()).map(i -> Math.floorMod(first + i, variables)).toArray();
  }

  static void gather(double[] physical, int[] places, double[] local) {
    for (int i = 0; i < places.length; i++) {
      local[i] = physical[places[i]];
    }
  }
}
