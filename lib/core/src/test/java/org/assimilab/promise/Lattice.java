package org.assimilab.promise;

import java.nio.file.Path;
import java.util.List;
import org.assimilab.bridge.PythonModel;
import org.assimilab.diff.Tensor;
import org.assimilab.math.Seeds;
import org.assimilab.model.CorrectedModel;
import org.assimilab.model.Correction;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.ExpressionModel;
import org.assimilab.model.LinearModel;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.SurfaceQg;
import org.assimilab.model.Trajectory;
import org.assimilab.nn.Examples;
import org.assimilab.nn.Network;
import org.assimilab.nn.Optimiser;
import org.assimilab.nn.Trainer;
import org.assimilab.reservoir.LocalReservoirs;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirDesign;
import org.assimilab.reservoir.ReservoirTraining;
import org.assimilab.reservoir.TileTraining;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;

/**
 * Lorenz-96 along each row of a space, with diffusion between the rows and into walls at zero,
 * written as every kind of model.
 */
final class Lattice {
  private static final double STEP = 0.025;
  private static final double FORCING = 8;
  private static final ReservoirTraining TRAINING = ReservoirTraining.withRidge(1e-4).warmUp(10);

  static final String PYTHON =
      """
      import numpy as np

      def slope(x, coupling):
          along = (np.roll(x, -1, 2) - np.roll(x, 2, 2)) * np.roll(x, 1, 2)
          return along - x + 8 + coupling @ x

      def step(x, dt, coupling):
          u = x.reshape(len(x), len(coupling), -1)
          a = slope(u, coupling)
          b = slope(u + dt / 2 * a, coupling)
          c = slope(u + dt / 2 * b, coupling)
          d = slope(u + dt * c, coupling)
          return (u + dt / 6 * (a + 2 * b + 2 * c + d)).reshape(x.shape)

      def enkf(x, hx, y, r, rng):
          a, b = 1.2 * (x - x.mean(0)), 1.2 * (hx - hx.mean(0))
          misfits = y + rng.normal(size=hx.shape) * np.sqrt(r) - hx.mean(0) - b
          precision = b / r @ b.T + (len(x) - 1) * np.eye(len(x))
          return x.mean(0) + a + np.linalg.solve(precision, b / r @ misfits.T).T @ a
      """;

  private final String name;
  private final Space space;
  private final int rows;
  private final int columns;
  private final double[][] coupling;
  private final Path python;
  private final Model truth;
  private final Trajectory past;
  private final DrivenModel reservoir;

  Lattice(String name, Space space, Path python) {
    this.name = name;
    this.space = space;
    this.python = python;
    rows = space.rows();
    columns = space.columns();
    coupling = new double[rows][rows];
    for (int r = 0; rows > 1 && r < rows; r++) {
      for (int s = Math.max(0, r - 1); s <= Math.min(rows - 1, r + 1); s++) {
        coupling[r][s] = r == s ? -0.4 : 0.2;
      }
    }
    truth = lambda(FORCING);
    past = truth.trajectory(truth.advance(truth.initialState(Seeds.stream(1, "past")), 200), 1500);
    reservoir = reservoir();
  }

  /** A twin experiment whose methods forecast with this kind of model. */
  Problem problem(Kind kind, long seed) {
    Model model =
        switch (kind) {
          case BUILT_IN -> rows == 1 ? Lorenz96.standard().size(columns).timeStep(STEP) : eady();
          case LINEAR -> drift();
          case LAMBDA -> truth;
          case EXPRESSION -> expression();
          case PYTHON -> PythonModel.of(python, "step", space, STEP).with("coupling", coupling);
          case NETWORK -> network();
          case RESERVOIR -> reservoir;
          case PHYSICAL_RESERVOIR -> reservoir.withPhysicalState();
          case HYBRID -> hybrid();
          case CORRECTED -> corrected();
        };
    return new Problem(
        kind == Kind.BUILT_IN || kind == Kind.LINEAR ? model : truth, model, python, seed);
  }

  /** The smallest built-in model on a plane. */
  private static Model eady() {
    return SurfaceQg.standard().points(16).stepsPerDay(12);
  }

  /** Each row moves one column a step, and keeps its size. */
  private Model drift() {
    double[][] matrix = new double[space.size()][space.size()];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][along(i, -1)] = 1;
    }
    return LinearModel.of(matrix).timeStep(STEP).on(space);
  }

  private int along(int index, int offset) {
    return index / columns * columns + Math.floorMod(index + offset, columns);
  }

  private Model lambda(double forcing) {
    return Model.ode(
        space,
        STEP,
        (x, dxdt) -> {
          for (int i = 0; i < x.length; i++) {
            dxdt[i] = (x[along(i, 1)] - x[along(i, -2)]) * x[along(i, -1)] - x[i] + forcing;
            for (int r = 0; r < rows; r++) {
              dxdt[i] += coupling[i / columns][r] * x[r * columns + i % columns];
            }
          }
        });
  }

  private Model expression() {
    return ExpressionModel.ode(
            space.size(),
            STEP,
            state -> {
              Tensor x = state.reshape(rows, columns);
              Tensor along = x.shift(1, 1).minus(x.shift(1, -2)).times(x.shift(1, -1));
              Tensor across = Tensor.of(coupling).matmul(x);
              return along.minus(x).plus(FORCING).plus(across).reshape(space.size());
            })
        .on(space);
  }

  /** A nearly quadratic convolution that has learned the change over a step. */
  private Model network() {
    double[][] before = past.slice(0, 400).states();
    double[][] changes = new double[before.length][space.size()];
    for (int k = 0; k < changes.length; k++) {
      for (int i = 0; i < space.size(); i++) {
        changes[k][i] = past.value(k + 1, i) - before[k][i];
      }
    }
    Examples examples = new Examples(before, changes);
    Network start =
        Network.input(space)
            .convolution(8, 5, space)
            .layer("square", x -> x.times(0.25).tanh().times(4).square())
            .convolution(1, 1, space)
            .initialise(1)
            .standardise(examples);
    Network change =
        Trainer.of(Optimiser.adam(0.02)).batchSize(40).epochs(15).fit(start, examples).network();
    return ExpressionModel.discrete(space.size(), STEP, x -> x.plus(change.apply(x))).on(space);
  }

  private static ReservoirDesign design(int nodes) {
    return Reservoir.nodes(nodes).spectralRadius(0.1).inputScale(0.015).bias(0.5);
  }

  /** One reservoir on the ring, and one on each tile of the plane. */
  private DrivenModel reservoir() {
    if (rows == 1) {
      return TRAINING.fit(design(60).build(space.size(), 1), past);
    }
    return LocalReservoirs.fit(tiles(), design(40), TRAINING, past, 1);
  }

  private Model hybrid() {
    return rows == 1
        ? TRAINING.fitHybrid(lambda(4), design(60).build(space.size(), 1), past)
        : TileTraining.of(tiles(), design(20), TRAINING).fitHybrid(lambda(4), List.of(past), 1);
  }

  private Tiles tiles() {
    return Tiles.of(space, 2, 3).halo(1);
  }

  /** A model of too little forcing, with a correction that is computed once in two steps. */
  private Model corrected() {
    Correction missing =
        Correction.of(space.size(), new double[] {4 * STEP}, (p, x) -> x.times(0).plus(p));
    return CorrectedModel.of(lambda(FORCING - 4), missing).heldFor(2 * STEP);
  }

  @Override
  public String toString() {
    return name;
  }
}
