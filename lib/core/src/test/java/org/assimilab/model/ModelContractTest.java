package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ModelContractTest {
  @Property(tries = 20, seed = "1")
  void lorenzModelsKeepTheContract(@ForAll long seed, @ForAll @IntRange(min = 4, max = 45) int n) {
    assertThat(failures(Lorenz63.standard(), seed)).isEmpty();
    assertThat(failures(Lorenz96.standard().size(n), seed)).isEmpty();
  }

  @Test
  void aLambdaGetsItsDerivativesFromDifferences() {
    Model pendulum =
        Model.ode(
            2,
            0.01,
            (x, dxdt) -> {
              dxdt[0] = x[1];
              dxdt[1] = -Math.sin(x[0]);
            });
    assertThat(failures(DifferentiableModel.of(pendulum), 1)).isEmpty();
    assertThat(DifferentiableModel.of(Lorenz63.standard())).isEqualTo(Lorenz63.standard());
  }

  @Test
  void namesTheDerivativeThatIsWrong() {
    assertThat(failures(new Decay(-1, -1), 1)).isEmpty();
    assertThat(failures(new Decay(-1, -1.001), 1)).containsExactly("the adjoint is its transpose");
    assertThat(failures(new Decay(-1.01, -1.01), 1))
        .containsExactly("the tangent matches differences");
    assertThatThrownBy(() -> ModelContract.check(new Decay(Double.NaN, -1), 1).require())
        .hasMessageContaining("FAILS")
        .hasMessageNotContaining("NaN");
  }

  private static List<String> failures(DifferentiableModel model, long seed) {
    return ModelContract.check(model, seed).findings().stream()
        .filter(finding -> !finding.passes())
        .map(ModelContract.Finding::property)
        .toList();
  }

  /** x' = -x, with the slopes that its author believes it has. */
  private record Decay(double tangentSlope, double adjointSlope) implements DifferentiableOde {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public double timeStep() {
      return 0.01;
    }

    @Override
    public void tendency(double[] x, double[] dxdt) {
      dxdt[0] = -x[0];
    }

    @Override
    public void tendencyTangent(double[] x, double[] d, double[] result) {
      result[0] = tangentSlope * d[0];
    }

    @Override
    public void tendencyAdjoint(double[] x, double[] s, double[] result) {
      result[0] = adjointSlope * s[0];
    }
  }
}
