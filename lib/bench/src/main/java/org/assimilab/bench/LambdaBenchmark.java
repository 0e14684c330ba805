package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.model.Covariance;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.variational.FourDVar;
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

/**
 * Two windows of 4D-Var on Lorenz-96 with 100,000 variables, all observed at each of a window's
 * four steps: with the built-in adjoint, and with a plain loop that has none.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 4, time = 2)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class LambdaBenchmark {
  private static final int SIZE = 100_000;

  private final FourDVar method = FourDVar.strong(Covariance.diagonal(SIZE, 0.5)).window(0.2);
  private final Twin twin = Twin.of(Lorenz96.standard().size(SIZE)).spinUp(200).cycles(8);
  private final Twin ofLambda = twin.forecastWith(Model.ode(SIZE, 0.05, LambdaBenchmark::loop));

  private static void loop(double[] x, double[] dxdt) {
    int n = x.length;
    for (int i = 0; i < n; i++) {
      dxdt[i] = (x[(i + 1) % n] - x[(i + n - 2) % n]) * x[(i + n - 1) % n] - x[i] + 8;
    }
  }

  /** Makes the truth and the observations. */
  @Setup
  public void prepare() {
    twin.observations();
    ofLambda.observations();
  }

  /** With the model's own tangent and adjoint. */
  @Benchmark
  public Run builtIn() {
    return twin.assimilate(method);
  }

  /** With sparse Jacobians from differences, the search for their pattern included. */
  @Benchmark
  public Run lambda() {
    return ofLambda.assimilate(method);
  }
}
