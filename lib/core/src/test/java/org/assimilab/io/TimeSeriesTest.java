package org.assimilab.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.LinearModel;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimeSeriesTest {
  private static final String WEEKS =
      "date,a,b\n2020-01-04,1,10\n2020-01-11,,\n2020-01-18,3,30\n2020-02-15,7,\n2020-01-25,4,40";

  @TempDir Path folder;

  private TimeSeries read(String text) throws IOException {
    return DataFile.of(Files.writeString(folder.resolve("a.csv"), text)).read();
  }

  private static Model model(double step) {
    return Model.ode(3, step, (x, dxdt) -> {});
  }

  @Test
  void reportsWhatItFound() throws IOException {
    assertThat(read(WEEKS).report())
        .isEqualTo(
            """
            a.csv (UTF-8 text, cells between commas, with a header)
            Rows       5, from 2020-01-04 to 2020-02-15
            Time       "date", in uneven steps of 7 days to 21 days, typically 7 days
            Gaps       2; the longest lacks 2 steps between 2020-01-25 and 2020-02-15
            Columns    "a": 1 to 7, 1 missing
                       "b": 10 to 40, 2 missing
            Note       Time goes back at line 6, so rows are sorted.
            Note       Rows are absent, so a count of rows is no length of time: every(step) puts them in.""");
  }

  @Test
  void becomesObservationsForAnyStep() throws IOException {
    TimeSeries series = read(WEEKS);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> series.observations(model(1), 1))
        .withMessageContaining("timeIn");
    ObservationSeries weekly =
        series
            .timeIn(ChronoUnit.WEEKS)
            .observations(model(0.25), ObservationOperator.select(2, 0), 0.5, 2);
    assertThat(weekly.times()).containsExactly(0, 1, 2, 3, 6);
    assertThat(weekly.variable(0)).containsExactly(10, NaN, 30, 40, NaN);
    assertThat(weekly.at(0).variance(1)).isEqualTo(4);
    ObservationSeries rounded =
        series.timeIn(ChronoUnit.DAYS).timeIn(5).observations(model(0.3), 1);
    assertThat(rounded.times())
        .containsExactly(new double[] {0, 1.5, 2.7, 4.2, 8.4}, within(1e-12));
    assertThat(Cycle.of(model(0.3), rounded)).isNotNull();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> series.timeIn(ChronoUnit.WEEKS).observations(model(3), 1))
        .withMessageContainingAll("2020-01-11", "every(3.0)");
  }

  @Test
  void evenStepsAverageAndLeaveGaps() throws IOException {
    TimeSeries even = read("t,x\n10,1\n10.2,3\n10.9,5\n13.1,7").every(1);
    assertThat(even.times()).containsExactly(10, 11, 12, 13);
    assertThat(even.values("X")).containsExactly(2, 5, NaN, 7);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> even.every(1e-30))
        .withMessageContaining("limit");
  }

  @Test
  void monthsAreThoseOfTheCalendar() throws IOException {
    TimeSeries series = read("month,x\n2019-12,1\n2020-01,2\n2020-03,3").timeIn(ChronoUnit.MONTHS);
    assertThat(series.times()).containsExactly(0, 1, 3);
    assertThat(series.every(1).label(2)).isEqualTo("2020-02-01");
    assertThat(series.years()[2]).isCloseTo(2020 + 60 / 366.0, within(1e-12));
  }

  @Test
  void splitsWithoutLossOrOverlap() throws IOException {
    TimeSeries series = read(WEEKS).select("B");
    assertThat(series.before("2020-01-18").values("b")).containsExactly(10, NaN);
    assertThat(series.from("2020-01-18").times()).containsExactly(14, 21, 42);
    assertThat(series.timeIn(ChronoUnit.WEEKS).from(2).length()).isEqualTo(3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> series.from("2021"))
        .withMessageContaining("2020-02-15");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> series.before(2020))
        .withMessageContaining("as text");
    assertThat(read("year,x\n1871,1\n1872,2").before(1872).table().rowCount()).isEqualTo(1);
  }

  @Test
  void observationsSayWhichVariablesTheyAreTakenFor() throws IOException {
    TimeSeries series = read("t,x,y,z\n0,1,2,3\n1,4,5,6");
    ObservationSeries assumed = series.select("z").observations(model(1), 1);
    assertThat(assumed.toString())
        .contains(
            "\"z\" is taken for x[0] of the model's 3 variables", "ObservationOperator.select(");
    assertThat(assumed.slice(0, 1).extended(2, 1).note()).isEqualTo(assumed.note());
    ObservationSeries chosen =
        series.select("z", "x").observations(model(1), ObservationOperator.select(2, 0), 1);
    assertThat(chosen.note())
        .isEqualTo("\"z\" is taken for x[2], \"x\" for x[0] of the model's 3 variables");
    assertThat(chosen.variable(2)).containsExactly(3, 6);
    assertThat(chosen.name(2)).isEqualTo("z");
    Model single = LinearModel.of(new double[][] {{1}});
    assertThat(series.select("z").observations(single, 1).note()).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> series.observations(single, 1))
        .withMessageContainingAll("3 variables", "select(...)");
  }

  @Test
  void absentRowsAndBlankOnesBecomeTheSameSeries() throws IOException {
    TimeSeries blank = read("t,x\n1,\n2,5\n3,6\n4,\n5,\n6,7\n7,8\n8,").trimmed().every(1);
    TimeSeries absent = read("t,x\n2,5\n3,6\n6,7\n7,8").trimmed().every(1);
    assertThat(absent.values("x")).containsExactly(5, 6, NaN, NaN, 7, 8);
    assertThat(blank.table().print()).isEqualTo(absent.table().print());
    assertThat(absent.report()).contains("put in as gaps: 2").doesNotContain("moved");
    assertThat(blank.report()).doesNotContain("Note");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> blank.slice(2, 4).trimmed())
        .withMessageContaining("no value in \"x\"");
  }

  @Test
  void aLeadOverAbsentRowsSaysThatItsLengthVaries() throws IOException {
    TimeSeries series = read("t,x\n0,5\n1,6\n4,7\n5,8\n6,9");
    assertThat(filtered(series).hindcast(2).toString()).contains("a lead of 2 lasts 2 to 4");
    assertThat(filtered(series.every(1)).hindcast(2).toString()).doesNotContain("uneven");
  }

  private static Run filtered(TimeSeries series) {
    Model level = LinearModel.of(new double[][] {{1}});
    return Cycle.of(level, series.observations(level, 1))
        .hindcasts(2)
        .assimilate(KalmanFilter.of(Covariance.diagonal(1, 5)), Ensemble.of(new double[] {5}));
  }
}
