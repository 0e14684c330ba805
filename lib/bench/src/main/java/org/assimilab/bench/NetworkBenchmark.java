package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.assimilab.math.Seeds;
import org.assimilab.nn.Evaluator;
import org.assimilab.nn.Examples;
import org.assimilab.nn.Network;
import org.assimilab.nn.Shapley;
import org.assimilab.nn.Training;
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

/** The networks of Howard et al. (2023) and Farchi et al. (2023), on one core and made-up data. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class NetworkBenchmark {
  private static final int COLUMNS = 800;

  private Network ring;
  private Examples examples;
  private Shapley shapley;
  private Evaluator columns;
  private double[] inputs;
  private double[] outputs;
  private double[] weights;

  /** Draws the data and the starting weights. */
  @Setup
  public void prepare() {
    RandomGenerator random = Seeds.stream(1, "benchmark");
    examples = RingProblem.examples();
    ring = RingProblem.network();
    shapley = Shapley.of(ring, 0, new double[2 * RingProblem.SITES]);

    Network column = Network.input(4).dense(16).tanh().dense(16).tanh().dense(2).initialise(1);
    columns = column.evaluator(COLUMNS);
    inputs = Seeds.gaussian(random, 4 * COLUMNS);
    outputs = new double[2 * COLUMNS];
    weights = column.weights();
    columns.forward(inputs, outputs);
  }

  /** Howard's whole training: 131 weights, 20,000 samples, batches of 32, 20 epochs of SGD. */
  @Benchmark
  public Training howardTraining() {
    return RingProblem.TRAINER.fit(ring, examples);
  }

  /** One sample's exact Shapley values over 14 inputs. */
  @Benchmark
  public double[] howardShapley() {
    return shapley.values(examples.inputs()[0]);
  }

  /** Farchi's 386 weights applied to 800 columns. */
  @Benchmark
  public double[] columnsForward() {
    columns.forward(inputs, outputs);
    return outputs;
  }

  /** The tangent product with respect to inputs and weights. */
  @Benchmark
  public double[] columnsTangent() {
    columns.tangent(inputs, weights, outputs);
    return outputs;
  }

  /** The adjoint product with respect to inputs and weights. */
  @Benchmark
  public double[] columnsAdjoint() {
    columns.adjoint(outputs, inputs, weights);
    return weights;
  }
}
