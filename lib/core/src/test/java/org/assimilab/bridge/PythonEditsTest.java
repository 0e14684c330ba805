package org.assimilab.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.assimilab.bridge.internal.program.Folders;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Sweep;
import org.assimilab.experiment.Twin;
import org.assimilab.internal.code.Parcel;
import org.assimilab.internal.code.Reach;
import org.assimilab.model.Model;
import org.assimilab.observe.Observations;
import org.assimilab.progress.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PythonEditsTest {
  @TempDir Path folder;

  private PythonModel adding(int amount) throws IOException {
    Files.createDirectories(folder.resolve("parts"));
    PythonFiles.write(folder, "parts/__init__.py", "from . import (\n  rate as r,\n)\n");
    setAmount(amount);
    String text = "def step(x):\n    from parts import r\n    return x + r.AMOUNT\n";
    return PythonModel.of(PythonFiles.write(folder, "model.py", text), "step", 1, 1);
  }

  private void setAmount(int amount) {
    PythonFiles.write(folder, "parts/rate.py", "AMOUNT = " + amount);
  }

  private static double oneStep(Model model) {
    return model.advance(new double[1], 1)[0];
  }

  @Test
  void anEditReachesTheNextRunAndTheTruthButNotThisRun() throws IOException {
    Model model = adding(1);
    Twin twin =
        Twin.of(model)
            .truthFrom(new double[1])
            .spinUp(0)
            .observe(Observations.all().every(1).noise(1))
            .cycles(2);
    assertThat(twin.truth().last()).containsExactly(2);
    double within =
        Resources.during(
            () -> {
              model.stepper();
              setAmount(5);
              return oneStep(model);
            });
    assertThat(within).isEqualTo(1);
    assertThat(twin.truth().last()).containsExactly(10);
  }

  @Test
  void aSweepIsStoredUntilAnEdit(@TempDir Path store) throws IOException {
    Model model = adding(1);
    Supplier<Row> run =
        () ->
            Sweep.of(
                    "Python",
                    new long[] {1},
                    seed -> Row.of("x", oneStep(model)).with("clock", System.nanoTime()))
                .storeIn(store)
                .run()
                .rows()
                .get(0);
    Row first = run.get();
    assertThat(run.get().value("clock")).isEqualTo(first.value("clock"));
    setAmount(5);
    assertThat(run.get().value("x")).isEqualTo(5);
  }

  @Test
  void aModelMadeInsideATrialCannotBeKeyed() {
    Reach reach = Reach.forKeys();
    reach.hash(
        (Sweep.OfSeed) seed -> Row.of("x", oneStep(PythonModel.of(Path.of("m.py"), "f", 1, 1))));
    assertThat(reach.obstacles()).anyMatch(text -> text.contains("PythonModel.of"));
  }

  @Test
  void aParcelCarriesTheFilesAndOthersAreNamed() throws IOException {
    adding(3);
    Path data = PythonFiles.write(folder, "factor.txt", "7");
    Path file =
        PythonFiles.write(
            folder,
            "scaled.py",
            """
        import model
        def step(x): return model.step(x) * float(open("factor.txt").read())
        """);
    PythonModel model = PythonModel.of(file, "step", 1, 1);
    assertThat(PythonFiles.printedBy(() -> oneStep(model))).contains("reads factor.txt", "uses(");
    List<Model> models = List.of(model.uses(data));
    Reach reach = Reach.withinThisJvm();
    reach.hash(models);
    byte[] parcel = Parcel.pack(reach, models);
    Folders.remove(folder.resolve("parts"));
    Files.delete(file);
    Files.delete(data);
    Model arrived = (Model) Parcel.open(parcel, getClass().getClassLoader()).trial(0);
    assertThat(PythonFiles.printedBy(() -> assertThat(oneStep(arrived)).isEqualTo(21))).isEmpty();
  }
}
