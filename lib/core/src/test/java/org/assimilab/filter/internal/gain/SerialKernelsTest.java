package org.assimilab.filter.internal.gain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SerialKernelsTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 16, 90})
  void vectorisedLoopsRoundLikePlainOnes(int size) {
    assertThat(SerialKernels.BEST.getClass()).isNotEqualTo(SerialKernels.class);
    assertThat(updated(SerialKernels.BEST, size)).isDeepEqualTo(updated(new SerialKernels(), size));
  }

  /** The anomalies, and then the mean. */
  private static double[][] updated(SerialKernels kernels, int size) {
    RandomGenerator random = Seeds.stream(3, "test");
    var group = new SerialKernels.Group(5);
    for (double[] part : List.of(group.observed, group.pushes, group.overlaps, group.innovations)) {
      Arrays.setAll(part, i -> random.nextGaussian());
    }
    double[][] rows = Ensemble.around(new double[size], 1, 6, random).states();
    double[][] factors = Ensemble.around(new double[size], 1, SerialKernels.GROUP, random).states();
    kernels.regress(group, factors, Arrays.copyOf(rows, 5), rows[5], 0, size);
    assertThat(factors).isDeepEqualTo(new double[SerialKernels.GROUP][size]);
    return rows;
  }
}
