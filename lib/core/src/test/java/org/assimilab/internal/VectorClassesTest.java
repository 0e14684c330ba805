package org.assimilab.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class VectorClassesTest {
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
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Xbatch",
                "-XX:-UseTypeProfile",
                "-cp",
                System.getProperty("java.class.path"),
                VectorClassesTest.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("SimdKernels 0 bytes");
  }
}
