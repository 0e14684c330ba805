package org.assimilab.bench;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.assimilab.diff.internal.RowBlocks;
import org.assimilab.internal.Kernels;
import org.assimilab.internal.Products;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.QgChannel;
import org.assimilab.model.Stepper;
import org.assimilab.nn.Examples;
import org.assimilab.papers.penny2022.Surrogate;
import org.assimilab.progress.Parallel;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirDriver;
import org.assimilab.reservoir.Ridge;

/**
 * Prints each hot kernel's useful additions and multiplications a second, as a share of what one
 * core does with fused multiply-adds on registers. Each figure is the best of several seconds'
 * runs.
 */
public final class SimdPeakShares {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;
  private static final int CHAINS = 10;
  private static final int PEAK_ROUNDS = 100_000;
  private static final long NANOS_EACH = 4_000_000_000L;
  private static final long NANOS_A_SAMPLE = 20_000_000L;

  private final RandomGenerator random = Seeds.stream(1, "kernels");
  private final double[] sink = new double[WIDE.length()];
  private double peak;

  private SimdPeakShares() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    // Inside a job, the library keeps to one thread.
    Parallel.forEach(
        2,
        2,
        job -> {
          if (job == 0) {
            new SimdPeakShares().measure();
          }
        });
  }

  private void measure() {
    peak = 2.0 * CHAINS * WIDE.length() * PEAK_ROUNDS / nanos(this::multiplyAdds);
    System.out.printf("Peak in doubles: %.0f GFLOP/s; in floats twice that%n", peak);
    double[][] square = gaussian(24, 24);
    double[][] squared = new double[24][24];
    report(
        "Matrix product of order 24",
        2.0 * 24 * 24 * 24,
        1,
        () -> Products.BEST.multiply(square, square, null, squared, 24, 24, 24));
    product("Readout of 64 outputs from 2064 features, 32 members", 64, 2064, 32);
    gram();
    reservoir();
    double[] inputs = Seeds.gaussian(random, 2000);
    double[] values = inputs.clone();
    double[] state = inputs.clone();
    double[] shares = {1, 0};
    report(
        "tanh",
        25.0 * values.length,
        1,
        () -> {
          System.arraycopy(inputs, 0, values, 0, values.length);
          RowBlocks.activate(values, 0, shares, state, 0, values.length);
        });
    networks();
    QgChannel channel = QgChannel.reference();
    Stepper stepper = channel.stepper();
    double[] flow = channel.advance(channel.uniformFlow(), 5000);
    // For each point: vorticity 9, wind 4, cubic weights 24, interpolation 40 and inversion 59.
    report("QG step", 136.0 * flow.length, 1, () -> stepper.step(flow));
  }

  private void product(String name, int rows, int inner, int columns) {
    double[][] a = gaussian(rows, inner);
    double[][] b = gaussian(inner, columns);
    double[][] c = new double[rows][columns];
    report(
        name,
        2.0 * rows * inner * columns,
        1,
        () -> Kernels.BEST.multiplyAdd(a, b, c, rows, inner, columns));
  }

  private void gram() {
    double[][] samples = gaussian(384, 2000);
    double[] target = new double[6];
    try (Ridge ridge = Ridge.of(2000, target.length)) {
      report(
          "Gram matrix of 2000 features",
          2000.0 * 2000 * samples.length,
          1,
          () -> Arrays.stream(samples).forEach(sample -> ridge.add(sample, target)));
    }
  }

  private void reservoir() {
    Reservoir reservoir = Surrogate.model1(1).nodes(2000).design().build(6, 1);
    ReservoirDriver driver = reservoir.driver();
    double[][] states = new double[32][reservoir.nodes()];
    double[][] inputs = gaussian(states.length, reservoir.inputs());
    double step = 2.0 * reservoir.weights().length + 28.0 * reservoir.nodes();
    report("Reservoir step, one state", step, 1, () -> driver.step(states[0], inputs[0]));
    report(
        "Reservoir step, 32 states", step * states.length, 1, () -> driver.stepAll(states, inputs));
  }

  private void networks() {
    // A weight costs two operations at each position, and training three times the forward pass.
    Examples examples = RingProblem.examples();
    report(
        "Training Howard's network",
        6.0 * 120 * RingProblem.SITES * examples.size(),
        1,
        () -> RingProblem.TRAINER.epochs(1).fit(RingProblem.network(), examples));
    AutoencoderBenchmark vae = new AutoencoderBenchmark();
    vae.prepare();
    report(
        "The VAE of 1/8 on 800 patches, in floats",
        2.0 * 19_520 * 82 * 800,
        2,
        vae::hundredAnalogs);
  }

  private void report(String name, double operations, int peakFactor, Runnable work) {
    double rate = operations / nanos(work);
    System.out.printf("%s: %.1f GFLOP/s, %.0f%%%n", name, rate, 100 * rate / (peakFactor * peak));
  }

  private static double nanos(Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    for (long end = System.nanoTime() + NANOS_EACH; System.nanoTime() < end; ) {
      long start = System.nanoTime();
      int runs = 0;
      do {
        work.run();
        runs++;
      } while (System.nanoTime() - start < NANOS_A_SAMPLE);
      best = Math.min(best, (double) (System.nanoTime() - start) / runs);
    }
    return best;
  }

  /** Enough independent sums to hide the delay of each. */
  private void multiplyAdds() {
    DoubleVector half = DoubleVector.broadcast(WIDE, 0.5);
    DoubleVector s0 = DoubleVector.fromArray(WIDE, sink, 0);
    DoubleVector s1 = s0.add(1);
    DoubleVector s2 = s0.add(2);
    DoubleVector s3 = s0.add(3);
    DoubleVector s4 = s0.add(4);
    DoubleVector s5 = s0.add(5);
    DoubleVector s6 = s0.add(6);
    DoubleVector s7 = s0.add(7);
    DoubleVector s8 = s0.add(8);
    DoubleVector s9 = s0.add(9);
    for (int round = 0; round < PEAK_ROUNDS; round++) {
      s0 = s0.fma(half, half);
      s1 = s1.fma(half, half);
      s2 = s2.fma(half, half);
      s3 = s3.fma(half, half);
      s4 = s4.fma(half, half);
      s5 = s5.fma(half, half);
      s6 = s6.fma(half, half);
      s7 = s7.fma(half, half);
      s8 = s8.fma(half, half);
      s9 = s9.fma(half, half);
    }
    s0.add(s1).add(s2).add(s3).add(s4).add(s5).add(s6).add(s7).add(s8).add(s9).intoArray(sink, 0);
  }

  private double[][] gaussian(int rows, int columns) {
    return Ensemble.around(new double[columns], 1, rows, random).states();
  }
}
