package org.assimilab.io;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up files with the headers, flags and markers that buoys, stations and loggers write. */
class InstrumentFileTest extends TextFiles {
  private static final String BUOY =
      """
      #YY  MM DD hh mm   DPD   APD   PRES
      #yr  mo dy hr mn   sec   sec    hPa
      2021 05 01 00 00  8.30  6.10 1010.2
      2021 05 01 01 00  9.10  6.40 1010.6
      2021 05 01 02 00  7.70  5.90 1011.0
      """;
  private static final String STATION =
      """
      Hilltop
      A star follows an estimate.
         yyyy  mm   tmax    rain
                    degC      mm
         2001   1    8.9    85.0
         2001   2    7.9*   26.0
         2001   3   14.2    14.0#
         2001   4   15.0    31.0  Provisional
      """;
  private static final String GAUGE =
      """
      # made-up gauge
      #
      agency_cd\tsite_no\tdatetime\t12_00060\t12_00060_cd
      5s\t15s\t20d\t14n\t10s
      USGS\t01234567\t2021-05-01\t629\tA
      USGS\t01234567\t2021-05-02\t631\tA
      USGS\t01234567\t2021-05-03\t640\tP
      """;
  private static final String LOGGER =
      """
      "TOA5","Hut","CR1000","1","Std.1","CPU:hut.CR1","2","Hourly"
      "TIMESTAMP","RECORD","AirT","Sun"
      "TS","RN","Deg C","hr"
      "","","Avg","Tot"
      "2021-05-01 23:00:00",1,4.5,0
      "2021-05-01 24:00:00",2,"NAN",0
      "2021-05-02 01:00:00",3,3.5,0
      """;
  private static final String CODED =
      """
      "DATE","TMP"
      "2020-01-01T00:51:00","+0056,1"
      "2020-01-01T01:51:00","+0050,5"
      "2020-01-01T02:51:00","-0011,1"
      """;

  static final List<String> SAMPLES =
      List.of(BUOY, STATION, GAUGE, LOGGER, "date,time,x\n2020-01-01,0000,1\n2020-01-01,0030,2\n");

  @Test
  void namesAndUnitsMayBothBeComments() {
    for (String text :
        List.of(
            BUOY,
            "# Made-up waves\n#\n" + BUOY,
            BUOY.replace("#", ""),
            BUOY.replace("#", "% "),
            BUOY.replaceAll(" +", ","),
            BUOY.replace("#YY", "YY "),
            BUOY.replace("hPa\n", "hPa\n# checked\n"))) {
      TimeSeries series = file(text).read();
      assertThat(series.names()).as(text).containsExactly("DPD", "APD", "PRES");
      assertThat(series.values("DPD")).containsExactly(8.3, 9.1, 7.7);
      assertThat(series.unit("PRES")).isEqualTo("hPa");
      assertThat(labels(series))
          .containsExactly("2021-05-01", "2021-05-01T01:00:00", "2021-05-01T02:00:00");
    }
  }

  @Test
  void aBuoyMayHaveShortYearsAndGapsOfMm() {
    String text =
        BUOY.replace("2021", "  98").replace("8.30", "  MM").replaceAll("[56]\\..0", "  MM");
    TimeSeries series = refused(file(text), "yearsFrom(1950)").yearsFrom(1950).read();
    assertThat(series.label(0)).isEqualTo("1998-05-01");
    assertThat(series.values("DPD")).containsExactly(NaN, 9.1, 7.7);
    assertThat(series.values("APD")).containsExactly(NaN, NaN, NaN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,x\nyyyy-mm-dd,m/s\n2020-01-13,1.5",
        "time,x\nday,m/s\n1,1.5",
        "year,x\nyr,m/s\n1990,1.5",
        "# t x\n# hour m/s\n1 1.5",
        "# n x\n# - m/s\n1 1.5\n2 2.5",
        "n,x\n(-),(m/s)\n1,1.5\n2,2.5",
        "time,x,salt\nUTC,m/s,1e-3\n2020-01-13T00:00:00Z,1.5,35",
        "time,x\nwhen it was read,speed of the wind\nUTC,m/s\n2020-01-13,1.5",
        "Time,UTC\ndate,x\n,m/s\n2020-01-13,1.5",
        "rh,x,date\n%,m/s,TS\nSmp,Avg,\n80,1.5,2020-01-13",
        "# time,x,y\n# s,m/s,K\n# avg,avg,least\n0,1.5,2",
        "time,x,y,z\nday,m/s,cumecs,furlongs\n1,1.5,2,3",
        "year month x\nm/s\n1990 1 1.5"
      })
  void unitsAreNeverTakenForNames(String text) {
    TimeSeries series = file(text).read();
    assertThat(series.values("x")[0]).isEqualTo(1.5);
    assertThat(series.unit("x")).isEqualTo("m/s");
  }

  @Test
  void namesThatDoNotFitAreNotReplacedByTheUnits() {
    DataFile file = refused(file(BUOY.replace("DPD", "top period")), "Line 2", "headerLine(2)");
    assertThat(file.headerLine(2).read().values("hPa")).startsWith(1010.2);
  }

  @Test
  void proseAndRowsAreNeverTakenForUnits() {
    assertThat(file("# time series data\n# t x y\n0 1 2\n1 2 3").read().names())
        .containsExactly("x", "y");
    assertThat(file("method,rmse\nETKF,\nEnKF,\nESRF,0.2").table().rowCount()).isEqualTo(3);
    refused(file("date,x\n2020-060,M\n2020-061,2").dateFormat("yyyy-DDD"), "Line 2", "\"M\"");
  }

  @Test
  void flagsAndRemarksAreDroppedWithANote() {
    for (String text :
        List.of(
            STATION,
            STATION.replace(".0\n", ".0  Provisional\n").replace("26.0  Provisional", "26.0"),
            STATION.replace("#\n", "#  Change of site\n") + "Site closed\n",
            STATION.replace("85.0", "    "),
            STATION.replaceAll("(\\.0#?)\n", "$1  Provisional\n"),
            STATION.replace("  7.9*", " *7.9 "))) {
      TimeSeries series = file(text).read();
      assertThat(series.values("tmax")).as(text).containsExactly(8.9, 7.9, 14.2, 15);
      assertThat(series.values("rain")).endsWith(26, 14, 31);
      assertThat(series.label(3)).isEqualTo("2001-04-01");
      assertThat(series.unit("tmax")).isEqualTo("degC");
      assertThat(series.report()).contains("without their flag: 2", "at line 6", "words after");
    }
    assertThat(file("t;x\n1;7,9*\n2;8,5;Provisional\n3;9").read().values("x"))
        .containsExactly(7.9, 8.5, 9);
    assertThat(file("# t x\n0 1.5 # start\n1 2.5\n2 3").read().values("x"))
        .containsExactly(1.5, 2.5, 3);
    assertThat(file(STATION).table().stringColumn("tmax").get(1)).isEqualTo("7.9*");
  }

  @Test
  void aNamedColumnOfRemarksMayBeLeftOff() {
    DataFile file = file("t x status\n1 2.5\n2 3.5\n3 4.5 Provisional");
    assertThat(file.read().values("x")).containsExactly(2.5, 3.5, 4.5);
    assertThat(file.table().stringColumn("status").asList()).containsExactly("", "", "Provisional");
  }

  @Test
  void whatMayChangeANumberIsNoFlagUnlessDeclared() {
    DataFile lettered = refused(file("t,x\n1,1E2\n2,7.9E\n3,8 E"), "Line 3", "flags(\"E\")");
    assertThat(lettered.flags("E").read().values("x")).containsExactly(100, 7.9, 8);
    DataFile all = refused(file("t,x\n1,7.9A\n2,8P"), "flags(\"A\")");
    assertThat(all.flags("A", "P").read().values("x")).containsExactly(7.9, 8);
    refused(file("t,x\n1,1\n2,<0.1"), "Line 3", "<0.1");
    refused(file("t,x\n1,1\n2,12%"), "Line 3", "12%");
    refused(file("t a b\n1 2 3\n2 E 3 Provisional\n3 4 5"), "Line 3", "4 cells");
    refused(file("t a b\n1 2 3\n2 3 * 4\n3 4 5"), "Line 3", "4 cells");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lettered.flags(""))
        .withMessageContaining("\"E\"");
  }

  @Test
  void formatsAndFurtherRowsOfHeaderArePassedOver() {
    for (String text :
        List.of(GAUGE, GAUGE.replace('\t', ','), GAUGE.replaceAll(".*?\t.*?\t(.*)", "$1"))) {
      TimeSeries series = file(text).read();
      assertThat(series.values("12_00060")).containsExactly(629, 631, 640);
      assertThat(series.unit("12_00060")).isEmpty();
      assertThat(series.report()).contains("Line 4 holds no values");
    }
    TimeSeries logger = file(LOGGER + LOGGER.replace("05-0", "06-0")).read();
    assertThat(logger.values("AirT")).containsExactly(4.5, NaN, 3.5, 4.5, NaN, 3.5);
    assertThat(logger.unit("AirT")).isEqualTo("Deg C");
    assertThat(logger.label(1)).isEqualTo("2021-05-02");
    assertThat(file(LOGGER).headerLine(2).read().length()).isEqualTo(3);
    assertThat(
            refused(file(GAUGE.replace("629", "Ice")), "missing(\"Ice\")")
                .missing("Ice")
                .read()
                .values("12_00060"))
        .containsExactly(NaN, 631, 640);
  }

  @Test
  void aValueWithItsQualityIsNotReadAsADecimal() {
    DataFile file =
        refused(file(CODED), "Line 2", "value 56 ", "56.1", "flags(\",\")", "decimal(',')");
    assertThat(file.flags(",").read().values("TMP")).containsExactly(56, 50, -11);
    assertThat(file.decimal(',').read().values("TMP")).containsExactly(56.1, 50.5, -11.1);
    refused(file(CODED.replace("\",\"", "\";\"")), "flags(\",\")");
    assertThat(file("t;x\n1;05,3\n2;12,5").read().values("x")).containsExactly(5.3, 12.5);
    assertThat(file("t,p\n1,\"10132,1\"").read().report()).contains("flags(\",\")");
  }

  @Test
  void codedCellsBesidePlainOnes() {
    DataFile file =
        file(
            """
            "DATE","LATITUDE","NAME","WND","TMP","SLP"
            "2020-01-01T00:51:00","40.5","HILL, XY","320,1,N,0036,1","+0056,A","10112,1"
            "2020-01-01T01:51:00","40.5","HILL, XY","310,1,N,0031,1","+9999,9","10118,1"
            "2020-01-01T02:51:00","40.5","HILL, XY","300,1,N,0026,1","-0011,1","10120,1"
            """);
    refused(file, "\"TMP\"", "flags(\",\")");
    refused(file.columns("SLP"), "10112.1", "flags(\",\")");
    TimeSeries series = refused(file.flags(","), "missing(9999)").missing(9999).read();
    assertThat(series.names()).containsExactly("LATITUDE", "TMP", "SLP");
    assertThat(series.values("TMP")).containsExactly(56, NaN, -11);
    assertThat(series.values("SLP")).containsExactly(10112, 10118, 10120);
    assertThat(file.table().stringColumn("TMP").get(0)).isEqualTo("+0056,A");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-888888", "-777777", "-888", "-88.8", "-8888.88", "888888", "-6666", "-9990000"})
  void aRepeatedDigitIsOfferedAsAMarker(String marker) {
    DataFile file = file("time,obs\n0,2.4\n1," + marker + "\n2,3.1\n3,-1.7");
    refused(file, "line 3", "missing(" + marker + ")");
    assertThat(file.missing(Double.parseDouble(marker)).read().values("obs"))
        .containsExactly(2.4, NaN, 3.1, -1.7);
  }

  @Test
  void soIsOneInNetcdf() throws IOException {
    Path path = folder.resolve("a.nc");
    ResultFile.of(file("t,obs\n0,2.4\n1,-888888\n2,3.1").genuine(-888888).read()).save(path);
    // Our own results hold no markers, so the file must pass for another program's.
    String foreign =
        Files.readString(path, ISO_8859_1).replace("assimilab-results", "some-other-format");
    DataFile file = DataFile.of(Files.writeString(path, foreign, ISO_8859_1));
    refused(file, "missing(-888888)");
    assertThat(file.missing(-888888).read().values("obs")).containsExactly(2.4, NaN, 3.1);
  }

  @Test
  void ordinaryRepeatedDigitsAreValues() {
    assertThat(file("t,x,y\n1,5,-800\n2,-11.1,-888\n3,777,-950").read().values()[1])
        .containsExactly(-11.1, -888);
  }

  @Test
  void aMarkerThatIsAValueOfAnotherColumnIsNoted() {
    String report = file("t,dir,speed\n1,10,3\n2,99,99\n3,200,4").missing(99).read().report();
    assertThat(report).contains("among the values of \"dir\".");
  }

  @Test
  void aLongTableWithoutValuesNamesItsEmptyColumn() {
    for (String text :
        List.of(
            "time,variable,value\n1,a,\n1,b,\n2,a,\n2,b,",
            "time,variable,value\n1,a,NA\n2,b,NA",
            "time,variable,value,error\n1,a,,0.1\n1,b,,0.2\n2,a,,0.1\n2,b,,0.2")) {
      refused(file(text), "\"value\" is empty");
      refused(file(text).longLayout("variable", "value"), "\"value\" is empty");
    }
    refused(file("time,gas,ppm\n1,a,\n1,b,\n2,a,"), "\"ppm\" is empty");
    refused(file("time,gas,ppm,lat,lon\n1,a,,3,4\n1,b,,3,4"), "Empty in every row: \"ppm\"");
    refused(file("time gas ppm\n1 a\n1 b\n2 a"), "\"ppm\" were empty");
    DataFile other = refused(file("t,name,value,mean\n1,a,,4\n1,b,,5"), "longLayout(");
    assertThat(other.longLayout("name", "mean").read().values("b")).containsExactly(5);
  }
}
