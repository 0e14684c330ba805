package org.assimilab.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.assimilab.bridge.PythonModel;
import org.assimilab.model.Stepper;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A round trip of 24 members to a Python function that returns its argument. With 100,000 variables
 * it moves 19.2 MB each way.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class PythonBenchmark {
  @Param({"40", "100000"})
  private int size;

  private Path file;
  private Stepper stepper;
  private double[][] members;

  /** Writes the function. */
  @Setup
  public void prepare() throws IOException {
    file = Files.createTempDirectory("assimilab-bench-").resolve("same.py");
    Files.writeString(file, "def step(x):\n    return x\n");
    stepper = PythonModel.of(file, "step", size, 1).stepper();
    members = new double[24][size];
  }

  /** Removes it. */
  @TearDown
  public void tidy() throws IOException {
    Files.delete(file);
    Files.delete(file.getParent());
  }

  /** There and back. */
  @Benchmark
  public double[][] roundTrip() {
    stepper.stepAll(members);
    return members;
  }
}
