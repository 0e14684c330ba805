package org.assimilab.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Model;
import org.assimilab.observe.Observations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ResultFileTest {
  private static final Twin TWIN =
      Twin.of(Lorenz63.standard())
          .observe(Observations.all().noise(0.5))
          .cycles(5)
          .seed(Long.MAX_VALUE);
  private static final Run RUN = TWIN.assimilate(Etkf.members(5).inflation(1.02));

  @TempDir Path folder;

  private DataFile saved(ResultFile results, String ending) {
    results.save(folder.resolve("saved." + ending));
    return DataFile.of(folder.resolve("saved." + ending));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "NC"})
  void aRunComesBackExactlyWithItsSettings(String ending) throws IOException {
    TimeSeries back = saved(ResultFile.of(RUN), ending).read();
    assertThat(back.times()).containsExactly(RUN.times());
    assertThat(back.values("analysis_rmse")).containsExactly(RUN.errors());
    assertThat(back.values("analysis[2]")).containsExactly(RUN.analyses().variable(2));
    assertThat(back.values("forecast_deviation[1]"))
        .containsExactly(RUN.forecastDeviations().variable(1));
    assertThat(back.values("truth[0]")).containsExactly(TWIN.truth().variable(0));
    assertThat(back.attributes())
        .containsEntry("seed", "9223372036854775807")
        .containsEntry("observation_noise", "0.5")
        .containsEntry("format_version", "1");
    assertThat(back.attributes().get("method")).contains("1.02");
    assertThat(Files.readString(Path.of("pom.xml")))
        .contains("<version>" + back.attributes().get("assimilab_version") + "</version>");
    assertThat(
            saved(ResultFile.of(TWIN.scoresOnly().assimilate(Etkf.members(5))), ending)
                .read()
                .names())
        .hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "nc"})
  void datesCalendarsAndUnitsComeBack(String ending) {
    TimeSeries grid = DataFile.of(BinaryFileTest.FOLDER.resolve("grid-cdf1.nc")).read();
    assertThat(saved(ResultFile.of(RUN).at(grid), ending).read().label(2))
        .isEqualTo("2020-02-29T06:00:00");
    TimeSeries back = saved(ResultFile.of(grid), ending).read();
    assertThat(back.table().print()).isEqualTo(grid.table().print());
    assertThat(back.unit("sst[lat=20, lon=5]")).isEqualTo("°C");
    TimeSeries idealised =
        DataFile.of(BinaryFileTest.FOLDER.resolve("calendars.nc"))
            .time("360_day")
            .columns("x")
            .read();
    assertThat(saved(ResultFile.of(idealised), ending).read().label(1)).isEqualTo("1500-02-30");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ResultFile.of(RUN).at(idealised))
        .withMessageContaining("10 rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "nc"})
  void textStaysText(String ending) {
    List<String> words = List.of("=1+1", "'-x", "# a, \"b\"\r\n c ", "007", "NA", "流量");
    Table table =
        Table.create(
            "A title\n,=2",
            StringColumn.create("@a/b", words),
            DoubleColumn.create("a b", -999, NaN, 1e-300, Double.NEGATIVE_INFINITY, 0.1, 2),
            LongColumn.create("seed", 1, 2, 3, 4, 5, Long.MAX_VALUE),
            DateColumn.create(
                "day", LocalDate.of(1999, 12, 31).datesUntil(LocalDate.of(2000, 1, 6))));
    DataFile file = saved(ResultFile.of(table).setting("note", "\\u0041 $1"), ending);
    Table back = file.table();
    assertThat(back.columnNames()).isEqualTo(table.columnNames());
    assertThat(back.stringColumn(0).asList()).isEqualTo(words);
    assertThat(back.doubleColumn(1).asDoubleArray())
        .containsExactly(table.doubleColumn(1).asDoubleArray());
    assertThat(back.getString(5, "seed")).isEqualTo("9223372036854775807");
    assertThat(back.getString(1, "day")).isEqualTo("2000-01-01");
    assertThat(file.attributes())
        .containsEntry("title", table.name())
        .containsEntry("note", "\\u0041 $1");
    if (ending.equals("csv")) {
      assertThat(folder.resolve("saved.csv"))
          .content(StandardCharsets.UTF_8)
          .doesNotContainPattern("(?m)(^|,)\"?[=@]");
    }
  }

  @Test
  void aDivergedRunSaysSo() {
    Model growing = Model.ode(3, 0.01, (x, dxdt) -> dxdt[0] = 1e3 * x[0]);
    Run run =
        TWIN.cycles(200)
            .observe(Observations.at(1).missing(0.9))
            .forecastWith(growing)
            .assimilate(Etkf.members(5));
    TimeSeries back = saved(ResultFile.of(run), "nc").read();
    assertThat(back.length()).isLessThan(200);
    assertThat(back.attributes().get("status")).startsWith("diverged at cycle " + back.length());
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "nc"})
  void aNewerOrShortenedFileIsRefused(String ending) throws IOException {
    DataFile file = saved(ResultFile.of(RUN), ending);
    Path path = folder.resolve("saved." + ending);
    String bytes = Files.readString(path, StandardCharsets.ISO_8859_1);
    Files.writeString(
        path, bytes.replaceFirst("(format_version[^1]*)1", "$13"), StandardCharsets.ISO_8859_1);
    assertThatIllegalArgumentException().isThrownBy(file::read).withMessageContaining("version 3");
    int end =
        ending.equals("nc") ? bytes.length() - 8 : bytes.lastIndexOf('\n', bytes.length() - 2);
    Files.writeString(path, bytes.substring(0, end), StandardCharsets.ISO_8859_1);
    assertThatIllegalArgumentException().isThrownBy(file::read).withMessageContaining(" again");
  }

  @Test
  void aRefusedSaveLeavesNothingAndLosesNothing() throws IOException {
    Path file = Files.writeString(folder.resolve("kept.csv"), "before");
    ResultFile empty = ResultFile.of(Table.create("", DoubleColumn.create("x")));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> empty.save(file))
        .withMessageContaining("no rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ResultFile.of(RUN).save(folder.resolve("run.xlsx")))
        .withMessageContaining(".nc");
    assertThatIllegalArgumentException().isThrownBy(() -> empty.setting("format", 2));
    assertThat(folder.toFile().list()).containsExactly("kept.csv");
    assertThat(file).hasContent("before");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "nc"})
  void theUsersOwnFileIsReplacedOnlyOnRequest(String ending) throws IOException {
    Path file = folder.resolve("mine." + ending);
    for (byte[] theirs :
        List.of(
            "date,x\n2020-01-01,1\n# format: assimilab-results\n".getBytes(StandardCharsets.UTF_8),
            "CDF\1 cut short".getBytes(StandardCharsets.UTF_8),
            Files.readAllBytes(BinaryFileTest.FOLDER.resolve("grid-cdf1.nc")),
            Files.readAllBytes(BinaryFileTest.FOLDER.resolve("grid-netcdf4.nc")))) {
      Files.write(file, theirs);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> ResultFile.of(RUN).save(file.toString()))
          .withMessageContainingAll("mine." + ending, "Overwrite.ANY_FILE");
      assertThat(file).hasBinaryContent(theirs);
      ResultFile.of(RUN).save(file.toString(), Overwrite.ANY_FILE);
      assertThat(DataFile.of(file).read().length()).isEqualTo(5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "nc"})
  void earlierResultsAndEmptyFilesAreReplaced(String ending) throws IOException {
    byte[] released =
        Files.readAllBytes(Path.of("src/test/resources/formats/0.1/results." + ending));
    for (int kept : new int[] {released.length, released.length - 9, 0}) {
      Files.write(folder.resolve("saved." + ending), Arrays.copyOf(released, kept));
      assertThat(saved(ResultFile.of(RUN), ending).read().times()).containsExactly(RUN.times());
    }
  }
}
