package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Letkf;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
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
import org.openjdk.jmh.annotations.Warmup;

/** How one LETKF analysis grows with the state: 7 members, radius 4, every variable observed. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class LetkfBenchmark {
  private static final int MEMBERS = 7;

  @Param({"40", "400", "4000", "40000", "400000"})
  private int size;

  private Ensemble forecast;
  private Ensemble working;
  private Observation observation;
  private Analysis analysis;

  /** Draws the forecast and the observations. */
  @Setup
  public void prepare() {
    RandomGenerator random = Seeds.stream(1, "benchmark");
    forecast = Ensemble.around(new double[size], 0.3, MEMBERS, random);
    working = forecast.copy();
    ObservationOperator all = ObservationOperator.select(IntStream.range(0, size).toArray());
    observation = Observation.of(all, Seeds.gaussian(random, size), 1);
    analysis = Letkf.members(MEMBERS).radius(4).inflation(1.04).analysis(random);
  }

  /** One analysis, always of the same forecast. */
  @Benchmark
  public Ensemble onAllCores() {
    for (int n = 0; n < MEMBERS; n++) {
      System.arraycopy(forecast.member(n), 0, working.member(n), 0, size);
    }
    analysis.apply(working, observation);
    return working;
  }

  /** The same on one core. */
  @Benchmark
  @Fork(
      value = 1,
      jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-XX:ActiveProcessorCount=1"})
  public Ensemble onOneCore() {
    return onAllCores();
  }
}
