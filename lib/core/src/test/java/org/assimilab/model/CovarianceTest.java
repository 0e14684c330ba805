package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    assertThat(column[0]).isCloseTo(1, within(1e-12));
    assertThat(column[5]).isCloseTo(Math.exp(-0.5 * Math.pow(1.5 / 1.6, 2)), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 3, 20, 70, 400, 1e7})
  void everyGridKeepsTheVarianceAskedFor(double length) {
    for (Grid grid :
        List.of(
            Grid.ring(40),
            Grid.ring(7),
            Grid.ring(2000),
            new Grid(2, 3, 501),
            new Grid(2, 2001, 4))) {
      Covariance covariance = Covariance.gaussian(grid, 3, length, 0.5);
      for (int i : new int[] {0, grid.size() / 3, grid.size() - 1}) {
        assertThat(covariance.column(i)[i]).as("%s", grid).isCloseTo(9, within(1e-10));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 3, 25})
  void longRingsAndLinesHaveTheirFormula(double length) {
    for (Grid grid : List.of(Grid.ring(100_000), new Grid(2, 3, 501), new Grid(2, 2002, 1))) {
      double[] expected = new double[grid.size()];
      for (int p = 0; p < expected.length; p++) {
        double north = p / grid.columns() % grid.rows();
        double east = Math.min(p % grid.columns(), grid.columns() - p % grid.columns());
        expected[p] =
            (p < grid.rows() * grid.columns() ? 4 : 1)
                * Math.exp(-(north * north + east * east) / (2 * length * length));
      }
      double[] errors =
          Vectors.plus(Covariance.gaussian(grid, 2, length, 0.25).column(0), -1, expected);
      assertThat(Vectors.norm(errors)).as("%s", grid).isLessThan(1e-10);
    }
    double[] along = Covariance.gaussian(new Grid(1, 2100, 1), 1, 100 * length, 0).column(2099);
    assertThat(along[0])
        .isCloseTo(Math.exp(-Math.pow(2099 / (100 * length), 2) / 2), within(1e-12));
  }

  @Test
  void aSmallVarianceSurvivesBesideALargeOne() {
    double[] deviations = {1e-6, 1e8, 1, 1e-3};
    double[][] matrix =
        Covariance.of(4, (i, j) -> deviations[i] * deviations[j] * Math.pow(0.7, Math.abs(i - j)))
            .matrix();
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        assertThat(matrix[i][j] / deviations[i] / deviations[j])
            .isCloseTo(Math.pow(0.7, Math.abs(i - j)), within(1e-12));
      }
    }
    assertThatThrownBy(() -> Covariance.of(new double[][] {{1e10, 0, 0}, {0, 1, 2}, {0, 2, 1}}))
        .hasMessageContaining("eigenvalue -1");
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
    assertThatThrownBy(() -> Covariance.of(100_000, (i, j) -> 1))
        .hasMessageContaining("past the limit");
  }
}
