package org.assimilab.experiment.internal.cycle;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.filter.Estimator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.kalman.GaussianEstimator;
import org.assimilab.math.Seeds;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Resources;
import org.assimilab.score.internal.FreeForecast;

/** Forecasts from every analysis of a run, and keeps what they said of the later observations. */
public final class Hindcasts {
  private final Model model;
  private final ObservationSeries observations;
  private final Stepper plain;
  private final Stepper noisy;
  private final List<Predictions> byLead;

  Hindcasts(Model model, ObservationSeries observations, int leads, long seed) {
    this.model = model;
    this.observations = observations;
    long values =
        IntStream.range(0, observations.cycles())
            .mapToLong(k -> observations.at(k).size() + 3)
            .sum();
    Memory.requireRoom("The hindcasts", 2L * leads, values, "ask for fewer leads");
    plain = Resources.held(model.stepper());
    noisy = Resources.held(model.stepper(Seeds.stream(seed, "hindcast noise")));
    byLead =
        IntStream.rangeClosed(1, leads)
            .mapToObj(lead -> new Predictions(model, observations, unevenLengths(lead)))
            .toList();
  }

  /** Where cycles are uneven, one lead mixes forecasts of different lengths, which must be said. */
  private String unevenLengths(int lead) {
    DoubleSummaryStatistics lengths =
        IntStream.range(lead, observations.cycles())
            .mapToDouble(k -> observations.time(k) - observations.time(k - lead))
            .summaryStatistics();
    return lengths.getMax() - lengths.getMin() < model.timeStep() / 2
        ? ""
        : Text.format(
            " (uneven cycles: a lead of %d lasts %s to %s time units)",
            lead, Text.number(lengths.getMin()), Text.number(lengths.getMax()));
  }

  void launch(Estimator estimator, int cycle, Estimate analysis) {
    if (estimator.hasSeenLater(cycle)) {
      return;
    }
    Estimate forecast = analysis.copy();
    double[][] members = forecast.states().states();
    Stepper stepper =
        estimator instanceof GaussianEstimator gaussian
            ? new WithCovariance(gaussian, forecast.covariance())
            : members.length > 1 ? noisy : plain;
    int leads = Math.min(byLead.size(), observations.cycles() - 1 - cycle);
    FreeForecast.run(
        model,
        stepper,
        members,
        leads,
        lead -> observations.time(cycle + lead),
        (lead, states) -> {
          if (lead > 0) {
            byLead.get(lead - 1).record(cycle + lead, forecast);
          }
          return states;
        });
  }

  /** Steps a Kalman filter's mean, and takes its covariance along. */
  private record WithCovariance(GaussianEstimator filter, double[][] covariance)
      implements Stepper {
    @Override
    public void step(double[] mean) {
      filter.advance(mean, covariance, 1);
    }

    @Override
    public void advance(double[][] mean, double time, int steps) {
      filter.setTime(time);
      filter.advance(mean[0], covariance, steps);
    }
  }

  /** The forecasts that ran so many cycles. */
  public Predictions at(int lead) {
    Checks.require(
        lead >= 1 && lead <= byLead.size(),
        "The lead is %d: give 1 to %d cycles, or ask hindcasts(...) for more.",
        lead,
        byLead.size());
    return byLead.get(lead - 1);
  }
}
