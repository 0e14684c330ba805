package org.assimilab.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.assimilab.bridge.internal.Child;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.internal.code.Parcel;
import org.assimilab.internal.code.Reach;
import org.assimilab.model.Covariance;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.MemberNumbers;
import org.assimilab.observe.Observations;
import org.assimilab.progress.StoppedException;
import org.assimilab.variational.FourDVar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class ProgramModelTest {
  private static final Path MODELS = Path.of("../../notebooks/explore/models");

  /** A map that is pushed in time, and the same as a program. */
  private static final Model MAP =
      Model.discrete(1, 0.5, (t, x) -> x[0] = x[0] - 0.1 * x[0] * x[0] * x[0] + 0.01 * t);

  private static final String AWK =
      """
      { x = $1; for (k = 0; k < steps; k++) x = x - 0.1 * x * x * x + 0.01 * (t + k * 0.5)
        printf "%.17g\\n", x > "out" }
      """;

  @TempDir Path folder;
  @TempDir Path work;

  private ProgramModel program(int size, String... command) {
    return ProgramModel.of(List.of(command), size, 0.5).reads("in").writes("out").workIn(work);
  }

  /** The script finds the test's folder in $HERE. */
  private ProgramModel script(String text) {
    return program(1, "sh", "-c", text).environment("HERE", folder.toString());
  }

  private List<Path> kept() throws IOException {
    try (Stream<Path> entries = Files.list(work)) {
      return entries.toList();
    }
  }

  private static Twin twin(Model model) {
    return Twin.of(model)
        .truthFrom(new double[] {1})
        .initialSpread(0.1)
        .observe(Observations.all().every(1).noise(0.1))
        .cycles(4)
        .burnIn(0)
        .seed(1);
  }

  @Test
  void aFilterAndFourDVarGiveWhatTheyDoInJava() throws IOException {
    Model awk = program(1, "awk", "-v", "t={{start}}", "-v", "steps={{steps}}", AWK, "in");
    for (var method :
        List.of(Etkf.members(3), FourDVar.strong(Covariance.diagonal(1, 0.1)).window(2))) {
      assertThat(twin(awk).assimilate(method).analyses().variable(0))
          .containsExactly(twin(MAP).assimilate(method).analyses().variable(0), within(1e-9));
    }
    assertThat(kept()).isEmpty();
  }

  @Test
  void aFortranProgramReadsItsNamelist() throws Exception {
    boolean found = catchThrowable(() -> Child.find("gfortran", Map.of())) == null;
    assumeTrue(found || System.getenv("CI") != null, "needs gfortran");
    String source = MODELS.resolve("lorenz96.f90").toAbsolutePath().toString();
    Child.logged(List.of("gfortran", source), folder, Map.of(), folder.resolve("log"))
        .waitFor(null);
    Model fortran =
        ProgramModel.of(List.of(folder + "/a.out"), 40, 0.05)
            .reads("in.txt")
            .writes("out.txt")
            .fills(MODELS.resolve("lorenz96.nml"))
            .with("swing", 3);
    Model java =
        Model.ode(
            40,
            0.05,
            (t, x, dxdt) -> {
              for (int i = 0; i < 40; i++) {
                double carried = (x[(i + 1) % 40] - x[(i + 38) % 40]) * x[(i + 39) % 40];
                dxdt[i] = carried - x[i] + 8 + 3 * Math.sin(t);
              }
            });
    double[] start = java.initialState(new SplittableRandom(1));
    assertThat(fortran.startingAt(-2).advance(start, 20))
        .containsExactly(java.startingAt(-2).advance(start, 20), within(1e-11));
  }

  @Test
  void itStartsOnceForAnIntervalOnlyIfItIsToldTheLength() throws IOException {
    String note = "cp in out; echo %s >> \"$HERE/starts\"";
    script(note.formatted("{{member}} {{start}} {{end}} {{duration}} {{steps}} {{dt}}"))
        .atOnce(1)
        .stepper()
        .advance(new double[2][1], 3, 3);
    script(note.formatted("{{start}}")).stepper().advance(new double[1][1], -1, 2);
    assertThat(Files.readAllLines(folder.resolve("starts")))
        .containsExactly("0 3 4.5 1.5 3 0.5", "1 3 4.5 1.5 3 0.5", "-1", "-0.5");
    assertThat(script("{{steps}}").dependsOnTime()).isFalse();
    assertThat(script("{{end}}").dependsOnTime()).isTrue();
  }

  @Test
  void membersRunAtOnceInFoldersOfTheirOwn() {
    int cores = Runtime.getRuntime().availableProcessors();
    double[][] members = new double[cores][1];
    script(
            """
            echo {{member}} > out; touch "$HERE/{{member}}"
            until [ $(ls "$HERE" | wc -l) -eq %d ]; do sleep 0.01; done
            """
                .formatted(cores))
        .stepper()
        .stepAll(members);
    for (int m = 0; m < cores; m++) {
      assertThat(members[m]).containsExactly(m);
    }
  }

  @Test
  void extraFilesArriveAndTheOriginalsStay() throws IOException {
    Path copied = Files.writeString(folder.resolve("copied"), "1");
    Path linked = Files.createDirectory(folder.resolve("linked"));
    Files.writeString(linked.resolve("table"), "2");
    Path filled = Files.writeString(folder.resolve("filled"), "{{ steps }}");
    var model =
        script("cat copied linked/table filled > out; echo 9 > copied")
            .copies(copied)
            .links(linked)
            .fills(filled);
    assertThat(model.trajectory(new double[1], 2, 3).variable(0)).containsExactly(0, 123, 123);
    assertThat(copied).hasContent("1");
    assertThat(linked.resolve("table")).hasContent("2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exit 3           | ended with status 3.
          kill -s SEGV $$  | a segmentation fault
          echo 1 > other   | wrote no out. Its folder has "assimilab.log", "in", "other".
          echo 1 2 > out   | It has 2 values, and the model needs 1.
          echo -nan > out  | diverged: value 0 of out is NaN
          """)
  void aFailureNamesTheMemberAndKeepsItsFolder(String fault, String says) throws IOException {
    Stepper stepper =
        script(
                "if [ {{member}} = 12 ]; then seq 99; %s; else cp in out; fi # {{end}}"
                    .formatted(fault))
            .stepper();
    Throwable thrown =
        catchThrowable(() -> MemberNumbers.from(10, () -> stepper.advance(new double[4][1], 7, 2)));
    assertThat(kept()).hasSize(1);
    assertThat(kept().get(0).resolve("assimilab.log")).content().startsWith("1\n2\n");
    assertThat(thrown)
        .isInstanceOf(fault.contains("nan") ? DivergedException.class : IllegalStateException.class)
        .hasMessageStartingWith("Member 12, from time 7 to 8: sh ")
        .hasMessageContainingAll(says, kept().get(0).toString())
        .hasMessageEndingWith("98\n99");
  }

  @Test
  void whenAllFailOneFolderIsKept() throws IOException {
    assertThatThrownBy(() -> script("exit 1").atOnce(4).stepper().stepAll(new double[4][1]))
        .hasMessageContaining(kept().get(0).toString());
    assertThat(kept()).hasSize(1);
  }

  @Test
  void aFileThatWasNotWrittenAgainIsStale() {
    assertThatThrownBy(() -> script("true").writes("in").advance(new double[1], 1))
        .hasMessageContaining("did not write in");
    assertThat(script("echo 0.0 > in").writes("in").advance(new double[1], 1)).containsExactly(0);
  }

  @Test
  void aHangEndsAtTheLimit() {
    var model = script("sleep 100").timeLimit(Duration.ofMillis(20));
    assertThatThrownBy(() -> model.advance(new double[1], 1))
        .hasMessageContaining("Member 0, from time 0 to 0.5: sh was killed after 0.02 s");
  }

  @Test
  void aNanEndsARunAsADivergence() {
    Run run =
        twin(MAP).forecastWith(script("echo NaN > out # {{steps}}")).assimilate(Etkf.members(2));
    assertThat(run.diverged()).isTrue();
    assertThatThrownBy(run::rmse).hasMessageContaining("from time 0 to 1: sh diverged");
  }

  @Test
  void theStopButtonLeavesNoFolder() throws IOException {
    Stepper stepper = script("touch \"$HERE/runs\"; sleep 100").stepper();
    CompletableFuture.runAsync(
            () -> {
              while (!Files.exists(folder.resolve("runs"))) {
                LockSupport.parkNanos(1_000_000);
              }
            })
        .thenRun(Thread.currentThread()::interrupt);
    assertThatThrownBy(() -> stepper.stepAll(new double[3][1]))
        .isInstanceOf(StoppedException.class);
    assertThat(kept()).isEmpty();
  }

  @Test
  void anEditDuringARunEndsIt() throws IOException {
    Path settings = Files.writeString(folder.resolve("settings"), "1");
    var model = script("cp settings out; echo 22 > \"$HERE/settings\"").copies(settings);
    assertThatThrownBy(() -> model.advance(new double[1], 2))
        .hasMessageContaining("settings changed during the run");
  }

  @Test
  void anEditOfAnyFileChangesTheKeyAndTheTruth() throws IOException {
    Path script = Files.writeString(folder.resolve("script"), "cat data/value > out");
    Path data = Files.createDirectory(folder.resolve("data"));
    Files.writeString(data.resolve("value"), "1");
    Model model = program(1, "sh", script.toString()).links(data);
    Twin twin = twin(model).cycles(1);
    String key = Reach.forKeys().hash(model);
    assertThat(twin.truth().last()).containsExactly(1);

    Files.writeString(data.resolve("value"), "2");
    assertThat(Reach.forKeys().hash(model)).isNotEqualTo(key);
    assertThat(twin.truth().last()).containsExactly(2);
    Files.writeString(data.resolve("value"), "1");
    assertThat(Reach.forKeys().hash(model)).isEqualTo(key);
    Files.writeString(script, "echo 3 > out");
    assertThat(Reach.forKeys().hash(model)).isNotEqualTo(key);
  }

  @Test
  void itTravelsToWhereItsFilesAreTheSame() throws IOException {
    Path value = Files.writeString(folder.resolve("value"), "{{x}}");
    Model model = program(1, "cp", "value", "out").fills(value).with("x", 0.25);
    Reach reach = Reach.forKeys();
    reach.hash(model);
    assertThat(reach.obstacles()).isEmpty();
    byte[] parcel = Parcel.pack(reach, List.of(model));
    Model arrived = (Model) Parcel.open(parcel, getClass().getClassLoader()).trial(0);
    assertThat(arrived.advance(new double[1], 1)).containsExactly(0.25);
    Files.writeString(value, "-{{x}}");
    assertThatThrownBy(arrived::stepper)
        .hasMessageContaining("value is another file on this worker");
  }

  @Test
  void slipsAreNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "");
    var model = script("true");
    assertThatThrownBy(script("{{step}}")::stepper).hasMessageContaining("{{step}} has no value");
    assertThatThrownBy(model.with("rate", 1)::stepper).hasMessageContaining("write {{rate}}");
    assertThatThrownBy(() -> model.with("dt", 1)).hasMessageContaining("cannot name");
    assertThatThrownBy(() -> model.writes("../out")).hasMessageContaining("member's own folder");
    assertThatThrownBy(() -> model.links(file)).hasMessageContaining("through the link");
    assertThatThrownBy(() -> model.copies(file, file)).hasMessageContaining("Two files");
    assertThatThrownBy(() -> model.copies(Path.of("absent"))).hasMessageContaining("no file");
    assertThatThrownBy(() -> program(1, file.toString())).hasMessageContaining("chmod +x");
    assertThatThrownBy(ProgramModel.of(List.of("true"), 1, 1)::stepper)
        .hasMessageContaining(".reads(");
    assertThatThrownBy(() -> program(1, "cat", "pom.xml").advance(new double[1], 1))
        .hasMessageContaining("without pom.xml: add that with copies");
  }
}
