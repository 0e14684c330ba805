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
  private static double[][] run(LaneKernels kernels, int order) {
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
    int step = LaneKernels.ROW * LANES;
    double[] work = Arrays.copyOf(Seeds.gaussian(random, order * step), width * step);
    kernels.sumSeries(matrix, order, Seeds.gaussian(random, 2 * TERMS * LANES), TERMS, work, 0);
    for (int n = 0; n < order; n++) {
      results[n] = Arrays.copyOfRange(work, n * step, (n + 1) * step);
    }
    return results;
  }

  @Test
  void vectorisedLoopsRoundLikePlainOnes() {
    assertThat(LaneKernels.BEST.getClass()).isNotEqualTo(LaneKernels.class);
    for (int order = 2; order <= 13; order++) {
      assertThat(run(LaneKernels.BEST, order)).isDeepEqualTo(run(new LaneKernels(LANES), order));
    }
  }
}
