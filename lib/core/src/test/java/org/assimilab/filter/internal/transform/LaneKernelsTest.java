package org.assimilab.filter.internal.transform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;

class LaneKernelsTest {
  private static final int LANES = LaneKernels.BEST.lanes;
  private static final int TERMS = 4;

  /** The norms, and then the used part of the series. */
  private static double[][] run(LaneKernels kernels, int order, int columns) {
    var random = new SplittableRandom(order);
    int width = LaneKernels.width(order);
    double[] observed = Seeds.gaussian(random, 6 * width);
    double[] weights = Seeds.gaussian(random, 3 * LANES);
    double[] gram = new double[width * width * LANES];
    for (int row = 0; row < width; row += LaneKernels.ROWS) {
      for (int column = 0; column < width; column += 2) {
        kernels.gramBlock(observed, width, new int[] {0, 2, 5}, weights, 3, gram, row, column);
      }
    }
    double[][] results = new double[order + 1][LANES];
    kernels.squaredNorms(gram, order, results[order]);
    double[] matrix = new double[gram.length];
    kernels.scale(gram, order, Seeds.gaussian(random, LANES), matrix);
    int stride = LaneKernels.COLUMNS * LANES;
    double[] x = Seeds.gaussian(random, (order + LaneKernels.ROWS) * stride);
    double[] sums = new double[x.length];
    double[] coefficients = Seeds.gaussian(random, TERMS * LANES);
    kernels.sumSeries(matrix, order, coefficients, TERMS, x, sums, sums.clone(), 0, columns);
    for (int n = 0; n < order; n++) {
      results[n] = Arrays.copyOfRange(sums, n * stride, n * stride + columns * LANES);
    }
    return results;
  }

  @Test
  void vectorisedLoopsRoundLikePlainOnes() {
    assertThat(LaneKernels.BEST.getClass()).isNotEqualTo(LaneKernels.class);
    for (int order = 2; order <= 13; order++) {
      for (int columns = 1; columns <= LaneKernels.COLUMNS; columns++) {
        assertThat(run(LaneKernels.BEST, order, columns))
            .isDeepEqualTo(run(new LaneKernels(LANES), order, columns));
      }
    }
  }
}
