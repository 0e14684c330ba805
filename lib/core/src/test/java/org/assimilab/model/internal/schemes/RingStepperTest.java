package org.assimilab.model.internal.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.junit.jupiter.api.Test;

class RingStepperTest {
  @Test
  void itKeepsEveryBitOfTheSchemeOnItsTendency() {
    int[][] shapes = {{4, 30}, {8, 40}, {9, 40}, {40, 1}, {40, 25}, {628, 2}, {629, 2}, {1500, 1}};
    for (int[] shape : shapes) {
      Lorenz96 model = new Lorenz96(shape[0], 8.3, 0.03);
      Ensemble fast = Ensemble.around(new double[shape[0]], 3, shape[1], new SplittableRandom(1));
      Ensemble plain = fast.copy();
      model.stepper().advance(fast.states(), 0, 2);
      Model.ode(shape[0], 0.03, model::tendency).stepper().advance(plain.states(), 0, 2);
      assertThat(fast.states()).isDeepEqualTo(plain.states());
    }
  }

  @Test
  void aMemberThatHasBlownUpHarmsNoOther() {
    Ensemble members = Ensemble.around(new double[40], 3, 5, new SplittableRandom(1));
    double[] alone = Lorenz96.standard().advance(members.member(2), 1);
    members.member(1)[39] = Double.NaN;
    members.member(3)[0] = Double.NaN;
    Lorenz96.standard().stepper().stepAll(members.states());
    assertThat(members.member(2)).isEqualTo(alone);
  }
}
