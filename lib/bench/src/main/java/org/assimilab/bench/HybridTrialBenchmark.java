package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import org.assimilab.experiment.Row;
import org.assimilab.papers.wikner2021.ForecastTrial;
import org.assimilab.papers.wikner2021.Testbed;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Whole trials of Wikner et al. (2021) at the published size, on one core: truth, observations,
 * ETKF, training and both forecasts. The heap is limited to 600 MB.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-XX:ActiveProcessorCount=1",
      "-Xmx600m"
    })
@SuppressWarnings("deprecation")
public class HybridTrialBenchmark {
  /** Lorenz-63: 1000 nodes, 20,000 steps, 15 members. */
  @Benchmark
  @Warmup(iterations = 2)
  @Measurement(iterations = 5)
  public Row lorenz() {
    return new ForecastTrial(Testbed.LORENZ_XZ.published(), 1.2, 1, 1).run();
  }

  /** Kuramoto-Sivashinsky: 2000 nodes, 100,000 steps, 30 members. */
  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 2)
  public Row kuramotoSivashinsky() {
    return new ForecastTrial(Testbed.KS.published(), 1.5, 1, 1).run();
  }
}
