package org.assimilab.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.diff.DerivativeChecks.variable;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Narrow convolutions run on planes, and must give what the general form gives. */
class PlanesTest {
  /** On a plane of one row, which the rewrite leaves alone. */
  private static BinaryOperator<Tensor> general(Edge edge, boolean transposed) {
    return (x, kernel) -> {
      Tensor field = x.newAxis(1);
      Tensor taps = kernel.newAxis(0);
      Tensor y =
          transposed ? field.convolveTransposed(taps, 1, edge) : field.convolve(taps, 1, edge);
      return y.reshape(x.length(0), -1, y.length(-1));
    };
  }

  @Property(tries = 40, seed = "1")
  void valuesAndDerivativesAreThoseOfTheGeneralForm(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    int[] channels = random.ints(2, 1, 9).toArray();
    Edge edge = Edge.values()[random.nextInt(3)];
    Tensor samples = variable(random, random.nextInt(1, 13), channels[0], random.nextInt(20, 45));
    Tensor kernel = variable(random, random.nextInt(1, 5), channels[0], channels[1]);
    Tensor bias = variable(random, channels[1]);
    Tensor x = samples.transpose().minus(variable(random, channels[0])).times(0.3);
    Tensor hidden = x.convolve(kernel, 1, edge).plus(bias).tanh().times(bias);
    Tensor ours = hidden.convolveTransposed(kernel, 1, edge).plus(x).transpose();
    Tensor plain = general(edge, false).apply(x, kernel).plus(bias).tanh().times(bias);
    Tensor theirs = general(edge, true).apply(plain, kernel).plus(x).transpose();
    assertThat(ours.values()).containsExactly(theirs.values(), within(1e-12));

    Tensor sensitivity = variable(random, ours.shape());
    Tensor adjoint = ours.adjoint(sensitivity, samples, kernel, bias);
    double[] wanted = theirs.adjoint(sensitivity, samples, kernel, bias).values();
    assertThat(adjoint.values()).containsExactly(wanted, within(1e-10));
    assertThat(Program.of(adjoint).inFloats().values(adjoint))
        .containsExactly(wanted, within(1e-2));
    List<Tensor> of = List.of(kernel, bias);
    assertThat(ours.tangent(of, of).values())
        .containsExactly(theirs.tangent(of, of).values(), within(1e-10));
  }

  @Test
  void aStackOfLayersMovesItsValuesOnlyAtItsEnds() {
    Tensor x = Tensor.input("x", 8, 40, 5);
    for (int layer = 0; layer < 4; layer++) {
      x = x.convolve(Tensor.input("kernel", 3, 5, 5), 1, Edge.CIRCULAR);
      x = x.plus(Tensor.input("bias", 5)).relu();
    }
    assertThat(Graph.sorted(Graph.lower(List.of(x))))
        .noneMatch(node -> node.op instanceof Product)
        .filteredOn(node -> node.op instanceof Moves.Gather && node.size == 8 * 40 * 5)
        .hasSize(2);
  }
}
