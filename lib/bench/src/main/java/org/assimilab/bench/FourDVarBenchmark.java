package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.papers.farchi2023.ErrorNetworks;
import org.assimilab.papers.farchi2023.QgSetup;
import org.assimilab.papers.farchi2023.Variant;
import org.assimilab.variational.FourDVar;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One daily 4D-Var cycle of Farchi et al. (2023) on one core, with its hourly scores. It always
 * takes 2 outer loops of 10 iterations, so that the work is fixed.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@OperationsPerInvocation(FourDVarBenchmark.DAYS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class FourDVarBenchmark {
  static final int DAYS = 8;

  /** Strong constraint, weak constraint, and the network learning online. */
  @Param({"SC", "WC", "NN"})
  public Variant variant;

  private Twin twin;
  private FourDVar method;

  /** Makes the truth and the observations, and loads the network. */
  @Setup
  public void prepare() {
    double[] start = QgSetup.trueStart(1);
    twin = QgSetup.twin(start, start, DAYS, 1);
    twin.observations();
    method =
        variant.method(ErrorNetworks.stored(variant.teacher())).innerIterations(10).tolerance(0);
  }

  /** One cycle. */
  @Benchmark
  public Run cycle() {
    return twin.assimilate(method);
  }
}
