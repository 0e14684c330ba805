package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import org.assimilab.math.Seeds;
import org.assimilab.model.Linearisation;
import org.assimilab.model.QgChannel;
import org.assimilab.model.Stepper;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One step of the QG channel on one core, averaged over the 72 steps of a day of real flow. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(QgBenchmark.STEPS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class QgBenchmark {
  static final int STEPS = 72;

  private final QgChannel model = QgChannel.perturbed();
  private final Stepper stepper = model.stepper();
  private final Linearisation linear = model.linearisation(STEPS);
  private final double[] noise = Seeds.gaussian(Seeds.stream(1, "benchmark"), model.size());
  private final double[] work = new double[model.size()];
  private double[] flow;

  /** Spins the flow up for 100 days, and linearises the next. */
  @Setup
  public void prepare() {
    flow = model.advance(model.uniformFlow(), 100 * STEPS);
    linearisingStep();
  }

  /** A step of the model. */
  @Benchmark
  public double[] step() {
    System.arraycopy(flow, 0, work, 0, work.length);
    for (int k = 0; k < STEPS; k++) {
      stepper.step(work);
    }
    return work;
  }

  /** A step of the model that is remembered for the tangent and the adjoint. */
  @Benchmark
  public double[] linearisingStep() {
    System.arraycopy(flow, 0, work, 0, work.length);
    for (int k = 0; k < STEPS; k++) {
      linear.step(k, work);
    }
    return work;
  }

  /** A step of the tangent. */
  @Benchmark
  public double[] tangentStep() {
    System.arraycopy(noise, 0, work, 0, work.length);
    for (int k = 0; k < STEPS; k++) {
      linear.tangent(k, work);
    }
    return work;
  }

  /** A step of the adjoint. */
  @Benchmark
  public double[] adjointStep() {
    System.arraycopy(noise, 0, work, 0, work.length);
    for (int k = STEPS - 1; k >= 0; k--) {
      linear.adjoint(k, work);
    }
    return work;
  }
}
