package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import org.assimilab.filter.Etkf;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.observe.Observations;
import org.junit.jupiter.api.Test;

/** A twin's truth and observations follow whatever the user's own model and plan read. */
class ChangedModelTest {
  private static double forcing;
  private static int steps;

  private static void lorenz96(double[] x, double[] dxdt, double force) {
    for (int i = 0, n = x.length; i < n; i++) {
      dxdt[i] = (x[(i + 1) % n] - x[(i + n - 2) % n]) * x[(i + n - 1) % n] - x[i] + force;
    }
  }

  private static double score(Twin twin) {
    return twin.assimilate(Etkf.members(12).inflation(1.05)).rmse();
  }

  @Test
  void aVariableOfTheModel() {
    Model model = Model.ode(8, 0.05, (x, dxdt) -> lorenz96(x, dxdt, forcing));
    forcing = 8;
    Twin twin = Twin.of(model).cycles(50);
    double before = score(twin);
    forcing = 8.5;
    assertThat(score(twin)).isEqualTo(score(Twin.of(model).cycles(50))).isNotEqualTo(before);
  }

  @Test
  void anArrayThatOnlyARareBranchReads() {
    double[] force = {8};
    Model model = Model.ode(8, 0.05, (x, dxdt) -> lorenz96(x, dxdt, x[0] > 9 ? force[0] : 8));
    Twin twin = Twin.of(model).cycles(50);
    double[] before = twin.truth().last();
    force[0] = 7;
    assertThat(twin.truth().last())
        .isEqualTo(Twin.of(model).cycles(50).truth().last())
        .isNotEqualTo(before);
  }

  @Test
  void aVariableOfThePlan() {
    double[] noise = {1};
    Observations plan = Observations.all().noise((cycle, j) -> noise[0]);
    Twin twin = Twin.of(Lorenz96.standard().size(8)).observe(plan).cycles(50);
    double before = score(twin);
    noise[0] = 0.1;
    assertThat(score(twin)).isEqualTo(score(twin.cycles(50))).isLessThan(before / 2);
  }

  @Test
  void anUnchangedModelMakesItsTruthOnce() {
    Model model =
        Model.ode(
            8,
            0.05,
            (x, dxdt) -> {
              steps++;
              lorenz96(x, dxdt, 8);
            });
    Twin twin = Twin.of(model).cycles(50);
    twin.observations();
    steps = 0;
    twin.truth();
    twin.start();
    assertThat(steps).isZero();
  }
}
