package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.assimilab.score.RankHistogram;
import org.junit.jupiter.api.Test;

class WeightedEnsembleTest {
  private final Ensemble ensemble = Ensemble.of(new double[][] {{0}, {1}, {4}, {100}});

  @Test
  void momentsAndRanksFollowTheWeightsAlsoInACopy() {
    ensemble.weigh(2, 1, 1, 0);
    Ensemble copy = ensemble.copy();
    ensemble.weigh(3, 3, 3, 3);

    assertThat(ensemble.isWeighted()).isFalse();
    assertThat(copy.mean()).containsExactly(1.25);
    assertThat(copy.effectiveMembers()).isCloseTo(8.0 / 3, within(1e-14));
    // (E[x²] - mean²) / (1 - sum(w²))
    assertThat(copy.variance()[0]).isCloseTo((4.25 - 1.5625) / 0.625, within(1e-14));
    assertThat(copy.covariance()[0]).containsExactly(copy.variance(), within(1e-14));
    RankHistogram ranks = new RankHistogram(4);
    ranks.add(copy, new double[] {0.5});
    ranks.add(copy, new double[] {50});
    assertThat(ranks.counts()).containsExactly(0, 0, 1, 0, 1);
  }

  @Test
  void oneMemberWithAllTheWeightHasNoSpread() {
    ensemble.weigh(0, 1, 0, 0);
    assertThat(ensemble.spread()).isZero();
  }

  @Test
  void badWeightsAreRefusedAndChangeNothing() {
    for (double[] bad :
        new double[][] {{1, 2}, {0, 0, 0, 0}, {1, -1, 1, 1}, {1, 1, 1, Double.NaN}}) {
      assertThatIllegalArgumentException().isThrownBy(() -> ensemble.weigh(bad));
    }
    assertThat(ensemble.isWeighted()).isFalse();
  }
}
