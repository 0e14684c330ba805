package org.assimilab.reservoir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.ModelContract;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observations;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;
import org.assimilab.variational.FourDVar;
import org.junit.jupiter.api.Test;

class HybridDerivativesTest {
  private static final Lorenz96 TRUTH = Lorenz96.standard().size(8).timeStep(0.025);
  private static final Lorenz96 WRONG = TRUTH.forcing(6);
  private static final Trajectory PAST =
      TRUTH.trajectory(TRUTH.advance(TRUTH.initialState(Seeds.stream(1, "start")), 200), 1000, 2);
  private static final ReservoirTraining TRAINING =
      ReservoirTraining.withRidge(1e-6).warmUp(20).features(Features.HALF_SQUARED);

  private static ReservoirDesign design(int nodes) {
    return Reservoir.nodes(nodes).spectralRadius(0.4).inputScale(0.05).bias(0.5).leak(0.7);
  }

  @Test
  void aHybridOnTilesKeepsTheContractWithAnExactOrADifferencedModel() {
    TileTraining tiled =
        TileTraining.of(Tiles.of(Space.ring(8), 1, 2).halo(2), design(21), TRAINING);
    for (Model wrong : List.of(WRONG, Model.ode(8, 0.025, WRONG::tendency))) {
      HybridModel hybrid = tiled.fitHybrid(wrong, List.of(PAST), 1);
      assertThat(hybrid.stride()).isEqualTo(2);
      ModelContract.check(hybrid, hybrid.warmUp(PAST), 4, 1).require();
    }
  }

  @Test
  void fourDVarRunsOnAHybridTooLargeToDifference() {
    HybridModel hybrid = TRAINING.ridge(1e-3).fitHybrid(WRONG, design(520).build(8, 1), PAST);
    Run run =
        Twin.of(TRUTH)
            .observe(Observations.all().every(0.05).noise(0.5))
            .cycles(40)
            .forecastWith(hybrid)
            .assimilate(FourDVar.strong(Covariance.diagonal(8, 0.4)).window(0.2));
    assertThat(run.rmse()).isLessThan(0.35);
  }
}
