package org.assimilab.filter;

import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.InflatedAnalysis;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Memento;

/**
 * A filter that learns its inflation from the innovations (Li, Kalnay and Miyoshi 2009; Miyoshi
 * 2011). Make one with {@link Filter#adaptiveInflation}.
 *
 * <p>Before each analysis the covariance C is multiplied by one factor ρ for the whole state. With
 * m observations, innovation d and t = trace(R^-1 H C H'), each cycle measures ρ as (d' R^-1 d - m)
 * / t, with variance 2 (ρ + m / t)² / m. A scalar Kalman update weighs that against the ρ so far.
 * The factor starts at 1 and never falls below 1. It trusts R: too small an R makes it grow.
 *
 * @param filter the filter that does the analysis
 * @param uncertainty the standard deviation given to the ρ so far; more adapts faster and is
 *     noisier
 * @param listener is told ρ at each analysis
 */
public record AdaptiveInflation(Filter filter, double uncertainty, DoubleConsumer listener)
    implements Filter {
  /** Checks the settings. */
  public AdaptiveInflation {
    Anomalies.checkMembers(filter.members());
    Checks.positive("The inflation's uncertainty", uncertainty);
    Objects.requireNonNull(listener, "The listener is null: give factor -> {}.");
  }

  /**
   * Sets the standard deviation given to the factor so far.
   *
   * @param deviation 0.1 unless set; more adapts faster and is noisier
   */
  public AdaptiveInflation uncertainty(double deviation) {
    return new AdaptiveInflation(filter, deviation, listener);
  }

  /** Also tells this listener the factor on the covariance at each analysis. */
  public AdaptiveInflation onFactor(DoubleConsumer another) {
    return new AdaptiveInflation(filter, uncertainty, listener.andThen(another));
  }

  /**
   * The same with a factor for each point, learned from the observations near it (Miyoshi 2011).
   * Few observations tell little, so an uncertainty of 0.05 to 0.2 takes many cycles to settle.
   *
   * @param weights usually those of the filter's own localisation
   */
  public LocalInflation local(Localisation weights) {
    return new LocalInflation(this, weights, factors -> {});
  }

  @Override
  public String name() {
    return filter.name();
  }

  @Override
  public int members() {
    return filter.members();
  }

  @Override
  public void checkModel(Model model) {
    filter.checkModel(model);
  }

  @Override
  public boolean assumesGaussianErrors() {
    return filter.assumesGaussianErrors();
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    Analysis update = filter.analysis(random);
    return new InflatedAnalysis(
        this,
        new Analysis() {
          private final Anomalies anomalies = new Anomalies();
          private double factor = 1;

          @Override
          public void apply(Ensemble ensemble, Observation observation) {
            anomalies.measure(ensemble, observation);
            factor = learn(factor, anomalies);
            listener.accept(factor);
            ensemble.inflate(Math.sqrt(factor), anomalies.mean);
            update.apply(ensemble, observation);
          }

          @Override
          public void keep(Memento memento) {
            factor = memento.number(factor);
            update.keep(memento);
          }
        },
        1,
        1);
  }

  private double learn(double factor, Anomalies anomalies) {
    double trace = 0;
    for (double[] row : anomalies.observed) {
      trace += Vectors.dot(row, row) / (members() - 1);
    }
    double[] innovation = anomalies.innovation;
    return learn(factor, trace, Vectors.dot(innovation, innovation), innovation.length);
  }

  /** Written in terms of d' R^-1 d, so that an ensemble without spread needs no division by t. */
  double learn(double factor, double trace, double squares, double count) {
    double expected = factor * trace + count;
    double surprise = squares - expected;
    double covariance = uncertainty * uncertainty * trace;
    double gain = covariance / (covariance * trace + 2 * expected * expected / count);
    return Math.max(1, factor + gain * surprise);
  }

  @Override
  public String toString() {
    return filter + ", with adaptive inflation of uncertainty " + Text.number(uncertainty);
  }
}
