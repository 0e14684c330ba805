package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.assimilab.experiment.internal.sweep.RowParts;
import org.assimilab.experiment.internal.sweep.RowsFile;
import org.assimilab.experiment.internal.sweep.SweepRun;
import org.assimilab.model.DivergedException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
  record Inner(String name, Scale scale, boolean flag) {}

  record Third(List<Inner> inner, List<Double> factors, double[] numbers, long seed)
      implements Trial {
    @Override
    public Row run() {
      if (seed < 0) {
        throw new DivergedException("It blew up at cycle 3.");
      }
      return Row.of("third", numbers[0] / 3).with("gappy", new double[] {Double.NaN, 1e-300 / 3});
    }
  }

  record Other() implements Trial {
    @Override
    public Row run() {
      return Row.empty();
    }
  }

  private static final Third SOUND = third(Long.MAX_VALUE);

  private Path file;

  private static Third third(long seed) {
    return new Third(
        List.of(new Inner("a \"σ\"\n", Scale.PAPER, true)),
        List.of(0.1),
        new double[] {Math.PI},
        seed);
  }

  private static List<RowsFile.Entry> entry(String label, Trial trial) {
    return List.of(
        new RowsFile.Entry(
            label, trial, RowParts.of(SweepRun.rowOf(trial::run)).costing(90).toRow()));
  }

  @BeforeEach
  void record(@TempDir Path folder) {
    file = folder.resolve("a.rows.jsonl.gz");
    RowsFile.append(file, entry("Thirds", SOUND));
    RowsFile.append(file, entry("Others", new Other()));
    RowsFile.append(file, entry("Thirds", third(-1)));
  }

  private String text() throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private void write(String text) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void settingsComeBackExactlyAndResultsToSixDigits() {
    Recording recording = Recording.read(file);
    assertThat(recording.labels()).containsExactly("Thirds", "Others");
    Results<Third> results = recording.results("Thirds", Third.class);
    assertThat(results.trials().get(0)).usingRecursiveComparison().isEqualTo(SOUND);
    assertThat(results.rows().get(0).value("third")).isEqualTo(1.0472);
    assertThat(results.rows().get(0).series("gappy")).containsExactly(Double.NaN, 3.33333e-301);
    assertThat(results.rows().get(1)).hasToString("It blew up at cycle 3.");
    assertThat(recording.table().getString(0, "minutes of one core")).isEqualTo("3");
  }

  @Test
  void aSharedTrialIsChargedOnce() {
    RowsFile.append(file, entry("Shared", SOUND));
    assertThat(Recording.read(file).table().doubleColumn("minutes of one core").asDoubleArray())
        .containsExactly(3, 1.5, 0);
  }

  @Test
  void runningAgainNoticesAnotherResult() throws IOException {
    assertThat(Recording.read(file).repeats("Thirds", 0)).isTrue();
    assertThat(Recording.read(file).repeats("Thirds", 1)).isTrue();
    write(text().replace("1.0472", "1.04721"));
    assertThat(Recording.read(file).repeats("Thirds", 0)).isFalse();
  }

  @Test
  void aWrongLabelOrKindIsNamed() {
    Recording recording = Recording.read(file);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> recording.results("Halves", Third.class))
        .withMessageContaining("[Thirds, Others]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> recording.results("Others", Third.class))
        .withMessageContaining("ask for Other");
  }

  @Test
  void aNewerVersionAndAForeignTypeAreRefused() throws IOException {
    String text = text();
    write(text.replace("\"version\":2", "\"version\":3"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Recording.read(file))
        .withMessageContaining("newer assimilab");
    write(text.replace(Inner.class.getName(), Other.class.getName()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Recording.read(file))
        .withMessageContaining("Line 2");
  }

  @Test
  void damageGivesAnErrorThatNamesTheFile() throws IOException {
    String text = text();
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 12));
    assertThat(catchThrowable(() -> Recording.read(file))).isInstanceOf(UncheckedIOException.class);
    Random random = new Random(1);
    List<String> scraps = List.of("", "null", "[", "}", "\"", "1", ",", "\n");
    for (int n = 0; n < 500; n++) {
      int at = random.nextInt(text.length() - 9);
      String scrap = scraps.get(random.nextInt(scraps.size()));
      write(text.substring(0, at) + scrap + text.substring(at + random.nextInt(9)));
      Throwable error = catchThrowable(() -> Recording.read(file));
      if (error != null) {
        assertThat(error)
            .isInstanceOf(IllegalArgumentException.class)
            .hasMessageContaining(file.toString());
      }
    }
  }
}
