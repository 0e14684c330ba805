package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import org.assimilab.analog.ConstructedAnalogs;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Enoi;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Localisation;
import org.assimilab.model.MultiscaleLorenz96;
import org.assimilab.observe.Observations;
import org.assimilab.papers.yang2021.Scheme;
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

/** Whole cycles on the multiscale Lorenz-96 model: 2624 variables and 656 observations. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
public class AnalogBenchmark {
  private static final int CYCLES = 20;

  /** The length that Yang and Grooms (2021) give for patches of an eighth. */
  private static final Localisation TAPER = Localisation.gaussian(12, 60);

  private final Twin twin =
      Twin.of(MultiscaleLorenz96.standard())
          .spinUp(360)
          .observe(Observations.everyNth(4).every(0.2).noise(Math.sqrt(0.5)))
          .cycles(CYCLES)
          .seed(1);
  private final Enoi patched =
      Enoi.of(ConstructedAnalogs.patched(Scheme.EIGHTH.weights().read()))
          .spread(0.7)
          .localisation(TAPER);

  /** p-cAnEnOI: one forecast, 100 members of 8 patches from the stored VAE, and the update. */
  @Benchmark
  @OperationsPerInvocation(CYCLES)
  public double patchedCycle() {
    return twin.assimilate(patched).rmse();
  }

  /** The serial square-root filter: 100 forecasts and the same update. */
  @Benchmark
  @OperationsPerInvocation(CYCLES)
  public double esrfCycle() {
    return twin.assimilate(Esrf.members(100).inflation(1.01).localisation(TAPER)).rmse();
  }
}
