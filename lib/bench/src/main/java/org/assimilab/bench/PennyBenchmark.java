package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import org.assimilab.papers.penny2022.Ring;
import org.assimilab.papers.penny2022.Surrogate;
import org.assimilab.reservoir.LocalReservoirs;
import org.assimilab.reservoir.Readout;
import org.assimilab.reservoir.ReservoirModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** Training the reservoirs of Penny et al. (2022) on all cores, making their data included. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class PennyBenchmark {
  /** Model 1, in a fresh JVM each time: 1600 nodes and 100,000 steps. */
  @Benchmark
  @Fork(value = 3, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
  public ReservoirModel trainModel1() {
    Surrogate recipe = Surrogate.model1(1);
    return recipe.training().fit(recipe.design().build(6, 1), Ring.SIX.training(recipe.steps()));
  }

  /**
   * One of Model 3's twenty reservoirs: 6000 nodes and 200,000 steps. It fails if the heap passes 1
   * GB, or the whole process 2 GB.
   */
  @Benchmark
  @Fork(
      value = 1,
      jvmArgsAppend = {
        "--add-modules=jdk.incubator.vector",
        "-Xmx1g",
        "-Dorg.bytedeco.javacpp.maxPhysicalBytes=2000000000"
      })
  public Readout trainPatchOfModel3() {
    Surrogate recipe = Surrogate.model3(1);
    return LocalReservoirs.readout(
        Surrogate.PATCHES,
        recipe.design().build(Surrogate.PATCHES.inputs(), 1),
        recipe.training(),
        Ring.FORTY.training(recipe.steps()),
        0);
  }
}
