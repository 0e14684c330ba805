package org.assimilab.variational;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Filter;
import org.assimilab.internal.Checks;
import org.assimilab.model.Covariance;
import org.assimilab.model.DifferentiableOde;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;
import org.assimilab.variational.internal.DerivativeCheck;

/**
 * 3D-Var (Lorenc 1986): forecasts one state, and at each observation minimises ½ |v|² + ½ Σ (y -
 * H(xᵇ + U v))² / σ², where B = U Uᵀ never changes. It is {@link FourDVar} on a window of no
 * length, so it needs no derivative of the model. For a linear operator it is optimal
 * interpolation.
 *
 * <pre>{@code
 * twin.assimilate(ThreeDVar.of(Covariance.ofStates(climate).times(0.02)))
 * }</pre>
 *
 * @param background the covariance B of the forecast's error
 * @param outerLoops how often the operator is linearised; more help only a nonlinear one
 * @param innerIterations the most conjugate-gradient iterations in each
 * @param tolerance an inner loop ends once the gradient is this fraction of its first length
 */
public record ThreeDVar(
    Covariance background, int outerLoops, int innerIterations, double tolerance)
    implements Filter {
  /** Checks the settings. */
  public ThreeDVar {
    minimiser(background, outerLoops, innerIterations, tolerance);
  }

  /** 3D-Var with 2 outer loops of at most 200 iterations, and a tolerance of 1e-6. */
  public static ThreeDVar of(Covariance background) {
    return new ThreeDVar(background, 2, 200, 1e-6);
  }

  /**
   * Sets how often the operator is linearised in each analysis.
   *
   * @param count 2 unless set; more help only a nonlinear operator
   */
  public ThreeDVar outerLoops(int count) {
    return new ThreeDVar(background, count, innerIterations, tolerance);
  }

  /**
   * Sets the most conjugate-gradient iterations in each outer loop.
   *
   * @param count 200 unless set
   */
  public ThreeDVar innerIterations(int count) {
    return new ThreeDVar(background, outerLoops, count, tolerance);
  }

  /**
   * Ends an inner loop once the gradient is this fraction of its length at the background.
   *
   * @param fraction 1e-6 unless set
   */
  public ThreeDVar tolerance(double fraction) {
    return new ThreeDVar(background, outerLoops, innerIterations, fraction);
  }

  private static FourDVar minimiser(Covariance background, int outer, int inner, double tolerance) {
    return FourDVar.strong(background)
        .outerLoops(outer)
        .innerIterations(inner)
        .tolerance(tolerance);
  }

  /** One analysis on its own, with the history of its minimisation. */
  public WindowAnalysis analyse(double[] forecast, Observation observation) {
    return new Minimiser(minimiser(), cost(forecast, observation)).solve();
  }

  /** The cost function that an analysis minimises, to plot it or to test its gradient. */
  public CostFunction cost(double[] forecast, Observation observation) {
    ObservationSeries now = ObservationSeries.of(new double[] {0}, List.of(observation));
    return minimiser().cost(new Still(forecast.length), forecast, now);
  }

  private FourDVar minimiser() {
    return minimiser(background, outerLoops, innerIterations, tolerance);
  }

  @Override
  public String name() {
    return "3D-Var";
  }

  @Override
  public int members() {
    return 1;
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    return analysis(new Convergence("analyses"));
  }

  private Analysis analysis(Convergence convergence) {
    return (single, observation) -> {
      double[] state = single.member(0);
      WindowAnalysis found = analyse(state, observation);
      convergence.note(found);
      System.arraycopy(found.fitted.start(), 0, state, 0, state.length);
    };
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
    Convergence convergence = new Convergence("analyses");
    Estimator filter =
        Filter.of(name(), 1, analysis(convergence)).start(model, observations, first, random);
    return new Estimator() {
      @Override
      public Ensemble forecast(int cycle) {
        return filter.forecast(cycle);
      }

      @Override
      public Ensemble analyse(int cycle) {
        return filter.analyse(cycle);
      }

      @Override
      public boolean assumesGaussianErrors() {
        return false;
      }

      @Override
      public boolean canPauseAfter(int cycle) {
        return true;
      }

      @Override
      public void keep(Memento memento) {
        filter.keep(memento);
        convergence.keep(memento);
      }

      @Override
      public String remark() {
        return convergence.remark();
      }
    };
  }

  /** The model of a window in which no time passes. */
  private record Still(int size) implements DifferentiableOde {
    @Override
    public double timeStep() {
      return 1;
    }

    @Override
    public void tendency(double[] x, double[] dxdt) {
      Arrays.fill(dxdt, 0);
    }

    @Override
    public void tendencyTangent(double[] x, double[] d, double[] result) {
      Arrays.fill(result, 0);
    }

    @Override
    public void tendencyAdjoint(double[] x, double[] s, double[] result) {
      Arrays.fill(result, 0);
    }
  }
}
