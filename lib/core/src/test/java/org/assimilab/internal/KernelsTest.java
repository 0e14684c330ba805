package org.assimilab.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;

class KernelsTest {
  private static final Kernels PLAIN = new Kernels();

  @Test
  void theVectorKernelsLoadExactlyWhenJavaHasTheirModule() {
    assertThat(Kernels.BEST.getClass() != Kernels.class)
        .isEqualTo(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
  }

  @Property(tries = 40, seed = "1")
  void productsMatchTheirDefinitionBitForBit(
      @ForAll @IntRange(min = 1, max = 9) int rows,
      @ForAll @IntRange(min = 1, max = 12) int inner,
      @ForAll @IntRange(min = 1, max = 10) int quads) {
    int columns = 4 * quads;
    RandomGenerator random = new SplittableRandom(rows);
    double[][] a = new double[rows][];
    double[][] b = new double[inner][];
    Arrays.setAll(a, r -> Seeds.gaussian(random, inner));
    Arrays.setAll(b, k -> Seeds.gaussian(random, columns));
    double[][] expected = new double[rows][columns];
    for (int r = 0; r < rows; r++) {
      for (int j = 0; j < columns; j++) {
        for (int k = 0; k < inner; k++) {
          expected[r][j] += a[r][k] * b[k][j];
        }
      }
    }
    for (Kernels kernels : new Kernels[] {PLAIN, Kernels.BEST}) {
      double[][] dense = new double[rows][columns];
      kernels.multiplyAdd(a, b, dense, rows, inner, columns);
      assertThat(dense).isDeepEqualTo(expected);
    }
  }
}
