package org.assimilab.model.internal.qg;

import static org.assimilab.model.internal.qg.QgField.COLUMNS;
import static org.assimilab.model.internal.qg.QgField.LENGTH;
import static org.assimilab.model.internal.qg.QgField.ROWS;
import static org.assimilab.model.internal.qg.QgPhysics.SPACING;

import org.assimilab.internal.Memory;
import org.assimilab.model.Linearisation;
import org.assimilab.model.QgChannel;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.qg.QgKernels.Departure;
import org.assimilab.model.internal.qg.QgKernels.Quantity;

/**
 * One step of {@link QgChannel}, and its exact derivative. A perturbation changes the new vorticity
 * in two ways: it is itself carried along, and its wind moves the departure points over the slopes
 * of the trajectory's vorticity. Perturbations are zero on the walls.
 */
public final class QgStepper implements Stepper, Linearisation {
  private static final double SIDE = 1 / (SPACING * SPACING);

  private final QgKernels kernels;
  private final QgInversion inversion;
  private final double windScale;
  private final double[] coupling = new double[2];
  private final double[][] ambient = new double[2][];

  /** The ambient vorticity plus the northern wall's share of the Laplacian. */
  private final double[][] notInverted = new double[2][];

  // The trajectory, whose halo rows hold the walls.
  private final double[][] psi = new double[2][];
  private final double[][] q = new double[2][];

  // Perturbations, whose halo rows stay zero.
  private final double[][] deltaPsi = new double[2][LENGTH];
  private final double[][] deltaQ = new double[2][LENGTH];
  private final double[][] carried = new double[2][LENGTH];

  private final double[] scratch = new double[LENGTH];
  private final Remembered[][] steps;

  private record Remembered(Departure from, double[] eastSlope, double[] northSlope) {}

  /** With room to remember {@code count} steps. */
  public QgStepper(QgChannel model, int count) {
    this(model, count, QgKernels.create());
  }

  QgStepper(QgChannel model, int count, QgKernels kernels) {
    Memory.requireRoom("The linearisation", 8L * count, LENGTH, "take fewer steps");
    this.kernels = kernels;
    windScale = QgPhysics.DAY * model.timeStep() * SIDE / 2;
    steps = new Remembered[count][2];
    for (int layer = 0; layer < 2; layer++) {
      coupling[layer] = QgPhysics.coupling(model, layer);
      psi[layer] = QgPhysics.wallStreamFunction(layer);
      q[layer] = QgPhysics.wallVorticity(model, layer);
      ambient[layer] = QgPhysics.ambientVorticity(model, layer);
      notInverted[layer] = ambient[layer].clone();
      for (int column = 0; column < COLUMNS; column++) {
        notInverted[layer][QgField.at(ROWS - 1, column)] +=
            SIDE * psi[layer][QgField.at(ROWS, column)];
      }
      for (Remembered[] step : steps) {
        step[layer] = new Remembered(new Departure(), new double[LENGTH], new double[LENGTH]);
      }
    }
    inversion = new QgInversion(coupling[0], coupling[1], kernels);
  }

  /** See {@link QgChannel#potentialVorticity}. */
  public double[] potentialVorticity(double[] state) {
    double[] result = new double[state.length];
    load(state, psi);
    for (int layer = 0; layer < 2; layer++) {
      diagnose(layer);
      QgField.store(q[layer], result, layer);
    }
    return result;
  }

  @Override
  public void step(double[] state) {
    advance(state, steps[0], false);
  }

  @Override
  public void step(int k, double[] state) {
    advance(state, steps[k], true);
  }

  private void advance(double[] state, Remembered[] step, boolean withSlopes) {
    load(state, psi);
    for (int layer = 0; layer < 2; layer++) {
      Remembered memory = step[layer];
      diagnose(layer);
      kernels.depart(psi[layer], windScale, memory.from);
      kernels.gather(q[layer], memory.from, Quantity.VALUE, carried[layer]);
      kernels.add(carried[layer], -1, notInverted[layer]);
      if (withSlopes) {
        kernels.gather(q[layer], memory.from, Quantity.EAST_SLOPE, memory.eastSlope);
        kernels.gather(q[layer], memory.from, Quantity.NORTH_SLOPE, memory.northSlope);
        QgField.wrap(memory.eastSlope);
        QgField.wrap(memory.northSlope);
      }
    }
    invertInto(state);
  }

  @Override
  public void tangent(int k, double[] perturbation) {
    load(perturbation, deltaPsi);
    for (int layer = 0; layer < 2; layer++) {
      Remembered memory = steps[k][layer];
      vorticity(deltaPsi, layer, coupling[layer], deltaQ[layer]);
      QgField.wrap(deltaQ[layer]);
      kernels.gather(deltaQ[layer], memory.from, Quantity.VALUE, carried[layer]);
      kernels.addWind(
          deltaPsi[layer], memory.eastSlope, memory.northSlope, windScale, carried[layer]);
    }
    invertInto(perturbation);
  }

  @Override
  public void adjoint(int k, double[] sensitivity) {
    load(sensitivity, carried);
    inversion.solveTransposed(carried);
    for (int layer = 0; layer < 2; layer++) {
      QgField.clearHalo(carried[layer]);
      kernels.spread(carried[layer], steps[k][layer].from, scratch);
      QgField.fold(scratch);
      QgField.wrap(scratch);
      System.arraycopy(
          scratch, QgField.FIRST, deltaQ[layer], QgField.FIRST, QgField.END - QgField.FIRST);
    }
    for (int layer = 0; layer < 2; layer++) {
      Remembered memory = steps[k][layer];
      vorticity(deltaQ, layer, coupling[1 - layer], scratch);
      QgField.wrap(carried[layer]);
      kernels.addWindAdjoint(
          carried[layer], memory.eastSlope, memory.northSlope, windScale, scratch);
      QgField.store(scratch, sensitivity, layer);
    }
  }

  private static void load(double[] state, double[][] fields) {
    for (int layer = 0; layer < 2; layer++) {
      QgField.load(state, layer, fields[layer]);
      QgField.wrap(fields[layer]);
    }
  }

  private void diagnose(int layer) {
    vorticity(psi, layer, coupling[layer], q[layer]);
    kernels.add(q[layer], 1, ambient[layer]);
    QgField.wrap(q[layer]);
  }

  private void vorticity(double[][] fields, int layer, double cross, double[] out) {
    kernels.stencil(
        fields[layer], fields[1 - layer], SIDE, -4 * SIDE - coupling[layer], cross, out);
  }

  private void invertInto(double[] state) {
    inversion.solve(carried);
    QgField.store(carried[0], state, 0);
    QgField.store(carried[1], state, 1);
  }
}
