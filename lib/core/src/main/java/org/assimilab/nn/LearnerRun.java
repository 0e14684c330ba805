package org.assimilab.nn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.nn.internal.training.Copies;
import org.assimilab.nn.internal.training.Descender;
import org.assimilab.nn.internal.training.Lbfgs;
import org.assimilab.nn.internal.training.LearningState;
import org.assimilab.nn.internal.training.ReportLoop;
import org.assimilab.progress.Progress;

/** The state of one {@link Learner#fit}. */
final class LearnerRun extends ReportLoop<Learning> {
  private final Learner settings;
  private final Loss objective;
  private final LossInputs inputs;
  private final Copies source;
  private final long fingerprint;
  private final List<double[]> curve = new ArrayList<>();
  private double[] weights;
  private Descender descender;
  private Lbfgs lbfgs;
  private int step;
  private boolean finished;

  LearnerRun(Learner settings, Loss objective, Learning stopped) {
    this.settings = settings;
    this.objective = objective;
    Checks.require(
        settings.optimiser != null || objective.carried.isEmpty(),
        "L-BFGS needs a loss that stays the same: leave out carry, or use Adam.");
    weights = objective.start();
    inputs = new LossInputs(objective, settings.copies, settings.seed);
    source = inputs.source(settings.floats);
    double[][] states = Arrays.stream(inputs.states).map(double[]::clone).toArray(double[][]::new);
    fingerprint = fingerprint();
    if (settings.optimiser == null) {
      lbfgs = new Lbfgs(source, weights.length);
    } else {
      descender = new Descender(settings.optimiser, weights.length);
    }
    states = stopped == null ? states : restore(stopped.state());
    System.arraycopy(states, 0, inputs.states, 0, settings.copies);
  }

  /** A hash of the settings and of how the loss behaves, which holds in any kernel or release. */
  private long fingerprint() {
    double[] gradient = new double[weights.length];
    double loss = source.evaluate(0, weights, gradient);
    int steps = settings.steps;
    double[] factors =
        IntStream.range(0, 100).mapToDouble(k -> factor((int) (k * (long) steps / 100))).toArray();
    double[] numbers = {loss, settings.clip, settings.copies, settings.interval()};
    long hash = Seeds.derive(settings.seed, settings.toString(), settings.floats ? 1 : 0);
    for (double[] values : List.of(weights, gradient, factors, numbers)) {
      hash = Seeds.derive(hash, "values", Arrays.hashCode(values));
    }
    for (Loss.Batch batch : objective.batches) {
      hash = Seeds.derive(hash, "rows", Arrays.deepHashCode(batch.rows()));
    }
    return hash;
  }

  private double factor(int at) {
    return Checks.nonNegative(
        "The schedule's factor", settings.schedule.factor(at, settings.steps));
  }

  private double[][] restore(LearningState state) {
    Checks.require(
        state.fingerprint() == fingerprint,
        "The stopped training had other settings, another start or another loss: pass the same"
            + " again, or start afresh without the checkpoint.");
    weights = Checks.length("The stored values", state.values().clone(), weights.length);
    curve.addAll(Arrays.asList(state.curve()));
    step = (int) curve.get(curve.size() - 1)[0];
    finished = state.finished();
    if (lbfgs == null) {
      descender.restore(state.moments(), step);
    } else {
      lbfgs.restore(state.moments());
    }
    int size = inputs.states[0].length;
    double[] carried = Checks.length("The stored states", state.carried(), settings.copies * size);
    return IntStream.range(0, settings.copies)
        .mapToObj(copy -> Arrays.copyOfRange(carried, copy * size, (copy + 1) * size))
        .toArray(double[][]::new);
  }

  @Override
  protected long workLeft() {
    return settings.steps - step;
  }

  @Override
  protected boolean isFinished() {
    return finished;
  }

  @Override
  protected void trainToNextReport(Progress progress) {
    int end = (int) Math.min((long) step + settings.interval(), settings.steps);
    source.during(
        () -> {
          double loss = lbfgs == null ? descendTo(end, progress) : searchTo(end, progress);
          curve.add(new double[] {step, loss});
        });
    finished |= step == settings.steps;
  }

  private double descendTo(int end, Progress progress) {
    double mean = 0;
    int count = end - step;
    for (; step < end; step++) {
      try {
        mean += descender.descend(source, weights, factor(step), settings.clip) / count;
      } catch (ArithmeticException cause) {
        throw new TrainingDivergedException(step + 1, settings.optimiser.rate(), cause);
      }
      progress.advance();
    }
    if (!Arrays.stream(weights).allMatch(Double::isFinite)) {
      throw new TrainingDivergedException("step", step, settings.optimiser.rate());
    }
    return mean;
  }

  private double searchTo(int end, Progress progress) {
    while (step < end && !finished) {
      finished = !lbfgs.step(weights);
      step++;
      progress.advance();
    }
    return lbfgs.loss();
  }

  @Override
  protected Learning report() {
    double[] moments = lbfgs == null ? descender.moments() : lbfgs.moments();
    double[] carried = Arrays.stream(inputs.states).flatMapToDouble(Arrays::stream).toArray();
    return new Learning(
        objective.variables,
        new LearningState(
            weights.clone(),
            moments,
            carried,
            curve.toArray(double[][]::new),
            finished,
            fingerprint));
  }
}
