package org.assimilab.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assimilab.filter.Estimator;
import org.assimilab.internal.Memory;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.internal.covariance.ProductCovariance;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;

/** One run of {@link EnVar}: 3D-Var on the states of a window's times, one after another. */
final class EnVarEstimator implements Estimator {
  private final EnVar settings;
  private final Covariance correlation;
  private final Estimator filter;
  private final Model model;
  private final ObservationSeries observations;
  private final int size;
  private final Convergence convergence = new Convergence("analyses");

  // The window so far: the forecast members and the observation of each time.
  private final List<double[][]> forecasts = new ArrayList<>();
  private final List<Observation> seen = new ArrayList<>();
  private Ensemble ensemble;

  EnVarEstimator(
      EnVar settings,
      Covariance correlation,
      Estimator filter,
      Model model,
      ObservationSeries observations) {
    this.settings = settings;
    this.correlation = correlation;
    this.filter = filter;
    this.model = model;
    this.observations = observations;
    size = model.size() - model.memorySize();
  }

  @Override
  public Ensemble forecast(int cycle) {
    ensemble = filter.forecast(cycle);
    return ensemble;
  }

  @Override
  public Ensemble analyse(int cycle) {
    Observation observation = observations.at(cycle);
    boolean last = filter.canPauseAfter(cycle);
    if (observation.size() > 0 || last && !seen.isEmpty()) {
      forecasts.add(ensemble.copy().states());
      seen.add(model.memorySize() > 0 ? observation : observation.ofOutput(model));
    }
    ensemble = filter.analyse(cycle);
    if (last && !seen.isEmpty()) {
      centreOn(variationalMean());
      forecasts.clear();
      seen.clear();
    }
    return ensemble;
  }

  private double[] variationalMean() {
    int times = seen.size();
    Ensemble window =
        Ensemble.wrap(
            Memory.matrix(
                "The members of a window",
                ensemble.members(),
                Math.multiplyExact(times, size),
                "shorten the window"));
    for (int k = 0; k < times; k++) {
      for (int n = 0; n < window.members(); n++) {
        System.arraycopy(forecasts.get(k)[n], 0, window.member(n), k * size, size);
      }
    }
    WindowAnalysis found =
        ThreeDVar.of(covariance(window, times))
            .innerIterations(settings.innerIterations)
            .tolerance(settings.tolerance)
            .analyse(window.mean(), StackedOperator.observation(seen, size));
    convergence.note(found);
    return Arrays.copyOfRange(found.fitted.start(), (times - 1) * size, times * size);
  }

  private Covariance covariance(Ensemble window, int times) {
    Covariance fixed =
        times == 1
            ? settings.background
            : new ProductCovariance(EnVar.ones(times), settings.background);
    if (settings.weight == 0) {
      return fixed;
    }
    Covariance flowing = Covariance.localised(window, correlation);
    return settings.weight == 1
        ? flowing
        : fixed.times(1 - settings.weight).plus(flowing.times(settings.weight));
  }

  private void centreOn(double[] mean) {
    double[] shift = ensemble.mean();
    Arrays.setAll(shift, i -> i < size ? mean[i] - shift[i] : 0);
    ensemble.shift(shift);
  }

  @Override
  public String remark() {
    return convergence.remark();
  }

  /** Its mean uses the errors' densities. */
  @Override
  public boolean assumesGaussianErrors() {
    return false;
  }

  @Override
  public boolean canPauseAfter(int cycle) {
    return filter.canPauseAfter(cycle);
  }

  @Override
  public void keep(Memento memento) {
    filter.keep(memento);
    convergence.keep(memento);
  }
}
