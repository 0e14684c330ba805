package org.assimilab.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.assimilab.io.internal.ReadLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest extends TextFiles {
  private static final String CLEAN =
      "date,temp,wind\n2020-01-13,1.5,-0.17\n2020-01-14,,3\n2020-02-03,1234.25,0.5\n";

  private DataFile file(String text, Charset encoding) {
    try {
      return DataFile.of(Files.write(folder.resolve("a.csv"), text.getBytes(encoding)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void assertClean(TimeSeries series) {
    assertThat(labels(series)).containsExactly("2020-01-13", "2020-01-14", "2020-02-03");
    assertThat(Arrays.deepToString(series.values()))
        .isEqualTo("[[1.5, -0.17], [NaN, 3.0], [1234.25, 0.5]]");
  }

  static Stream<String> sameAsClean() {
    String body = CLEAN.substring(CLEAN.indexOf('\n') + 1);
    return Stream.of(
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r').strip(),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", " , "),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', ';').replace('.', ',').replace("1234", "1.234"),
        CLEAN.replace(',', ';').replace('.', ',').replace("1234", "1\u00a0234"),
        CLEAN.replace(",,", ",NA,").replace(',', ' ').replace('.', ','),
        CLEAN.replace("1234.25", "\"1,234.25\""),
        CLEAN.replace("\n", ",\n") + ",,,\n,,,\n",
        CLEAN.replace("\n", "\n\n  \n"),
        CLEAN.replace("-0.17", "-.17").replace(",3", ",+3.").replace("1.5", "1.5D0"),
        CLEAN.replace("-0.17", "−0.17").replace(",,", ",***,"),
        CLEAN.replace(",,", ",#N/A,").toUpperCase(Locale.ROOT),
        CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
        CLEAN.replaceAll("2020-(..)-(..)", "$2/$1/2020"),
        CLEAN.replaceAll("2020-(..)-(..)", "$1/$2/2020 12:00 AM"),
        CLEAN.replaceAll("2020-(..)-(..)", "$2.$1.2020"),
        CLEAN.replaceAll("2020-(..)-(..)", "2020$1$2"),
        CLEAN.replaceAll("2020-(..)-(..)", "2020-$1-$2T02:00:00+02:00"),
        CLEAN
            .replaceAll("2020-01-(..)", "$1 Jan 2020")
            .replace("2020-02-03", "\"February 3, 2020\""),
        CLEAN.replaceAll("2020-(..)-(..)", "2020,$1,$2").replace("date", "Year,Month,Day"),
        CLEAN.replaceAll("(2020.{6})", "$1,00:00").replace("date", "Date,Time"),
        "Station 12, hourly\n\n" + CLEAN,
        "Exported,2024-01-01,\nLatitude,52.1,\n" + CLEAN,
        "# it's a \"comment\n% another\n" + CLEAN + "# the end",
        CLEAN.replace("wind\n", "wind\n-,-,-\n"),
        CLEAN
            .replace("2020-01-", "2020,")
            .replace("2020-02-03", "2020,34")
            .replace("date", "YEAR,DOY"),
        CLEAN.replace(",,", ",NA,").replaceAll("(2020.{6})", "$1 00:00").replace(",", "  "),
        "sep=;\n" + CLEAN.replace(',', ';'),
        "```csv\n" + CLEAN + "```\n",
        ",air,air\ndate,temp,wind\n,°C,m/s\n" + body,
        "# date,temp,wind\n" + body,
        body,
        CLEAN.replace("\n2020-02", "\ndate,temp,wind\n2020-02"),
        "date,note,temp,wind\n2020-02-03,\"a,\n\"\"b\",1234.25,0.5\n2020-01-13,5\",1.5,-0.17\n2020-01-14,x,,3",
        "time, name, value\n2020-01-13 00:00:00, temp, 1.5\n2020-01-13 00:00:00, wind, -0.17\n2020-01-14 00:00:00, wind, 3\n2020-02-03 00:00:00, wind, .5\n2020-02-03 00:00:00, temp, 1234.25",
        "date,name,value\n2020-01-13,temp,1.5\n2020-01-13,wind,-0.17\n2020-01-14,wind,3\n2020-02-03,wind,.5\n2020-02-03,temp,1234.25",
        """
        date          air temp    wind
        ----------    --------   -----
        2020-01-13         1.5   -0.17
        2020-01-14                   3
        2020-02-03     1234.25     0.5
        """);
  }

  @ParameterizedTest
  @MethodSource
  void sameAsClean(String text) {
    assertClean(file(text).read());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void encodings(String name) {
    String text = CLEAN.replace("temp", "température");
    for (String mark :
        List.of(name.startsWith("UTF") ? "\ufeff" : "", name.contains("32") ? "\ufeff" : "")) {
      TimeSeries series = file(mark + text, Charset.forName(name)).read();
      assertClean(series);
      assertThat(series.names()).containsExactly("température", "wind");
    }
  }

  @Test
  void aCodePageIsNotedAndCanBeGiven() {
    DataFile file = file(CLEAN.replace("wind", "ветер"), Charset.forName("windows-1251"));
    assertThat(file.read().report()).contains("Line 1 is not UTF-8", "encoding(");
    assertThat(file.encoding("windows-1251").read().names()).contains("ветер");
  }

  private TimeSeries settled(String text, UnaryOperator<DataFile> remedy, String... message) {
    assertThatIllegalArgumentException()
        .isThrownBy(file(text)::read)
        .withMessageStartingWith("a.csv: ")
        .withMessageContainingAll(message);
    return remedy.apply(file(text)).read();
  }

  @Test
  void ambiguousDatesNameTheLineAndTheOption() {
    String text = "date,x\n03/04/2020,1\n04/04/2020,2\n";
    assertThat(settled(text, DataFile::dayFirst, "line 2", "03/04/2020", "dayFirst()").label(0))
        .isEqualTo("2020-04-03");
    assertThat(file(text).monthFirst().read().label(0)).isEqualTo("2020-03-04");
    assertThat(
            labels(
                settled(
                    "date,x\n29/03/58,1\n13/01/01,2",
                    f -> f.yearsFrom(1950),
                    "line 2",
                    "yearsFrom")))
        .containsExactly("1958-03-29", "2001-01-13");
    assertThat(
            settled(
                    "date,x\n43843,1\n43844,2",
                    f -> f.timeUnits("days since 1899-12-30"),
                    "line 2",
                    "1899-12-30")
                .label(0))
        .isEqualTo("2020-01-13");
    assertThat(
            settled(
                    "date,x\n2020-060,1\n2020-061,2",
                    f -> f.dateFormat("yyyy-DDD"),
                    "line 2",
                    "dateFormat")
                .label(0))
        .isEqualTo("2020-02-29");
    settled("date,x\n13/01/2020,1\n01/14/2020,2", f -> f.skipLines(3), "line 3", "day first");
    settled("date,x\n2021-02-28,1\n2021-02-29,2", f -> f.skipLines(3), "line 3", "2021-02-29");
    settled(
        "date,x\n2021-02-27 10:00Z,1\n2021-02-28 10:00,2", f -> f.skipLines(3), "line 3", "zone");
  }

  @Test
  void datesThatReadTwoWaysAreNotGuessedInSilence() {
    DataFile yearFirst = file("date,x\n20-01-13,1\n20-01-14,2").yearsFrom(1950);
    assertThatIllegalArgumentException()
        .isThrownBy(yearFirst::read)
        .withMessageContainingAll("line 2", "yy-MM-dd");
    assertThat(yearFirst.dateFormat("yy-MM-dd").read().label(0)).isEqualTo("2020-01-13");
    assertThat(yearFirst.dayFirst().read().label(0)).isEqualTo("2013-01-20");
    DataFile points = file("date,x\n03.04.2020,1");
    assertThat(points.read().report()).contains("2020-04-03", "monthFirst()");
    assertThat(points.monthFirst().read().label(0)).isEqualTo("2020-03-04");
    assertThat(
            settled(
                    "date,x\n1871.09,1\n1871.10,2",
                    f -> f.dateFormat("yyyy.MM"),
                    "line 2",
                    "yyyy.MM")
                .label(1))
        .isEqualTo("1871-10-01");
    assertThat(file("time,x\n43843.25,1").read().report()).contains("1899-12-30");
    settled("time,x\n23:00,1\n00:00,2", DataFile::noTime, "line 3", "next day");
    settled("year,doy,x\n2021,365,1\n2021,366,2", f -> f.skipLines(3), "line 3", "day of the year");
    settled("t,x\n1,1\n-999,2\n3,3", f -> f.skipLines(3), "line 3", "-999");
    assertThatIllegalArgumentException()
        .isThrownBy(file("year,quarter,x\n2020,1,1\n2020,2,2").time("year", "quarter")::read)
        .withMessageContaining("not \"quarter\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,gas,ppm\n1,a,1\n1,b,2\n2,b,4\n3,a,5\n3,b,6",
        "1,a,1\n1,b,2\n2,b,4\n3,a,5\n3,b,6",
        "T;NAME;VALUE\n1;a;1,0\n1;b;2\n2;B;4\n2;A;***\n3;a;5\n3;b.;6",
        "value,error,flag,Sensor ID,time\n5,.1,x,a,3\n1,.1,y,a,1\n2,.1,x,b,1\n4,.1,x,b,2\n6,.1,x,b,3"
      })
  void longLayouts(String text) {
    TimeSeries series = file(text).read();
    assertThat(series.names()).containsExactly("a", "b");
    assertThat(Arrays.deepToString(series.values()))
        .isEqualTo("[[1.0, 2.0], [NaN, 4.0], [5.0, 6.0]]");
  }

  @Test
  void theVariablesOfALongLayoutNeverRunTogether() {
    assertThat(file("t,variable,value\n1,a,1\n2,b,5").read().values("a")).containsExactly(1, NaN);
    assertThat(file("t,station,value\n1,7,1\n2,8,5").read().names()).containsExactly("7", "8");
    assertThat(file("t,name,value\n1,T,1\n1,t,5\n1,p,3").read().names())
        .containsExactly("T", "t", "p");
    assertThat(file("t,name,value\n1,T,1\n1,t,5").read().names()).containsExactly("T", "t");
    assertThat(file("t,site,name,value\n1,A,x,1\n2,B,x,5\n3,A,y,2").read().names())
        .containsExactly("A x", "B x", "A y");
    String repeated = "t,gas,ppm\n1,a,400\n1,b,2\n2,a,401\n2,b,3\n2,a,403";
    assertThat(settled(repeated, f -> f.repeats(Repeats.MEAN), "line 6", "line 4").values("a"))
        .containsExactly(400, 402);
    String either = "t,gas,ppm\n1,a,400\n2,b,2";
    assertThat(
            settled(
                    either,
                    f -> f.longLayout("gas", "ppm"),
                    "line 3",
                    "longLayout(\"gas\", \"ppm\")",
                    "columns(\"ppm\")")
                .names())
        .containsExactly("a", "b");
    assertThat(file(either).columns("ppm").read().values("ppm")).containsExactly(400, 2);
    assertThat(file(either.replace("gas", "flag")).read().names()).containsExactly("ppm");
    settled("t,station,x,y\n1,A,1,2\n2,B,3,4", f -> f.columns("x", "y"), "line 3", "longLayout(");
    String units = "t,name,value,unit\n1,a,1,K\n1,b,2,m\n2,a,3,°C";
    assertThat(settled(units, f -> f.skipLines(4), "line 2", "line 4", "°C").unit("b"))
        .isEqualTo("m");
  }

  @Test
  void aRepeatedTimeNeedsARule() {
    String text = "t,x\n1,1\n2,5\n1,4\n1,\n";
    assertThat(
            settled(text, f -> f.repeats(Repeats.MEAN), "line 4", "line 2", "repeats(").values("x"))
        .containsExactly(2.5, 5);
    assertThat(file(text).repeats(Repeats.FIRST).read().values("x")).containsExactly(1, 5);
    assertThat(file(text).repeats(Repeats.LAST).read().values("x")).containsExactly(4, 5);
    assertThat(
            settled("time,id,x\n1,7,1\n1,8,2\n2,8,3", f -> f.longLayout("ID", "x"), "longLayout")
                .values("7"))
        .containsExactly(1, NaN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-99.99", "-999", "9999", "-9.99", "999.9", "-32768", "1.0E20"})
  void aLikelyMarkerMustBeDeclared(String marker) {
    String text = "t,x\n1,315.7\n2," + marker + "\n3,420\n";
    double value = Double.parseDouble(marker);
    assertThat(
            settled(text, f -> f.missing(value), "line 3", "missing(" + marker + ")").values("x"))
        .containsExactly(315.7, NaN, 420);
    assertThat(file(text).missing(marker).read().values("x")[1]).isNaN();
    assertThat(file(text).genuine(value).read().values("x")[1]).isEqualTo(value);
  }

  @Test
  void markersNearTheValuesOrRoundedByPackingAreFound() {
    settled("t,wind\n1,0.5\n2,25\n3,99.0", f -> f.missing(99), "line 4", "missing(99)");
    assertThat(
            settled(
                    "t,x\n1,1\n2," + -9999 * (double) 0.01f,
                    f -> f.missing(-99.99),
                    "missing(-99.99)")
                .values("x"))
        .containsExactly(1, NaN);
  }

  @Test
  void ninesAmongTheirLikeAreValues() {
    assertThat(file("t,x,y\n1,990,-12\n2,999,-9.9\n3,960,4").read().values()[1])
        .containsExactly(999, -9.9);
  }

  @Test
  void otherDoubtsNameTheirLine() {
    assertThat(settled("t;x\n1;1.234\n2;5", f -> f.decimal(','), "Line 2", "decimal(").values("x"))
        .containsExactly(1234, 5);
    settled("t;x\n1;1,5\n2;1.234", f -> f.decimal(','), "Line 3", "decimal(");
    settled("t;x\n1;1,5\n2;2.5", f -> f.skipLines(3), "Line 3", "2.5");
    settled("t,x\n1,1\n2,M\n3,3", f -> f.missing("m"), "Line 3", "missing(\"M\")");
    settled("t,x\n1,about 1\n2,2\n3,3", f -> f.skipLines(2), "Line 2", "about 1");
    settled("t,x\n1,1\n2,inf", f -> f.missing(Double.POSITIVE_INFINITY), "line 3", "infinite");
    settled(CLEAN + "Total,1235.75,3.33", f -> f.skipLines(5), "line 5", "skipLines(5)");
    settled(CLEAN + "2020-02-04,1", f -> f.skipLines(5), "Line 5", "2 cells");
    settled("t,x\n1,\"1\n2,2", f -> f.skipLines(2), "Line 2", "quotation");
    settled("x\n1\n\n3", f -> f.skipLines(3), "Line 3", "blank");
    settled("t a b\n1 2 3\n2 3\n3 4 5", f -> f.skipLines(3), "Line 3");
    settled("42,120\nyear,x\n1990,1\n1991,2", f -> f.headerLine(2), "headerLine(2)");
    assertThatIllegalArgumentException()
        .isThrownBy(file("x,y\n1,2\n,\n3,4").noTime()::read)
        .withMessageContainingAll("Line 3", "blank");
    assertThat(file("x,y\n1,2\nNA,NA\n3,4").noTime().read().values("x")).containsExactly(1, NaN, 3);
    settled("T,p\n3,1\n2,2", DataFile::noTime, "time(...)", "noTime()");
    settled("My title\n1,5\n2,6", DataFile::noHeader, "Line 1", "noHeader()");
    settled("depth,10,20\n1,5,6\n2,6,7", f -> f.headerLine(1), "Line 1", "headerLine");
    assertThat(settled("x\n1,5\n2,5", f -> f.separator(';'), "separator").values("x"))
        .containsExactly(1.5, 2.5);
  }

  @Test
  void monthsAcrossBecomeOneSeries() {
    DataFile file =
        file(
            "Means\nYear,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,J-D\n1880,-.17,2,3,4,5,6,7,8,9,10,11,12,6\n1881,13,14,***,***,***,***,***,***,***,***,***,***,***");
    assertThat(file.read().report()).contains("monthsAcross()");
    TimeSeries series = file.monthsAcross().read();
    assertThat(series.values("value"))
        .hasSize(24)
        .startsWith(-.17, 2)
        .containsSequence(12, 13, 14, NaN);
    assertThat(series.label(13)).isEqualTo("1881-02-01");
  }

  @Test
  void aTableKeepsItsRowsAndText() {
    var table = file("method,rmse\nETKF,0.2\nEnKF,\n").table();
    assertThat(table.stringColumn("method").asList()).containsExactly("ETKF", "EnKF");
    assertThat(table.doubleColumn("rmse").asDoubleArray()).containsExactly(0.2, NaN);
  }

  @Test
  void whatIsNoTableOrTooLargeIsRefused() throws Exception {
    assertThatIllegalArgumentException()
        .isThrownBy(file("")::read)
        .withMessageContaining("no table");
    assertThatIllegalArgumentException()
        .isThrownBy(file("t,x\n")::read)
        .withMessageContaining("no rows");
    refused(file("# format: assimilab-results\n# format_version: 1\nx\n"), "no rows");
    assertThatIllegalArgumentException()
        .isThrownBy(file("PK\3\4")::read)
        .withMessageContaining("CSV");
    assertThatIllegalArgumentException()
        .isThrownBy(file("1,".repeat(100_001))::read)
        .withMessageContaining("100,000");
    DataFile large = file("t,x\n");
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("a.csv").toFile(), "rw")) {
      sparse.setLength(ReadLimits.TEXT_BYTES + 1);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(large::read)
        .withMessageContaining("past the limit");
  }
}
