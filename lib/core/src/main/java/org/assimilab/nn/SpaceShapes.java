package org.assimilab.nn;

import org.assimilab.internal.Checks;
import org.assimilab.space.Space;

/** What a network takes from a space. */
final class SpaceShapes {
  private SpaceShapes() {}

  static Shape of(Space space) {
    Checks.require(
        !space.isScattered() && space.points() == space.rows() * space.columns(),
        "A network on a space needs a whole grid, but this is %s: give it unmasked(), or the sizes as numbers.",
        space);
    int layers = space.size() / space.points();
    return space.dimensions() == 1
        ? Shape.of(layers, space.columns())
        : Shape.of(layers, space.rows(), space.columns());
  }

  static Padding pastRows(Space space) {
    return space.dimensions() == 1
        ? pastColumns(space)
        : space.isPeriodicY() ? Padding.CIRCULAR : Padding.ZERO;
  }

  static Padding pastColumns(Space space) {
    return space.isPeriodicX() ? Padding.CIRCULAR : Padding.ZERO;
  }
}
