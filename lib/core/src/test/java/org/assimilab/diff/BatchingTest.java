package org.assimilab.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.diff.DerivativeChecks.variable;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchingTest {
  private final RandomGenerator random = new SplittableRandom(1);
  private final Tensor matrix = variable(random, 6, 6);
  private final Tensor kernel = matrix.slice(0, 0, 2).reshape(3, 2, 2);

  private final List<UnaryOperator<Tensor>> functions =
      List.of(
          x -> x,
          x -> matrix.row(0),
          x -> x.sum().sin(),
          x -> x.minus(x.mean()).times(matrix.row(1)).times(matrix.sum()),
          x -> x.newAxis(1).times(x).plus(matrix.row(0)).sum(0),
          x -> Tensor.join(0, x.shift(2).pad(0, 1, 2), matrix.row(3), x.gather(0, 4, 4, 1)),
          x -> x.gather(0, 4, 4, 1).tanh().sum().gradient(x),
          x -> x.times(x.detached()).map("sinh", Math::sinh, Math::cosh),
          x -> matrix.matmul(x).plus(x.matmul(matrix)).times(x.matmul(x)),
          x -> matrix.reshape(-1, 3).matmul(x.reshape(2, 3).transpose()),
          x -> x.reshape(3, 1, 2).matmul(kernel),
          x -> x.reshape(3, 2).convolve(kernel, 1, Edge.ZERO).plus(matrix.row(0).slice(0, 0, 2)),
          x -> x.reshape(3, 2).convolveTransposed(kernel, 2, Edge.CIRCULAR),
          x -> matrix.convolve(x.reshape(1, 6, 1), 1, Edge.NONE),
          x -> x.reshape(3, 2).convolve(kernel, 1, Edge.ZERO).square().sum().gradient(matrix),
          x -> x.realFft().square().inverseRealFft(6),
          x -> Tensor.identity(6).plus(x.newAxis(1).times(x)).solve(matrix),
          x -> Loop.repeat(2, x, s -> s.times(matrix.row(0)).sin()),
          x -> matrix.mapRows(row -> row.times(x).sum()));

  @Test
  void allRowsAtOnceAreEachRowAlone() {
    for (int count : new int[] {1, 3, 6}) {
      Tensor rows = variable(random, count, 6);
      for (UnaryOperator<Tensor> function : functions) {
        String name = "function " + functions.indexOf(function) + " of " + count + " rows";
        Tensor together = rows.mapRows(function);
        Tensor apart =
            Tensor.stack(
                0,
                IntStream.range(0, count)
                    .mapToObj(r -> function.apply(rows.row(r)))
                    .toArray(Tensor[]::new));
        assertThat(together.shape()).as(name).isEqualTo(apart.shape());
        assertThat(together.values()).as(name).containsExactly(apart.values(), within(1e-11));
        Tensor sensitivity = variable(random, apart.shape());
        assertThat(together.adjoint(sensitivity, rows, matrix).values())
            .as(name)
            .containsExactly(apart.adjoint(sensitivity, rows, matrix).values(), within(1e-10));
      }
    }
  }

  @Test
  void theProgramDoesNotGrowWithTheRows() {
    UnaryOperator<Tensor> function = x -> matrix.matmul(x.minus(x.mean())).shift(1).tanh();
    Tensor few = Tensor.input("few", 3, 6).mapRows(function);
    Tensor many = Tensor.input("many", 300, 6).mapRows(function);
    assertThat(Graph.sorted(List.of(many))).hasSameSizeAs(Graph.sorted(List.of(few)));
  }
}
