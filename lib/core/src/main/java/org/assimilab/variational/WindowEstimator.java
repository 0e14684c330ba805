package org.assimilab.variational;

import org.assimilab.filter.Estimator;
import org.assimilab.model.Ensemble;
import org.assimilab.progress.Memento;

/** Solves each window when the cycle enters it, then hands out its states time by time. */
final class WindowEstimator implements Estimator {
  private final FourDVar settings;
  private final CostFunction cost;
  private final Minimiser minimiser;
  private WindowAnalysis window;
  private boolean begun;
  private final Convergence convergence = new Convergence("windows");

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
    if (begun) {
      cost.moveOn();
    }
    begun = true;
    window = minimiser.solve();
    convergence.note(window);
    settings.listener.accept(window);
  }

  @Override
  public String remark() {
    return convergence.remark();
  }

  @Override
  public boolean hasSeenLater(int cycle) {
    return cycle + 1 < window.firstCycle + window.fitted.observed().length;
  }

  @Override
  public boolean assumesGaussianErrors() {
    return false;
  }

  @Override
  public boolean canPauseAfter(int cycle) {
    return !hasSeenLater(cycle);
  }

  @Override
  public void keep(Memento memento) {
    begun = true;
    cost.keep(memento);
    convergence.keep(memento);
  }
}
