package org.assimilab.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what xarray, netCDF4 and NumPy wrote: see make.py beside the files. */
class BinaryFileTest {
  static final Path FOLDER = Path.of("src/test/resources/data-files");

  private static DataFile file(String name) {
    return DataFile.of(FOLDER.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cdf1", "cdf2", "cdf5", "netcdf4", "h5netcdf"})
  void everyFormOfNetcdfGivesTheSameGrid(String form) {
    DataFile file = file("grid-" + form + ".nc");
    assertThat(file.read().report()).contains("steps of 12 hours", "Left out", "depth");
    TimeSeries series = file.columns("SST").read();
    assertThat(series.label(2)).isEqualTo("2020-02-29T06:00:00");
    assertThat(series.names())
        .hasSize(6)
        .startsWith("sst[lat=-10.1, lon=0]", "sst[lat=-10.1, lon=5]");
    assertThat(series.unit("sst[lat=20, lon=10]")).isEqualTo("°C");
    assertThat(series.attributes()).containsEntry("title", "A small grid");
    assertThat(series.values()[1]).containsExactly(100, 101, NaN, 110, 111, 112);
    assertThat(series.values()[4]).containsExactly(400, 401, 402, 410, 411, 412);
    assertThat(file.columns("sst").at("LAT", 1).at("lon", 2).read().values("sst"))
        .containsExactly(12, 112, 212, 312, 412);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cdf1", "netcdf4", "h5netcdf"})
  void timeNeedNotBeTheFirstDimension(String form) {
    assertThat(file("grid-" + form + ".nc").read().values("flow[station=Köln]"))
        .containsExactly(6, 7, 8, 9, NaN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cdf1", "netcdf4"})
  void conventionsAreHonoured(String form) {
    DataFile file = file("conventions-" + form + ".nc");
    TimeSeries series = file.read();
    assertThat(series.label(1)).isEqualTo("1990-01-01T07:00:00");
    assertThat(series.values("unsigned")).containsExactly(0.5, 100, NaN, 63.5);
    assertThat(series.values("marked")).containsExactly(1, NaN, 3, 4);
    assertThat(series.values("ranged")).containsExactly(5, NaN, NaN, 100);
    assertThat(series.values("unfinished")).containsExactly(1, 2, NaN, NaN);
    assertThat(series.values("holed")).containsExactly(7, NaN, NaN, 8);
    assertThat(series.report()).contains("valid range of \"ranged\", so missing: 2");
    assertThat(file.numericTimes().read().times()).containsExactly(0, 1, 2, 3);
    assertThat(file.table().getString(1, "time")).isEqualTo("1990-01-01T07:00:00");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"standard", "proleptic_gregorian", "julian", "noleap", "all_leap", "360_day"})
  void calendarsAgreeWithCftime(String calendar) {
    TimeSeries series = file("calendars.nc").time(calendar).columns("x").read();
    assertThat(IntStream.range(0, series.length()).mapToObj(series::label))
        .containsExactly(series.attributes().get(calendar).replace("T00:00:00", "").split(" "));
  }

  @Test
  void wrongChoicesNameTheRightOnes() {
    assertRefused(file("calendars.nc"), "time(...)", "\"julian\"");
    assertRefused(file("grid-cdf1.nc").columns("wind"), "\"wind\"", "\"sst\"");
    assertRefused(file("grid-netcdf4.nc").at("lat", 2), "lat", "0 to 1");
    assertRefused(file("grid-cdf1.nc").at("time", 2), "slice");
    assertRefused(file("objects.npy"), "Pickled");
    assertRefused(file("absent.nc"), "no file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"f8", "f4-fortran-big", "f2"})
  void arraysOfNumpy(String name) {
    assertThat(file(name + ".npy").read().values()[0]).containsExactly(0, 1.5, -2);
    TimeSeries timed = file(name + ".npy").time("column 1").read();
    assertThat(timed.times()).containsExactly(0, 1, 3);
    assertThat(timed.values("column 2")).containsExactly(1.5, NaN, 0.25);
  }

  @Test
  void cubesAndRecordsOfNumpy() {
    assertThat(file("u1-cube.npy").read().values()[1]).containsExactly(204, 205, 206, 207);
    TimeSeries series = file("records.npy").read();
    assertThat(series.names()).isEqualTo(List.of("Köln", "Aswan"));
    assertThat(series.label(0)).isEqualTo("2020-02-29");
    assertThat(series.values("Köln")).containsExactly(1, 2.5);
  }

  @Test
  void aHeaderThatPromisesTooMuchIsRefused(@TempDir Path folder) throws IOException {
    byte[] bytes = Files.readAllBytes(FOLDER.resolve("grid-cdf2.nc"));
    ByteBuffer.wrap(bytes).putInt(4, 2_000_000_000);
    assertRefused(DataFile.of(Files.write(folder.resolve("a.nc"), bytes)), "a.nc", "cut short");
  }

  private static void assertRefused(DataFile file, String... message) {
    assertThatIllegalArgumentException().isThrownBy(file::read).withMessageContainingAll(message);
  }
}
