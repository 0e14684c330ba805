package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.model.Lorenz96;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The ETKF on Lorenz-96: 40 variables, all observed, and 24 members. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class EtkfBenchmark {
  private static final int CYCLES = 1000;

  private final Twin twin = Twin.of(Lorenz96.standard()).cycles(CYCLES).seed(1);

  /** One whole cycle: forecast, analysis, inflation, and the errors, spreads and ranks. */
  @Benchmark
  @OperationsPerInvocation(CYCLES)
  public double cycle() {
    return twin.assimilate(Etkf.members(24).inflation(1.013)).rmse();
  }
}
