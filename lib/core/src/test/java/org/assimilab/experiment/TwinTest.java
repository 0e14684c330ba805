package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assimilab.filter.Climatology;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.observe.Observations;
import org.assimilab.progress.StoppedException;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class TwinTest {
  private final Twin twin = Twin.of(Lorenz96.standard()).cycles(100).seed(1);

  @Test
  void scoresAreThoseOfSakovAndOke2008() {
    Table scores =
        twin.cycles(3000)
            .compare(
                Climatology.mean(),
                Enkf.members(40).inflation(1.06),
                Etkf.members(40).inflation(1.02));
    assertThat(scores.doubleColumn("analysis RMSE").get(0)).isCloseTo(3.6, within(0.1));
    assertThat(scores.doubleColumn("analysis RMSE").get(1)).isCloseTo(0.22, within(0.02));
    assertThat(scores.doubleColumn("analysis RMSE").get(2)).isCloseTo(0.18, within(0.02));
    assertThat(scores.column("spread").isMissing(0)).isTrue();
    assertThat(scores.stringColumn("status").asList()).containsOnly("ok");
  }

  @Test
  void seedDecidesEverything() {
    Enkf enkf = Enkf.members(20);
    assertThat(twin.seed(1).assimilate(enkf).errors()).isEqualTo(twin.assimilate(enkf).errors());
    assertThat(twin.seed(2).truth().last()).isNotEqualTo(twin.truth().last());
  }

  @Test
  void truthObservationsAndRunShareTheirIndex() {
    Model clock = Model.ode(1, 0.25, (x, dxdt) -> dxdt[0] = 1);
    Twin timed =
        Twin.of(clock)
            .truthFrom(0)
            .observe(Observations.all().every(0.5).noise(0).assumedNoise(1))
            .forecastWith(Model.ode(1, 0.1, (x, dxdt) -> dxdt[0] = 2))
            .initialSpread(0)
            .cycles(3)
            .burnIn(1);
    double[] times = {0.5, 1, 1.5};
    Run run = timed.assimilate(Filter.freeRun(1));
    assertThat(timed.truth().variable(0)).containsExactly(times, within(1e-12));
    assertThat(timed.observations().variable(0)).containsExactly(times, within(1e-12));
    assertThat(run.times()).containsExactly(times, within(1e-12));
    assertThat(run.errors()).containsExactly(times, within(1e-12));
    assertThat(run.rmse()).isCloseTo(1.25, within(1e-12));
  }

  @Test
  void scoresOnlyKeepsTheSameScoresAndNoStates() {
    Run lean = twin.scoresOnly().assimilate(Etkf.members(20));
    assertThat(lean.errors()).isEqualTo(twin.assimilate(Etkf.members(20)).errors());
    assertThat(Arrays.stream(lean.ranks().counts()).sum()).isEqualTo(90 * 40);
    assertThatIllegalStateException()
        .isThrownBy(lean::analyses)
        .withMessageContaining("scoresOnly");
  }

  @Test
  void watcherSeesEachAnalysis() {
    List<Double> spreads = new ArrayList<>();
    Run run = twin.assimilate(Etkf.members(20), (k, ensemble) -> spreads.add(ensemble.spread()));
    assertThat(spreads.stream().mapToDouble(s -> s).toArray())
        .containsExactly(run.spreads(), within(1e-12));
  }

  @Test
  void forecastSkillFollowsExponentialGrowth() {
    Model growth = Model.ode(1, 0.01, (x, dxdt) -> dxdt[0] = x[0]);
    Twin atRest =
        Twin.of(growth)
            .truthFrom(0)
            .observe(Observations.all().every(0.5))
            .cycles(5)
            .startFrom(Ensemble.of(new double[] {0}, new double[] {2}));
    ForecastSkill skill = new ForecastSkill(growth, atRest.truth(), 2, k -> k % 2 == 0);
    atRest.assimilate(Filter.freeRun(2), skill);

    assertThat(skill.error(2).trials()).isEqualTo(2);
    assertThat(skill.errors()[2]).isCloseTo((Math.exp(1.5) + Math.exp(2.5)) / 2, within(1e-6));
    assertThat(skill.spreads()[1]).isCloseTo(Math.sqrt(2) * skill.errors()[1], within(1e-9));
  }

  @Test
  void calibrationDividesErrorsByTheSpread() {
    Twin still =
        Twin.of(Model.ode(1, 1, (x, dxdt) -> dxdt[0] = 0))
            .truthFrom(-5)
            .cycles(4)
            .startFrom(Ensemble.of(new double[] {-1}, new double[] {1}, new double[] {3}));
    Calibration calibration = new Calibration(still.truth(), k -> k > 1);
    still.assimilate(Filter.freeRun(3), calibration);

    assertThat(calibration.standardisedErrors()).containsExactly(3, 3);
    assertThat(calibration.errorOverSpread()).isEqualTo(3);
    assertThat(calibration.ranks().counts()).containsExactly(2, 0, 0, 0);
  }

  @Test
  void divergedRunSaysWhenAndGivesNoMean() {
    int[] calls = {0};
    Filter wrecker = Filter.of("Wrecker", 2, (e, y) -> e.member(0)[0] /= calls[0]++ == 7 ? 0 : 1);
    Run run = twin.assimilate(wrecker);

    assertThat(run.status()).isEqualTo("diverged at cycle 7 (time 0.4)");
    assertThat(run.errors()).hasSize(7).doesNotContain(Double.NaN);
    assertThat(run.analyses().length()).isEqualTo(7);
    assertThat(run.table().print()).contains("diverged at cycle 7").doesNotContain("NaN");
    assertThatThrownBy(run::rmse)
        .isInstanceOf(DivergedException.class)
        .hasMessageContaining("Wrecker diverged at cycle 7");
  }

  @Test
  void explodingInflationDivergesInEitherFilter() {
    Twin sparse = twin.observe(Observations.at(0));
    assertThat(sparse.assimilate(Etkf.members(10).inflation(5)).diverged()).isTrue();
    assertThat(sparse.assimilate(Enkf.members(10).inflation(5)).diverged()).isTrue();
  }

  @Test
  void filterThatLosesTheTruthIsCalledOverconfident() {
    assertThat(twin.cycles(500).assimilate(Etkf.members(5)).status()).startsWith("overconfident");
  }

  @Test
  void interruptStopsARun() {
    assertThatThrownBy(
            () -> twin.assimilate(Etkf.members(5), (k, e) -> Thread.currentThread().interrupt()))
        .isInstanceOf(StoppedException.class);
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  @Test
  void mistakesNameTheValueAndTheRemedy() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> twin.forecastWith(Lorenz63.standard()))
        .withMessageContainingAll("3 variables", "40");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> twin.observe(Observations.all().every(1e-9)))
        .withMessageContaining("time step 0.05");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> twin.burnIn(100).assimilate(Etkf.members(5)))
        .withMessageContaining("100 of 100");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> twin.cycles(2_000_000_000).assimilate(Etkf.members(5)))
        .withMessageContaining("fewer cycles");
  }

  @Test
  void aTruthAroundAStateDiffersWithTheSeed() {
    Twin near = Twin.of(Lorenz63.standard()).truthAround(new double[] {1, 1, 50}, 0.01).spinUp(0);
    assertThat(near.seed(1).start())
        .containsExactly(new double[] {1, 1, 50}, within(0.05))
        .isNotEqualTo(near.seed(2).start());
  }
}
