package org.assimilab.bench.peers;

import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.ExpressionModel;
import org.assimilab.model.Model;

/** The gradient of a 4D-Var window, written as an expression. The error is its norm. */
final class GradientRace implements Race {
  private static final int SIZE = 10_000;
  private static final int STEPS = 4;
  private static final int REPEATS = 2000;

  private final double[] start = Seeds.gaussian(Seeds.stream(1, "start"), SIZE);
  private final double[] seen = Seeds.gaussian(Seeds.stream(1, "seen"), STEPS * SIZE);
  private final Tensor state = Tensor.input("state", SIZE);
  private final Tensor gradient;
  private final Program program;

  GradientRace() {
    Tensor x = state;
    Tensor cost = Tensor.of(0);
    for (int k = 0; k < STEPS; k++) {
      x = lorenz(SIZE).advance(x, 1);
      cost = cost.plus(x.minus(Tensor.of(seen, STEPS, SIZE).row(k)).square().sum());
    }
    gradient = cost.gradient(state);
    program = Program.of(cost, gradient);
  }

  /** Lorenz-96 as a user would write it, with no hand-written adjoint. */
  static Model lorenz(int size) {
    return ExpressionModel.ode(
        size, 0.05, x -> x.shift(1).minus(x.shift(-2)).times(x.shift(-1)).minus(x).plus(8));
  }

  @Override
  public void share(Path folder) {
    Contender.inputs()
        .put("start", start)
        .put("seen", seen)
        .write(folder.resolve(Contender.INPUTS));
  }

  @Override
  public DoubleSupplier run() {
    double[] result = new double[SIZE];
    for (int k = 0; k < REPEATS; k++) {
      program.set(state, start).get(gradient, result);
    }
    return () -> Vectors.norm(result);
  }
}
