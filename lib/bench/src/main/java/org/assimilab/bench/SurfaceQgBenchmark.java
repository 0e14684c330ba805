package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Stepper;
import org.assimilab.model.SurfaceQg;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One step of the standard surface quasi-geostrophic model, in its climate. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class SurfaceQgBenchmark {
  private final SurfaceQg model = SurfaceQg.standard();
  private final Stepper stepper = model.stepper();
  private final Linearisation linear = model.linearisation(1);
  private final double[] noise = Seeds.gaussian(Seeds.stream(1, "benchmark"), model.size());
  private final double[] work = new double[model.size()];
  private double[] flow;
  private double[][] members;

  /** Spins the flow up, and linearises a step. */
  @Setup
  public void prepare() {
    flow = model.advance(model.initialState(Seeds.stream(1, "start")), 2000);
    members = Ensemble.around(flow, 0.1, 20, Seeds.stream(1, "members")).states();
    linear.step(0, flow);
  }

  /** A step of one state, on one core. */
  @Benchmark
  public double[] step() {
    stepper.step(flow);
    return flow;
  }

  /** A step of 20 members, on all cores. */
  @Benchmark
  public double[][] ensembleStep() {
    stepper.stepAll(members);
    return members;
  }

  /** A step of the tangent. */
  @Benchmark
  public double[] tangentStep() {
    System.arraycopy(noise, 0, work, 0, work.length);
    linear.tangent(0, work);
    return work;
  }

  /** A step of the adjoint. */
  @Benchmark
  public double[] adjointStep() {
    System.arraycopy(noise, 0, work, 0, work.length);
    linear.adjoint(0, work);
    return work;
  }
}
