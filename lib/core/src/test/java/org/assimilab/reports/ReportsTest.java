package org.assimilab.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.space.LengthUnit.KM;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.internal.Text;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ReportsTest {
  private static final Space REGION =
      Space.latLon(new double[] {50, 45, 40}, new double[] {170, 180, 190}).variables("T");

  private static Reports reports(String... rows) {
    Table table =
        Table.read().csv("id,time,lat,lon,T,height\n" + String.join("\n", rows), "reports");
    return Reports.of(table).at("lat", "lon").value("T").id("id");
  }

  @Test
  void everyReportIsUsedOrListedWithItsReason() {
    Reports checked =
        reports(
                "a,0.9,44,179.9,10,100",
                "b,1,44,-179.9,14,300",
                "a,1.2,44,179.9,12,100",
                "c,1,,175,10,0",
                "d,1,44,-790,10,0",
                "e,1,42,175,406,0",
                "f,1,42,175,,0",
                "g,1,10,175,9,0",
                "h,,42,175,9,0",
                "a,2,44,179.9,7,100")
            .between(-60, 55)
            .every(1)
            .mergeRepeats()
            .mergeWithin(20, KM)
            .inside(REGION);
    Table rejected = checked.rejected();
    assertThat(rejected.intColumn("row").asList()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(rejected.stringColumn("check").asList())
        .containsExactly(
            "dense",
            "repeat",
            "no place",
            "impossible place",
            "range",
            "no value",
            "outside the space",
            "no time");
    assertThat(rejected.getString(0, "reason")).contains("a (row 0)");
    assertThat(checked.values()).containsExactly(12.5, 7);
    assertThat(checked.column("height")).containsExactly(200, 100);
    assertThat(Math.abs(checked.places().get(0).x())).isCloseTo(180, within(1e-9));
    assertThat(checked.toString()).startsWith("2 of 10 reports in use");
  }

  @Test
  void aBuddyCheckFindsTwoWrongNeighboursAndNothingElse() {
    var random = new SplittableRandom(1);
    String[] rows = new String[400];
    Arrays.setAll(
        rows,
        k ->
            Text.format(
                "s%d,0,%s,%s,%s,0",
                k,
                40 + k / 20 * 0.5,
                170 + k % 20 * 0.5,
                k / 20 * 0.4 + random.nextGaussian() + (k == 210 || k == 211 ? 12 : 0)));
    assertThat(reports(rows).buddyCheck(120, KM, 4).rejected().stringColumn("id").asList())
        .containsExactly("s210", "s211");
    assertThat(reports(rows).withhold("s210"::equals).buddyCheck(120, KM, 4).withheld().ids())
        .containsExactly("s210");
  }

  @Test
  void aJumpIsMeasuredFromTheLastGoodReportWhileThatIsRecent() {
    Reports reports =
        reports(
            "a,2,45,180,11,0",
            "a,1,45,180,-10,0",
            "a,0,45,180,10,0",
            "b,1,45,181,-10,0",
            "a,5,45,180,-10,0");
    assertThat(reports.jumpCheck(15, 2).rejected().intColumn("row").asList()).containsExactly(1);
  }

  @Test
  void aCycleAssimilatesThemAndIsJudgedByThoseWithheld() {
    Reports reports =
        reports(
                "a,1,45,180,6,0",
                "w,1,45,-175,5,0",
                "b,2.9,50,170,2,0",
                "w,4,45,180,1,0",
                "far,1,0,0,1,0")
            .error(2)
            .withhold("w"::equals);
    Model still = Model.discrete(REGION, 1, x -> {});
    Run run =
        Cycle.of(still, reports)
            .assimilate(KalmanFilter.of(Covariance.diagonal(9, 2)), Ensemble.of(new double[9]));
    assertThat(run.times()).containsExactly(1, 3, 4);
    assertThat(run.analyses().lastField().grid())
        .isDeepEqualTo(new double[][] {{1, 0, 0}, {0, 3, 0}, {0, 0, 0}});
    assertThat(run.withheld().values()).containsExactly(3.5, -2);
    assertThat(run.withheld().spreads()[1]).isCloseTo(Math.sqrt(2 + 4), within(1e-9));
    assertThat(run.withheld().rows().stringColumn("id").asList()).containsExactly("w", "w");
    assertThat(run.residuals().values()).containsExactly(3, 1);
    assertThat(run.toString()).contains("1 reports lie outside", "by up to 0.1");
  }

  @Test
  void datesLevelsAndSeveralVariablesAreRead() {
    LocalDateTime start = LocalDateTime.of(1995, 3, 18, 0, 0);
    Table table =
        Table.create(
            DateTimeColumn.create(
                "time", start.plusMinutes(90), start.plusHours(3), start.plusHours(3)),
            DoubleColumn.create("x", 0.5, 1, 1),
            DoubleColumn.create("z", 5, 10, 10),
            DoubleColumn.create("v", 1, 2, 3),
            DoubleColumn.create("sd", 0.5, 3, 0),
            StringColumn.create("kind", "u", "h", "h"));
    Reports given = Reports.of(table).atX("x").level("z").values("v", "kind").error("sd");
    Space space = Space.line(2).variables("h", "u").levels("z", "m", 0, 10);
    assertThatThrownBy(() -> given.on(space)).hasMessageContaining("time(column, start, unit)");
    ObservationSeries series = given.time("time", start, Duration.ofHours(1)).on(space);
    double[] state = {0, 1, 2, 3, 4, 5, 6, 7};
    assertThat(series.times()).containsExactly(1.5, 3);
    assertThat(series.at(0).innovation(state)).containsExactly(1 - 5.5);
    assertThat(series.at(1).innovation(state)).containsExactly(2 - 3);
    assertThat(series.at(1).variance(0)).isEqualTo(9);
  }

  @Test
  void mistakesAreNamed() {
    Reports one = reports("a,1,45,180,6,0");
    assertThatThrownBy(() -> one.value("temp"))
        .hasMessageContaining("\"temp\"")
        .hasMessageContaining("height");
    assertThatThrownBy(() -> one.value("id")).hasMessageContaining("numbers");
    assertThatThrownBy(() -> one.value("height").on(REGION)).hasMessageContaining("[T]");
    assertThatThrownBy(() -> one.at("lon", "lat").on(REGION))
        .hasMessageContaining("impossible place: 1");
    assertThatThrownBy(() -> one.between(0, 9).value("height")).hasMessageContaining("before");
    assertThatThrownBy(() -> Cycle.of(Model.discrete(9, 1, x -> {}), one))
        .hasMessageContaining("model.on(space)");
  }
}
