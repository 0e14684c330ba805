package org.assimilab.nn;

import java.util.Objects;
import java.util.function.Consumer;
import org.assimilab.internal.Checks;

/**
 * Minimises any loss by its gradient. The same settings give the same result on any number of
 * cores.
 *
 * <pre>{@code
 * var a = Tensor.variable("a", 0);
 * var loss = a.minus(3).square();
 * Learner.of(Optimiser.adam(0.1)).steps(500).fit(Loss.of(loss, a)).value(a)   // 3
 * }</pre>
 */
public final class Learner {
  /** Null for L-BFGS. */
  final Optimiser optimiser;

  // Set only in a new copy, before it is handed out.
  int steps = 1000;
  Schedule schedule = Schedule.constant();
  double clip = Double.POSITIVE_INFINITY;
  int copies = 1;
  boolean floats;
  long seed;
  private int reportEvery;

  private Learner(Optimiser optimiser) {
    this.optimiser = optimiser;
  }

  /** 1000 steps of this optimiser at a constant rate, in doubles, with seed 0. */
  public static Learner of(Optimiser optimiser) {
    return new Learner(Objects.requireNonNull(optimiser, "optimiser"));
  }

  /**
   * Up to 1000 steps of L-BFGS, which needs no rate and ends when the loss no longer falls. It is
   * for a smooth loss that stays the same, so every step gets the first one's batches and noise.
   */
  public static Learner lbfgs() {
    return new Learner(null);
  }

  private Learner with(Consumer<Learner> change) {
    Learner copy = new Learner(optimiser);
    copy.steps = steps;
    copy.schedule = schedule;
    copy.clip = clip;
    copy.copies = copies;
    copy.floats = floats;
    copy.seed = seed;
    copy.reportEvery = reportEvery;
    change.accept(copy);
    return copy;
  }

  private Learner withRate(String setting) {
    Checks.require(optimiser != null, "L-BFGS finds its own steps: leave out %s.", setting);
    return this;
  }

  /** With this many steps. */
  public Learner steps(int count) {
    return with(copy -> copy.steps = Checks.atLeast("steps", count, 1));
  }

  /** With a learning rate that changes in this way. */
  public Learner schedule(Schedule value) {
    return withRate("schedule")
        .with(copy -> copy.schedule = Objects.requireNonNull(value, "schedule"));
  }

  /** With any longer gradient cut to this Euclidean norm. */
  public Learner clip(double norm) {
    return withRate("clip").with(copy -> copy.clip = Checks.positive("clip", norm));
  }

  /**
   * With the mean over this many copies of the objective in each step. Each has its own batches,
   * noise and carried states, and they run on all cores.
   */
  public Learner copies(int count) {
    return with(copy -> copy.copies = Checks.atLeast("copies", count, 1));
  }

  /** With the loss and its gradient computed in floats, which is about twice as fast. */
  public Learner inFloats() {
    return with(copy -> copy.floats = true);
  }

  /** With this seed for the batches and the noise. */
  public Learner seed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** With this many steps between reports. Unless set, there are about 50 reports. */
  public Learner reportEvery(int count) {
    return with(copy -> copy.reportEvery = Checks.atLeast("reportEvery", count, 1));
  }

  int interval() {
    return reportEvery > 0 ? reportEvery : Math.max(1, steps / 50);
  }

  /**
   * Trains from the variables' starting values, with a progress bar.
   *
   * @throws TrainingDivergedException if the loss or its gradient stops being finite
   */
  public Learning fit(Loss objective) {
    return fit(objective, report -> {});
  }

  /** Also hands each report to a listener, on the calling thread. */
  public Learning fit(Loss objective, Consumer<Learning> listener) {
    return new LearnerRun(this, objective, null).run(listener);
  }

  /**
   * Goes on from a report of the same {@link #fit}, to the end that it would have reached. A report
   * of other settings, or of a loss with another first value or gradient, is refused.
   */
  public Learning resume(Learning stopped, Loss objective, Consumer<Learning> listener) {
    return new LearnerRun(this, objective, stopped).run(listener);
  }

  @Override
  public String toString() {
    return (optimiser == null ? "L-BFGS" : optimiser.toString()) + " for " + steps + " steps";
  }
}
