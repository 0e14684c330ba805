package org.assimilab.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.assimilab.model.Ensemble;
import org.junit.jupiter.api.Test;

class ColumnsTest {
  private static double[][] run(Columns loops, int size) {
    double[][] rows = Ensemble.around(new double[size], 1, 5, new SplittableRandom(size)).states();
    double[][] results = new double[5][size];
    loops.mean(rows, results[0], 0);
    loops.squares(rows, results[0], 0.3, results[1], 0);
    loops.stretch(rows, results[0], 1, 1.1, rows, 0);
    loops.stretchEach(rows, results[0], 0, results[1], 0);
    loops.compare(rows, rows[2], results[2], results[3], 0);
    results[4] = rows[4];
    return results;
  }

  @Test
  void vectorisedLoopsRoundLikePlainOnes() {
    assertThat(Columns.BEST.getClass()).isNotEqualTo(Columns.class);
    for (int size = 1; size <= 34; size++) {
      assertThat(run(Columns.BEST, size)).isDeepEqualTo(run(new Columns(), size));
    }
  }
}
