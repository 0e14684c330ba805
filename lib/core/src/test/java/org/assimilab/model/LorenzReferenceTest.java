package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.assimilab.Reference;
import org.junit.jupiter.api.Test;

class LorenzReferenceTest {
  @Test
  void lorenz63FollowsDapper() {
    assertFollows(Lorenz63.standard(), "filters/lorenz63_rk4.csv", 1e-9);
  }

  @Test
  void lorenz96FollowsDapper() {
    assertFollows(Lorenz96.standard(), "filters/lorenz96_rk4.csv", 1e-8);
  }

  private static void assertFollows(Model model, String file, double tolerance) {
    double[][] rows = Reference.read(file).rows();
    double[] start = Arrays.copyOfRange(rows[0], 1, rows[0].length);
    for (double[] row : rows) {
      assertThat(model.advance(start, (int) row[0]))
          .containsExactly(Arrays.copyOfRange(row, 1, row.length), within(tolerance));
    }
  }
}
