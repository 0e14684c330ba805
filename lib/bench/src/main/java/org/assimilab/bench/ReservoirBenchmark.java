package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.reservoir.Readout;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirDriver;
import org.assimilab.reservoir.ReservoirTraining;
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

/** The parts of a reservoir of 1000 nodes and mean degree 10, on one core and made-up inputs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-XX:ActiveProcessorCount=1"})
public class ReservoirBenchmark {
  private static final int MEMBERS = 30;

  private Reservoir reservoir;
  private ReservoirDriver driver;
  private double[][] states;
  private double[][] inputs;
  private double[][] series;

  /** Draws the reservoir and the inputs. */
  @Setup
  public void prepare() {
    reservoir = Reservoir.nodes(1000).degree(10).build(6, 1);
    driver = reservoir.driver();
    states = new double[MEMBERS][reservoir.nodes()];
    inputs = Ensemble.around(new double[6], 1, MEMBERS, Seeds.stream(1, "inputs")).states();
    series = Ensemble.around(new double[6], 1, 5000, Seeds.stream(1, "series")).states();
  }

  /** One step of 30 members, as a batch. */
  @Benchmark
  public double[][] stepAsBatch() {
    driver.stepAll(states, inputs);
    return states;
  }

  /** One step of 30 members, one by one. */
  @Benchmark
  public double[][] stepOneByOne() {
    for (int m = 0; m < MEMBERS; m++) {
      driver.step(states[m], inputs[m]);
    }
    return states;
  }

  /** A readout from 5000 steps. */
  @Benchmark
  public Readout fitOnOpenBlas() {
    return ReservoirTraining.withRidge(1e-4).readout(reservoir, series, series);
  }

  /** The same, as on a platform without OpenBLAS. */
  @Benchmark
  @Fork(
      value = 1,
      jvmArgsAppend = {
        "--add-modules=jdk.incubator.vector",
        "-XX:ActiveProcessorCount=1",
        "-Dassimilab.openblas=false"
      })
  public Readout fitOnEjml() {
    return fitOnOpenBlas();
  }
}
