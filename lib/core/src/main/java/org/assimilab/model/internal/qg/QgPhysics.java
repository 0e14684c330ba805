package org.assimilab.model.internal.qg;

import static org.assimilab.model.internal.qg.QgField.COLUMNS;
import static org.assimilab.model.internal.qg.QgField.HALO;
import static org.assimilab.model.internal.qg.QgField.LENGTH;
import static org.assimilab.model.internal.qg.QgField.POINTS;
import static org.assimilab.model.internal.qg.QgField.ROWS;
import static org.assimilab.model.internal.qg.QgField.at;

import org.assimilab.model.QgChannel;

/** The constants and boundaries of {@link QgChannel}, in units of 1000 km, 10 m/s and 10⁵ s. */
public final class QgPhysics {
  static final double SPACING = QgChannel.SPACING_KM / 1000;
  static final double DAY = 0.864;

  private static final double BETA = 1.5;
  private static final double ROSSBY_NUMBER = 0.1;
  private static final double[] WESTERLY = {4, 1};

  private QgPhysics() {}

  /** F₁ or F₂: how strongly a layer feels the other. */
  static double coupling(QgChannel model, int layer) {
    return 10_000 / (layer == 0 ? model.topDepth() : model.bottomDepth());
  }

  /** The hill's height at a grid point, as a share of its top's. */
  public static double hillShape(int row, int column) {
    int north = row - 14;
    int east = column - 9;
    return StrictMath.exp(-SPACING * SPACING * (east * east + north * north));
  }

  /** See {@link QgChannel#uniformFlow}. */
  public static double[] uniformFlow() {
    double[] state = new double[2 * POINTS];
    for (int i = 0; i < state.length; i++) {
      state[i] = uniformFlow(i / POINTS, i % POINTS / COLUMNS);
    }
    return state;
  }

  /** The stream function of the uniform flow. Rows -1 and 20 are the walls. */
  private static double uniformFlow(int layer, int row) {
    return -WESTERLY[layer] * SPACING * (row + 1);
  }

  /** The part of the potential vorticity that does not depend on the flow. */
  static double[] ambientVorticity(QgChannel model, int layer) {
    double hill = layer == 0 ? 0 : model.hillHeight() / (ROSSBY_NUMBER * model.bottomDepth());
    double[] field = new double[LENGTH];
    for (int row = 0; row < ROWS; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        field[at(row, column)] = BETA * SPACING * (row - 9) + hill * hillShape(row, column);
      }
    }
    return field;
  }

  /** A field that holds only the stream function on the walls. */
  static double[] wallStreamFunction(int layer) {
    double[] field = new double[LENGTH];
    for (int column = -HALO; column < COLUMNS + HALO; column++) {
      field[at(ROWS, column)] = uniformFlow(layer, ROWS);
    }
    return field;
  }

  /**
   * A field that holds only the potential vorticity on and beyond the walls: that of the uniform
   * flow, extrapolated. It is a boundary condition of the experiment and not of one model, so it
   * always takes the reference depths.
   */
  static double[] wallVorticity(QgChannel model, int layer) {
    QgChannel reference = QgChannel.reference().hillHeight(model.hillHeight());
    double[] ambient = ambientVorticity(reference, layer);
    double[] field = new double[LENGTH];
    for (int wall : new int[] {-1, ROWS}) {
      int inwards = wall < 0 ? 1 : -1;
      double shear = uniformFlow(layer, wall) - uniformFlow(1 - layer, wall);
      for (int column = -HALO; column < COLUMNS + HALO; column++) {
        int inside = Math.floorMod(column, COLUMNS);
        double value =
            2 * ambient[at(wall + inwards, inside)]
                - ambient[at(wall + 2 * inwards, inside)]
                - coupling(reference, layer) * shear;
        field[at(wall, column)] = value;
        field[at(wall - inwards, column)] = value;
      }
    }
    return field;
  }
}
