package org.assimilab.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assimilab.Reference;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.ColumnNetwork;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Grid;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.QgChannel;
import org.assimilab.nn.Network;
import org.assimilab.nn.Standardisation;
import org.assimilab.observe.Bilinear;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;
import org.junit.jupiter.api.Test;

class FourDVarTest {
  private static final Grid RING = Grid.ring(40);
  private static final Covariance B = Covariance.diagonal(40, 0.3);

  private final Twin twin =
      Twin.of(Lorenz96.standard()).observe(Observations.all().noise(0.5)).cycles(400).seed(1);

  /** A small network whose outputs are of this size. */
  private static ColumnNetwork network(Grid grid, double size) {
    double[] five = new double[grid.layers() + 2];
    Arrays.fill(five, 5);
    double[] sizes = new double[grid.layers()];
    Arrays.fill(sizes, size);
    Network network = Network.input(five.length).dense(4).tanh().dense(sizes.length).initialise(1);
    return new ColumnNetwork(
        grid,
        network.standardise(
            new Standardisation(new double[five.length], five),
            new Standardisation(new double[sizes.length], sizes)));
  }

  private static List<FourDVar> kinds(Grid grid, Covariance b, double size, double window) {
    ColumnNetwork network = network(grid, size);
    Covariance p = Covariance.diagonal(network.parameters().length, 0.1);
    return List.of(
        FourDVar.strong(b).window(window),
        FourDVar.strong(b, network).window(window),
        FourDVar.weak(b, Covariance.gaussian(grid, size / 10, 5, 0.8)).window(window),
        FourDVar.neural(b, network, p).window(window));
  }

  @Test
  void everyGradientMatchesDifferencesOnLorenz96() {
    for (FourDVar method : kinds(RING, B, 0.1, 0.2)) {
      assertGradient(
          method.cost(Lorenz96.standard().forcing(6), twin.start(), twin.observations()));
    }
  }

  @Test
  void everyGradientMatchesDifferencesOnTheChannel() {
    Grid grid = QgChannel.GRID;
    var sites = List.of(new Bilinear.Site(0, 3.3, 39.5), new Bilinear.Site(1, 14.8, 9.1));
    Twin channel =
        Twin.of(QgChannel.reference())
            .truthFrom(Reference.read("qg/state.csv").column("psi"))
            .observe(Observations.through(Bilinear.at(grid, sites)).every(1.0 / 24).noise(0.2))
            .cycles(2);
    for (FourDVar method : kinds(grid, Covariance.gaussian(grid, 0.4, 2, 0.2), 0.05, 1.0 / 12)) {
      assertGradient(method.cost(QgChannel.perturbed(), channel.start(), channel.observations()));
    }
  }

  private static void assertGradient(CostFunction cost) {
    var random = Seeds.stream(1, "gradient test");
    double[] v = Seeds.gaussian(random, cost.size());
    double[] d = Seeds.gaussian(random, cost.size());
    double slope =
        (cost.value(Vectors.plus(v, 1e-6, d)) - cost.value(Vectors.plus(v, -1e-6, d))) / 2e-6;
    assertThat(Vectors.dot(cost.gradient(v), d)).isCloseTo(slope, withinPercentage(1e-4));
  }

  @Test
  void weakAndNeuralKindsLearnAWrongForcing() {
    List<FourDVar> kinds = kinds(RING, B, 0.1, 0.2);
    Twin wrong = twin.forecastWith(Lorenz96.standard().forcing(6)).burnIn(200);
    Run strong = wrong.assimilate(kinds.get(0));
    assertThat(strong.rmse()).isLessThan(0.5);
    for (FourDVar method : kinds.subList(2, 4)) {
      List<WindowAnalysis> windows = new ArrayList<>();
      Run run = wrong.assimilate(method.onWindow(windows::add));
      WindowAnalysis last = windows.get(99);
      assertThat(run.forecastRmse()).isLessThan(0.7 * strong.forecastRmse());
      // The missing forcing of 2 adds about 2 dt in a step.
      assertThat(Arrays.stream(last.correction().at(last.analysis())).average().orElseThrow())
          .isCloseTo(0.1, within(0.03));
    }
  }

  @Test
  void aWindowsForecastIsItsAnalysisAndThenTheNextFirstGuess() {
    for (FourDVar method : kinds(RING, B, 0.1, 0.2)) {
      List<WindowAnalysis> windows = new ArrayList<>();
      Run run = twin.cycles(10).assimilate(method.onWindow(windows::add));
      double[][] forecast = windows.get(0).forecast(0.4, 0.05).states();
      assertThat(windows).hasSize(3);
      assertThat(forecast[4]).containsExactly(run.analyses().state(3));
      assertThat(forecast[4]).containsExactly(windows.get(1).background());
      assertThat(forecast[7]).containsExactly(run.forecasts().state(6));
    }
  }

  @Test
  void crossesWindowsWithoutObservations() {
    Lorenz96 model = Lorenz96.standard();
    var seen = Observation.of(ObservationOperator.select(0), new double[] {1}, 1);
    var series = ObservationSeries.of(new double[] {0.05, 0.7}, List.of(Observation.none(), seen));
    Run run =
        Cycle.of(model, series)
            .assimilate(FourDVar.strong(B).window(0.2), Ensemble.of(twin.start()));
    assertThat(run.status()).isEqualTo("ok");
    assertThat(run.forecasts().last()).containsExactly(model.advance(twin.start(), 14));
  }

  @Test
  void reportsEachIteration() {
    FourDVar method = FourDVar.strong(B).window(0.2).outerLoops(3);
    CostFunction cost = method.cost(Lorenz96.standard(), twin.start(), twin.observations());
    WindowAnalysis found = method.analyse(Lorenz96.standard(), twin.start(), twin.observations());
    List<WindowAnalysis.Iteration> steps = found.iterations();
    assertThat(found.status()).isEqualTo("converged");
    assertThat(steps.get(0).cost()).isEqualTo(cost.value(new double[40]));
    assertThat(steps.get(0).gradient()).isEqualTo(Vectors.norm(cost.gradient(new double[40])));
    assertThat(steps.get(2).cost()).isLessThan(steps.get(1).cost());
    assertThat(steps.get(steps.size() - 1).cost()).isCloseTo(found.cost(), withinPercentage(0.01));
    assertThat(found.history().rowCount()).isEqualTo(steps.size());
  }

  @Test
  void saysWhenItDidNotConverge() {
    assertThat(
            twin.cycles(8).assimilate(FourDVar.strong(B).window(0.2).innerIterations(1)).status())
        .contains("2 of 2 windows ran out of inner iterations");
    double[] farOff = Vectors.plus(twin.start(), 5, B.sample(Seeds.stream(1, "error")));
    WindowAnalysis tooLong =
        FourDVar.strong(B)
            .window(1.5)
            .outerLoops(1)
            .analyse(Lorenz96.standard(), farOff, twin.observations());
    assertThat(tooLong.converged()).isFalse();
    assertThat(tooLong.status()).contains("shorten the window");
  }

  @Test
  void acceptsAModelThatIsOnlyALambda() {
    Lorenz63 exact = Lorenz63.standard();
    Twin butterfly = Twin.of(exact).observe(Observations.all().every(0.1)).cycles(30).seed(1);
    FourDVar method = FourDVar.strong(Covariance.diagonal(3, 1)).window(0.3);
    assertThat(
            butterfly.forecastWith(Model.ode(3, 0.01, exact::tendency)).assimilate(method).rmse())
        .isCloseTo(butterfly.assimilate(method).rmse(), within(1e-6));
  }

  @Test
  void refusesSettingsThatDoNotFit() {
    assertThatThrownBy(() -> twin.assimilate(FourDVar.strong(B))).hasMessageContaining("window(");
    assertThatThrownBy(() -> twin.assimilate(FourDVar.strong(B).window(0.12)))
        .hasMessageContaining("whole multiple");
    assertThatThrownBy(() -> twin.assimilate(FourDVar.strong(Covariance.diagonal(3, 1)).window(1)))
        .hasMessageContaining("3 variables: give one of 40");
    assertThatThrownBy(() -> FourDVar.neural(B, network(RING, 1), B))
        .hasMessageContaining("give one of 21");
  }
}
