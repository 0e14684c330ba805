package org.assimilab.bench.peers;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.assimilab.diff.Tensor;
import org.assimilab.io.NetworkFiles;
import org.assimilab.math.Seeds;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Learner;
import org.assimilab.nn.Learning;
import org.assimilab.nn.Loss;
import org.assimilab.nn.Network;
import org.assimilab.nn.Optimiser;
import org.assimilab.nn.Padding;
import org.assimilab.nn.Schedule;

/**
 * Trains an analysis of 17,809 weights through 8 cycles of 16 runs, in floats. The error is the
 * analysis RMSE of the last fifth of the steps.
 */
final class LearnedFilterRace implements Race {
  private static final int RUNS = 16;
  private static final int COPIES = 2;
  private static final int CYCLES = 8;
  private static final int STEPS = 500;

  private final double[][] starts = new double[RUNS][];
  private final Network network = layers().initialise(1);

  LearnedFilterRace() {
    Arrays.setAll(
        starts,
        r -> Lorenz96.standard().advance(Seeds.gaussian(Seeds.stream(r, "start"), 40), 500));
  }

  private static Architecture layers() {
    Padding ring = Padding.CIRCULAR;
    Architecture layers = Network.input(2, 40).convolution(24, 5, ring);
    for (int block = 0; block < 3; block++) {
      layers =
          layers.residual(b -> b.silu().convolution(24, 5, ring).silu().convolution(24, 5, ring));
    }
    return layers.convolution(1, 5, ring);
  }

  @Override
  public void share(Path folder) {
    NetworkFiles.write(network, folder.resolve("start.safetensors"));
    Contender.inputs().put("starts", starts).write(folder.resolve(Contender.INPUTS));
  }

  @Override
  public DoubleSupplier run() {
    int runs = RUNS / COPIES;
    Model model = GradientRace.lorenz(40);
    Tensor weights = Tensor.variable("weights", network.weights());
    Tensor first = Tensor.input("truths and analyses", 2, runs, 40);
    Tensor noise = Tensor.input("noise", CYCLES, runs, 40);
    Tensor truth = first.row(0);
    Tensor x = first.row(1);
    Tensor loss = Tensor.of(0);
    for (int k = 0; k < CYCLES; k++) {
      truth = model.advance(truth, 1);
      x = model.advance(x, 1);
      Tensor d = truth.plus(noise.row(k)).minus(x);
      Tensor learned = network.apply(weights, Tensor.join(-1, x.minus(2.3).divide(3.6), d));
      x = x.plus(d.times(0.2)).plus(learned.times(0.1));
      loss = loss.plus(x.minus(truth).square().mean(1).sqrt().mean().divide(CYCLES));
    }
    Loss.Feed drawn =
        (step, random, values) -> {
          for (int r = 0; r < runs; r++) {
            double[] start = starts[random.nextInt(RUNS)];
            System.arraycopy(start, 0, values, 40 * r, 40);
            System.arraycopy(start, 0, values, 40 * (runs + r), 40);
          }
        };
    Learning fit =
        Learner.of(Optimiser.adam(0.003))
            .steps(STEPS)
            .schedule(Schedule.linear())
            .reportEvery(STEPS / 5)
            .copies(COPIES)
            .inFloats()
            .fit(
                Loss.of(loss, weights).noise(noise).carry(first, Tensor.stack(0, truth, x), drawn));
    return fit::loss;
  }
}
