package org.assimilab.nn.internal.layers;

import org.assimilab.internal.Checks;
import org.assimilab.nn.Padding;
import org.assimilab.space.Space;

/** What a network takes from a space. */
public final class SpaceShapes {
  private SpaceShapes() {}

  /** A channel for each level of each variable. */
  public static Shape of(Space space) {
    Checks.require(
        !space.isScattered() && space.points() == space.rows() * space.columns(),
        "A network on a space needs a whole grid, but this is %s: give it unmasked(), or the sizes as numbers.",
        space);
    int layers = space.size() / space.points();
    return space.dimensions() == 1
        ? Shape.of(layers, space.columns())
        : Shape.of(layers, space.rows(), space.columns());
  }

  /** What lies past the first and the last row. */
  public static Padding pastRows(Space space) {
    return space.dimensions() == 1
        ? pastColumns(space)
        : space.isPeriodicY() ? Padding.CIRCULAR : Padding.ZERO;
  }

  /** What lies past the ends of a row. */
  public static Padding pastColumns(Space space) {
    return space.isPeriodicX() ? Padding.CIRCULAR : Padding.ZERO;
  }
}
