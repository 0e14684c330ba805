package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.EnkfN;
import org.assimilab.filter.Enks;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Ienks;
import org.assimilab.filter.Localisation;
import org.assimilab.filter.Method;
import org.assimilab.filter.ParticleFilter;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.kalman.OptimalInterpolation;
import org.assimilab.model.Covariance;
import org.assimilab.model.LinearAdvection;
import org.assimilab.observe.Observations;
import org.assimilab.variational.FourDVar;
import org.assimilab.variational.ThreeDVar;
import org.junit.jupiter.api.Test;

/** In a heap like the kernel's, but smaller, every method runs or is refused in its first cycle. */
class SmallHeapTest {
  private static final int HEAP_MEGABYTES = 56;

  @Test
  void everyMethodRunsOrIsRefusedAtOnce() throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + HEAP_MEGABYTES + "m",
                "-XX:+UseParallelGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeapTest.class.getName(),
                "4000")
            .redirectErrorStream(true)
            .start();
    String report = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(report).isZero();
    assertThat(report)
        .doesNotContain("late")
        .contains(
            "3D-Var of 1 for 400: refused",
            "call scoresOnly()",
            "3D-Var of 1 for 40: ran",
            "ETKF of 700 for 2: refused",
            "ETKF of 20 for 2: ran");
  }

  /** Tries the methods on a state of the given size, and prints how each ended. */
  public static void main(String[] arguments) {
    int size = Integer.parseInt(arguments[0]);
    Covariance b = Covariance.diagonal(size, 1);
    for (int cycles : new int[] {400, 40}) {
      attempt(size, cycles, 1, ThreeDVar.of(b));
      attempt(size, cycles, 1, FourDVar.strong(b).window(cycles));
    }
    attempt(size, 200, 1, FourDVar.strong(b).window(200));
    Localisation near = Localisation.step(1);
    for (int members : new int[] {700, 350, 20}) {
      for (Method method :
          List.of(
              Etkf.members(members),
              EnkfN.members(members),
              Enks.members(members).lag(3),
              Ienks.members(members),
              Enkf.members(members),
              Esrf.members(members).localisation(near),
              ParticleFilter.members(members))) {
        attempt(size, 2, members > 20 ? 1 : 100, method);
      }
    }
    for (int order : new int[] {5, 3}) {
      int small = (int) Math.sqrt(size * 700.0 / order);
      attempt(small, 2, 20, KalmanFilter.of(Covariance.diagonal(small, 1)));
      attempt(small, 2, 20, OptimalInterpolation.cycled(Covariance.diagonal(small, 1)));
    }
  }

  private static void attempt(int size, int cycles, int stride, Method method) {
    int[] analysed = {0};
    String outcome = "ran";
    try {
      Twin.of(new LinearAdvection(size, 0.9, 0, 1))
          .spinUp(0)
          .observe(Observations.everyNth(stride))
          .cycles(cycles)
          .assimilate(method, (cycle, ensemble) -> analysed[0]++);
    } catch (IllegalArgumentException e) {
      outcome = (analysed[0] > 1 ? "refused late: " : "refused: ") + e.getMessage();
    }
    System.out.println(
        method.name() + " of " + method.members() + " for " + cycles + ": " + outcome);
  }
}
