package org.assimilab.papers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.assimilab.math.Summary;
import org.junit.jupiter.api.Test;

class GapsTest {
  @Test
  void smallSureGapHidesNoDoubtfulOneAndDoubtHidesNoLoss() {
    Summary sure = new Summary(0.1, 0.001, 10);
    Summary doubtful = new Summary(0.5, 0.4, 10);
    Summary lost = new Summary(-0.1, 0.001, 10);
    assertThat(Gaps.weakest(Stream.of(new Summary(2, 0.1, 10), sure))).isEqualTo(sure);
    assertThat(Gaps.weakest(Stream.of(sure, doubtful))).isEqualTo(doubtful);
    assertThat(Gaps.weakest(Stream.of(new Summary(-1, 5, 10), lost))).isEqualTo(lost);
  }
}
