package org.assimilab.variational;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Correction;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Resources;
import org.assimilab.variational.internal.DerivativeCheck;

/**
 * Incremental 4D-Var (Courtier et al. 1994): finds the trajectory that best fits a background and
 * all observations of a window. See {@link CostFunction} for what is minimised. Each outer loop
 * linearises the model round the latest trajectory; conjugate gradients then minimise the quadratic
 * cost.
 *
 * <pre>{@code
 * var b = Covariance.diagonal(40, 0.3);
 * twin.compare(FourDVar.strong(b).window(0.2), FourDVar.weak(b, q).window(0.2));
 * }</pre>
 *
 * <p>Windows follow each other from time 0. An observation on a boundary belongs to the window that
 * ends there. In a run, the "forecast" is the first guess, from the window's background, and the
 * "analysis" is the fitted trajectory. Estimated parameters persist from window to window.
 *
 * <p>The settings are immutable. Unless set, there are 2 outer loops of at most 50 iterations, and
 * the tolerance is 0.001.
 */
public final class FourDVar implements Method {
  final Covariance background;

  /** Null for a perfect model. */
  Correction correction;

  /** Null if the correction's parameters are fixed. */
  Covariance parameters;

  double relaxation;
  int outerLoops = 2;
  int innerIterations = 50;
  double tolerance = 1e-3;
  Consumer<WindowAnalysis> listener = window -> {};

  private final String name;
  private double window;
  private boolean trusting;

  private FourDVar(String name, Covariance background) {
    this.name = name;
    this.background = Objects.requireNonNull(background, "Give a background covariance.");
  }

  /** Strong constraint: the control is the state at the window's start, with covariance B. */
  public static FourDVar strong(Covariance background) {
    return new FourDVar("4D-Var", background);
  }

  /** Strong constraint, with a fixed correction that is computed at each window's start. */
  public static FourDVar strong(Covariance background, Correction correction) {
    return corrected("Corrected 4D-Var", background, correction, null);
  }

  /**
   * Weak constraint, in the forcing formulation (Farchi et al. 2023, eq. 10): the control also
   * holds a forcing that is added after every model step, with covariance Q. It starts from zero.
   */
  public static FourDVar weak(Covariance background, Covariance forcing) {
    Correction zero = Correction.constant(new double[forcing.size()]);
    return corrected("Weak 4D-Var", background, zero, forcing);
  }

  /**
   * Neural-network 4D-Var (Farchi et al. 2023, eqs. 12 and 14): the control also holds the
   * parameters of a correction, such as a network's weights, with covariance P.
   */
  public static FourDVar neural(Covariance background, Correction network, Covariance weights) {
    Checks.require(
        weights.size() == network.parameters().length,
        "The weights' covariance has %d variables: give one of %d, the number of weights.",
        weights.size(),
        network.parameters().length);
    return corrected("NN 4D-Var", background, network, weights);
  }

  private static FourDVar corrected(
      String name, Covariance background, Correction correction, Covariance parameters) {
    FourDVar method = new FourDVar(name, background);
    method.correction = Objects.requireNonNull(correction, "Give a correction.");
    method.parameters = parameters;
    return method;
  }

  /**
   * Sets the length of a window, in model time units: a whole number of model steps. It has no
   * default, and a run needs it.
   */
  public FourDVar window(double duration) {
    return with(copy -> copy.window = Checks.positive("The window", duration));
  }

  /** Sets how often the model is linearised in each window. It is 2 unless set. */
  public FourDVar outerLoops(int count) {
    return with(copy -> copy.outerLoops = Checks.atLeast("The number of outer loops", count, 1));
  }

  /** Sets the most conjugate-gradient iterations in each outer loop. It is 50 unless set. */
  public FourDVar innerIterations(int count) {
    return with(
        copy -> copy.innerIterations = Checks.atLeast("The number of iterations", count, 1));
  }

  /**
   * Ends an inner loop once the gradient is this fraction of its length at the background. It is
   * 0.001 unless set.
   */
  public FourDVar tolerance(double fraction) {
    return with(copy -> copy.tolerance = Checks.between("The tolerance", fraction, 0, 1));
  }

  /**
   * Between windows, moves the estimated parameters this share of the way back to their first
   * values p₀: the next background is pᵃ + share (p₀ - pᵃ). It is 0 unless set; with 1, no window
   * learns from another.
   */
  public FourDVar relaxation(double share) {
    Checks.require(
        parameters != null, "%s estimates no parameters to relax: use weak or neural.", name);
    return with(copy -> copy.relaxation = Checks.between("The relaxation", share, 0, 1));
  }

  /**
   * Skips the test of the model's and the operators' derivatives with which every run and analysis
   * begins: for a tangent that is approximate on purpose.
   */
  public FourDVar trustingDerivatives() {
    return with(copy -> copy.trusting = true);
  }

  /** Also shows each window of a run to this listener, as soon as it is solved. */
  public FourDVar onWindow(Consumer<WindowAnalysis> another) {
    return with(copy -> copy.listener = listener.andThen(another));
  }

  private FourDVar with(Consumer<FourDVar> change) {
    FourDVar copy = new FourDVar(name, background);
    copy.correction = correction;
    copy.parameters = parameters;
    copy.relaxation = relaxation;
    copy.outerLoops = outerLoops;
    copy.innerIterations = innerIterations;
    copy.tolerance = tolerance;
    copy.listener = listener;
    copy.window = window;
    copy.trusting = trusting;
    change.accept(copy);
    return copy;
  }

  /**
   * Solves the one window that starts at time 0, from the background state {@code first}. It uses
   * the observations within the window, or all of them if no window was set.
   */
  public WindowAnalysis analyse(Model model, double[] first, ObservationSeries observations) {
    return Resources.during(
        () -> new Minimiser(this, checkedCost(model, first, observations)).solve());
  }

  /** The cost function that {@link #analyse} minimises, to plot it or to test its gradient. */
  public CostFunction cost(Model model, double[] first, ObservationSeries observations) {
    double duration = window > 0 ? window : observations.time(observations.cycles() - 1);
    CostFunction cost = new CostFunction(this, model, observations, model.stepsIn(duration));
    cost.begin(first);
    return cost;
  }

  private CostFunction checkedCost(Model model, double[] first, ObservationSeries observations) {
    CostFunction cost = cost(model, first, observations);
    if (!trusting) {
      DerivativeCheck check = new DerivativeCheck(model, first, background);
      check.requireModel(
          model.stepsIn(cost.duration()),
          "call trustingDerivatives() if they are approximate on purpose");
      check.requireOperators(observations);
    }
    return cost;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int members() {
    return 1;
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    Checks.require(window > 0, "%s has no window: call window(duration).", name);
    Checks.atLeast("The number of model steps in a window", model.stepsIn(window), 1);
    return new WindowEstimator(this, checkedCost(model, first.member(0), observations));
  }

  @Override
  public String toString() {
    return Text.format(
        "%s: %s, %d outer loops of at most %d iterations, tolerance %s",
        name,
        window > 0 ? "windows of " + Text.number(window) : "no window set",
        outerLoops,
        innerIterations,
        Text.number(tolerance));
  }
}
