package org.assimilab.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.netcdf.ClassicNetcdf;
import org.assimilab.io.internal.netcdf.NetcdfVariable;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.io.internal.time.TimeUnits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The CF conventions, and what files do beside them: see make_cf.py beside the files. */
class NetcdfConventionsTest {
  private static DataFile file(String name) {
    return DataFile.of(BinaryFileTest.FOLDER.resolve(name));
  }

  private static List<String> dates(TimeSeries series) {
    return IntStream.range(0, series.length()).mapToObj(series::label).toList();
  }

  @Test
  void valuesAreThoseThatNetcdf4Reads() {
    TimeSeries series = file("encodings.nc").genuine(-127).read();
    assertThat(series.attributes()).hasSize(14);
    series
        .attributes()
        .forEach(
            (name, read) ->
                assertThat(series.values(name))
                    .as(name)
                    .containsExactly(
                        Arrays.stream(read.split(" ")).mapToDouble(Double::parseDouble).toArray()));
  }

  @Test
  void aRangeTellsUnsignedBytesAndMayBoundUnpackedValues() {
    TimeSeries series = file("encodings.nc").columns("cf_bytes", "unpacked_range").read();
    assertThat(series.values("cf_bytes")).containsExactly(1, 100, 200, 250);
    assertThat(series.values("unpacked_range")).containsExactly(280, 290, 300, NaN);
    assertThat(series.report()).contains("\"unpacked_range\" fits its unpacked values");
  }

  @Test
  void timesMayBeTextOrAnotherVariable() {
    assertThat(dates(file("out.nc").read()))
        .containsExactly("2015-06-01", "2015-06-01T03:00:00", "2015-06-01T06:00:00");
    assertThat(dates(file("out.nc").time("XTIME").read())).isEqualTo(dates(file("out.nc").read()));
    for (String column : List.of("by_text", "by_digits")) {
      assertThat(dates(file("axes.nc").columns(column).read()))
          .containsExactly("2015-06-01", "2015-06-01T03:00:00");
    }
  }

  @Test
  void theDeclaredTimeGoesBeforeNamesThatLookLikeOne() {
    for (DataFile file : List.of(file("float.nc"), file("float.nc").columns("TEMP"))) {
      TimeSeries series = file.read();
      assertThat(series.timeName()).isEqualTo("JULD");
      assertThat(dates(series)).containsExactly("2018-06-13", "2018-06-23", "2018-07-03");
      assertThat(series.values("TEMP[0]")).containsExactly(20, 21, 22);
    }
  }

  @Test
  void boundsAreNeitherAnAxisNorData() {
    TimeSeries series = file("axes.nc").read();
    assertThat(series.names()).containsExactly("normal");
    assertThat(dates(series)).containsExactly("2000-02-15", "2000-05-15");
    assertThat(series.report()).doesNotContain("spans", "edges", "bnds");
  }

  @Test
  void rivalTimesAreNamedWithTheOptionThatChooses() {
    DataFile file = file("axes.nc").columns("by_either");
    assertThat(file.read().report())
        .contains("only counted", "\"opened\", \"closed\"", "time(...)");
    assertThat(dates(file.time("closed").read())).containsExactly("2000-01-02", "2000-01-03");
  }

  @Test
  void absoluteTimesAndBareCalendars() {
    assertThat(dates(file("six.nc").read()))
        .containsExactly(
            "2020-01-31T12:00:00", "2020-01-31T18:00:00", "2020-02-01", "2020-02-01T06:00:00");
    assertThat(dates(file("monthly.nc").read()))
        .containsExactly("1960-01-16", "1960-02-16", "1960-03-16");
  }

  /** The origins are those that UDUNITS reads; for a zone after a bare date, cftime. */
  @ParameterizedTest
  @CsvSource({
    "days after 2000-01-31, 1, 2000-02-01",
    "Hours From 2000-1-31 6, 1, 2000-01-31T07:00:00",
    "days @ 2000-01-31, 1, 2000-02-01",
    "days since 20000131, 1, 2000-02-01",
    "days after 20000131T0630, 1, 2000-02-01T06:30:00",
    "days since 20000131 06:30:15, 1, 2000-02-01T06:30:15",
    "days since 20000131T063015Z, 1, 2000-02-01T06:30:15",
    "days since 2000-01-31 00:00:00 utc, 1, 2000-02-01",
    "days since 2000-01-31 utc, 1, 2000-02-01",
    "days since 2000-01-31Z, 1, 2000-02-01",
    "days since 2000-01-31 00:00:00.0 0, 1, 2000-02-01",
    "days since 2000-01-31 0, 1, 2000-02-01",
    "days since 2000-01-31 06:00 0200, 1, 2000-02-01T04:00:00",
    "days since 2000-01-31T00:00:00 +02:00, 1, 2000-01-31T22:00:00",
    "days since 2000-01-31 +02:00, 1, 2000-01-31T22:00:00",
    "days since 2000-01-31 -02:00, 1, 2000-02-01T02:00:00",
    "days since 2000-02, 1, 2000-02-02",
    "days since 2000-Oct-02, 1, 2000-10-03",
    "years since 0, 1990, 1990-01-01",
    "day as %Y%m%d.%f, 20000229.0416666667, 2000-02-29T01:00:00",
    "month as %Y%m.%f, 200004.5, 2000-04-16",
    "year as %Y.%f, 2001, 2001-01-01"
  })
  void formsOfUnits(String units, double count, String date) {
    assertThat(TimeUnits.countFromDate(units)).isTrue();
    double instant = TimeUnits.of(units, CalendarKind.STANDARD).instant(count);
    assertThat(CalendarKind.STANDARD.write(instant, false)).isEqualTo(date);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"degrees from north", "days after planting", "m from 2000-01-01", "h after 12"})
  void otherUnitsAreNoDates(String units) {
    assertThat(TimeUnits.countFromDate(units)).isFalse();
  }

  @Test
  void daysThatDoNotExistAreRefused() {
    assertThat(TimeUnits.of("day as %Y%m%d.%f", CalendarKind.STANDARD).instant(20010229)).isNaN();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TimeUnits.of("days since 20011301", CalendarKind.STANDARD))
        .withMessageContaining("timeUnits(");
  }

  @ParameterizedTest
  @CsvSource({
    "360, 360_day",
    "365, noleap",
    "366_days, all_leap",
    "No Leap, noleap",
    "utc, standard",
    "TAI, standard"
  })
  void namesOfCalendars(String name, String calendar) {
    assertThat(CalendarKind.named(name).cfName).isEqualTo(calendar);
  }

  @Test
  void aSavedFileDeclaresItsTimeItsGapsAndOnlyUnitsThatCfKnows(@TempDir Path folder)
      throws IOException {
    String text = "date,wind,salt\n,m/s,psu\n2020-01-01,1,35\n2020-01-02,,36";
    TimeSeries series = DataFile.of(Files.writeString(folder.resolve("a.csv"), text)).read();
    Path saved = folder.resolve("a.nc");
    ResultFile.of(series).save(saved);
    try (FileBytes bytes = new FileBytes(saved)) {
      NetcdfVariable.Contents contents = ClassicNetcdf.read(bytes);
      assertThat(contents.attributes().get("Conventions").text()).isEqualTo("CF-1.8");
      List<NetcdfVariable> variables = contents.variables();
      assertThat(variables.get(0).text("standard_name")).isEqualTo("time");
      assertThat(variables.get(0).attributes()).doesNotContainKey("_FillValue");
      assertThat(variables.get(1).attribute("_FillValue").numbers()).containsExactly(NaN);
      assertThat(variables.get(1).text("units")).isEqualTo("m/s");
      assertThat(variables.get(2).attributes()).doesNotContainKey("units");
    }
    assertThat(DataFile.of(saved).read().unit("salt")).isEqualTo("psu");
  }
}
