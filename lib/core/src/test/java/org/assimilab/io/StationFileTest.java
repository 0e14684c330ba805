package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assimilab.io.FieldFileTest.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.reports.Reports;
import org.assimilab.space.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** The same five reports in every layout: see make_fields.py. */
class StationFileTest {
  static final Path FOLDER = BinaryFileTest.FOLDER.resolve("stations");

  private static final List<String> FIVE =
      List.of(
          "A 0.0 10.0 5.0 10.5",
          "A 6.0 10.0 5.0 70.5",
          "007 6.0 20.0 -60.0 110.0",
          "C 0.0 30.0 170.0 47.0",
          "C 6.0 30.0 170.0 107.0");

  @TempDir Path folder;

  private static DataFile file(String name) {
    return DataFile.of(FOLDER.resolve(name + ".nc"));
  }

  private static List<String> lines(DataFile file) {
    Reports r = file.reports("T", LocalDateTime.of(2000, 1, 1, 0, 0), Duration.ofHours(1));
    assertThat(r.rejected().rowCount()).isZero();
    return IntStream.range(0, r.count())
        .mapToObj(
            k ->
                "%s %s %s %s %s"
                    .formatted(
                        r.ids().get(k),
                        r.times()[k],
                        r.places().get(k).y(),
                        r.places().get(k).x(),
                        r.values()[k]))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"point", "orthogonal", "incomplete", "contiguous", "indexed", "slots"})
  void everyLayoutGivesTheSameReports(String name) {
    assertThat(lines(file(name))).containsExactlyInAnyOrderElementsOf(FIVE);
    assertThat(file(name).reportTable().columnNames()).startsWith("id", "time", "lat", "lon", "T");
  }

  @Test
  void oneStationProfilesAndSeveralFiles() {
    assertThat(lines(file("single"))).isEqualTo(FIVE.subList(0, 2));
    assertThat(lines(file("profiles"))).containsAll(FIVE).contains("A 0.0 10.0 5.0 7.0").hasSize(6);
    assertThat(file("profiles").columns("T").reportTable().doubleColumn("depth").get(1))
        .isEqualTo(50);
    assertThat(lines(DataFile.matching(FOLDER, "{single,point}.nc"))).hasSize(7);
    assertRefused(
        () -> lines(DataFile.matching(FOLDER, "{slots,point}.nc")), "slots.nc", "point.nc");
  }

  @Test
  void aFurtherDimensionIsLeftOutUnlessItIsFixedOrNamed() {
    Table all = file("slots").reportTable();
    assertThat(all.columnNames()).endsWith("T", "report", "hour");
    assertThat(all.intColumn("hour").asList()).containsExactly(0, 1, 0, 0, 1);
    assertThat(file("slots").at("layer", 1).reportTable().columnNames()).contains("cloud");
    assertThat(file("slots").columns("cloud").reportTable().rowCount()).isEqualTo(12);
    assertThat(lines(file("orthogonal").at("station", 2))).isEqualTo(FIVE.subList(3, 5));
    assertRefused(() -> file("contiguous").at("station", 1).reportTable(), "size", "filter");
  }

  static Stream<String> texts() {
    return Stream.of(
        """
        Station ID,Latitude (°N),Longitude (°E),time,T
        A,10,5,2000-01-01T00:00Z,10.5
        A,10,5,2000-01-01T08:00+02:00,70.5
        007,20,-60,2000-01-01T06:00Z,110
        C,30,170,2000-01-01T00:00Z,47
        C,30,170,2000-01-01T06:00Z,107
        """,
        """
        T;year;month;day;hour;lon;lat;stn
        10,5;2000;1;1;0;5;10;A
        70,5;2000;1;1;6;5;10;A
        110;2000;1;1;6;-60;20;007
        47;2000;1;1;0;170;30;C
        107;2000;1;1;6;170;30;C
        """);
  }

  private DataFile text(String text) throws IOException {
    return DataFile.of(Files.writeString(folder.resolve("stations.csv"), text));
  }

  @ParameterizedTest
  @MethodSource("texts")
  void textGivesThemToo(String text) throws IOException {
    assertThat(lines(text(text))).isEqualTo(FIVE);
    assertThat(lines(text(text).columns("T"))).isEqualTo(FIVE);
  }

  @Test
  void textWithoutTimesOnAPlaneWithNumbersForIds() throws IOException {
    Reports reports = text("id,x,y,T\n007,1,2,3\n010,4,5,6\n").reports("T");
    assertThat(reports.ids()).containsExactly("007", "010");
    assertThat(reports.times()).containsExactly(0, 0);
    assertThat(reports.places()).containsExactly(Place.at(1, 2), Place.at(4, 5));
  }

  @Test
  void whatIsUnclearIsRefused() throws IOException {
    DataFile marked = text("lat,lon,T\n1,2,3\n2,3,-999\n3,4,5\n");
    assertRefused(() -> marked.reports("T"), "stations.csv", "-999", "missing(");
    assertThat(marked.missing(-999).reports("T").values()).containsExactly(3, 5);
    assertRefused(() -> marked.reports("wind"), "wind", "\"T\"");
    assertRefused(() -> marked.from("2000").reportTable(), "from(");
    assertRefused(() -> text("time,T\n1,2\n").reportTable(), "no latitude");
    assertRefused(() -> text("lat,lon,T\n10N,5E,3\n11N,6W,4\n").reportTable(), "10N");
  }
}
