package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plain programs, each in a JVM of its own, that share a store. */
class ChangedProgramTest {
  private static final String LIBRARY = System.getProperty("java.class.path");
  private static final String MAIN =
      """
      import java.nio.file.*;
      import java.util.*;
      import org.assimilab.experiment.*;
      public class Main {
        record Forced(long seed) implements Trial {
          public Row run() {
            return Row.of("y", Forcing.value() + Scale.seed(seed) + Scale.current().pick(0, 100));
          }
        }
        public static void main(String[] arguments) throws Exception {
          if (arguments.length > 0) {
            Forcing.value();
            Files.move(Path.of(arguments[0]), Path.of(arguments[1]), StandardCopyOption.ATOMIC_MOVE);
          }
          var results = Sweep.of("S", List.of(new Forced(0))).storeIn(Path.of("store")).run();
          System.out.print(results.values("y")[0] + " " + results.toString().split(":")[0]);
        }
      }
      """;
  private static final String FORCING = "class Forcing { static double value() { return %s; } }";
  private static final String REUSED = " S (1 of 1 trials from the store)";

  @TempDir Path folder;

  private void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  private void compile(String name, String source, String into) throws IOException {
    Path file = Files.createDirectories(folder.resolve("source")).resolve(name + ".java");
    Files.writeString(file, source);
    String classes = folder.resolve("model") + File.pathSeparator + LIBRARY;
    tool("javac", "-proc:none", "-cp", classes, "-d", folder.resolve(into).toString(), "" + file);
  }

  private String java(String path, Map<String, String> variables, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (Runtime.version().feature() >= 23) {
      // Java warns of Tablesaw's use of Unsafe otherwise, in the output that the tests compare.
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp"));
    command.add(path.replace(":", File.pathSeparator) + File.pathSeparator + LIBRARY);
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(variables);
    Process process = builder.redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    return printed;
  }

  private String run(String path) throws IOException, InterruptedException {
    return java(path, Map.of(), "Main");
  }

  @Test
  void theKeyCoversAnotherFolderTheSeedAndTheScaleButNotTheStoreItself() throws Exception {
    compile("Forcing", FORCING.formatted(8), "model");
    compile("Main", MAIN, ".");
    assertThat(run(".:model")).isEqualTo("8.0 S");
    assertThat(run(".:model")).isEqualTo("8.0" + REUSED);
    assertThat(java(".:model", Map.of("ASSIMILAB_SEED", "1"), "Main")).isEqualTo("1000011.0 S");
    assertThat(java(".:model", Map.of("ASSIMILAB_SCALE", "paper"), "Main")).isEqualTo("108.0 S");
    compile("Forcing", FORCING.formatted(12), "model");
    assertThat(run(".:model")).isEqualTo("12.0 S");
  }

  @Test
  void theKeyCoversAnotherJar() throws Exception {
    for (int forcing : new int[] {8, 12}) {
      compile("Forcing", FORCING.formatted(forcing), "model");
      compile("Main", MAIN, "main");
      String jar = folder.resolve("model.jar").toString();
      tool("jar", "-cf", jar, "-C", folder.resolve("model").toString(), ".");
      assertThat(run("main:model.jar")).isEqualTo(forcing + ".0 S");
    }
    assertThat(run("main:model.jar")).isEqualTo("12.0" + REUSED);
  }

  @Test
  void oldCodeIsNeverStoredUnderTheKeyOfNew() throws Exception {
    compile("Forcing", FORCING.formatted(8), "model");
    compile("Forcing", FORCING.formatted(12), "new");
    compile("Main", MAIN, "main");
    assertThat(java("main:model", Map.of(), "Main", "new/Forcing.class", "model/Forcing.class"))
        .contains("Forcing.class has changed")
        .endsWith("8.0 S (not stored)");
    assertThat(run("main:model")).isEqualTo("12.0 S");
  }

  @Test
  void aProgramThatJavaCompilesItselfIsStored() throws Exception {
    Files.writeString(folder.resolve("Main.java"), MAIN + FORCING.formatted(8));
    assertThat(java("none", Map.of(), "Main.java")).isEqualTo("8.0 S");
    assertThat(java("none", Map.of(), "Main.java")).isEqualTo("8.0" + REUSED);
    Files.writeString(folder.resolve("Main.java"), MAIN + FORCING.formatted(12));
    assertThat(java("none", Map.of(), "Main.java")).isEqualTo("12.0 S");
  }
}
