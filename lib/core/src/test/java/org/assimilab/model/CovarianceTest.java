package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;

class CovarianceTest {
  @Test
  void theGaussianRootSquaresToItsFormula() {
    Grid grid = QgChannel.GRID;
    double[] expected = new double[grid.size()];
    for (int p = 0; p < expected.length; p++) {
      int north = p / 40 % 20 - 18;
      int east = Math.min(Math.abs(p % 40 - 1), 40 - Math.abs(p % 40 - 1));
      expected[p] = 0.16 * (p < 800 ? 0.2 : 1) * Math.exp(-(north * north + east * east) / 8.0);
    }
    assertThat(Covariance.gaussian(grid, 0.4, 2, 0.2).column(grid.index(1, 18, 1)))
        .containsExactly(expected, within(1e-12));
  }

  @Test
  void aLengthTooLongForTheRingStillGivesACovariance() {
    double[] column = Covariance.gaussian(Grid.ring(40), 1, 1.6 / 0.3, 0).column(0);
    assertThat(column[0]).isCloseTo(1, within(1e-3));
    assertThat(column[5]).isCloseTo(Math.exp(-0.5 * Math.pow(1.5 / 1.6, 2)), within(1e-3));
  }

  @Test
  void aSingularMatrixAndARectangularRootAgree() {
    double[][] matrix = {{1, 2, 0}, {2, 5, -1}, {0, -1, 1}};
    Covariance thin = Covariance.ofRoot(new double[][] {{1, 0}, {2, 1}, {0, -1}});
    for (int i = 0; i < 3; i++) {
      assertThat(thin.column(i)).containsExactly(matrix[i], within(1e-14));
      assertThat(Covariance.of(matrix).column(i)).containsExactly(matrix[i], within(1e-12));
    }
    var random = Seeds.stream(1, "draws");
    double[][] draws = new double[20_000][];
    Arrays.setAll(draws, n -> thin.sample(random));
    assertThat(Ensemble.wrap(draws).covariance()[1]).containsExactly(matrix[1], within(0.2));
  }

  @Test
  void refusesWhatIsNoCovariance() {
    assertThatThrownBy(() -> Covariance.of(new double[][] {{1, 2}, {2, 1}}))
        .hasMessageContaining("eigenvalue -1");
    assertThatThrownBy(() -> Covariance.of(new double[][] {{1, 0.5}, {0, 1}}))
        .hasMessageContaining("symmetric");
    assertThatThrownBy(() -> Covariance.gaussian(Grid.ring(100_000), 1, 2, 0))
        .hasMessageContaining("past the limit");
  }
}
