package org.assimilab.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.assimilab.bridge.internal.program.Folders;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Method;
import org.assimilab.internal.Matrices;
import org.assimilab.io.internal.NpyHeader;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.ModelContract;
import org.assimilab.model.Stepper;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.assimilab.progress.StoppedException;
import org.assimilab.variational.FourDVar;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Needs a Python with NumPy, which the launcher and the build name, and fails without one. */
class PythonModelTest {
  @TempDir static Path shared;
  private static Path file;

  @BeforeAll
  static void writeFile() {
    file =
        PythonFiles.write(
            shared,
            "model.py",
            PythonFiles.lorenz("numpy")
                + """
        import os
        def clock(x, time, scale, label, count, matrix):
            return x + time * scale + len(label) + len(range(count)) + matrix[1, 0]
        def noisy(x):
            print("from Python")
            os.write(1, b"from C\\n")
            return x + 1
        def rows(x):
            print(len(x))
            return 2 * x
        def nudge(x, hx, y, r, locations, rng):
            x[:, locations.astype(int)] += (y - hx) / (1 + r)
            x[:, 0] = rng.normal()
            return x
        def floats(x):
            return x.astype("float32")
        def raises(x, t):
            if t > 0.6 and (x == 2).any():
                raise ValueError("too warm")
            return x
        def crashes(x, t):
            if t > 0.6 and (x == 2).any():
                os._exit(3)
            return x
        def hangs(x, t):
            while t > 0.6 and (x == 2).any():
                pass
            return x
        def shrinks(x, t):
            return x[:, 1:] if t > 0.6 and (x == 2).any() else x
        def undefined(x, t):
            return np.where((x == 2) & (t > 0.6), np.nan, x)
        class Leaky:
            def initialize(self, file): self.t, self.h, self.sum = 0.0, np.array([1.0, 2]), np.zeros(1)
            def update(self):
                self.sum += self.h[0]
                self.h = self.h / 2 + self.t + self.sum
                self.t += 0.5
            def finalize(self): pass
            def get_input_var_names(self): return ("h", "sum")
            get_output_var_names = get_input_var_names
            def get_var_type(self, name): return "float64"
            def get_var_nbytes(self, name): return getattr(self, name).nbytes
            def get_value(self, name, dest): dest[:] = getattr(self, name)
            def set_value(self, name, src): getattr(self, name)[:] = src
            def get_start_time(self): return 0.0
            def get_current_time(self): return self.t
            def get_end_time(self): return 1e30
            def get_time_step(self): return 0.5
        class Shared(Leaky):
            memory = {}
            def __init__(self): self.__dict__ = self.memory
        """);
  }

  @Test
  void aTwinAgreesWithTheJavaModel() {
    Model model = PythonModel.of(file, "step", 40, 0.05);
    Method[] methods = {
      Etkf.members(24), FourDVar.strong(Covariance.diagonal(40, 0.5)).window(0.2)
    };
    for (Method method : methods) {
      assertThat(PythonFiles.twin(model).assimilate(method).rmse())
          .isCloseTo(
              PythonFiles.twin(Lorenz96.standard()).assimilate(method).rmse(),
              within(method.members() > 1 ? 1e-9 : 1e-4));
    }
  }

  @Test
  void differencesServeAsDerivativesInBatches() {
    PythonFiles.checkDerivatives(name -> PythonFunction.of(file, name), 1e-5);
    Linearisation linear = PythonModel.of(file, "rows", 30, 1).linearisation(1);
    double[] ones = new double[30];
    Arrays.fill(ones, 1);
    assertThat(PythonFiles.printedBy(() -> linear.step(0, ones)).lines())
        .contains("60")
        .hasSizeLessThan(6);
    assertThat(ModelContract.check(PythonModel.of(file, "step", 600, 0.05), 1).passes()).isTrue();
  }

  @Test
  void theTimeAndParametersArrive() {
    Model model =
        PythonModel.of(file, "clock", 1, 0.5)
            .with("scale", new double[] {10})
            .with("label", "é\"\n")
            .with("count", 2)
            .with("matrix", new double[][] {{0}, {100}});
    assertThat(model.startingAt(1).advance(new double[1], 2)).containsExactly(10 + 15 + 2 * 105);
    assertThatThrownBy(
            () -> PythonModel.of(file, "step", 40, 1).with("F", 8).advance(new double[40], 1))
        .hasMessageContaining("no parameter 'F'");
  }

  @Test
  void printsReachTheUserAndLargeStatesReturnWhole() {
    double[][] members = {Seeds.gaussian(Seeds.stream(1, "a"), 50_001), new double[50_001]};
    double[] expected = Arrays.stream(members[0]).map(x -> x + 1).toArray();
    Stepper stepper = PythonModel.of(file, "noisy", 50_001, 1).stepper();
    assertThat(PythonFiles.printedBy(() -> stepper.stepAll(members)).lines())
        .containsExactly("from Python", "from C");
    assertThat(Arrays.equals(members[0], expected)).isTrue();
  }

  @Test
  void anAnalysisGetsTheObservationsAndASeed() {
    Filter filter = PythonFunction.of(file, "nudge").filter(2);
    Ensemble forecast = Ensemble.of(new double[] {0, 1}, new double[] {0, 5});
    Observation seen = Observation.of(ObservationOperator.select(1), new double[] {9}, 3);
    double[] member = filter.analyse(forecast, seen, 1).member(1);
    assertThat(member[1]).isEqualTo(6);
    assertThat(filter.analyse(forecast, seen, 1).member(1)).isEqualTo(member);
    assertThat(filter.analyse(forecast, seen, 2).member(1)).isNotEqualTo(member);
  }

  @Test
  void floatsAreNamedAndNotDifferenced() {
    PythonModel model = PythonModel.of(file, "floats", 1, 1);
    assertThat(PythonFiles.printedBy(() -> model.advance(new double[1], 2)))
        .containsOnlyOnce("float32");
    assertThatThrownBy(() -> model.linearisation(1).step(0, new double[1]))
        .hasMessageContaining("floats");
  }

  @ParameterizedTest
  @CsvSource({
    "raises, raise ValueError",
    "crashes, status 3",
    "hangs, time limit",
    "shrinks, shape",
    "undefined, NaN"
  })
  void aFailureNamesTheMemberAndTheTime(String name, String words) throws IOException {
    Duration limit = Duration.ofMillis(name.equals("hangs") ? 400 : 60_000);
    Stepper stepper = PythonModel.of(file, name, 2, 0.25).timeLimit(limit).stepper();
    double[][] members = {{0, 0}, {1, 1}, {2, 2}, {3, 3}};
    Throwable failure = catchThrowable(() -> stepper.advance(members, 0, 9));
    assertThat(failure).hasMessageContainingAll("member 2 ", "time 0.75:", words);
    assertThat(failure instanceof DivergedException).isEqualTo(name.equals("undefined"));
    Path kept = Path.of(failure.getMessage().replaceFirst("(?s).* kept in ", ""));
    assertThat(Files.readAllBytes(kept.resolve("input.npy")))
        .isEqualTo(NpyHeader.fileOf(new double[][] {{2, 2}}));
    assertThat(kept.resolve("log.txt")).exists();
    Folders.remove(kept);
  }

  @Test
  void aNanEndsARunAsADivergence() {
    Twin twin =
        Twin.of(Model.discrete(1, 1, x -> {}))
            .observe(Observations.all().every(1).noise(1))
            .cycles(3);
    Run run =
        twin.forecastWith(PythonModel.of(file, "undefined", 1, 1))
            .startFrom(Ensemble.of(new double[] {1}, new double[] {2}))
            .assimilate(Filter.freeRun(2));
    assertThatThrownBy(run::rmse)
        .isInstanceOf(DivergedException.class)
        .hasMessageContainingAll("member 1 ", "time 1:", "NaN");
  }

  @Test
  void theStopButtonEndsAFunctionThatNeverReturns(@TempDir Path folder) throws Exception {
    Path stuck =
        PythonFiles.write(
            folder,
            "stuck.py",
            """
        import os
        def step(x):
            open("starting", "w").write(str(os.getpid()))
            os.rename("starting", "pid")
            return sum(range(10**15))
        """);
    var failure = new AtomicReference<Throwable>();
    Thread cell = new Thread(() -> PythonModel.of(stuck, "step", 1, 1).advance(new double[1], 1));
    cell.setUncaughtExceptionHandler((thread, e) -> failure.set(e));
    cell.start();
    while (!Files.exists(folder.resolve("pid")) && cell.isAlive()) {
      Thread.sleep(10);
    }
    cell.interrupt();
    cell.join();
    assertThat(failure.get()).isInstanceOf(StoppedException.class);
    assertThat(ProcessHandle.of(Long.parseLong(Files.readString(folder.resolve("pid"))))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Leaky", "Shared"})
  void aBmiModelKeepsEachMemberOnTime(String type) {
    PythonModel model = PythonModel.bmi(file, type, null, "h", "sum");
    Model same =
        Model.discrete(
            3,
            0.5,
            (t, x) -> {
              x[2] += x[0];
              x[0] = x[0] / 2 + t + x[2];
              x[1] = x[1] / 2 + t + x[2];
            });
    assertThat(model.initialState(null)).containsExactly(1, 2, 0);
    for (double time : new double[] {2, 0.5}) {
      double[][] members = {{1, 2, 3}, {4, 5, 6}};
      double[][] expected = Matrices.copy(members);
      model.stepper().advance(members, time, 3);
      same.stepper().advance(expected, time, 3);
      assertThat(members).isDeepEqualTo(expected);
    }
    assertThatThrownBy(() -> PythonModel.bmi(file, "Leaky", null, "h"))
        .hasMessageContaining("name all");
  }
}
