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

  @Test
  void tanhIsWithinFiveUlpAndTheSameInBothVersions() {
    RandomGenerator random = new SplittableRandom(1);
    double[] x = new double[200_003];
    Arrays.setAll(x, i -> Math.scalb(random.nextGaussian(), random.nextInt(-12, 6)));
    double[] plain = x.clone();
    double[] best = x.clone();
    PLAIN.tanh(plain, 0, x.length);
    Kernels.BEST.tanh(best, 0, x.length);
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      double exact = StrictMath.tanh(x[i]);
      worst = Math.max(worst, Math.abs(plain[i] - exact) / Math.ulp(exact));
    }
    assertThat(worst).isLessThanOrEqualTo(5);
    assertThat(Arrays.mismatch(best, plain)).isEqualTo(-1);
    assertThat(Arrays.stream(plain).map(Math::abs).max().orElseThrow()).isEqualTo(1);
  }

  @Test
  void tanhKeepsSpecialValuesAndItsRange() {
    double infinity = Double.POSITIVE_INFINITY;
    double tiny = Double.MIN_VALUE;
    for (Kernels kernels : new Kernels[] {PLAIN, Kernels.BEST}) {
      double[] x = {7, 0.0, -0.0, infinity, -infinity, Double.NaN, tiny, -1e-200, 1e300, 7};
      kernels.tanh(x, 1, 9);
      assertThat(
              Arrays.mismatch(x, new double[] {7, 0, -0.0, 1, -1, Double.NaN, tiny, -1e-200, 1, 7}))
          .isEqualTo(-1);
    }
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
    int[] picks = new int[inner];
    Arrays.setAll(picks, k -> k);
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
      double[] sparse = Seeds.gaussian(random, columns);
      kernels.combineRows(picks, a[0], 0, inner, b, sparse, columns);
      assertThat(sparse).containsExactly(expected[0]);
    }
  }
}
