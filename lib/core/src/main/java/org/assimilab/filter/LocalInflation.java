package org.assimilab.filter;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.InflatedAnalysis;
import org.assimilab.filter.internal.local.Domains;
import org.assimilab.filter.internal.local.Found;
import org.assimilab.filter.internal.local.LocalWeights;
import org.assimilab.filter.internal.local.ObservationMap;
import org.assimilab.filter.internal.wrappers.FieldInflation;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Memento;
import org.assimilab.progress.Progress;

/**
 * A filter that learns an inflation for each point (Miyoshi 2011). It makes the update of {@link
 * AdaptiveInflation} there, with each observation counted by its weight. Make one with {@link
 * AdaptiveInflation#local}.
 */
public final class LocalInflation implements Filter {
  private final AdaptiveInflation settings;
  private final Localisation localisation;
  private final Consumer<double[]> listener;

  LocalInflation(
      AdaptiveInflation settings, Localisation localisation, Consumer<double[]> listener) {
    this.settings = settings;
    this.localisation = Objects.requireNonNull(localisation, "Give a localisation.");
    this.listener = listener;
  }

  /** Also gives this listener the factor on each variable's variance, at each analysis. */
  public LocalInflation onFactors(Consumer<double[]> another) {
    return new LocalInflation(
        settings, localisation, listener.andThen(all -> another.accept(all.clone())));
  }

  @Override
  public String name() {
    return settings.name();
  }

  @Override
  public int members() {
    return settings.members();
  }

  @Override
  public void checkModel(Model model) {
    settings.checkModel(model);
    localisation.checkModel(model);
  }

  @Override
  public boolean assumesGaussianErrors() {
    return settings.assumesGaussianErrors();
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    return new InflatedAnalysis(this, new Update(settings.filter().analysis(random)), 1, 1);
  }

  @Override
  public String toString() {
    return settings + ", local by " + localisation;
  }

  private final class Update implements Analysis, Domains.Visitor {
    private final Analysis update;
    private final Anomalies anomalies = new Anomalies();
    private final ObservationMap map = new ObservationMap(localisation.taper);
    private Domains domains;
    private double[] factors = {};
    private double[] roots = {};

    /** The forecast's variance at each observation, over that of its error. */
    private double[] variances = {};

    Update(Analysis update) {
      this.update = update;
    }

    @Override
    public void apply(Ensemble ensemble, Observation observation) {
      int size = ensemble.size();
      anomalies.measure(ensemble, observation);
      map.fill(observation, size);
      LocalWeights weights = map.weights(observation, size);
      if (domains == null || domains.weights != weights) {
        domains = new Domains(weights, 1, 0, size);
        roots = new double[size];
      }
      if (factors.length != size) {
        factors = new double[size];
        Arrays.fill(factors, 1);
      }
      measureVariances(observation.size());
      for (int tile = 0; tile < domains.tiles(); tile++) {
        domains.visit(tile, map, this);
        Progress.checkStop();
      }
      listener.accept(factors);
      settings.listener().accept(Arrays.stream(factors).average().orElseThrow());
      Arrays.setAll(roots, i -> Math.sqrt(factors[i]));
      FieldInflation.stretch(ensemble, anomalies.mean, roots);
      update.apply(ensemble, observation);
    }

    private void measureVariances(int count) {
      variances = variances.length < count ? new double[count] : variances;
      Arrays.fill(variances, 0);
      for (double[] row : anomalies.observed) {
        for (int j = 0; j < count; j++) {
          variances[j] += row[j] * row[j] / (members() - 1);
        }
      }
    }

    @Override
    public void visit(Found found, int[] starts, int[] lengths, int runs) {
      double trace = 0;
      double squares = 0;
      double count = 0;
      for (int k = 0; k < found.count; k++) {
        double innovation = anomalies.innovation[found.indices[k]];
        trace += found.weights[k] * variances[found.indices[k]];
        squares += found.weights[k] * innovation * innovation;
        count += found.weights[k];
      }
      double factor = settings.learn(factors[starts[0]], trace, squares, count);
      for (int r = 0; r < runs; r++) {
        Arrays.fill(factors, starts[r], starts[r] + lengths[r], factor);
      }
    }

    @Override
    public void keep(Memento memento) {
      factors = memento.numbers(factors);
      update.keep(memento);
    }
  }
}
