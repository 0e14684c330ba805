package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Enks;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Ienks;
import org.assimilab.filter.Method;
import org.assimilab.filter.ParticleFilter;
import org.assimilab.internal.Matrices;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.kalman.OptimalInterpolation;
import org.assimilab.model.internal.SpreadingStepper;
import org.assimilab.observe.Observations;
import org.assimilab.progress.Parallel;
import org.assimilab.reports.QualityControl;
import org.assimilab.score.ValidTime;
import org.assimilab.space.Space;
import org.assimilab.variational.EnVar;
import org.assimilab.variational.FourDVar;
import org.assimilab.variational.ThreeDVar;
import org.assimilab.variational.WindowAnalysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TimeAndResourcesTest {
  /** x' = cos t - x / 2 + a jump at t = 0.9, and its twin that keeps the time in its state. */
  private static final Model FORCED =
      Model.ode(1, 0.1, (t, x, dxdt) -> dxdt[0] = Math.cos(t) - x[0] / 2 + (t >= 0.9 ? 1 : 0));

  private static final Covariance B = Covariance.diagonal(1, 1);

  @Test
  void rungeKuttaSeesTheTimeOfEachStage() {
    Model sine = Model.ode(1, 0.05, (t, x, dxdt) -> dxdt[0] = Math.cos(t));
    assertThat(sine.advance(new double[1], 40)[0]).isCloseTo(Math.sin(2), within(1e-8));
    assertThat(sine.startingAt(1.23).trajectory(new double[1], 4, 10).last()[0])
        .isCloseTo(Math.sin(3.23) - Math.sin(1.23), within(1e-8));
    assertThat(
            Twin.of(Model.discrete(1, 0.5, (t, x) -> x[0] = t + 0.5))
                .spinUp(7)
                .cycles(3)
                .truth()
                .variable(0))
        .containsExactly(0.5, 1, 1.5);
    assertThat(Twin.of(Model.discrete(1, 0.5, (t, x) -> x[0] = t + 0.5)).spinUp(7).start())
        .containsExactly(0);
  }

  static Stream<Method> methods() {
    return Stream.of(
        Etkf.members(3),
        Enks.members(3).lag(2),
        Ienks.members(3).lag(2),
        ParticleFilter.members(3),
        ThreeDVar.of(B),
        FourDVar.strong(B).window(0.6),
        FourDVar.weak(B, B).window(0.6),
        EnVar.of(Etkf.members(3), B).window(0.6),
        KalmanFilter.of(B),
        KalmanFilter.of(B).smoother(),
        KalmanFilter.of(Covariance.diagonal(1, 1e6)),
        OptimalInterpolation.cycled(B));
  }

  /** From the true start, with exact observations, only a wrong clock can make an error. */
  @ParameterizedTest
  @MethodSource("methods")
  void everyMethodForecastsFromTheRightTime(Method method) {
    Twin twin =
        Twin.of(FORCED)
            .spinUp(20)
            .observe(Observations.all().every(0.3).noise(0).assumedNoise(1))
            .cycles(8)
            .initialSpread(0)
            .hindcasts(2);
    Model corrected =
        CorrectedModel.of(
            FORCED.withNoise(Covariance.diagonal(1, 0)).on(Space.line(1)),
            Correction.constant(new double[1]));
    for (Model model : List.of(FORCED, corrected)) {
      Run run = twin.forecastWith(model).check(QualityControl.background(0.01)).assimilate(method);
      assertThat(run.forecastErrors()).containsExactly(new double[8], within(1e-12));
      assertThat(run.hindcast(2).rms()).isLessThan(1e-12);
      assertThat(run.rejected().rowCount()).isZero();
    }
  }

  @Test
  void derivativesForecastsAndParametersFollowTheTime() {
    Model growing = Model.discrete(1, 1, (t, x) -> x[0] *= 1 + t);
    Linearisation linear = DifferentiableModel.of(growing.startingAt(2)).linearisation(2);
    double[] state = {1};
    double[] change = {1};
    for (int k = 0; k < 2; k++) {
      linear.step(k, state);
      linear.tangent(k, change);
    }
    assertThat(change[0]).isCloseTo(3 * 4, within(1e-7));

    Twin twin =
        Twin.of(FORCED)
            .observe(Observations.all().every(0.3).noise(0).assumedNoise(0.01))
            .cycles(30)
            .initialSpread(0);
    List<WindowAnalysis> windows = new ArrayList<>();
    twin.assimilate(FourDVar.strong(B).window(0.6).onWindow(windows::add));
    assertThat(windows.get(2).forecast(0.9, 0.3).last())
        .containsExactly(twin.truth().state(6), within(1e-12));
    assertThat(
            ValidTime.scaledBy(1e-9, 1)
                .of(FORCED, twin.truth().state(4), twin.truth().slice(4, 30)))
        .isCloseTo(7.5, within(1e-9));
    Model unknown =
        AugmentedModel.of(
            p ->
                Model.ode(
                    1,
                    0.1,
                    (t, x, dxdt) -> dxdt[0] = p[0] * Math.cos(t) - x[0] / 2 + (t >= 0.9 ? 1 : 0)),
            Parameter.of("a", 0.5, 0.5));
    assertThat(twin.forecastWith(unknown).assimilate(Etkf.members(5)).lastEnsemble().mean()[1])
        .isCloseTo(1, within(0.01));
  }

  private record Counting(List<String> log, boolean fails) implements Model {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public double timeStep() {
      return 1;
    }

    @Override
    public Stepper stepper() {
      log.add("open");
      return new Steps(log, fails);
    }
  }

  private record Steps(List<String> log, boolean fails) implements Stepper, AutoCloseable {
    @Override
    public void step(double[] state) {
      if (fails) {
        throw new IllegalStateException("broken");
      }
    }

    @Override
    public void advance(double[][] members, double time, int steps) {
      log.add(members.length + " from " + time + " by " + steps);
      step(members[0]);
    }

    @Override
    public void close() {
      log.add("close");
    }
  }

  @Test
  void aCycleMakesOneCallAnIntervalAndClosesItsSteppers() {
    List<String> log = new ArrayList<>();
    Twin twin =
        Twin.of(Model.discrete(1, 1, x -> {})).observe(Observations.all().every(5)).cycles(2);
    twin.forecastWith(new Counting(log, false)).assimilate(Etkf.members(4));
    assertThat(log).containsExactly("open", "4 from 0.0 by 5", "4 from 5.0 by 5", "close");

    log.clear();
    Model wrapped =
        CorrectedModel.of(new Counting(log, false), Correction.constant(new double[1]))
            .withNoise(B);
    Twin.of(wrapped)
        .cycles(4)
        .hindcasts(1)
        .compare(Etkf.members(3), FourDVar.strong(B).window(2), KalmanFilter.of(B));
    assertThatThrownBy(() -> twin.forecastWith(new Counting(log, true)).assimilate(Etkf.members(4)))
        .hasMessage("broken");
    assertThat(log.stream().filter("close"::equals).count())
        .isEqualTo(log.stream().filter("open"::equals).count())
        .isGreaterThan(5);
  }

  @Test
  void steppersOfOldParametersAreClosedAsTheRunGoes() {
    List<String> log = new ArrayList<>();
    Model unknown =
        AugmentedModel.of(p -> new Counting(log, false), Parameter.of("a", 0, 1).drift(1));
    Twin.of(Model.discrete(1, 1, x -> {}))
        .cycles(10)
        .forecastWith(unknown)
        .assimilate(
            Etkf.members(3),
            (cycle, members) ->
                assertThat(Collections.frequency(log, "open") - Collections.frequency(log, "close"))
                    .isEqualTo(3));
    assertThat(Collections.frequency(log, "close"))
        .isEqualTo(Collections.frequency(log, "open"))
        .isEqualTo(30);
  }

  @Test
  void sharedMembersGiveTheNumbersOfOneThread() {
    Model model = Model.ode(2, 0.1, (t, x, dxdt) -> dxdt[0] = Math.sin(t * x[1]) - x[0]);
    double[][] members = Ensemble.around(new double[2], 1, 5, new SplittableRandom(1)).states();
    double[][] alone = Matrices.copy(members);
    SpreadingStepper stepper = new SpreadingStepper(model, 0);
    stepper.advance(members, 1, 3);
    stepper.stepAll(members);
    model.stepper().advance(alone, 1, 4);
    assertThat(members).isDeepEqualTo(alone);
    assertThat(stepper.isSharing()).isEqualTo(Parallel.threads() > 1);
  }

  @Test
  void aModelWithSharedScratchSpaceOrCoupledMembersStaysOnOneThread() {
    double[] scratch = new double[1];
    Stepper coupled =
        new Stepper() {
          @Override
          public void step(double[] state) {}

          @Override
          public void stepAll(double[][] members) {
            members[0][0] += members[members.length - 1][0];
          }
        };
    for (Model model :
        List.of(Model.discrete(1, 1, x -> scratch[0] = x[0]), Model.discrete(1, 1, coupled))) {
      SpreadingStepper stepper = new SpreadingStepper(model, 0);
      stepper.stepAll(new double[][] {{1}, {2}, {3}, {4}});
      assertThat(stepper.isSharing()).isFalse();
    }
  }
}
