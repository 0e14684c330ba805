package org.assimilab.nongaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.assimilab.Reference;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Filter;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.junit.jupiter.api.Test;

class NonGaussianReferenceTest {
  private static Ensemble ensemble(String name) {
    return Ensemble.of(Reference.read("non-gaussian/" + name + ".csv").rows());
  }

  private static Ensemble analyse(Filter filter, String name, DoubleUnaryOperator h) {
    Reference table = Reference.read("non-gaussian/" + name + "_observations.csv");
    double[] sites = table.column("index");
    var operator =
        ObservationOperator.of(
            sites.length, (x, y) -> Arrays.setAll(y, j -> h.applyAsDouble(x[(int) sites[j]])));
    var seen =
        Observation.of(operator.locatedAt(sites), table.column("value"), table.column("variance"));
    return filter.analyse(ensemble(name + "_prior"), seen, 1);
  }

  /** The median, since DAPPER's filter has no tails for the outermost members. */
  private static double apart(Ensemble one, Ensemble other, int variable) {
    double[] gaps = new double[one.members()];
    Arrays.setAll(gaps, n -> Math.abs(one.member(n)[variable] - other.member(n)[variable]));
    Arrays.sort(gaps);
    return gaps[gaps.length / 2];
  }

  @Test
  void theLocalParticleFilterHasTheMomentsOfDappersLnetf() {
    var filter = LocalParticleFilter.members(30).radius(1.3).inflation(1.05).leastEffective(0);
    Ensemble ours = analyse(filter, "lnetf", Math::atan);
    Ensemble theirs = ensemble("lnetf_analysis");
    // DAPPER takes the root of an eigenvalue that should be 0, which leaves 1e-8 of rounding.
    assertThat(ours.mean()).containsExactly(theirs.mean(), within(1e-7));
    assertThat(ours.variance()).containsExactly(theirs.variance(), within(1e-7));
  }

  @Test
  void theRankHistogramFilterMovesEachMemberAsDappersDoes() {
    Ensemble ours = analyse(RankHistogramFilter.members(500), "rhf", x -> x);
    Ensemble kalman = analyse(Esrf.members(500), "rhf", x -> x);
    Ensemble theirs = ensemble("rhf_analysis");
    for (int i = 0; i < 3; i++) {
      // The two differ by up to a bin, and a middle bin is 2.5 / N wide.
      assertThat(apart(ours, theirs, i)).isLessThan(2 * 2.5 / 500);
    }
    assertThat(apart(kalman, theirs, 0)).isGreaterThan(5 * apart(ours, theirs, 0));
  }
}
