package org.assimilab.variational;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.model.internal.Spaces;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;
import org.assimilab.variational.internal.DerivativeCheck;

/**
 * Hybrid ensemble-variational analysis (Lorenc 2003; Buehner et al. 2010). The mean comes from
 * {@link ThreeDVar} with the covariance (1 - w) B + w L ∘ P, where P is the ensemble's and L a
 * localising correlation. A filter updates the members, which are then centred on that mean.
 *
 * <pre>{@code
 * EnVar.of(Letkf.members(8).radius(4).inflation(1.04), b).weight(0.8).radius(4)
 * }</pre>
 *
 * <p>With a {@link #window} it is 4DEnVar: P links the window's times, and B's part of the
 * increment is the same at all of them. It needs no derivative of the model. The settings are
 * immutable.
 */
public final class EnVar implements Method {
  final Filter filter;
  final Covariance background;
  double weight = 0.5;
  int innerIterations = 200;
  double tolerance = 1e-4;

  private double window;
  private double radius;
  private LengthUnit unit;
  private Covariance correlation;

  private EnVar(Filter filter, Covariance background) {
    this.filter = filter;
    this.background = Objects.requireNonNull(background, "Give a background covariance.");
    Checks.atLeast("The filter's number of members", filter.members(), 2);
  }

  /** 3DEnVar with this filter's members and this static B, equal weights and no localisation. */
  public static EnVar of(Filter filter, Covariance background) {
    return new EnVar(filter, background);
  }

  /**
   * Gives the ensemble's covariance this share w of the whole, from 0 to 1. It is 0.5 unless set.
   */
  public EnVar weight(double share) {
    return with(copy -> copy.weight = Checks.between("The ensemble's weight", share, 0, 1));
  }

  /**
   * Localises P by exp(-d² / (2 r²)), for r in grid lengths of the model's space, at all levels and
   * in all variables alike. It resembles the LETKF's radius. Unless set, there is none.
   */
  public EnVar radius(double r) {
    return localised(Checks.positive("The localisation radius", r), null, null);
  }

  /** The same, for r in a unit. */
  public EnVar radius(double r, LengthUnit in) {
    return localised(
        Checks.positive("The localisation radius", r),
        Objects.requireNonNull(in, "Give KM or METRES."),
        null);
  }

  /** Localises P by this correlation, of the whole state or of the points of one layer. */
  public EnVar localisation(Covariance weights) {
    return localised(0, null, Objects.requireNonNull(weights, "Give a correlation."));
  }

  private EnVar localised(double r, LengthUnit in, Covariance weights) {
    return with(
        copy -> {
          copy.radius = r;
          copy.unit = in;
          copy.correlation = weights;
        });
  }

  /**
   * Makes one analysis at the end of each window, in model time units, as the filter's does. Unless
   * set, each cycle has one.
   */
  public EnVar window(double duration) {
    filter.window(duration);
    return with(copy -> copy.window = duration);
  }

  /** Sets the most conjugate-gradient iterations in each outer loop. It is 200 unless set. */
  public EnVar innerIterations(int count) {
    return with(
        copy -> copy.innerIterations = Checks.atLeast("The number of iterations", count, 1));
  }

  /** Ends an inner loop once the gradient is this fraction of its first length; 1e-4 unless set. */
  public EnVar tolerance(double fraction) {
    return with(copy -> copy.tolerance = Checks.between("The tolerance", fraction, 0, 1));
  }

  private EnVar with(Consumer<EnVar> change) {
    EnVar copy = new EnVar(filter, background);
    copy.weight = weight;
    copy.innerIterations = innerIterations;
    copy.tolerance = tolerance;
    copy.window = window;
    copy.radius = radius;
    copy.unit = unit;
    copy.correlation = correlation;
    change.accept(copy);
    return copy;
  }

  @Override
  public String name() {
    return window > 0 ? "4DEnVar" : "3DEnVar";
  }

  @Override
  public int members() {
    return filter.members();
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    int analysed = model.size() - model.memorySize();
    Checks.require(
        background.size() == analysed,
        "The background covariance has %d variables: give one of %d, like the model's state.%s",
        background.size(),
        analysed,
        HiddenState.remedy(model));
    new DerivativeCheck(model, first.member(0), background).requireOperators(observations);
    Estimator members =
        (window > 0 ? filter.window(window) : filter).start(model, observations, first, random);
    return new EnVarEstimator(this, correlationFor(model, analysed), members, model, observations);
  }

  private Covariance correlationFor(Model model, int size) {
    if (correlation != null) {
      Checks.require(
          size % correlation.size() == 0,
          "The localisation has %d variables: give one for the %d of the state, or for the points of one of its layers.",
          correlation.size(),
          size);
      return correlation;
    }
    if (radius == 0) {
      return ones(size);
    }
    Checks.require(
        size == model.outputSize(),
        "The model's %d values are a hidden state, with no place on the grid: drop the radius.%s",
        size,
        HiddenState.remedy(model));
    Space space = Spaces.of(model);
    Space layer = space.variables("x").levels("level", "", 0);
    return unit == null
        ? Covariance.gaussian(layer, 1, radius)
        : Covariance.gaussian(layer, 1, radius, unit);
  }

  /** The correlation of values that are all the same. */
  static Covariance ones(int size) {
    double[][] root = new double[size][];
    Arrays.fill(root, new double[] {1});
    return Covariance.ofRoot(root);
  }

  @Override
  public String toString() {
    String local =
        radius == 0
            ? "none"
            : "radius " + Text.number(radius) + (unit == null ? "" : " " + unit.symbol());
    return Text.format(
        "%s of weight %s%s; localisation: %s; members: %s; B: %s",
        name(),
        Text.number(weight),
        window > 0 ? ", windows of " + Text.number(window) : "",
        correlation == null ? local : correlation,
        filter,
        background);
  }
}
