package org.assimilab.nongaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.ErrorModel;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import smile.stat.distribution.GaussianDistribution;

/** One variable with the prior N(0.3, 1), against Bayes' rule by quadrature. */
class ExactPosteriorTest {
  private static final double PRIOR_MEAN = 0.3;

  private enum Case {
    GAUSSIAN(x -> x, 1.3, ErrorModel.gaussian(0.7), x -> bell((1.3 - x) / 0.7)),
    UNSIGNED(Math::abs, 1.2, ErrorModel.gaussian(0.3), x -> bell((1.2 - Math.abs(x)) / 0.3)),
    HEAVY(x -> x, 2.5, ErrorModel.studentT(1, 0.3), x -> 1 / (0.09 + (2.5 - x) * (2.5 - x)));

    final Observation observation;
    final DoubleUnaryOperator likelihood;

    Case(DoubleUnaryOperator h, double value, ErrorModel errors, DoubleUnaryOperator likelihood) {
      var operator = ObservationOperator.of(1, (x, y) -> y[0] = h.applyAsDouble(x[0]));
      observation = Observation.of(operator, new double[] {value}, errors);
      this.likelihood = likelihood;
    }

    /** The largest gap between the analysis's distribution function and the exact one. */
    double gap(Filter filter) {
      double[] members = analyse(filter);
      double[] below = new double[14_001];
      for (int k = 1; k < below.length; k++) {
        double x = (k - 7000.5) / 1000;
        below[k] = below[k - 1] + bell(x - PRIOR_MEAN) * likelihood.applyAsDouble(x);
      }
      double gap = 0;
      for (int n = 0; n < members.length; n++) {
        double exact = below[(int) Math.round(7000 + 1000 * members[n])] / below[14_000];
        gap = Math.max(gap, Math.abs(exact - (n + 0.5) / members.length));
      }
      return gap;
    }

    double[] analyse(Filter filter) {
      double[][] prior = new double[filter.members()][1];
      for (int n = 0; n < prior.length; n++) {
        double share = (n + 1.0) / (prior.length + 1);
        prior[n][0] = PRIOR_MEAN + GaussianDistribution.getInstance().quantile(share);
      }
      double[][] after = filter.analyse(Ensemble.wrap(prior), observation, 1).states();
      return Arrays.stream(after).mapToDouble(x -> x[0]).sorted().toArray();
    }
  }

  private static double bell(double z) {
    return Math.exp(-z * z / 2);
  }

  /** Its damped likelihood is not Bayes' rule, so these bounds record a bias and not an error. */
  @Test
  void theScoreFilterFindsTwoModesButIsBiased() {
    var filter = ScoreFilter.members(1000);
    assertThat(Case.UNSIGNED.gap(filter)).isLessThan(Case.UNSIGNED.gap(Etkf.members(100)) / 1.5);
    assertThat(Case.GAUSSIAN.gap(filter)).isBetween(0.1, 0.25);
    assertThat(Case.GAUSSIAN.gap(filter.bandwidth(1))).isLessThan(0.1);
    assertThat(Case.HEAVY.gap(filter)).as("it misses the narrow mode").isBetween(0.3, 0.5);
  }

  @Test
  void aBatchLetsMembersChangeModes() {
    double[][] prior = new double[400][];
    Arrays.setAll(prior, n -> new double[] {n % 2 == 0 ? -1 : 1});
    var filter = ScoreFilter.members(400).bandwidth(0.2);
    var vague = Observation.of(ObservationOperator.select(0), new double[] {1}, 1e6);
    Ensemble kept = filter.batch(2).analyse(Ensemble.wrap(prior), vague, 1);
    assertThat(kept.mean()[0]).isCloseTo(0, within(0.15));
    assertThat(Arrays.asList(kept.states())).allMatch(x -> Math.abs(Math.abs(x[0]) - 1) < 0.8);
    // Bayes' rule gives the mean tanh(2) = 0.96.
    var seen = Observation.of(ObservationOperator.select(0), new double[] {1}, 0.5);
    assertThat(filter.batch(2).analyse(Ensemble.wrap(prior), seen, 1).mean()[0])
        .isBetween(0.7, 1.0);
    assertThat(filter.analyse(Ensemble.wrap(prior), seen, 1).mean()[0]).isLessThan(0.3);
  }

  @ParameterizedTest
  @EnumSource
  void theParticleFilterNearsTheExactPosterior(Case tried) {
    assertThat(tried.gap(LocalParticleFilter.members(4000).jitter(0).leastEffective(0)))
        .isLessThan(0.01);
  }

  @ParameterizedTest
  @EnumSource
  void theRankHistogramFilterNearsTheExactPosterior(Case tried) {
    var filter = RankHistogramFilter.members(4000);
    assertThat(tried.gap(filter.adjustingMarginals())).isLessThan(0.003);
    if (tried == Case.UNSIGNED) {
      assertThat(tried.gap(filter)).as("x has no regression on |x|").isGreaterThan(0.1);
    } else {
      assertThat(tried.gap(filter)).isLessThan(0.003);
    }
  }

  @Test
  void threeMembersGoWhereTheBinsPutThem() {
    // Likelihoods 1, 1, 0 give the four bins 2/5, 2/5, 1/5 and nothing.
    var upTo = ErrorModel.of("within 3", 1, e -> Math.abs(e) < 3 ? 0 : Double.NEGATIVE_INFINITY);
    var seen = Observation.of(ObservationOperator.select(0), new double[] {0}, upTo);
    Ensemble prior = Ensemble.of(new double[] {4, -8}, new double[] {0, 0}, new double[] {2, -4});
    Ensemble after = RankHistogramFilter.members(3).analyse(prior, seen, 0);
    // The standard normal has 1/4 beyond 0.674490, and 5/8 of that beyond 1.009990.
    double tail = -2 * (1.009990 - 0.674490);
    assertThat(after.member(1)).containsExactly(new double[] {tail, -2 * tail}, within(1e-5));
    assertThat(after.member(2)).containsExactly(new double[] {0.5, -1}, within(1e-12));
    assertThat(after.member(0)).containsExactly(new double[] {1.75, -3.5}, within(1e-12));
  }

  @Test
  void temperingLeavesTheEffectiveShareThatWasAskedFor() {
    // A prior N(0, 1) weighed by exp(-p x² / 2) has the variance v = 1 / (1 + p), and the
    // effective share sqrt(v (2 - v)). That is 0.6 at v = 0.2.
    var sharp = Observation.of(ObservationOperator.select(0), new double[] {0}, 1e-6);
    double[][] prior = new double[2000][1];
    for (int n = 0; n < prior.length; n++) {
      prior[n][0] = GaussianDistribution.getInstance().quantile((n + 0.5) / prior.length);
    }
    var filter = LocalParticleFilter.members(2000).leastEffective(0.6);
    assertThat(filter.analyse(Ensemble.wrap(prior), sharp, 1).variance()[0])
        .isCloseTo(0.2, within(0.005));
  }

  /** For a linear observation the paper's equation is linear, so its moments obey two ODEs. */
  @Test
  void theScoreFilterSolvesThePapersEquation() {
    double value = 2;
    double error = 0.5;
    double least = 0.025;
    double mean = 0;
    double variance = 1;
    for (double dt = 1e-5, t = 1 - dt / 2; t > 0; t -= dt) {
      double blur = least + (1 - least) * t;
      double drift = -0.5 / (1 - t / 2);
      double diffusion = 1 - least - 2 * drift * blur;
      double rate = drift + diffusion * (1 / blur + (1 - t) / error);
      mean += dt * (diffusion * (1 - t) * value / error - rate * mean);
      variance += dt * (diffusion - 2 * rate * variance);
    }
    var filter = ScoreFilter.members(4000).scale(1).bandwidth(Math.sqrt(least)).steps(500);
    var seen = Observation.of(ObservationOperator.select(0), new double[] {value}, error);
    Ensemble after = filter.analyse(Ensemble.wrap(new double[4000][1]), seen, 1);
    // Four standard errors of 4000 members.
    assertThat(after.mean()[0]).isCloseTo(mean, within(4 * Math.sqrt(variance / 4000)));
    assertThat(after.variance()[0]).isCloseTo(variance, within(4 * variance / Math.sqrt(2000)));
  }
}
