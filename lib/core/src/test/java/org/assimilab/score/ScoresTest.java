package org.assimilab.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.assimilab.math.Seeds;
import org.assimilab.math.Summary;
import org.assimilab.model.Ensemble;
import org.junit.jupiter.api.Test;

class ScoresTest {
  @Test
  void closedForms() {
    assertThat(Scores.rmse(new double[] {1, 7}, new double[2])).isEqualTo(5);
    assertThat(Scores.spread(new double[] {2, 6})).isEqualTo(2);
    assertThat(Scores.runningMean(new double[] {1, 3, Double.NaN, 5, 7, 9}, 3))
        .containsExactly(2, 2, Double.NaN, 6, 7, 8);
  }

  @Test
  void summaryHasTheStandardErrorOfTheMean() {
    assertThat(Summary.of(1, 3)).isEqualTo(new Summary(2, 1, 2));
    assertThat(Summary.ofDifferences(new double[] {11, 23}, new double[] {10, 20}))
        .isEqualTo(new Summary(2, 1, 2));
    assertThat(Summary.ofMedian(1, 100, 2).value()).isEqualTo(2);
    assertThat(Summary.of(0.5)).hasToString("0.5");
    assertThatIllegalArgumentException().isThrownBy(() -> Summary.of(1, Double.NaN));
  }

  @Test
  void rankCountsMembersBelowTheTruthAndSharesTies() {
    RankHistogram ranks = new RankHistogram(2);
    ranks.add(
        Ensemble.of(new double[] {0, 0, 0, -0.0}, new double[] {1, 1, 1, 1}),
        new double[] {-1, 2, 3, 0});
    assertThat(ranks.counts()).containsExactly(1.5, 0.5, 2);
  }

  @Test
  void honestEnsembleIsFlatAndNarrowOneIsHollow() {
    SplittableRandom random = new SplittableRandom(1);
    double[] truth = Seeds.gaussian(random, 20_000);
    RankHistogram honest = new RankHistogram(4);
    honest.add(Ensemble.around(new double[truth.length], 1, 4, random), truth);
    RankHistogram narrow = new RankHistogram(4);
    narrow.add(Ensemble.around(new double[truth.length], 0.5, 4, random), truth);

    assertThat(Arrays.stream(honest.relativeFrequencies()))
        .allSatisfy(frequency -> assertThat(frequency).isCloseTo(1, within(0.06)));
    assertThat(narrow.relativeFrequencies()[0]).isGreaterThan(2 * narrow.relativeFrequencies()[2]);
  }
}
