package org.assimilab.variational;

import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.CorrectedModel;
import org.assimilab.model.Correction;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.correction.LeadingCorrection;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** What 4D-Var found in one window, and how its minimisation went. It is immutable. */
public final class WindowAnalysis {
  /** The linearisation holds if it predicts the final cost to this fraction, plus one half. */
  private static final double LINEAR_ENOUGH = 0.05;

  /**
   * One point of the minimisation. At {@code inner} 0 the numbers are those of the full cost, and
   * after that those of its quadratic approximation.
   *
   * @param outer the outer loop, from 1
   * @param inner the conjugate-gradient iterations done in that loop
   * @param cost the cost J
   * @param gradient the length of its gradient with respect to the control vector
   */
  public record Iteration(int outer, int inner, double cost, double gradient) {}

  /** Model states at the window's start and at its observation times. */
  record States(double[] start, double[][] observed) {}

  final int firstCycle;
  final States firstGuess;
  final States fitted;

  private final Model model;
  private final Correction correction;
  private final double startTime;
  private final double duration;
  private final List<Iteration> iterations;
  private final double cost;
  private final double goal;

  WindowAnalysis(
      CostFunction window,
      States firstGuess,
      States fitted,
      List<Iteration> iterations,
      double cost,
      double goal) {
    firstCycle = window.firstCycle();
    model = window.model.startingAt(window.startTime());
    correction = window.control.correction();
    startTime = window.startTime();
    duration = window.duration();
    this.firstGuess = firstGuess;
    this.fitted = fitted;
    this.iterations = List.copyOf(iterations);
    this.cost = cost;
    this.goal = goal;
  }

  /** When the window starts, in model time units. */
  public double startTime() {
    return startTime;
  }

  /** The model state at the window's start, before the analysis. */
  public double[] background() {
    return firstGuess.start.clone();
  }

  /** The model state at the window's start, after the analysis. */
  public double[] analysis() {
    return fitted.start.clone();
  }

  /** The correction with its analysed parameters; zero for a model taken as perfect. */
  public Correction correction() {
    return correction != null ? correction : Correction.constant(new double[model.size()]);
  }

  /**
   * Physical states from the analysis on, with the model that was fitted: its correction is renewed
   * once a window. Time counts from the window's start.
   *
   * @param length how far to forecast, in model time units
   * @param interval the time between the states that are kept
   */
  public Trajectory forecast(double length, double interval) {
    int stride = stride(length, interval);
    int kept = model.stepsIn(length) / stride;
    if (correction == null) {
      return model.trajectory(fitted.start, kept, stride);
    }
    CorrectedModel corrected = CorrectedModel.of(model, correction).heldFor(duration);
    return corrected.trajectory(corrected.start(fitted.start), kept, stride);
  }

  /**
   * As {@link #forecast(double, double)}, but the correction fades into another as the lead grows.
   * When it is renewed at lead t, it is a F + (1 - a) F₀, with a = exp(-t / time).
   *
   * @param lasting F₀, such as the network that was trained offline
   * @param time how fast the fitted correction fades, in model time units
   */
  public Trajectory forecast(double length, double interval, Correction lasting, double time) {
    int stride = stride(length, interval);
    var fading =
        new FadingForecast(
            model,
            correction(),
            LeadingCorrection.fitting(model, lasting),
            model.stepsIn(duration),
            time);
    return fading.trajectory(fading.start(fitted.start), model.stepsIn(length) / stride, stride);
  }

  private int stride(double length, double interval) {
    int stride = Checks.atLeast("The number of steps between states", model.stepsIn(interval), 1);
    Checks.require(
        model.stepsIn(length) % stride == 0,
        "The forecast's length is %s: give a whole multiple of the interval %s.",
        length,
        interval);
    return stride;
  }

  /** The full cost of the analysis; about half the number of observations if B and R are right. */
  public double cost() {
    return cost;
  }

  /** Every iteration, in order. */
  public List<Iteration> iterations() {
    return iterations;
  }

  /** The {@link #iterations} as a table. */
  public Table history() {
    return Table.create(
        "Minimisation: " + status(),
        IntColumn.create("outer loop", iterations.stream().mapToInt(Iteration::outer)),
        IntColumn.create("iteration", iterations.stream().mapToInt(Iteration::inner)),
        DoubleColumn.create("cost", iterations.stream().mapToDouble(Iteration::cost)),
        DoubleColumn.create("gradient", iterations.stream().mapToDouble(Iteration::gradient)));
  }

  /**
   * Whether the last inner loop reached the tolerance, and the model's own trajectory then cost
   * what the linearised one promised (within 5% plus one half).
   */
  public boolean converged() {
    return reachedTolerance() && stayedLinear();
  }

  boolean reachedTolerance() {
    return last().gradient <= goal;
  }

  boolean stayedLinear() {
    return Math.abs(cost - last().cost) <= LINEAR_ENOUGH * last().cost + 0.5;
  }

  private Iteration last() {
    return iterations.get(iterations.size() - 1);
  }

  /** "converged", or why not and what to change. */
  public String status() {
    if (!stayedLinear()) {
      return Text.format(
          "not converged: the linearised model promised a cost of %s; add outer loops or shorten"
              + " the window",
          Text.number(last().cost));
    }
    if (!reachedTolerance()) {
      return Text.format(
          "not converged: the gradient fell only to %.2g of its first length; add inner iterations",
          last().gradient / iterations.get(0).gradient);
    }
    return "converged";
  }

  @Override
  public String toString() {
    return Text.format(
        "Window from time %s: cost %s to %s in %d iterations, %s",
        Text.number(startTime),
        Text.number(iterations.get(0).cost),
        Text.number(cost),
        iterations.size() - last().outer,
        status());
  }
}
