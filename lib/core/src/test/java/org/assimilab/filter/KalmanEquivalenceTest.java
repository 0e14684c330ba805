package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;
import static org.assimilab.filter.Gaussian.randomObservation;
import static org.assimilab.filter.Gaussian.unit;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** The filters against the textbook Kalman equations, written out with matrices. */
class KalmanEquivalenceTest {
  @Property(tries = 150, seed = "1")
  void etkfIsTheKalmanUpdateOfItsInflatedSample(
      @ForAll @IntRange(min = 2, max = 20) int members,
      @ForAll @IntRange(min = 1, max = 19) int size,
      @ForAll @IntRange(min = 1, max = 25) int count,
      @ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Ensemble prior = Ensemble.around(new double[size], 2, members, random);
    Observation observation = randomObservation(count, size, random);
    Gaussian sample = Gaussian.of(prior);
    Gaussian exact =
        new Gaussian(sample.mean(), sample.covariance().scale(1.3)).update(observation);

    Ensemble analysis = Etkf.members(members).priorInflation(1.3).analyse(prior, observation, 0);

    assertThat(analysis.mean()).containsExactly(exact.centre(), within(1e-9));
    assertClose(analysis.covariance(), exact.covariance().toArray2(), 1e-9);
  }

  @Property(tries = 150, seed = "2")
  void enkfMeanUsesTheLocalisedInflatedGain(
      @ForAll @IntRange(min = 2, max = 12) int members,
      @ForAll @IntRange(min = 1, max = 20) int count,
      @ForAll @IntRange(max = 6) int radius,
      @ForAll long seed) {
    int size = 20;
    RandomGenerator random = new SplittableRandom(seed);
    Ensemble prior = Ensemble.around(new double[size], 2, members, random);
    Observation observation =
        Observation.of(
            ObservationOperator.select(random.ints(count, 0, size).toArray()),
            random.doubles(count, -2, 2).toArray(),
            random.doubles(count, 0.1, 3).toArray());
    Gaussian sample = Gaussian.of(prior);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        boolean near = Math.min(Math.abs(i - j), size - Math.abs(i - j)) <= radius;
        sample.covariance().set(i, j, near ? 1.1 * sample.covariance().get(i, j) : 0);
      }
    }
    Enkf enkf = Enkf.members(members).localisation(Localisation.step(radius)).gainInflation(1.1);

    assertThat(enkf.analyse(prior, observation, seed).mean())
        .containsExactly(sample.update(observation).centre(), within(1e-6));
  }

  @Property(tries = 60, seed = "3")
  void denkfHasTheKalmanMeanAndAKnownExcessOfCovariance(
      @ForAll @IntRange(min = 7, max = 20) int members,
      @ForAll @IntRange(min = 1, max = 25) int count,
      @ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Ensemble prior = Ensemble.around(new double[4], 2, members, random);
    Observation observation = randomObservation(count, 4, random);
    Gaussian sample = Gaussian.of(prior);
    Gaussian exact = sample.update(observation);
    SimpleMatrix removed = sample.covariance().minus(exact.covariance());
    SimpleMatrix excess = removed.mult(sample.covariance().solve(removed)).divide(4);

    Ensemble analysis = Denkf.members(members).analyse(prior, observation, 0);

    assertThat(analysis.mean()).containsExactly(exact.centre(), within(1e-9));
    assertClose(analysis.covariance(), exact.covariance().plus(excess).toArray2(), 1e-8);
  }

  @Property(tries = 100, seed = "4")
  void enkfNIsTheKalmanUpdateAtTheInflationThatSolvesItsEquation(
      @ForAll @IntRange(min = 2, max = 10) int members,
      @ForAll @IntRange(min = 1, max = 14) int count,
      @ForAll @IntRange(min = 1, max = 3) int confidence,
      @ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Ensemble prior = Ensemble.around(new double[12], 0.3, members, random);
    Observation observation = randomObservation(count, 12, random);
    Gaussian sample = Gaussian.of(prior);

    Ensemble analysis =
        EnkfN.members(members).confidence(confidence).analyse(prior, observation, 0);

    // Bocquet et al. (2015), with |w|² and the variance kept found from matrices of the state.
    double a = members - 1;
    SimpleMatrix inverse = sample.covariance().plus(SimpleMatrix.identity(12).scale(1e-9)).invert();
    SimpleMatrix increment = new SimpleMatrix(analysis.mean()).minus(sample.mean());
    double squaredWeights = increment.dot(inverse.mult(increment)) / a;
    double kept = (1 + inverse.mult(sample.update(observation).covariance()).trace()) / members;
    double e = 1 + 1.0 / members;
    double c = members / a;
    double correction = Math.sqrt(Math.pow(e / c, kept));
    double inflation = (e / correction + squaredWeights / confidence) / (c * correction);
    Gaussian exact =
        new Gaussian(sample.mean(), sample.covariance().scale(inflation)).update(observation);
    assertThat(analysis.mean()).containsExactly(exact.centre(), within(1e-5));
    assertClose(analysis.covariance(), exact.covariance().toArray2(), 1e-5);
  }

  @Test
  void enkfNLeavesTheEnsembleAloneWhenObservationsSayNothing() {
    Ensemble prior = Ensemble.around(new double[3], 1, 5, new SplittableRandom(1));
    Observation vague = Observation.of(ObservationOperator.select(0), new double[] {3}, 1e14);
    assertClose(EnkfN.members(5).analyse(prior, vague, 0).states(), prior.states(), 1e-10);
  }

  @Test
  void largeEnkfHasTheKalmanCovariance() {
    RandomGenerator random = new SplittableRandom(5);
    int members = 40_000;
    Ensemble prior = Ensemble.around(new double[3], 1, members, random);
    Observation observation = randomObservation(2, 3, random);
    Gaussian exact = Gaussian.of(prior).update(observation);

    Ensemble analysis = Enkf.members(members).centred(false).analyse(prior, observation, 1);

    // Four standard errors of a variance near 1: 4 sqrt(2 / N).
    assertClose(analysis.covariance(), exact.covariance().toArray2(), 0.03);
    assertThat(analysis.mean()).containsExactly(exact.centre(), within(0.03));
  }

  @Test
  void cycledEtkfIsTheKalmanFilterWhileTheObservationsChange() {
    Model linear =
        Model.ode(
            3,
            0.1,
            (x, dxdt) -> {
              dxdt[0] = x[1];
              dxdt[1] = -x[0] + 0.3 * x[2];
              dxdt[2] = 0.05 * x[2] - 0.2 * x[1];
            });
    SimpleMatrix propagator = new SimpleMatrix(3, 3);
    for (int i = 0; i < 3; i++) {
      propagator.setColumn(i, 0, linear.advance(unit(3, i), 2));
    }
    Ensemble first = Ensemble.around(new double[3], 2, 4, new SplittableRandom(1));
    Observations plan =
        Observations.varying(
                k -> randomObservation(1 + k % 5, 3, new SplittableRandom(k)).operator())
            .noise((k, j) -> 0.5 + 0.1 * (k % 7) + j)
            .missing(0.4)
            .every(0.2);
    Twin twin = Twin.of(linear).truthFrom(1, 0, 2).observe(plan).cycles(60).startFrom(first);

    Run run = twin.assimilate(Etkf.members(4));

    Gaussian exact = Gaussian.of(first);
    for (int k = 0; k < 60; k++) {
      exact =
          new Gaussian(
              propagator.mult(exact.mean()),
              propagator.mult(exact.covariance()).mult(propagator.transpose()));
      assertThat(run.forecasts().state(k)).containsExactly(exact.centre(), within(1e-10));
      exact = exact.update(twin.observations().at(k));
      assertThat(run.analyses().state(k)).containsExactly(exact.centre(), within(1e-10));
      assertThat(run.spreads()[k])
          .isCloseTo(Math.sqrt(exact.covariance().trace() / 3), within(1e-10));
    }
  }
}
