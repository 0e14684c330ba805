package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.assimilab.experiment.internal.sweep.RowParts;
import org.assimilab.experiment.internal.sweep.TrialWarnings;
import org.junit.jupiter.api.Test;

class TrialWarningsTest {
  @Test
  void aTallyNamesEachKindInFull() {
    var rows =
        Stream.of(
                "not converged: 2 of 9 windows need more outer loops",
                "not converged: 1 of 9 analyses ran out of iterations",
                "overconfident: the error is over 3 times the spread; collapsed: after 3",
                "diverged at cycle 7 (time 0.35)")
            .map(status -> RowParts.of(Row.empty()).warned(status).toRow());
    assertThat(TrialWarnings.tally(rows.toList()))
        .isEqualTo("2 not converged, 1 overconfident, 1 scored from a diverged run");
  }
}
