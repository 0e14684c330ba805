package org.assimilab.variational;

import java.util.StringJoiner;
import org.assimilab.filter.Estimator;
import org.assimilab.model.Ensemble;

/** Solves each window when the cycle enters it, then hands out its states time by time. */
final class WindowEstimator implements Estimator {
  private final FourDVar settings;
  private final CostFunction cost;
  private final Minimiser minimiser;
  private WindowAnalysis window;
  private int windows;
  private int outOfIterations;
  private int nonlinear;

  WindowEstimator(FourDVar settings, CostFunction cost) {
    this.settings = settings;
    this.cost = cost;
    minimiser = new Minimiser(settings, cost);
  }

  @Override
  public Ensemble forecast(int cycle) {
    while (window == null || cycle >= window.firstCycle + window.fitted.observed().length) {
      solveNext();
    }
    return stateAt(cycle, window.firstGuess);
  }

  @Override
  public Ensemble analyse(int cycle) {
    return stateAt(cycle, window.fitted);
  }

  private Ensemble stateAt(int cycle, WindowAnalysis.States states) {
    return Ensemble.wrap(new double[][] {states.observed()[cycle - window.firstCycle]});
  }

  private void solveNext() {
    if (window != null) {
      cost.moveOn();
    }
    window = minimiser.solve();
    windows++;
    outOfIterations += window.reachedTolerance() ? 0 : 1;
    nonlinear += window.stayedLinear() ? 0 : 1;
    settings.listener.accept(window);
  }

  @Override
  public String remark() {
    StringJoiner causes = new StringJoiner(", ", "not converged: ", "").setEmptyValue("");
    if (outOfIterations > 0) {
      causes.add(outOfIterations + " of " + windows + " windows ran out of inner iterations");
    }
    if (nonlinear > 0) {
      causes.add(nonlinear + " of " + windows + " windows need more outer loops");
    }
    return causes.toString();
  }
}
