package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Denkf;
import org.assimilab.filter.EnkfN;
import org.assimilab.filter.Enks;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Ienks;
import org.assimilab.filter.Method;
import org.assimilab.filter.ParticleFilter;
import org.assimilab.model.Lorenz96;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Ensemble methods on Lorenz-96, with all 40 variables observed at every step. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class EnsembleMethodsBenchmark {
  private static final int CYCLES = 200;

  /** Which method. */
  @Param({"denkf", "enkf-n", "rotated-etkf", "enks", "ienks", "particles"})
  public String name;

  private final Twin twin = Twin.of(Lorenz96.standard()).cycles(CYCLES).initialSpread(0.1).seed(1);

  /** One whole cycle, with its scores. */
  @Benchmark
  @OperationsPerInvocation(CYCLES)
  public double cycle() {
    return twin.assimilate(method()).rmse();
  }

  private Method method() {
    return switch (name) {
      case "denkf" -> Denkf.members(40).inflation(1.01);
      case "enkf-n" -> EnkfN.members(24);
      case "rotated-etkf" -> Etkf.members(24).inflation(1.02).rotated();
      case "enks" -> Enks.members(24).lag(12).inflation(1.02);
      case "ienks" -> Ienks.members(24).lag(4).inflation(1.02);
      case "particles" -> ParticleFilter.members(1000);
      default -> throw new IllegalArgumentException("No method is called " + name);
    };
  }
}
