package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class ParticleFilterTest {
  private static Observation ofFirst(double value, double variance) {
    return Observation.of(ObservationOperator.select(0), new double[] {value}, variance);
  }

  @Test
  void manyParticlesOrMembersApproachTheKalmanFilter() {
    int members = 20_000;
    LinearProblem problem = new LinearProblem(members, 1);
    ParticleFilter filter = ParticleFilter.members(members).jitter(0.2);
    for (Method method :
        List.of(filter, filter.resampleBelow(0), filter.resampleBelow(1), Enkf.members(members))) {
      // Four standard errors of a mean of 6000 effective members with a spread of 1.
      problem.check(problem.twin.assimilate(method), 0, 0.05);
    }
  }

  @Test
  void weightsFollowBayesRuleEvenWhereLikelihoodsUnderflow() {
    Ensemble prior = Ensemble.of(new double[][] {{0}, {0.01}});
    prior.weigh(3, 1);
    Ensemble posterior = ParticleFilter.members(2).analyse(prior, ofFirst(100, 2));
    assertThat(posterior.weight(1) / posterior.weight(0))
        .isCloseTo(Math.exp((100 * 100 - 99.99 * 99.99) / 4) / 3, within(1e-10));
    assertClose(posterior.states(), prior.states(), 0);
  }

  @Property(tries = 100, seed = "1")
  void resamplingCopiesEachMemberItsShareRoundedUpOrDown(
      @ForAll @IntRange(min = 2, max = 40) int members, @ForAll long seed) {
    Ensemble weighted =
        Ensemble.of(
            IntStream.range(0, members).mapToObj(n -> new double[] {n}).toArray(double[][]::new));
    double[] weights =
        new SplittableRandom(seed).doubles(members, -1, 2).map(w -> Math.max(0, w)).toArray();
    weights[members / 2] += 0.1;
    weighted.weigh(weights);

    Ensemble drawn = ParticleFilter.members(members).jitter(0).resample(weighted, seed);

    assertThat(drawn.isWeighted()).isFalse();
    double[] copies = new double[members];
    Arrays.stream(drawn.states()).forEach(member -> copies[(int) member[0]]++);
    for (int n = 0; n < members; n++) {
      double share = members * weighted.weight(n);
      assertThat(copies[n]).isBetween(Math.floor(share - 1e-9), Math.ceil(share));
    }
  }

  @Test
  void jitterHasTheShapeOfTheWeightedCovarianceEvenIfThatIsSingular() {
    int members = 20_000;
    Ensemble weighted = Ensemble.around(new double[4], 1, members, new SplittableRandom(1));
    for (double[] member : weighted.states()) {
      member[0] = 0;
      member[2] = member[1] + 0.5 * member[2];
      member[3] = -member[1];
    }
    weighted.weigh(Arrays.stream(weighted.states()).mapToDouble(x -> x[1] > 0.5 ? 1 : 0).toArray());

    Ensemble drawn = ParticleFilter.members(members).jitter(3).resample(weighted, 1);

    double growth = 1 + 9 * Math.pow(members, -2.0 / 8);
    assertClose(
        drawn.covariance(), new SimpleMatrix(weighted.covariance()).scale(growth).toArray2(), 0.03);
  }

  @Test
  void aCollapseIsReportedAndTheParticlesArePartedAgain() {
    Twin twin = Twin.of(Lorenz96.standard()).observe(Observations.all().noise(0.01)).cycles(5);
    Run run = twin.assimilate(ParticleFilter.members(10));
    assertThat(run.status()).contains("overconfident", "collapsed");
    assertThat(run.forecastSpreads()[4]).isGreaterThan(0.01);
  }

  @Test
  void aKalmanFilterRefusesWeightsUntilTheyAreResampled() {
    ParticleFilter filter = ParticleFilter.members(20);
    Ensemble weighted =
        filter.analyse(
            Ensemble.around(new double[1], 1, 20, new SplittableRandom(1)), ofFirst(1, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Etkf.members(20).analyse(weighted, ofFirst(1, 1), 0))
        .withMessageContaining("resample");
    assertThat(Etkf.members(20).analyse(filter.resample(weighted, 0), ofFirst(1, 1), 0).spread())
        .isPositive();
  }
}
