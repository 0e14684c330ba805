package org.assimilab.model.internal.qg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.assimilab.Reference;
import org.assimilab.model.Linearisation;
import org.assimilab.model.QgChannel;
import org.junit.jupiter.api.Test;

class QgReferenceTest {
  private final Reference start = Reference.read("qg/state.csv");

  @Test
  void potentialVorticityMatchesOops() {
    assertThat(QgChannel.reference().potentialVorticity(start.column("psi")))
        .containsExactly(start.column("q"), within(1e-11));
  }

  @Test
  void wallsMatchOops() {
    for (double[] row : Reference.read("qg/wall_pv.csv").rows()) {
      double[] walls = QgPhysics.wallVorticity(QgChannel.perturbed(), (int) row[0] - 1);
      int column = (int) row[1] - 1;
      assertThat(walls[QgField.at(-1, column)]).isCloseTo(row[2], within(1e-11));
      assertThat(walls[QgField.at(20, column)]).isCloseTo(row[3], within(1e-11));
    }
  }

  @Test
  void forecastsMatchOops() {
    assertForecast(QgChannel.reference(), Reference.read("qg/forecast_reference.csv"));
    assertForecast(QgChannel.perturbed(), Reference.read("qg/forecast_perturbed.csv"));
  }

  private void assertForecast(QgChannel model, Reference expected) {
    assertThat(model.advance(start.column("psi"), 1))
        .containsExactly(expected.column("psi_1step"), within(1e-11));
    assertThat(model.advance(start.column("psi"), model.stepsIn(1)))
        .containsExactly(expected.column("psi_1day"), within(1e-9));
  }

  @Test
  void tangentAndAdjointMatchOops() {
    Reference expected = Reference.read("qg/linear_perturbed.csv");
    double[] forward = new double[1600];
    for (int p = 0; p < forward.length; p++) {
      double[] key = expected.rows()[p];
      forward[p] =
          Math.sin(6 * Math.PI * key[2] / 40 + key[0]) * Math.sin(2 * Math.PI * key[1] / 21);
    }
    double[] backward = forward.clone();
    double[] state = start.column("psi");
    Linearisation linear = QgChannel.perturbed().linearisation(72);
    for (int k = 0; k < 72; k++) {
      linear.step(k, state);
      linear.tangent(k, forward);
    }
    for (int k = 71; k >= 0; k--) {
      linear.adjoint(k, backward);
    }
    assertThat(forward).containsExactly(expected.column("tangent_1day"), within(1e-8));
    assertThat(backward).containsExactly(expected.column("adjoint_1day"), within(1e-8));
  }
}
