package org.assimilab.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assimilab.io.DataFile;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that a program gets and gives, against those that netCDF4 and NumPy wrote. */
@DisabledOnOs(OS.WINDOWS)
class ProgramFilesTest {
  private static final Path MADE = Path.of("src/test/resources/programs").toAbsolutePath();
  private static final Space SEA =
      Space.rectangle(2, 3)
          .variables("T")
          .levels("depth", "m", 0, 10)
          .surface("h")
          .without(new boolean[] {false, true, false, false, false, false});

  @TempDir Path folder;

  private static double[] halves(int size) {
    return IntStream.range(0, size).mapToDouble(i -> i + 0.5).toArray();
  }

  /** It hands its input back, and leaves a copy in the test's folder. */
  private List<String> echo(String ending) {
    return List.of("sh", "-c", "cp in.$1 out.$1; cp in.$1 \"$0/seen.$1\"", "" + folder, ending);
  }

  private ProgramModel files(ProgramModel model, String ending) {
    return model.reads("in." + ending).writes("out." + ending).workIn(folder);
  }

  private double[] readText(String text, int size) throws IOException {
    return ProgramModel.of(List.of("true"), size, 1)
        .stateIn(Files.writeString(folder.resolve("state.txt"), text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"txt", "npy", "nc"})
  void everyBitComesBack(String ending) {
    double[] state = new SplittableRandom(1).doubles(200, -1, 1).toArray();
    for (int i = 0; i < state.length; i++) {
      state[i] = Math.scalb(state[i], 300 - 6 * i);
    }
    var model = files(ProgramModel.of(echo(ending), state.length, 1), ending);
    assertThat(model.advance(state, 1)).containsExactly(state);
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "hdf"})
  void aTemplateChangesOnlyWhereTheStateIs(String name) {
    var model =
        files(ProgramModel.of(echo("nc"), SEA, 1), "nc")
            .reads("in.nc", MADE.resolve(name + ".nc"))
            .variables("temp", "eta");
    assertThat(model.advance(halves(15), 1)).containsExactly(halves(15));
    assertThat(folder.resolve("seen.nc"))
        .hasSameBinaryContentAs(MADE.resolve(name + "-updated.nc"));
  }

  @Test
  void withoutASpaceTheVariablesFollowEachOther() {
    Path template = MADE.resolve("classic-updated.nc");
    var model = ProgramModel.of(List.of("true"), 18, 1).reads("in.nc", template);
    assertThat(model.variables("depth", "temp").stateIn(template))
        .startsWith(4000, 4000, 4000, 4000, 4000, 4000, 0.5, 0, 1.5);
    assertThatThrownBy(() -> model.variables("temp").stateIn(template))
        .hasMessageContaining("[temp] have 12 values, and the model has 18");
    assertThatThrownBy(() -> model.stateIn(template)).hasMessageContaining("with variables(...)");
  }

  @Test
  void aNewNetcdfFileHasTheSpace() {
    assertThat(files(ProgramModel.of(echo("nc"), SEA, 1), "nc").advance(halves(15), 1))
        .containsExactly(halves(15));
    assertThat(DataFile.of(folder.resolve("seen.nc")).columns("h").field().values())
        .containsExactly(10.5, 11.5, 12.5, 13.5, 14.5);
  }

  @Test
  void aVariableNamedLikeItsCoordinateIsNotMistakenForIt() {
    var model = files(ProgramModel.of(echo("nc"), Space.ring(4), 1), "nc");
    assertThat(model.advance(halves(4), 1)).containsExactly(halves(4));
  }

  @Test
  void anArrayIsAsNumpyWritesIt() {
    var model = files(ProgramModel.of(echo("npy"), 6, 1), "npy");
    model.advance(halves(6), 1);
    assertThat(folder.resolve("seen.npy")).hasSameBinaryContentAs(MADE.resolve("list.npy"));
    assertThat(model.reads("in.npy", MADE.resolve("columns.npy")).advance(halves(6), 1))
        .containsExactly(halves(6));
    assertThat(folder.resolve("seen.npy"))
        .hasSameBinaryContentAs(MADE.resolve("columns-updated.npy"));
    assertThatThrownBy(() -> model.stateIn(MADE.resolve("columns.npy")))
        .hasMessageContaining("shape [2, 3], and the model needs [6]");
  }

  @Test
  void aTransposedSquareIsRefused() {
    var model = ProgramModel.of(List.of("true"), Space.rectangle(2, 2).variables("h"), 1);
    assertThatThrownBy(() -> model.stateIn(MADE.resolve("transposed.nc")))
        .hasMessageContaining("in the order [x, y]: write [y, x]");
  }

  @Test
  void aTemplateWhoseLatitudesRunTheOtherWayIsRefused() {
    double[] longitudes = {-10, 0, 10};
    Space rising = Space.latLon(new double[] {40, 50}, longitudes).variables("h");
    Space falling = Space.latLon(new double[] {50, 40}, longitudes).variables("h");
    files(ProgramModel.of(echo("nc"), falling, 1), "nc").advance(halves(6), 1);
    var model = files(ProgramModel.of(echo("nc"), rising, 1), "nc");
    assertThatThrownBy(model.reads("in.nc", folder.resolve("seen.nc"))::stepper)
        .hasMessageContaining("lat[0] is 50, where the space has 40");
  }

  @Test
  void aTemplateThatCannotHoldTheStateIsRefused() {
    var model = ProgramModel.of(List.of("true"), 30, 1).writes("out.nc").variables("sst");
    assertThatThrownBy(model.reads("in.nc", MADE.resolve("../data-files/grid-cdf2.nc"))::stepper)
        .hasMessageContaining("packed or holds integers");
    assertThatThrownBy(model.reads("in.nc", MADE.resolve("chunked.nc"))::stepper)
        .hasMessageContaining("nccopy");
    assertThatThrownBy(model.reads("in.nc", MADE.resolve("classic.nc"))::stepper)
        .hasMessageContaining("classic.nc: It has no variable \"sst\", only \"step\", \"eta\"");
  }

  @Test
  void textReadsAsFortranAndCPrintIt() throws IOException {
    assertThat(readText("# time 3\n 1.0D+00, -2.5d-1\t0.5-300\r\n\n2*7.0 .5 3. 1e2 # end", 8))
        .containsExactly(1, -0.25, 0.5e-300, 7, 7, 0.5, 3, 100);
    assertThatThrownBy(() -> readText("1\n*****", 2)).hasMessageContaining("line 2 has \"*****\"");
    assertThatThrownBy(() -> readText("1 2 3", 2)).hasMessageContaining("It has 3 values");
  }
}
