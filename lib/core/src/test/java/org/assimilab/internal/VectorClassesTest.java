package org.assimilab.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assimilab.diff.internal.WrittenLoop;
import org.junit.jupiter.api.Test;

class VectorClassesTest {
  /** Runs a loop that is too long for C1's counters. */
  static final class LongLoop {
    public static void main(String[] arguments) {
      var kernel =
          WrittenLoop.of(
              loop -> {
                int place = loop.place(0, 0);
                for (int i = 0; i < 40; i++) {
                  loop.store(loop.add(loop.load(place, i), loop.load(place, i + 1)), place, i);
                }
              });
      for (int call = 0; call < 10; call++) {
        kernel.run(new double[64], 1, 0, 0, 0, 0);
      }
    }
  }

  /** Prints the bytes that a compiled kernel allocates in its last call. */
  public static void main(String[] arguments) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] values = new double[16];
    long before = 0;
    for (int call = 0; call < 20_000; call++) {
      before = threads.getCurrentThreadAllocatedBytes();
      Kernels.BEST.addProducts(values, 0, values, 0, values, 0, values.length);
    }
    long after = threads.getCurrentThreadAllocatedBytes();
    System.out.println(Kernels.BEST.getClass().getSimpleName() + " " + (after - before) + " bytes");
  }

  @Test
  void vectorsStayOffTheHeapInAJavaWithoutProfiles() throws IOException {
    assertThat(printed(VectorClassesTest.class, "-XX:-UseTypeProfile"))
        .contains("SimdKernels 0 bytes");
  }

  @Test
  void aLongLoopNeverGetsCodeWithoutCounters() throws IOException {
    assertThat(printed(LongLoop.class, "-XX:TieredStopAtLevel=2", "-XX:+PrintCompilation"))
        .containsPattern("Generated/[0-9a-fx]+::run .* COMPILE SKIPPED");
  }

  private static String printed(Class<?> program, String... flags) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("--add-modules=jdk.incubator.vector", "-Xbatch"));
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    return new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }
}
