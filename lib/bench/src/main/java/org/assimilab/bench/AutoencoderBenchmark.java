package org.assimilab.bench;

import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.assimilab.math.Seeds;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.AutoencoderTraining;
import org.assimilab.nn.Coder;
import org.assimilab.papers.yang2021.training.Recipe;
import org.assimilab.papers.yang2021.training.Snapshots;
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

/** The variational autoencoder for patches of 1/8 in Yang and Grooms (2021), as we build it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class AutoencoderBenchmark {
  private static final int STEPS = 1000;
  private static final int PATCHES = 8;

  private final RandomGenerator random = Seeds.stream(1, "benchmark");
  private double[][] states;
  private double[][] validation;
  private Autoencoder start;
  private Coder coder;
  private double[] latents;
  private double[] member;

  /** Runs the model for 100 states, and draws the starting weights. */
  @Setup
  public void prepare() {
    states = Snapshots.training(100);
    validation = Snapshots.validation(1);
    start = Recipe.EIGHTH.start(states);
    coder = start.coder();
    latents = new double[PATCHES * start.latentSize()];
    member = new double[states[0].length];
  }

  /** The network's share of one p-cAnEnOI cycle, on one core: 100 members of 8 patches. */
  @Benchmark
  public double[] hundredAnalogs() {
    for (double[] state : states) {
      coder.encode(state, PATCHES, latents, null);
      coder.perturb(latents, PATCHES, 0.5, random);
      coder.decode(latents, PATCHES, member);
    }
    return member;
  }

  /** One training step of 16 patches on all cores, from cutting them to Adam's update. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public AutoencoderTraining trainingStep() {
    return Recipe.EIGHTH.trainer(STEPS).fit(start, states, validation);
  }
}
