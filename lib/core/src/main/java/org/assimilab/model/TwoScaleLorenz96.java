package org.assimilab.model;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.space.Space;

/**
 * The two-scale model of Lorenz (1996, eqs. 2 and 3): a ring of K slow variables X, each of which
 * drives J neighbours on a ring of fast variables Y.
 *
 * <pre>
 * X[k]' = (X[k+1] - X[k-2]) X[k-1] - X[k] + F - (h c / b) Σ Y of k
 * Y[j]' = c b (Y[j-1] - Y[j+2]) Y[j+1] - c Y[j] + (h c / b) X of j
 * </pre>
 *
 * <p>The state is all X, then all Y; Y[j] belongs to X[j / J].
 *
 * @param slow K, 4 or more
 * @param fastPerSlow J
 * @param forcing F
 * @param coupling h
 * @param amplitudeRatio b: how many times smaller Y is than X
 * @param speedRatio c: how many times faster Y is than X
 * @param timeStep the length of one Runge-Kutta step
 * @param fastHidden whether the physical state, which is observed and scored, is X alone
 */
public record TwoScaleLorenz96(
    int slow,
    int fastPerSlow,
    double forcing,
    double coupling,
    double amplitudeRatio,
    double speedRatio,
    double timeStep,
    boolean fastHidden)
    implements DifferentiableOde {
  private static final int MOST_VARIABLES = 1 << 30;

  /** Checks the settings. */
  public TwoScaleLorenz96 {
    Checks.atLeast("The number of slow variables", slow, 4);
    Checks.atLeast("The number of fast variables for each slow one", fastPerSlow, 1);
    Checks.require(
        slow * (fastPerSlow + 1L) <= MOST_VARIABLES,
        "There are %d slow variables with %d fast ones each: give at most 2^30 in all.",
        slow,
        fastPerSlow);
    Checks.finite("The forcing", forcing);
    Checks.finite("The coupling", coupling);
    Checks.positive("The amplitude ratio", amplitudeRatio);
    Checks.positive("The speed ratio", speedRatio);
    Checks.positive("The time step", timeStep);
  }

  /** Lorenz's own: K = 36, J = 10, F = 10, h = 1 and b = c = 10, with steps of 0.005. */
  public static TwoScaleLorenz96 standard() {
    return new TwoScaleLorenz96(36, 10, 10, 1, 10, 10, 0.005, false);
  }

  /** This model with K slow variables and J fast ones for each. */
  public TwoScaleLorenz96 sizes(int k, int j) {
    return new TwoScaleLorenz96(
        k, j, forcing, coupling, amplitudeRatio, speedRatio, timeStep, fastHidden);
  }

  /** This model with another forcing. The standard is 10. */
  public TwoScaleLorenz96 forcing(double value) {
    return new TwoScaleLorenz96(
        slow, fastPerSlow, value, coupling, amplitudeRatio, speedRatio, timeStep, fastHidden);
  }

  /** This model with another coupling. The standard is 1. */
  public TwoScaleLorenz96 coupling(double value) {
    return new TwoScaleLorenz96(
        slow, fastPerSlow, forcing, value, amplitudeRatio, speedRatio, timeStep, fastHidden);
  }

  /** This model with other ratios b of amplitude and c of speed. */
  public TwoScaleLorenz96 ratios(double b, double c) {
    return new TwoScaleLorenz96(slow, fastPerSlow, forcing, coupling, b, c, timeStep, fastHidden);
  }

  /** This model with another time step, in model time units. The standard is 0.005. */
  public TwoScaleLorenz96 timeStep(double value) {
    return new TwoScaleLorenz96(
        slow, fastPerSlow, forcing, coupling, amplitudeRatio, speedRatio, value, fastHidden);
  }

  /** This model with X alone as its physical state: a truth for the {@link #truncated} model. */
  public TwoScaleLorenz96 slowOnly() {
    return new TwoScaleLorenz96(
        slow, fastPerSlow, forcing, coupling, amplitudeRatio, speedRatio, timeStep, true);
  }

  /** The slow equation without the fast variables: the usual imperfect model. */
  public Lorenz96 truncated() {
    return new Lorenz96(slow, forcing, timeStep);
  }

  @Override
  public int size() {
    return slow * (fastPerSlow + 1);
  }

  @Override
  public int outputSize() {
    return fastHidden ? slow : size();
  }

  /** X from N(0, 1), and Y b times smaller. */
  @Override
  public double[] initialState(RandomGenerator random) {
    double[] state = Seeds.gaussian(random, size());
    for (int i = slow; i < state.length; i++) {
      state[i] /= amplitudeRatio;
    }
    return state;
  }

  @Override
  public void tendency(double[] x, double[] dxdt) {
    linearTerms(x, dxdt, 1);
    addAdvection(x, x, dxdt);
    for (int k = 0; k < slow; k++) {
      dxdt[k] += forcing;
    }
  }

  @Override
  public void tendencyTangent(double[] x, double[] d, double[] result) {
    linearTerms(d, result, 1);
    addAdvection(x, d, result);
    addAdvection(d, x, result);
  }

  @Override
  public void tendencyAdjoint(double[] x, double[] s, double[] result) {
    linearTerms(s, result, -1);
    for (int i = 0, size = size(); i < size; i++) {
      int ahead = neighbour(i, 1);
      int behind = neighbour(i, -1);
      int twoBehind = neighbour(i, -2);
      double weight = advectionSpeed(i) * s[i];
      result[ahead] += weight * x[behind];
      result[twoBehind] -= weight * x[behind];
      result[behind] += weight * (x[ahead] - x[twoBehind]);
    }
  }

  /** Damping and coupling. The coupling is antisymmetric, so a sign of -1 gives the transpose. */
  private void linearTerms(double[] x, double[] result, int sign) {
    double strength = sign * coupling * speedRatio / amplitudeRatio;
    for (int k = 0; k < slow; k++) {
      double sum = 0;
      for (int j = slow + k * fastPerSlow, end = j + fastPerSlow; j < end; j++) {
        sum += x[j];
        result[j] = strength * x[k] - speedRatio * x[j];
      }
      result[k] = -x[k] - strength * sum;
    }
  }

  /** The quadratic term, with its difference taken of a and its other factor of b. */
  private void addAdvection(double[] a, double[] b, double[] result) {
    for (int i = 0, size = size(); i < size; i++) {
      result[i] +=
          advectionSpeed(i) * (a[neighbour(i, 1)] - a[neighbour(i, -2)]) * b[neighbour(i, -1)];
    }
  }

  private double advectionSpeed(int i) {
    return i < slow ? 1 : speedRatio * amplitudeRatio;
  }

  /** Along a variable's own ring. The fast ring runs the other way round. */
  private int neighbour(int i, int offset) {
    int from = i < slow ? 0 : slow;
    int count = i < slow ? slow : slow * fastPerSlow;
    int at = i < slow ? i + offset : i - offset;
    return at < from ? at + count : at >= from + count ? at - count : at;
  }

  /** The ring of X if Y is hidden. Otherwise there is none, since the two share no points. */
  @Override
  public Optional<Space> space() {
    return fastHidden ? Optional.of(Space.ring(slow).variables("X")) : Optional.empty();
  }
}
