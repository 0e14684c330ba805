package org.assimilab.model;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.model.internal.qg.QgField;
import org.assimilab.model.internal.qg.QgPhysics;
import org.assimilab.model.internal.qg.QgStepper;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;

/**
 * The two-layer quasi-geostrophic channel of Fandry and Leslie (1984), as discretised in ECMWF's
 * OOPS: westerly flow over a hill, between walls in the south and north, periodic from west to
 * east. Each layer conserves its potential vorticity,
 *
 * <pre>
 * q₁ = ∇²ψ₁ - F₁ (ψ₁ - ψ₂) + β y
 * q₂ = ∇²ψ₂ - F₂ (ψ₂ - ψ₁) + β y + hill
 * </pre>
 *
 * <p>A step carries q along the wind (semi-Lagrangian, bicubic), then solves for ψ. The state is
 * the stream function ψ, in units of 10⁷ m²/s, on {@link #GRID}: the top layer first, rows from the
 * south, 300 km apart. <b>Time is in days.</b>
 *
 * @param topDepth the depth of the top layer, in metres
 * @param bottomDepth the depth of the bottom layer, in metres
 * @param hillHeight the height of the hill, in metres
 * @param stepsPerDay how many steps make a day
 */
public record QgChannel(double topDepth, double bottomDepth, double hillHeight, int stepsPerDay)
    implements DifferentiableModel {
  /** 2 layers of 20 rows of 40 columns. */
  public static final Grid GRID = new Grid(2, QgField.ROWS, QgField.COLUMNS);

  /** The distance between grid points, in kilometres. */
  public static final double SPACING_KM = 300;

  private static final Space SPACE =
      GRID.space().spacing(SPACING_KM, LengthUnit.KM).variables("psi").units("1e7 m2 s-1");

  /** Checks the settings. */
  public QgChannel {
    Checks.positive("The top layer's depth", topDepth);
    Checks.positive("The bottom layer's depth", bottomDepth);
    Checks.finite("The hill's height", hillHeight);
    Checks.atLeast("The number of steps in a day", stepsPerDay, 1);
  }

  /** The truth of Farchi et al. (2023), Table 1: depths of 6000 and 4000 m, 10-minute steps. */
  public static QgChannel reference() {
    return new QgChannel(6000, 4000, 2000, 144);
  }

  /** Their forecast model: depths of 5750 and 4250 m, 20-minute steps. */
  public static QgChannel perturbed() {
    return new QgChannel(5750, 4250, 2000, 72);
  }

  /** This model with other depths, in metres. */
  public QgChannel depths(double top, double bottom) {
    return new QgChannel(top, bottom, hillHeight, stepsPerDay);
  }

  /** This model with another hill, in metres. */
  public QgChannel hillHeight(double value) {
    return new QgChannel(topDepth, bottomDepth, value, stepsPerDay);
  }

  /** This model with another time step. */
  public QgChannel stepsPerDay(int value) {
    return new QgChannel(topDepth, bottomDepth, hillHeight, value);
  }

  @Override
  public int size() {
    return GRID.size();
  }

  @Override
  public double timeStep() {
    return 1.0 / stepsPerDay;
  }

  /** Uniform westerlies of 40 m/s on top and 10 m/s below: the flow that the walls maintain. */
  public double[] uniformFlow() {
    return QgPhysics.uniformFlow();
  }

  /** The uniform flow with noise of 0.01. The waves take about 20 days to grow. */
  @Override
  public double[] initialState(RandomGenerator random) {
    double[] state = uniformFlow();
    for (int i = 0; i < state.length; i++) {
      state[i] += 0.01 * random.nextGaussian();
    }
    return state;
  }

  /** The height of the ground in metres, [row][column]. */
  public double[][] orography() {
    double[][] height = new double[GRID.rows()][GRID.columns()];
    for (int row = 0; row < GRID.rows(); row++) {
      for (int column = 0; column < GRID.columns(); column++) {
        height[row][column] = hillHeight * QgPhysics.hillShape(row, column);
      }
    }
    return height;
  }

  /** The potential vorticity of a state, laid out like it, in units of 10⁻⁵ /s. */
  public double[] potentialVorticity(double[] state) {
    return new QgStepper(this, 0).potentialVorticity(Checks.length("The state", state, size()));
  }

  @Override
  public Stepper stepper() {
    return new QgStepper(this, 1);
  }

  @Override
  public Linearisation linearisation(int steps) {
    return new QgStepper(this, steps);
  }

  @Override
  public Optional<Space> space() {
    return Optional.of(SPACE);
  }
}
