package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assimilab.Reference.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.experiment.Watcher;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;
import org.junit.jupiter.api.Test;

class SmootherTest {
  private static final Twin CHAOS =
      Twin.of(Lorenz63.standard())
          .observe(Observations.all().every(0.25).noise(1.4))
          .cycles(200)
          .seed(1);

  @Property(tries = 30, seed = "1")
  void onALinearProblemBothSmoothersAreExact(
      @ForAll @IntRange(min = 2, max = 7) int members,
      @ForAll @IntRange(max = 10) int lag,
      @ForAll @IntRange(min = 1, max = 4) int iterations,
      @ForAll boolean rotated,
      @ForAll long seed) {
    LinearProblem problem = new LinearProblem(members, seed);
    for (Method method :
        List.of(
            new Enks(members, lag, 1, rotated),
            new Ienks(members, lag, iterations, 0, 1, 0, rotated))) {
      Run run = problem.twin.assimilate(method);
      problem.check(run, 0, 1e-10);
      problem.check(run.smoothed(), lag, 1e-10);
    }
  }

  @Property(tries = 20, seed = "2")
  void onALinearProblemTheIenksInflatesLikeTheFilters(
      @ForAll @IntRange(min = 2, max = 7) int members,
      @ForAll @IntRange(max = 3) int lag,
      @ForAll long seed) {
    Twin twin = new LinearProblem(members, seed).twin;
    Ienks ienks = Ienks.members(members).lag(lag).iterations(3).tolerance(0);
    assertSameAnalyses(twin, ienks.finiteSize(2), EnkfN.members(members).confidence(2));
    assertSameAnalyses(twin, ienks.inflation(1.1), Etkf.members(members).inflation(1.1));
  }

  @Test
  void withCorrelatedErrorsTheFiltersAndSmoothersAreKalmans() {
    Covariance errors = Covariance.of(new double[][] {{4, 3, -1}, {3, 9, 0}, {-1, 0, 2}});
    Twin twin =
        LinearProblem.twin(LinearProblem.MODEL)
            .observe(Observations.all().every(0.2).noise(errors).missing(0.2));
    Ensemble first = Ensemble.around(new double[3], 1, 5, new SplittableRandom(1));
    Run exact = kalman(twin, first);

    assertNear(twin.startFrom(first).assimilate(Etkf.members(5).rotated()), exact, 1e-7);
    for (Method method : List.of(Enks.members(5).lag(99), Ienks.members(5).lag(99))) {
      Run run = twin.startFrom(first).assimilate(method);
      assertNear(run, exact, 1e-7);
      assertNear(run.smoothed(), exact.smoothed(), 1e-7);
    }
    Run half = twin.startFrom(first).assimilate(Denkf.members(5));
    assertThat(half.analyses().state(0)).containsExactly(exact.analyses().state(0), within(1e-7));

    Ensemble many = Ensemble.around(new double[3], 1, 10_000, new SplittableRandom(1));
    assertNear(
        twin.startFrom(many).assimilate(ParticleFilter.members(10_000).jitter(0.2)),
        kalman(twin, many),
        0.06);
  }

  @Test
  void withModelNoiseLargeEnsemblesApproachTheRtsSmoother() {
    int members = 300;
    Twin twin =
        LinearProblem.twin(LinearProblem.MODEL.withNoise(Covariance.diagonal(3, 1)))
            .observe(Observations.at(0, 2).every(0.2));
    Ensemble first = Ensemble.around(new double[3], 1, members, new SplittableRandom(1));
    Run exact = kalman(twin, first);
    Twin started = twin.startFrom(first);

    // Four standard errors of a mean of 300 members with a spread of 1.
    assertNear(
        started.assimilate(Enks.members(members).lag(99)).smoothed(), exact.smoothed(), 0.23);
    assertNear(started.assimilate(Ienks.members(members).lag(0).iterations(1)), exact, 0.23);
    assertNear(started.assimilate(ParticleFilter.members(members).jitter(0)), exact, 0.35);
  }

  private static Run kalman(Twin twin, Ensemble first) {
    return twin.startFrom(Ensemble.of(first.mean()))
        .assimilate(KalmanFilter.of(Covariance.of(first.covariance())).smoother());
  }

  private static void assertNear(Run run, Run exact, double tolerance) {
    assertClose(run.analyses().states(), exact.analyses().states(), tolerance);
    assertThat(run.spreads()).containsExactly(exact.spreads(), within(tolerance));
  }

  @Test
  void theEnksFiltersLikeTheEtkfOnAnyModel() {
    assertSameAnalyses(
        CHAOS.cycles(30), Enks.members(5).lag(3).inflation(1.1), Etkf.members(5).inflation(1.1));
  }

  private static void assertSameAnalyses(Twin twin, Method first, Method second) {
    assertClose(
        twin.assimilate(first).lastEnsemble().states(),
        twin.assimilate(second).lastEnsemble().states(),
        1e-7);
  }

  @Test
  void iterationsFindTheModeOfANonlinearProblem() {
    // dx/dt = -x² gives x / (1 + x) at time 1. A tiny spread makes the ensemble's slope exact.
    double deviation = 1e-3;
    double noise = 1e-6;
    double seen = 0.55;
    Observation observation =
        Observation.of(ObservationOperator.select(0), new double[] {seen}, noise * noise);
    Cycle cycle =
        Cycle.of(
            Model.ode(1, 0.01, (x, dxdt) -> dxdt[0] = -x[0] * x[0]),
            ObservationSeries.of(new double[] {0, 1}, List.of(Observation.none(), observation)));
    Ensemble first = Ensemble.of(new double[][] {{1 - deviation}, {1}, {1 + deviation}});

    Run run = cycle.assimilate(Ienks.members(3), first);
    Run hasty = cycle.assimilate(Ienks.members(3).iterations(2), first);

    double x = run.smoothed().analyses().state(0)[0];
    double slope = 1 / ((1 + x) * (1 + x));
    double pull = slope * (seen - x / (1 + x)) / (noise * noise);
    assertThat(pull).isCloseTo((x - 1) / (deviation * deviation), withinPercentage(1));
    // The observation lies 200 of the forecast's deviations away.
    assertThat(run.status()).startsWith("overconfident").doesNotContain("not converged");
    assertThat(hasty.status()).endsWith("; not converged: 1 of 1 analyses ran out of iterations");
  }

  @Test
  void laterObservationsAndIterationsBothHelpOnLorenz63() {
    Run plain = CHAOS.assimilate(Enks.members(10).lag(2).inflation(1.05).rotated());
    Run iterated = CHAOS.assimilate(Ienks.members(10).inflation(1.02).rotated());
    assertThat(plain.smoothed().rmse()).isLessThan(0.8 * plain.rmse());
    assertThat(iterated.rmse()).isLessThan(0.8 * plain.rmse());
    assertThat(iterated.smoothed().rmse()).isLessThan(iterated.rmse());
  }

  @Test
  void smoothedStatesReachWatchersAndTables() {
    List<Integer> seen = new ArrayList<>();
    Watcher watcher =
        new Watcher() {
          @Override
          public void analysis(int cycle, Ensemble ensemble) {}

          @Override
          public void smoothed(int cycle, Ensemble ensemble) {
            seen.add(cycle);
          }
        };
    Run run = CHAOS.cycles(4).assimilate(Enks.members(5).lag(Integer.MAX_VALUE), watcher);
    Run filter = CHAOS.cycles(4).assimilate(Etkf.members(5));

    assertThat(seen).containsExactly(0, 1, 2, 3);
    assertThat(Run.table(List.of(run, filter)).doubleColumn("smoothed RMSE").asDoubleArray())
        .containsExactly(run.smoothed().rmse(), Double.NaN);
    assertThat(filter.table().columnNames()).doesNotContain("smoothed RMSE");
    assertThatIllegalStateException()
        .isThrownBy(filter::smoothed)
        .withMessageContaining("use a smoother");
  }

  @Test
  void aHiddenStateIsObservedThroughItsOutput() {
    Model doubled =
        new Model() {
          @Override
          public int size() {
            return 3;
          }

          @Override
          public double timeStep() {
            return LinearProblem.MODEL.timeStep();
          }

          @Override
          public Stepper stepper() {
            return LinearProblem.MODEL.stepper();
          }

          @Override
          public boolean hasHiddenState() {
            return true;
          }

          @Override
          public void output(double[] state, double[] physical) {
            Arrays.setAll(physical, i -> state[i] / 2);
          }
        };
    Twin plain =
        new LinearProblem(50, 1)
            .twin.startFrom(Ensemble.around(new double[3], 1, 50, new SplittableRandom(1)));
    Twin hidden =
        plain
            .forecastWith(doubled)
            .startFrom(Ensemble.around(new double[3], 2, 50, new SplittableRandom(1)));
    for (Method method : List.of(Enks.members(50), Ienks.members(50), ParticleFilter.members(50))) {
      assertThat(hidden.assimilate(method).errors())
          .containsExactly(plain.assimilate(method).errors(), within(1e-9));
    }
  }

  @Test
  void aBlowUpEndsTheRunAndSaysWhen() {
    Twin wild = CHAOS.cycles(20).initialSpread(1e4);
    for (Method method : List.of(Enks.members(5), Ienks.members(5), ParticleFilter.members(5))) {
      assertThat(wild.assimilate(method).status()).startsWith("diverged at cycle 0");
    }
  }
}
