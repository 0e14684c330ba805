package org.assimilab.reservoir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.assimilab.math.Seeds;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.CorrectedModel;
import org.assimilab.model.Correction;
import org.assimilab.model.Covariance;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.OdeModel;
import org.assimilab.model.Parameter;
import org.assimilab.model.Stepper;
import org.assimilab.model.TwoScaleLorenz96;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every model that wraps another hands it whole ensembles, and gets what single steps give. */
class BatchedStepsTest {
  private static final class Counting implements Stepper {
    int batches;
    int singles;

    @Override
    public void step(double[] x) {
      singles++;
      move(x);
    }

    @Override
    public void stepAll(double[][] members) {
      batches++;
      Arrays.stream(members).forEach(Counting::move);
    }

    private static void move(double[] x) {
      x[0] = Math.sin(x[0]) + x[1];
    }
  }

  private record OwnSteps(int size, double timeStep, Stepper stepper) implements OdeModel {
    @Override
    public void tendency(double[] x, double[] dxdt) {
      Arrays.fill(dxdt, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 9})
  void wrappersPassBatchesOn(int members) {
    Counting counting = new Counting();
    Model plain = Model.discrete(2, 1, counting);
    CorrectedModel corrected = CorrectedModel.of(plain, Correction.constant(new double[] {1, 2}));
    Model noisy = plain.withNoise(Covariance.diagonal(2, 0.1));
    Reservoir reservoir = Reservoir.nodes(5).build(2, 1);
    Readout readout =
        Readout.of(Ensemble.around(new double[7], 1, 2, Seeds.stream(1, "readout")).states());
    for (Model model :
        List.of(
            plain,
            noisy,
            noisy.realisation(1),
            corrected,
            corrected.heldFor(3),
            DifferentiableModel.of(plain),
            new OwnSteps(2, 1, counting).withSubstepsAbove(100),
            AugmentedModel.of(p -> plain, Parameter.of("a", 1, 1)),
            new HybridModel(plain, reservoir, Features.STATE, readout, 1))) {
      double[][] batch = new double[members][model.size()];
      for (int n = 0; n < members; n++) {
        batch[n][0] = n;
      }
      double[][] singly = Ensemble.of(batch).states();
      Arrays.stream(singly).forEach(model.stepper()::step);
      counting.batches = 0;
      counting.singles = 0;
      model.stepper().stepAll(batch);

      assertThat(new int[] {counting.batches, counting.singles})
          .as("%s", model)
          .containsExactly(1, 0);
      for (int n = 0; n < members; n++) {
        assertThat(batch[n]).as("%s", model).containsExactly(singly[n], within(1e-12));
      }
    }
  }

  @Test
  void substepsKeepWhatTheModelHides() {
    assertThat(TwoScaleLorenz96.standard().slowOnly().withSubstepsAbove(30).outputSize())
        .isEqualTo(36);
  }
}
