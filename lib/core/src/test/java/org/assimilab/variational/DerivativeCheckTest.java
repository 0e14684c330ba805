package org.assimilab.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assimilab.Reference.assertClose;

import java.util.Arrays;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.kalman.OptimalInterpolation;
import org.assimilab.model.Covariance;
import org.assimilab.model.DifferentiableOde;
import org.assimilab.model.Model;
import org.assimilab.model.internal.forms.ForwardingDerivatives;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;

class DerivativeCheckTest {
  private static final FourDVar METHOD = FourDVar.strong(Covariance.diagonal(2, 0.3)).window(1);
  private static final Twin TWIN =
      Twin.of(new Pendulum(1, 1))
          .truthFrom(1, 0)
          .observe(Observations.at(0).every(0.2).noise(0.1))
          .initialSpread(0.2)
          .cycles(30)
          .seed(1);

  /** Right if both signs are 1. */
  private record Pendulum(int tangentSign, int adjointSign) implements DifferentiableOde {
    @Override
    public int size() {
      return 2;
    }

    @Override
    public double timeStep() {
      return 0.05;
    }

    @Override
    public void tendency(double[] x, double[] f) {
      f[0] = x[1];
      f[1] = -Math.sin(x[0]);
    }

    @Override
    public void tendencyTangent(double[] x, double[] d, double[] r) {
      r[0] = d[1];
      r[1] = -tangentSign * Math.cos(x[0]) * d[0];
    }

    @Override
    public void tendencyAdjoint(double[] x, double[] s, double[] r) {
      r[0] = -adjointSign * Math.cos(x[0]) * s[1];
      r[1] = s[0];
    }
  }

  /** Right if the slope is 1 and the adjoint adds. */
  private record Sine(double slope, boolean adds) implements ObservationOperator {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public void apply(double[] x, double[] y) {
      y[0] = Math.sin(x[0]);
    }

    @Override
    public void tangent(double[] x, double[] dx, double[] dy) {
      dy[0] = slope * Math.cos(x[0]) * dx[0];
    }

    @Override
    public void addAdjoint(double[] x, double[] dy, double[] dx) {
      dx[0] = (adds ? dx[0] : 0) + slope * Math.cos(x[0]) * dy[0];
    }
  }

  private static Twin seenThrough(ObservationOperator operator) {
    return TWIN.observe(Observations.through(operator).every(0.2).noise(0.1));
  }

  @Test
  void aBareTendencyAndOperatorGiveWhatTheirExactDerivativesGive() {
    Run exact = seenThrough(new Sine(1, true)).assimilate(METHOD);
    Run bare =
        seenThrough(ObservationOperator.of(1, new Sine(1, true)::apply))
            .forecastWith(Model.ode(2, 0.05, new Pendulum(1, 1)::tendency))
            .assimilate(METHOD);
    assertClose(bare.analyses().states(), exact.analyses().states(), 1e-7);
    assertThat(bare.rmse()).isLessThan(0.15);
  }

  @Test
  void aWrongAdjointOrTangentIsRefusedByName() {
    assertThatThrownBy(() -> TWIN.forecastWith(new Pendulum(1, -1)).assimilate(METHOD))
        .hasMessageContaining("FAILS  the adjoint is its transpose");
    Model wrong = new Pendulum(-1, -1).withNoise(Covariance.diagonal(2, 0.1));
    assertThatThrownBy(() -> METHOD.analyse(wrong, new double[2], TWIN.observations()))
        .hasMessageContaining("FAILS  the tangent matches differences");
    assertThat(
            METHOD
                .trustingDerivatives()
                .analyse(wrong, new double[2], TWIN.observations())
                .iterations())
        .isNotEmpty();
  }

  @Test
  void theKalmanMethodsTestThemToo() {
    Covariance b = Covariance.diagonal(2, 0.3);
    assertThatThrownBy(
            () -> TWIN.forecastWith(new Pendulum(-1, -1)).assimilate(KalmanFilter.extended(b)))
        .hasMessageContaining("FAILS  the tangent matches differences");
    assertThatThrownBy(
            () -> seenThrough(new Sine(2, true)).assimilate(OptimalInterpolation.cycled(b)))
        .hasMessageContaining("tangent differs");
  }

  /** The susceptible, the infected and a contact rate. Right if the recovery is 0.1. */
  private record Epidemic(int size, double timeStep, double recovery) implements DifferentiableOde {
    @Override
    public void tendency(double[] x, double[] f) {
      f[0] = -x[2] * x[0] * x[1];
      f[1] = -f[0] - 0.1 * x[1];
      f[2] = 0;
    }

    @Override
    public void tendencyTangent(double[] x, double[] d, double[] r) {
      r[0] = -d[2] * x[0] * x[1] - x[2] * (d[0] * x[1] + x[0] * d[1]);
      r[1] = -r[0] - recovery * d[1];
      r[2] = 0;
    }

    @Override
    public void tendencyAdjoint(double[] x, double[] s, double[] r) {
      double moved = s[1] - s[0];
      r[0] = moved * x[2] * x[1];
      r[1] = moved * x[2] * x[0] - recovery * s[1];
      r[2] = moved * x[0] * x[1];
    }
  }

  @Test
  void aRateBesideAPopulationIsTestedInItsOwnUnits() {
    Covariance b = Covariance.diagonal(new double[] {1e3, 10, 3e-8});
    Twin outbreak =
        Twin.of(new Epidemic(3, 0.5, 0.1))
            .truthFrom(1e6, 100, 3e-7)
            .initialSpread(b)
            .observe(Observations.at(1).every(1).noise(50))
            .cycles(10);
    FourDVar method = FourDVar.strong(b).window(5);
    assertThat(outbreak.assimilate(method).diverged()).isFalse();
    assertThatThrownBy(() -> outbreak.forecastWith(new Epidemic(3, 0.5, 0.11)).assimilate(method))
        .hasMessageContaining("FAILS  the tangent matches differences");
  }

  @Test
  void aVariableThatIsAllButKnownMayBeObserved() {
    Covariance b = Covariance.diagonal(new double[] {1e-10, 1});
    assertThat(TWIN.assimilate(ThreeDVar.of(b)).diverged()).isFalse();
  }

  @Test
  void anOperatorsWrongTangentOrAdjointIsRefused() {
    assertThatThrownBy(() -> seenThrough(new Sine(2, true)).assimilate(METHOD))
        .hasMessageContaining("tangent differs");
    assertThatThrownBy(
            () ->
                seenThrough(new Sine(1, false)).assimilate(ThreeDVar.of(Covariance.diagonal(2, 1))))
        .hasMessageContaining("addAdjoint differs");
  }

  @Test
  void differencesServeVariablesOfVeryDifferentSizes() {
    ObservationOperator operator =
        ObservationOperator.of(
            2,
            (x, y) -> {
              y[0] = Math.log(x[1]);
              y[1] = x[0] * 1e-6;
            });
    double[][] rows = operator.jacobian(new double[] {5e7, 0.002});
    assertThat(rows[0][1]).isCloseTo(500, withinPercentage(1e-3));
    assertThat(rows[1][0]).isCloseTo(1e-6, withinPercentage(1e-3));
    var sum = ObservationOperator.of(1, (x, y) -> y[0] = Arrays.stream(x).sum());
    assertThatThrownBy(() -> sum.jacobian(new double[501])).hasMessageContaining("up to 500");
  }

  @Test
  void aWrapperHasDerivativesToTestOnlyIfItsModelSuppliesThem() {
    Model supplied = new Pendulum(1, 1).on(Space.ring(2)).withNoise(Covariance.diagonal(2, 1));
    assertThat(ForwardingDerivatives.areSupplied(supplied)).isTrue();
    Model lambda = Model.ode(Space.ring(2), 0.05, new Pendulum(1, 1)::tendency);
    assertThat(ForwardingDerivatives.areSupplied(lambda)).isFalse();
  }
}
