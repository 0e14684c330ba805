package org.assimilab.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.assimilab.experiment.Twin;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.Covariance;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.ModelContract;
import org.assimilab.model.Parameter;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.junit.jupiter.api.Test;

/** Models and operators of over 500 variables that supply no derivatives. */
class LargeLambdaTest {
  private static final int N = 1001;
  private static final Lorenz96 BUILT_IN = Lorenz96.standard().size(N);
  private static final Twin TWIN = Twin.of(BUILT_IN).spinUp(100).cycles(4).seed(1);
  private static final FourDVar METHOD = FourDVar.strong(Covariance.diagonal(N, 0.5)).window(0.2);
  private static final int SIDE = 64;
  private static final int CELLS = SIDE * SIDE;

  private static Model lorenz(double forcing) {
    return Model.ode(
        N,
        0.05,
        (x, dxdt) ->
            Arrays.setAll(
                dxdt,
                i -> (x[(i + 1) % N] - x[(i + N - 2) % N]) * x[(i + N - 1) % N] - x[i] + forcing));
  }

  private static double[] analysis(Model model, Twin twin) {
    double[] errors = Seeds.gaussian(Seeds.stream(2, "background"), N);
    return METHOD
        .analyse(model, Vectors.plus(twin.start(), 0.5, errors), twin.observations())
        .analysis();
  }

  @Test
  void aTendencyAndAMapFindTheBuiltInModelsAnalysis() {
    double[] expected = analysis(BUILT_IN, TWIN);
    assertThat(analysis(lorenz(8), TWIN)).containsExactly(expected, within(1e-6));
    Model map = Model.discrete(N, 0.05, BUILT_IN.stepper());
    assertThat(analysis(map, TWIN)).containsExactly(expected, within(1e-6));
  }

  @Test
  void wrappersOfALambdaAreDifferentiatedToo() {
    Model noisy = lorenz(8).withNoise(Covariance.diagonal(N, 0.1));
    ModelContract.check(DifferentiableModel.of(noisy), TWIN.start(), 2, 1).require();
    Model unknown = AugmentedModel.of(p -> lorenz(p[0]), Parameter.of("F", 8, 1));
    double[] state = Arrays.copyOf(TWIN.start(), N + 1);
    state[N] = 8;
    ModelContract.check(DifferentiableModel.of(unknown), state, 2, 1).require();
  }

  @Test
  void anOperatorGivesItsMatrixsAnalysisAndIsDifferencedOnceAnOuterLoop() {
    double[][] rows = new double[N / 2][N];
    for (int j = 0; j < rows.length; j++) {
      rows[j][2 * j] = 0.7;
      rows[j][(2 * j + 5) % N] = -0.3;
    }
    var calls = new AtomicInteger();
    var lambda =
        ObservationOperator.of(
            rows.length,
            (x, y) -> {
              calls.incrementAndGet();
              Arrays.setAll(y, j -> 0.7 * x[2 * j] - 0.3 * x[(2 * j + 5) % N]);
            });
    Twin exact = TWIN.observe(Observations.through(ObservationOperator.matrix(rows)).missing(0.1));
    Twin differenced = TWIN.observe(Observations.through(lambda).missing(0.1));
    assertThat(analysis(BUILT_IN, differenced))
        .containsExactly(analysis(BUILT_IN, exact), within(1e-6));

    CostFunction cost = METHOD.cost(BUILT_IN, TWIN.start(), differenced.observations());
    double[] gradient = cost.gradient(new double[N]);
    calls.set(0);
    cost.tangent(gradient);
    cost.adjoint(gradient, new double[N]);
    assertThat(calls).hasValue(0);
  }

  @Test
  void anOperatorThatChangesBetweenRunsIsDifferencedAfresh() {
    double[] gain = {1};
    var operator = ObservationOperator.of(1, (x, y) -> y[0] = gain[0] * x[3]);
    Twin twin = TWIN.observe(Observations.through(operator));
    var observations = twin.observations();
    CostFunction cost = METHOD.cost(BUILT_IN, twin.start(), observations);
    double[] v = new double[N];
    cost.gradient(v);
    gain[0] = 2;
    assertThat(cost.gradient(v))
        .containsExactly(METHOD.cost(BUILT_IN, twin.start(), observations).gradient(v));
  }

  /** The depth, in metres, and both velocities on a periodic square of cells of 10 km. */
  private static void shallowWater(double[] x, double[] dxdt) {
    for (int c = 0; c < CELLS; c++) {
      int east = c / SIDE * SIDE + (c + 1) % SIDE;
      int west = c / SIDE * SIDE + (c + SIDE - 1) % SIDE;
      int north = (c + SIDE) % CELLS;
      int south = (c + CELLS - SIDE) % CELLS;
      double u = x[CELLS + c];
      double v = x[2 * CELLS + c];
      for (int f = 0; f < 3 * CELLS; f += CELLS) {
        double alongX = u > 0 ? x[f + c] - x[f + west] : x[f + east] - x[f + c];
        double alongY = v > 0 ? x[f + c] - x[f + south] : x[f + north] - x[f + c];
        dxdt[f + c] = -(u * alongX + v * alongY) / 1e4;
      }
      dxdt[c] -= x[c] * (u - x[CELLS + west] + v - x[2 * CELLS + south]) / 1e4;
      dxdt[CELLS + c] += 1e-4 * v - 9.81 * (x[east] - x[c]) / 1e4;
      dxdt[2 * CELLS + c] += -1e-4 * u - 9.81 * (x[north] - x[c]) / 1e4;
    }
  }

  @Test
  void shallowWaterWithUpwindBranchesHasTheRightGradientAndConverges() {
    Model water = Model.ode(3 * CELLS, 100, LargeLambdaTest::shallowWater);
    double[] rest = new double[3 * CELLS];
    Arrays.fill(rest, 0, CELLS, 100);
    double[] bump = rest.clone();
    for (int c = 0; c < CELLS; c++) {
      bump[c] += 5 * Math.exp(-Math.pow(Math.hypot(c / SIDE - 30.3, c % SIDE - 25.6) / 6, 2));
    }
    Twin twin =
        Twin.of(water).truthFrom(bump).observe(Observations.everyNth(3).noise(0.05)).cycles(4);
    var b = Covariance.diagonal(3 * CELLS, 0.5);
    FourDVar method = FourDVar.strong(b).window(400).outerLoops(3);

    CostFunction cost = method.cost(water, bump, twin.observations());
    double[] v = Seeds.gaussian(Seeds.stream(1, "point"), cost.size());
    double[] d = Seeds.gaussian(Seeds.stream(1, "direction"), cost.size());
    double slope =
        (cost.value(Vectors.plus(v, 1e-7, d)) - cost.value(Vectors.plus(v, -1e-7, d))) / 2e-7;
    assertThat(Vectors.dot(cost.gradient(v), d)).isCloseTo(slope, within(1e-5 * Math.abs(slope)));

    // At rest every branch is on its edge.
    WindowAnalysis found = method.analyse(water, rest, twin.observations());
    assertThat(found.converged()).as(found.status()).isTrue();
    assertThat(Vectors.rms(Vectors.plus(found.analysis(), -1, bump)))
        .isLessThan(Vectors.rms(Vectors.plus(rest, -1, bump)));
  }

  @Test
  void aModelInWhichAllIsCoupledIsRefused() {
    Model meanField =
        Model.ode(
            N,
            0.05,
            (x, dxdt) -> {
              double mean = Arrays.stream(x).average().orElseThrow();
              Arrays.setAll(dxdt, i -> mean - x[i]);
            });
    assertThatThrownBy(() -> analysis(meanField, TWIN))
        .hasMessageContainingAll("1001 variables", "up to 500", "DifferentiableModel");
  }
}
