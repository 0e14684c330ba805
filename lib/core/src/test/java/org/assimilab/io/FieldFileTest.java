package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.io.internal.netcdf.NetcdfWriter;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.space.Field;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fields that netCDF4 wrote, in which each value tells its place: see make_fields.py. */
class FieldFileTest {
  static final Path FOLDER = BinaryFileTest.FOLDER.resolve("fields");

  private static DataFile files(String... names) {
    return DataFile.of(Stream.of(names).map(name -> FOLDER.resolve(name + ".nc")).toList());
  }

  static double value(Place place, double hour) {
    double deep = place.hasLevel() && place.level() == 500 ? 500 : 0;
    return place.y() + (place.x() + 360) % 360 / 10 + 10 * hour + deep;
  }

  private static void assertInPlace(Field field, double hour) {
    assertThat(field.values())
        .containsExactly(
            Field.of(field.space(), place -> value(place, hour)).values(), within(1e-9));
  }

  static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void filesInAnyOrderBecomeOneSeriesOnTheirSpace() {
    FieldSeries series = files("late", "early").fields();
    assertThat(series.space())
        .isEqualTo(
            Space.latLon(new double[] {20, 10, 0}, new double[] {160, 170, 180, 190})
                .variables("T")
                .levels("level", "hPa", 850, 500)
                .surface("ps")
                .units("K", "hPa")
                .without(place -> place.y() == 20 && place.x() == 170));
    assertThat(series.timeIn(ChronoUnit.HOURS).trajectory().times()).containsExactly(0, 6, 12, 18);
    assertInPlace(series.field(0), 0);
    assertInPlace(series.field("2000-01-01 18:00"), 18);
    assertInPlace(series.slice(1, 4).from("2000-01-01T07:00").field(0), 12);
    assertThat(series.field(1).variable("T").level(0).grid()[2]).endsWith(78, Double.NaN);
    assertThat(series.report()).contains("early.nc to late.nc", "4 times", "with 1 missing");
    assertRefused(() -> series.field("2000-01-01 05:00"), "2000-01-01T06:00");
  }

  @Test
  void aPeriodATimeOrALevelIsChosenBeforeReading() {
    FieldSeries middle =
        files("early", "late").from("2000-01-01 03:00").before("2000-01-01 18:00").fields("ps");
    assertThat(middle.times()).containsExactly(0.25, 0.5);
    assertInPlace(middle.field(0), 6);
    Field one = files("early").at("time", 0).at("level", 1).field("T");
    assertThat(one.space().levels("T")).containsExactly(500);
    assertInPlace(one, 6);
    assertRefused(() -> files("early").field("T"), "2 times", "at(\"time\"");
    assertRefused(() -> files("early").at("time", 2).field("T"), "time", "2");
    assertRefused(() -> files("early").from("2001").fields(), "from 2001");
  }

  @Test
  void filesThatDoNotFitAreRefusedByName() {
    assertRefused(
        () -> files("overlapping", "late").fields(), "late.nc", "overlapping.nc", "18:00");
    assertRefused(() -> files("late", "shifted").fields(), "late.nc", "shifted.nc", "coordinates");
    assertRefused(() -> files("late", "absent").fields(), "absent.nc");
    assertRefused(() -> files("grids", "grids").fields("flat"), "grids.nc", "no times");
    assertRefused(() -> files("early", "late").read(), "2 files");
    assertRefused(() -> DataFile.matching(FOLDER, "*.grb"), "*.grb");
  }

  @ParameterizedTest
  @CsvSource({
    "curved, 'a curvilinear grid of 2 × 3, with 5 points unmasked'",
    "cyclic, 'a latitude-longitude grid of 2 × 4, periodic in x'",
    "unsorted, a latitude-longitude grid of 2 × 4",
    "mesh, a scatter of 3 points on the globe",
    "flat, a rectangle of 2 × 3"
  })
  void eachVariableFindsItsGrid(String name, String grid) {
    Field field = files("grids").field(name);
    assertThat(field.space()).hasToString(name + " on " + grid);
    assertThat(field.space().lengthUnit()).contains(LengthUnit.KM);
    assertInPlace(field, 0);
  }

  @Test
  void aRotatedPoleIsTurnedBack() {
    Space space = files("grids").field("rotated").space();
    // The origin lies a right angle from the pole. The corner is as PROJ's ob_tran gives it.
    assertThat(space.place(3).coordinates())
        .containsExactly(new double[] {18, 50.75}, within(1e-9));
    assertThat(space.place(0).coordinates())
        .containsExactly(new double[] {-10.0638797, 21.9878288}, within(1e-6));
  }

  @Test
  void whatIsUnclearIsRefusedWithItsRemedy() {
    DataFile grids = files("grids");
    assertRefused(() -> grids.field("cyclic", "mesh"), "different grids", "fields(");
    assertRefused(() -> grids.field("absent"), "absent", "curved");
    assertRefused(() -> grids.field("members"), "member", "run", "at(");
    assertThat(grids.at("member", 1).time("run").fields("members").field(1).values()).contains(31);
    assertRefused(() -> grids.field("marked"), "-999", "lon2 3", "missing(");
    assertThat(grids.missing(-999).field("marked").space().points()).isEqualTo(7);
    assertRefused(() -> DataFile.of(BinaryFileTest.FOLDER.resolve("f8.npy")).fields(), "no grid");
  }

  @Test
  void oneTimeIsReadOfAFileThatNoHeapHolds(@TempDir Path folder) throws IOException {
    NetcdfWriter writer = new NetcdfWriter();
    List<String> axes =
        List.of(
            writer.dimension("time", 1), writer.dimension("y", 300), writer.dimension("x", 400));
    writer.numbers("h", axes, Map.of(), k -> k);
    Path file = folder.resolve("vast.nc");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.write(writer.bytes(Map.of()));
      int times = (int) (Runtime.getRuntime().maxMemory() / 960_000);
      // The length of the first dimension follows its name. The file's new end is only a hole.
      sparse.seek(24);
      sparse.writeInt(times);
      sparse.setLength(1000 + 960_000L * times);
    }
    assertRefused(() -> DataFile.of(file).fields(), "MB", "at(...)");
    assertThat(DataFile.of(file).at("time", 0).field().grid()[2][1]).isEqualTo(801);
  }

  @Test
  void fieldsAreACyclesStartTruthAndObservations() {
    FieldSeries read = files("early", "late").fields("ps").timeIn(ChronoUnit.HOURS);
    Model still = Model.discrete(read.space(), 6, state -> {});
    Run run =
        Cycle.of(still, read.observations(still, 2))
            .truth(read.trajectory())
            .assimilate(
                KalmanFilter.of(Covariance.diagonal(11, 2)), Ensemble.of(read.field(0).values()));
    // The start weighs as much as each observation: hours 0, 0, 6, 12 and 18 average to 7.2.
    assertThat(run.analyses().last())
        .containsExactly(read.field(0).map(value -> value + 72).values(), within(1e-6));
    assertThat(run.errors()[3]).isCloseTo(108, within(1e-6));
    assertRefused(() -> files("late").fields().observations(still, 1), "timeIn");
    assertRefused(() -> read.observations(Model.discrete(5, 6, state -> {}), 1), "5", "11");
  }

  @Test
  void aModelOnAnotherGridIsInterpolatedToTheFields() {
    FieldSeries read = files("late").fields("ps").timeIn(ChronoUnit.HOURS);
    Space small =
        Space.latLon(new double[] {-5, 15}, new double[] {165, 185}).variables("p").units("Pa");
    ObservationSeries seen = read.observations(Model.discrete(small, 3, state -> {}), 1);
    Observation last = seen.at(1);
    assertThat(seen.times()).containsExactly(0, 6);
    assertThat(last.innovation(Field.of(small, place -> value(place, 18)).values()))
        .containsExactly(new double[4], within(1e-9));
    assertThat(seen.note()).contains("7 values", "\"hPa\"", "\"Pa\"");
    assertInPlace(read.on(Space.latLon(new double[] {5}, new double[] {-175})).field(1), 18);
  }
}
