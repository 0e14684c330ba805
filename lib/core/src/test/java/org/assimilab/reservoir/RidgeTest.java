package org.assimilab.reservoir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.assimilab.Reference;
import org.assimilab.math.Seeds;
import org.assimilab.math.internal.EjmlTile;
import org.assimilab.math.internal.Tile;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.StoppedException;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RidgeTest {
  static List<Tile.Maker> libraries() {
    return List.of(Tile.best(), EjmlTile::new);
  }

  private static double[][] draw(int rows, int columns, long seed) {
    RandomGenerator random = Seeds.stream(seed, "samples");
    double[][] values = new double[rows][];
    Arrays.setAll(values, r -> Seeds.gaussian(random, columns));
    return values;
  }

  private static double[][] fit(Tile.Maker maker, double[][] x, double[][] y, double beta) {
    try (Ridge ridge = new Ridge(maker, x[0].length, y[0].length)) {
      for (int k = 0; k < x.length; k++) {
        ridge.add(x[k], y[k]);
      }
      return ridge.solve(beta).weights();
    }
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void equalsLeastSquaresByQrOnTheStackedSystem(Tile.Maker maker) {
    double[][] x = draw(900, 40, 1);
    double[][] y = draw(900, 3, 2);
    SimpleMatrix stacked = new SimpleMatrix(x).concatRows(SimpleMatrix.identity(40).scale(5));
    SimpleMatrix padded = new SimpleMatrix(y).concatRows(new SimpleMatrix(40, 3));
    Reference.assertClose(
        fit(maker, x, y, 25), stacked.solve(padded).transpose().toArray2(), 1e-12);
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void theGradientVanishesAcrossThreePanels(Tile.Maker maker) {
    double[][] x = draw(400, 1030, 1);
    double[][] y = draw(400, 2, 2);
    SimpleMatrix w = new SimpleMatrix(fit(maker, x, y, 3)).transpose();
    SimpleMatrix f = new SimpleMatrix(x);
    SimpleMatrix gradient = f.transpose().mult(f.mult(w).minus(new SimpleMatrix(y))).plus(3, w);
    assertThat(gradient.elementMaxAbs()).isLessThan(1e-10);
  }

  @Test
  void statesMadeAheadOnAnotherCoreAreThoseOfAPlainRun() {
    Reservoir reservoir = Reservoir.nodes(520).leak(0.5).build(2, 1);
    double[][] x = new double[1000][];
    Arrays.setAll(x, k -> new double[] {Math.sin(k), Math.cos(0.3 * k)});
    Readout trained = ReservoirTraining.withRidge(1).warmUp(0).readout(reservoir, x, x);
    assertThat(trained.weights()).isDeepEqualTo(fit(Tile.best(), reservoir.run(x), x, 1));
  }

  @Test
  void oneThreadManyThreadsAndConcurrentFitsAgreeBitForBit() {
    double[][] x = draw(1000, 700, 1);
    double[][] y = draw(1000, 3, 2);
    double[][] onAllCores = fit(Tile.best(), x, y, 1e-3);
    double[][][] sideBySide = new double[4][][];
    Parallel.forEach(4, 4, i -> sideBySide[i] = fit(Tile.best(), x, y, 1e-3));
    for (double[][] weights : sideBySide) {
      assertThat(weights).isDeepEqualTo(onAllCores);
    }
  }

  @Test
  @EnabledOnOs(
      value = {OS.LINUX, OS.MAC},
      architectures = {"amd64", "x86_64", "aarch64"})
  void openBlasLoadsAndKeepsToOneThread() {
    assertThat(Ridge.library()).isEqualTo("OpenBLAS");
    assertThat(openblas.blas_get_vendor()).as("the library whose threads were set").isEqualTo(2);
    assertThat(openblas.blas_get_num_threads()).isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void aSingularSystemSuggestsALargerRidgeAndLosesNothing(Tile.Maker maker) {
    try (Ridge ridge = new Ridge(maker, 3, 1)) {
      for (double[] x : draw(50, 2, 1)) {
        ridge.add(new double[] {x[0], x[1], x[0]}, new double[] {2 * x[0]});
      }
      assertThatThrownBy(() -> ridge.solve(0)).hasMessageContainingAll("singular", "larger ridge");
      Reference.assertClose(ridge.solve(1e-6).weights(), new double[][] {{1, 0, 1}}, 1e-6);
    }
  }

  @Test
  void refusesBadSamplesAndUseAfterClosing() {
    Ridge ridge = Ridge.of(1, 1);
    assertThatThrownBy(() -> ridge.solve(1)).hasMessageContaining("no samples");
    assertThatThrownBy(() -> ridge.add(new double[] {Double.NaN}, new double[1]))
        .hasMessageContaining("Sample 0 holds NaN");
    ridge.close();
    assertThatThrownBy(() -> ridge.add(new double[1], new double[1]))
        .hasMessageContaining("closed");
    assertThatThrownBy(() -> Ridge.of(1_000_000, 1)).hasMessageContaining("fewer nodes");
  }

  @Test
  void halfAddedSumsAreNeverSolved() {
    try (Ridge ridge = Ridge.of(2, 1)) {
      ridge.add(new double[] {1, 2}, new double[] {3});
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> ridge.solve(1)).isInstanceOf(StoppedException.class);
      assertThatThrownBy(() -> ridge.solve(1)).hasMessageContaining("stopped");
    }
  }

  @Test
  void withoutNativeCodeOrTheVectorFlagItFallsBackInSilence(@TempDir Path cache) throws Exception {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.endsWith(Loader.Detector.getPlatform() + ".jar"))
            .collect(Collectors.joining(File.pathSeparator));
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--enable-native-access=ALL-UNNAMED", // or Java 24 and later warn of any attempt
            "-Dorg.bytedeco.javacpp.cachedir=" + cache,
            "-cp",
            classPath,
            PlainProgram.class.getName());
    java.environment().remove("JAVA_TOOL_OPTIONS");
    byte[] printed = java.redirectErrorStream(true).start().getInputStream().readAllBytes();
    assertThat(new String(printed, StandardCharsets.UTF_8)).isEqualTo("EJML 2.5");
  }

  static final class PlainProgram {
    private PlainProgram() {}

    public static void main(String[] arguments) {
      try (Ridge ridge = Ridge.of(1, 1)) {
        ridge.add(new double[] {2}, new double[] {5});
        System.out.print(Ridge.library() + " " + ridge.solve(0).weights()[0][0]);
      }
    }
  }
}
