package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.assimilab.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KuramotoSivashinskyReferenceTest {
  private static void assertMatches(
      String inputs, String results, int refinement, double tolerance) {
    double[] start = Reference.read("ks/" + inputs + ".csv").column("u_in");
    Reference expected = Reference.read("ks/" + results + ".csv");
    List<String> columns =
        expected.header().stream().filter(name -> name.startsWith("eps")).toList();
    assertThat(columns).hasSize(6);
    for (String column : columns) {
      String[] parts = column.substring("eps".length()).split("_step");
      Model model =
          KuramotoSivashinsky.standard()
              .antiDiffusion(1 + Double.parseDouble(parts[0]))
              .timeStep(0.25 / refinement);
      assertThat(model.advance(start, refinement * Integer.parseInt(parts[1])))
          .as(column)
          .containsExactly(expected.column(column), within(tolerance));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"case1", "case2", "case3"})
  void matchesTheSameSchemeInNumPy(String name) {
    assertMatches(name, name, 1, 1e-10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"case1", "case2", "case3"})
  void convergesToAnIndependentSolver(String name) {
    assertMatches(name, name + "_fine", 1, 5e-3);
    assertMatches(name, name + "_fine", 256, 1e-6);
  }

  @Test
  void aGridThatIsNoPowerOfTwoAgreesOnASmoothField() {
    double[][] ends = new double[2][];
    int[] grids = {96, 128};
    for (int g = 0; g < 2; g++) {
      int points = grids[g];
      double[] wave = new double[points];
      Arrays.setAll(wave, i -> Math.sin(6 * Math.PI * i / points + 1));
      ends[g] = KuramotoSivashinsky.standard().points(points).advance(wave, 20);
    }
    for (int i = 0; i < 32; i++) {
      assertThat(ends[0][3 * i]).isCloseTo(ends[1][4 * i], within(1e-6));
    }
    assertThatThrownBy(() -> KuramotoSivashinsky.standard().points(63))
        .hasMessageContaining("even");
  }
}
