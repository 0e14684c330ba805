package org.assimilab.nn;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.assimilab.diff.Program;
import org.assimilab.math.Seeds;
import org.assimilab.nn.internal.programs.AutoencoderLoss;
import org.assimilab.nn.internal.training.Copies;
import org.assimilab.nn.internal.training.Crew;

/**
 * The batches of one {@link AutoencoderTrainer#fit}. A batch is cut into parts, each with its own
 * random stream, so threads and stops leave no trace. A tile is one part, or several if the weights
 * are so many that they take longer to read than to use.
 */
final class AutoencoderBatches implements Copies.Batches {
  /** Even a small batch is cut this often, so that several cores have work. */
  private static final int LEAST_PARTS = 4;

  /** For each tile of the latest step. */
  final double[] squares;

  final double[] divergences;

  private final AutoencoderTrainer settings;
  private final Autoencoder start;
  private final double[][] states;
  private final int part;
  private final int tile;
  private final AutoencoderLoss loss;
  private final AutoencoderLoss.Tile[] scratch;

  AutoencoderBatches(AutoencoderTrainer settings, Autoencoder start, double[][] states) {
    this.settings = settings;
    this.start = start;
    this.states = states;
    part = Math.min(start.tile(), (settings.batchSize() - 1) / LEAST_PARTS + 1);
    int least = Math.min(start.isHeavy() ? Autoencoder.HEAVY_TILE : 1, settings.batchSize());
    tile = ((least - 1) / part + 1) * part;
    squares = new double[(settings.batchSize() - 1) / tile + 1];
    divergences = new double[squares.length];
    loss = start.loss(tile);
    scratch = new AutoencoderLoss.Tile[Crew.workers(squares.length)];
    Arrays.setAll(scratch, worker -> loss.new Tile());
  }

  /** The loss per value of a batch, and its gradient. */
  Copies source() {
    double perValue = 1 / ((double) settings.batchSize() * start.size());
    return new Copies(
        loss.program,
        loss.loss,
        loss.gradient,
        List.of(loss.weights),
        squares.length,
        perValue,
        this);
  }

  @Override
  public void before(int step, int copy, int worker, Program program) {
    int parts = (settings.batchSize() - 1) / part + 1;
    int samples = Math.min(tile, settings.batchSize() - copy * tile);
    int ring = states[0].length / start.sample().channels();
    for (int first = 0; first < samples; first += part) {
      long index = (long) step * parts + (copy * tile + first) / part;
      RandomGenerator random = new SplittableRandom(Seeds.derive(settings.seed(), "tile", index));
      int end = Math.min(first + part, samples);
      for (int s = first; s < end; s++) {
        double[] state = states[random.nextInt(states.length)];
        scratch[worker].take(s, state, state.length == start.size() ? 0 : random.nextInt(ring));
      }
      scratch[worker].draw(first, end, random::nextGaussian);
    }
    scratch[worker].set(program, samples, settings.klWeightAt(step));
  }

  @Override
  public void after(int copy, Program program) {
    squares[copy] = program.value(loss.squares);
    divergences[copy] = program.value(loss.divergence);
  }
}
