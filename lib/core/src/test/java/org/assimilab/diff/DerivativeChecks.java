package org.assimilab.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;

/** Checks an expression of variables by central differences and by the adjoint identity. */
public final class DerivativeChecks {
  private static final double STEP = 1e-6;

  private DerivativeChecks() {}

  public static Tensor variable(RandomGenerator random, int... shape) {
    int size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    double[] values = Seeds.gaussian(random, size);
    return shape.length == 0
        ? Tensor.variable("x", values[0])
        : Tensor.variable("x", values, shape);
  }

  public static void check(String name, RandomGenerator random, Tensor y, Tensor... variables) {
    List<Tensor> changes = Arrays.stream(variables).map(x -> variable(random, x.shape())).toList();
    Tensor sensitivity = variable(random, y.shape());
    Tensor tangent = y.tangent(List.of(variables), changes);
    Tensor adjoint = y.adjoint(sensitivity, variables);
    Program program = Program.of(y).andSeparately(tangent).andSeparately(adjoint).unchecked();
    double[] dy = program.values(tangent);
    double[] dx = changes.stream().flatMapToDouble(x -> Arrays.stream(x.values())).toArray();
    double scale = 1 + Vectors.norm(dy);
    assertThat(scale).as(name).isFinite();
    assertThat(Vectors.dot(program.values(adjoint), dx))
        .as("the adjoint of " + name)
        .isCloseTo(Vectors.dot(dy, sensitivity.values()), within(1e-10 * scale));
    double[] slope = new double[y.size()];
    for (int sign : new int[] {1, -1}) {
      for (int k = 0; k < variables.length; k++) {
        program.set(variables[k], variables[k].plus(changes.get(k).times(sign * STEP)).values());
      }
      Vectors.addScaled(slope, sign / (2 * STEP), program.values(y));
    }
    assertThat(dy).as("the tangent of " + name).containsExactly(slope, within(1e-6 * scale));
  }

  /** Floats follow doubles, in the values and in the adjoint. */
  public static void checkFloats(String name, RandomGenerator random, Tensor y, Tensor... of) {
    Tensor both =
        Tensor.join(0, y.reshape(-1), y.adjoint(variable(random, y.shape()), of).reshape(-1));
    double[] exact = both.values();
    assertThat(Program.of(both).inFloats().values(both))
        .as(name + " in floats")
        .containsExactly(exact, within(1e-4 * (1 + Vectors.norm(exact))));
  }
}
