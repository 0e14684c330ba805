package org.assimilab.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.LinearModel;
import org.assimilab.reports.Reports;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class KrigingReportsTest {
  private static final Table TABLE =
      Table.create(
          StringColumn.create("id", "a", "b", "c", "d", "a", "b"),
          DoubleColumn.create("time", 0, 0, 0, 0, 1, 2),
          DoubleColumn.create("x", 0, 1, 2, 3, 0, 1),
          DoubleColumn.create("z", 5, 1, 7, 3, 5, 1),
          DoubleColumn.create("T", 11, 3, 15, 7, 9, 4),
          DoubleColumn.create("error", 1, 0.5, 2, 1, 1, 0.5));
  private static final Reports REPORTS =
      Reports.of(TABLE).atX("x").value("T").id("id").error("error");
  private static final Kriging KRIGING = Kriging.of(pair -> Math.exp(-pair.distance() / 2));

  @Test
  void withTimeInTheCovarianceItEqualsTheKalmanFilter() {
    Space line = Space.line(4).variables("T");
    double[][] decay = new double[4][4];
    for (int i = 0; i < 4; i++) {
      decay[i][i] = 0.8;
    }
    Covariance climate = Covariance.of(4, (i, j) -> Math.exp(-Math.abs(i - j) / 2.0));
    Covariance noise = Covariance.of(4, (i, j) -> 0.36 * Math.exp(-Math.abs(i - j) / 2.0));
    Run run =
        Cycle.of(LinearModel.of(decay).withNoise(noise), REPORTS.on(line))
            .assimilate(KalmanFilter.of(climate), Ensemble.of(new double[4]));
    KrigingFit fit =
        Kriging.of(pair -> Math.exp(-pair.distance() / 2) * Math.pow(0.8, pair.difference("time")))
            .background(place -> 0)
            .fit(REPORTS);
    KrigingEstimate last = fit.on(line, line.field(new double[] {2, 2, 2, 2}).named("time", ""));
    assertThat(last.mean().values()).containsExactly(run.analyses().state(2), within(1e-9));
    assertThat(last.deviation().values()).containsExactly(run.deviations().state(2), within(1e-9));
    assertThat(fit.logLikelihood()).isCloseTo(run.logLikelihood(), within(1e-9));
  }

  @Test
  void withheldReportsStayOutAndBringTheirOwnCovariates() {
    Reports split =
        Reports.of(TABLE.copy().replaceColumn(DoubleColumn.create("T", 11, 3, 15, 99, 9, 4)))
            .atX("x")
            .value("T")
            .id("id")
            .during(0)
            .withhold("d"::equals);
    KrigingEstimate estimate = KRIGING.trend("z").fit(split).at(split.withheld());
    assertThat(estimate.mean().values()).containsExactly(new double[] {7}, within(1e-9));
    assertThat(estimate.mean().space().variables()).containsExactly("T");
  }

  @Test
  void aCovariateOfThePlaceServesObservationsAndTargets() {
    double[] z = {5, 1, 7, 3, 10};
    KrigingFit fit = KRIGING.covariate("h", p -> z[(int) p.x()]).trend("h").fit(REPORTS.during(0));
    List<Place> far = List.of(Place.at(4));
    assertThat(fit.at(far).mean().values()).containsExactly(new double[] {21}, within(1e-9));
    assertThatThrownBy(() -> fit.at(far, Map.of("h", new double[1])))
        .hasMessageContaining("already follows");
  }

  @Test
  void noiseTakesThePlaceOfTheReportsErrors() {
    assertThat(KRIGING.noise(0).fit(REPORTS.during(0)).at(REPORTS.during(0)).mean().values())
        .containsExactly(REPORTS.during(0).values(), within(1e-9));
  }

  @Test
  void timesAndVariablesAreNeverMixedUnasked() {
    assertThatThrownBy(() -> KRIGING.fit(REPORTS)).hasMessageContaining("times from 0 to 2");
    assertThatThrownBy(() -> KRIGING.fit(REPORTS.during(0)).at(REPORTS.during(1)))
        .hasMessageContaining("during(time)");
    Reports heights = Reports.of(TABLE).atX("x").value("z").during(0);
    assertThatThrownBy(() -> KRIGING.fit(REPORTS.and(heights).during(0)))
        .hasMessageContaining("one variable at a time");
    assertThatThrownBy(() -> KRIGING.fit(REPORTS.during(0)).at(heights))
        .hasMessageContaining("one variable at a time");
    assertThatThrownBy(() -> KRIGING.fit(REPORTS.between(50, 60)))
        .hasMessageContaining("rejected()");
  }
}
