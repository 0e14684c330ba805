package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.nn.Examples;
import org.assimilab.nn.Network;
import org.junit.jupiter.api.Test;

class CorrectedModelTest {
  private final Lorenz96 physics = Lorenz96.standard().size(8);
  private final ColumnNetwork network =
      new ColumnNetwork(Grid.ring(8), Network.input(3).dense(4).tanh().dense(1).initialise(1));

  @Test
  void holdsEachCorrectionAndThenRenewsIt() {
    double[] start = physics.initialState(Seeds.stream(1, "start"));
    double[] expected = start;
    double[] forcing = null;
    for (int step = 0; step < 7; step++) {
      forcing = step % 3 == 0 ? network.at(expected) : forcing;
      expected = Vectors.plus(physics.advance(expected, 1), 1, forcing);
    }
    CorrectedModel model = CorrectedModel.of(physics, network).heldFor(0.15);
    assertThat(model.trajectory(model.start(start), 7).last()).containsExactly(expected);
  }

  @Test
  void aTwinStartsAHeldCorrectionWithOrWithoutASpinUp() {
    double[] missing = new double[8];
    Arrays.fill(missing, 0.1);
    CorrectedModel each = CorrectedModel.of(physics, Correction.constant(missing));
    Twin spunUp = Twin.of(physics).cycles(20).seed(1);
    Twin given = spunUp.truthFrom(spunUp.start());
    Etkf filter = Etkf.members(10).inflation(1.1);
    // A constant correction is the same however long it is held.
    assertThat(given.forecastWith(each.heldFor(0.15)).assimilate(filter).errors())
        .containsExactly(given.forecastWith(each).assimilate(filter).errors(), within(1e-9));
    CorrectedModel held = each.heldFor(0.15);
    Trajectory history = spunUp.truth();
    assertThat(held.synchronise(history, 2, 0, 1).member(1))
        .containsExactly(held.start(history.last()));
    assertThat(spunUp.forecastWith(held).assimilate(filter).status()).isEqualTo("ok");
  }

  @Test
  void keepsTheContract() {
    CorrectedModel model = CorrectedModel.of(physics, network);
    assertThat(ModelContract.check(model, 1).findings()).allMatch(ModelContract.Finding::passes);
    assertThat(ModelContract.check(model.heldFor(0.15), 1).findings())
        .allMatch(ModelContract.Finding::passes);
  }

  @Test
  void aScaledCorrectionScalesItsForcingAndItsDerivatives() {
    double[] state = physics.initialState(Seeds.stream(1, "start"));
    double[] weights = Seeds.gaussian(Seeds.stream(1, "weights"), network.parameters().length);
    Correction quarter = network.times(0.25).parameters(weights);
    assertThat(quarter.at(state))
        .containsExactly(Vectors.plus(new double[8], 0.25, network.parameters(weights).at(state)));
    assertThat(ModelContract.check(CorrectedModel.of(physics, quarter), 1).findings())
        .allMatch(ModelContract.Finding::passes);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> network.times(Double.NaN))
        .withMessageContaining("factor");
  }

  @Test
  void repairsAFilterWhoseModelHasTheWrongForcing() {
    Twin twin = Twin.of(physics).cycles(200).seed(1);
    Lorenz96 wrong = physics.forcing(5);
    double[] missing = new double[8];
    Arrays.fill(missing, 3 * physics.timeStep());
    CorrectedModel mended = CorrectedModel.of(wrong, Correction.constant(missing));
    CorrectedModel held = mended.heldFor(0.2);
    double[][] members = Ensemble.around(twin.start(), 1, 12, Seeds.stream(1, "members")).states();
    Ensemble first = Ensemble.of(Arrays.stream(members).map(held::start).toArray(double[][]::new));
    var filter = Etkf.members(12).inflation(1.05);

    double plain =
        twin.forecastWith(mended).startFrom(Ensemble.of(members)).assimilate(filter).rmse();
    assertThat(plain).isLessThan(twin.forecastWith(wrong).assimilate(filter).rmse() / 2);
    assertThat(twin.forecastWith(held).startFrom(first).assimilate(filter).rmse())
        .isCloseTo(plain, within(1e-6));
  }

  @Test
  void examplesAreWhatTheNetworkSeesAtEachColumn() {
    Grid grid = QgChannel.GRID;
    Network paper = Network.input(4).dense(16).tanh().dense(16).tanh().dense(2).initialise(1);
    double[] state = Seeds.gaussian(Seeds.stream(1, "state"), grid.size());
    double[] forcing = new ColumnNetwork(grid, paper).at(state);
    Examples examples =
        ColumnNetwork.examples(grid, new double[][] {state}, new double[][] {forcing});

    int column = grid.index(0, 3, 7);
    double[] expected = {
      state[column],
      state[grid.index(1, 3, 7)],
      Math.sin(2 * Math.PI * (8 - 0.5) / 40),
      Math.sin(Math.PI * (4 - 0.5 - 10) / 20)
    };
    assertThat(paper.weightCount()).isEqualTo(386);
    assertThat(examples.inputs()[column]).containsExactly(expected, within(1e-15));
    assertThat(paper.loss(examples)).isLessThan(1e-25);
  }
}
