package org.assimilab.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.assimilab.diff.internal.RowBlocks;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;

class RowBlocksTest {
  private static final double[] NO_LEAK = {1, 0};

  private final RandomGenerator random = new SplittableRandom(1);

  @Test
  void tanhIsWithinFiveUlpAndTheSameWithAndWithoutVectors() {
    double[] x = new double[100_003];
    Arrays.setAll(x, i -> Math.scalb(random.nextGaussian(), random.nextInt(-12, 6)));
    double[] single = x.clone();
    double[] wide = x.clone();
    double[] state = new double[x.length];
    RowBlocks.activate(wide, 0, NO_LEAK, state, 0, x.length);
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      RowBlocks.activate(single, i, NO_LEAK, state, i, 1);
      double exact = StrictMath.tanh(x[i]);
      worst = Math.max(worst, Math.abs(single[i] - exact) / Math.ulp(exact));
    }
    assertThat(worst).isLessThanOrEqualTo(5);
    assertThat(Arrays.mismatch(wide, single)).isEqualTo(-1);
    assertThat(Arrays.stream(wide).map(Math::abs).max().orElseThrow()).isEqualTo(1);
  }

  @Test
  void tanhKeepsSpecialValuesAndItsRange() {
    double infinity = Double.POSITIVE_INFINITY;
    double tiny = Double.MIN_VALUE;
    double[] x = {7, 0, 1e-300, infinity, -infinity, Double.NaN, tiny, -1e-200, 1e300, 7};
    RowBlocks.activate(x, 1, NO_LEAK, new double[8], 0, 8);
    assertThat(x)
        .containsExactly(
            new double[] {7, 0, 1e-300, 1, -1, Double.NaN, tiny, -1e-200, 1, 7}, within(0.0));
  }

  @Test
  void dotsOfAnyLengthMatchThePlainSum() {
    for (int length = 1; length < 70; length++) {
      double[][] rows = new double[3][];
      int size = length;
      Arrays.setAll(rows, r -> Seeds.gaussian(random, size));
      double[] x = Seeds.gaussian(random, length + 5);
      double[] dots = new double[3];
      RowBlocks.twoDots(rows, 0, x, 5, dots);
      RowBlocks.twoDots(rows, 2, x, 5, dots);
      for (int r = 0; r < 3; r++) {
        assertThat(dots[r])
            .isCloseTo(Vectors.dot(rows[r], Arrays.copyOfRange(x, 5, x.length)), within(1e-13));
      }
    }
  }
}
