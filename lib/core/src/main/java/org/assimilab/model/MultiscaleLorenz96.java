package org.assimilab.model;

import java.util.Optional;
import org.assimilab.internal.Checks;
import org.assimilab.model.internal.schemes.LongWaves;
import org.assimilab.space.Space;

/**
 * The multiscale Lorenz-96 model of Grooms and Lee (2015): one ring of J K nodes that carries both
 * large waves and small, intermittent eddies,
 *
 * <pre>x' = h N_S(x) + J T^T N_L(T x) - x + F.</pre>
 *
 * <p>T keeps the K longest Fourier modes and samples them on every J-th node. N_L(X)[k] = X[k-1]
 * (X[k+1] - X[k-2]) is the advection of Lorenz-96, and N_S(x)[i] = x[i+1] (x[i-1] - x[i+2]) its
 * mirror image.
 *
 * @param coarsePoints K, the number of large-scale modes: odd, and 5 or more
 * @param refinement J, the number of nodes for each coarse point
 * @param coupling h, the strength of the small scales' advection
 * @param forcing F
 * @param timeStep the length of one Runge-Kutta step
 */
public record MultiscaleLorenz96(
    int coarsePoints, int refinement, double coupling, double forcing, double timeStep)
    implements Model {
  private static final int MOST_COARSE_POINTS = 2001;
  private static final int MOST_NODES = 10_000_000;

  /** Checks the settings. */
  public MultiscaleLorenz96 {
    Checks.require(
        coarsePoints >= 5 && coarsePoints <= MOST_COARSE_POINTS && coarsePoints % 2 == 1,
        "The number of coarse points is %d: give an odd number from 5 to %d.",
        coarsePoints,
        MOST_COARSE_POINTS);
    Checks.atLeast("The refinement", refinement, 1);
    Checks.require(
        (long) coarsePoints * refinement <= MOST_NODES,
        "The ring has %d x %d nodes: give at most %d.",
        coarsePoints,
        refinement,
        MOST_NODES);
    Checks.finite("The coupling", coupling);
    Checks.finite("The forcing", forcing);
    Checks.positive("The time step", timeStep);
  }

  /** K = 41 and J = 64 (2624 nodes), h = 0.5 and F = 8, with steps of 0.025. */
  public static MultiscaleLorenz96 standard() {
    return new MultiscaleLorenz96(41, 64, 0.5, 8, 0.025);
  }

  /** This model with another K. The standard is 41. */
  public MultiscaleLorenz96 coarsePoints(int value) {
    return new MultiscaleLorenz96(value, refinement, coupling, forcing, timeStep);
  }

  /** This model with another J. The standard is 64. */
  public MultiscaleLorenz96 refinement(int value) {
    return new MultiscaleLorenz96(coarsePoints, value, coupling, forcing, timeStep);
  }

  /** This model with another h. The standard is 0.5. */
  public MultiscaleLorenz96 coupling(double value) {
    return new MultiscaleLorenz96(coarsePoints, refinement, value, forcing, timeStep);
  }

  /** This model with another forcing. The standard is 8. */
  public MultiscaleLorenz96 forcing(double value) {
    return new MultiscaleLorenz96(coarsePoints, refinement, coupling, value, timeStep);
  }

  /** This model with another time step, in model time units. The standard is 0.025. */
  public MultiscaleLorenz96 timeStep(double value) {
    return new MultiscaleLorenz96(coarsePoints, refinement, coupling, forcing, value);
  }

  @Override
  public int size() {
    return coarsePoints * refinement;
  }

  @Override
  public Stepper stepper() {
    return Model.ode(size(), timeStep, equation()).stepper();
  }

  /** Returns dx/dt at a state, per model time unit. */
  public double[] tendency(double[] state) {
    double[] dxdt = new double[size()];
    equation().evaluate(Checks.length("The state", state, size()), dxdt);
    return dxdt;
  }

  /** Returns T x: the large scales on the K coarse points. Point k lies on node k J. */
  public double[] coarse(double[] state) {
    double[] coarse = new double[coarsePoints];
    new LongWaves(coarsePoints, refinement)
        .project(Checks.length("The state", state, size()), coarse);
    return coarse;
  }

  /** Returns J T^T T x: the large scales on every node. The rest is the small scales. */
  public double[] largeScales(double[] state) {
    double[] smooth = new double[size()];
    new LongWaves(coarsePoints, refinement).interpolate(coarse(state), smooth);
    return smooth;
  }

  private Tendency equation() {
    LongWaves waves = new LongWaves(coarsePoints, refinement);
    double[] coarse = new double[coarsePoints];
    double[] advection = new double[coarsePoints];
    return (x, dxdt) -> {
      waves.project(x, coarse);
      int count = coarse.length;
      for (int k = 0; k < count; k++) {
        advection[k] =
            coarse[(k + count - 1) % count]
                * (coarse[(k + 1) % count] - coarse[(k + count - 2) % count]);
      }
      waves.interpolate(advection, dxdt);
      addLocalTerms(x, dxdt);
    };
  }

  private void addLocalTerms(double[] x, double[] dxdt) {
    int n = x.length;
    for (int i = 1; i < n - 2; i++) {
      dxdt[i] += localTerms(x[i - 1], x[i], x[i + 1], x[i + 2]);
    }
    dxdt[0] += localTerms(x[n - 1], x[0], x[1], x[2]);
    dxdt[n - 2] += localTerms(x[n - 3], x[n - 2], x[n - 1], x[0]);
    dxdt[n - 1] += localTerms(x[n - 2], x[n - 1], x[0], x[1]);
  }

  private double localTerms(double left, double here, double right, double secondRight) {
    return coupling * right * (left - secondRight) - here + forcing;
  }

  @Override
  public Optional<Space> space() {
    return Optional.of(Space.ring(size()));
  }
}
