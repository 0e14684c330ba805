package org.assimilab.experiment.internal.cycle;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Watcher;
import org.assimilab.experiment.internal.offload.Offload;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Method;
import org.assimilab.filter.SmoothingEstimator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.internal.Elsewhere;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;
import org.assimilab.progress.Progress;

/** One method on its way through a {@link Cycle}. */
public final class Pass {
  private final Setup setup;
  private final Model model;
  private final Method method;
  private final Ensemble start;

  /** As the method sees them, after any quality control. */
  private final ObservationSeries observations;

  private final Audience audience;
  private final Recorder forecasts;
  private final Recorder analyses;
  private final Evidence evidence;
  private final Runaway runaway;
  private final StatedErrors errors = new StatedErrors();

  // Each of these may be null.
  private final Screening screening;
  private final Journal journal;
  private final Offload offload;
  private Recorder smoothed;

  private Estimator estimator;
  private Ensemble latest;
  private boolean roomChecked;

  /** Checks the first ensemble, and that the run will fit in memory. */
  public Pass(Setup setup, Method method, Ensemble first, Watcher[] watchers) {
    this.setup = setup;
    this.method = method;
    model = setup.model;
    start =
        model instanceof AugmentedModel augmented && first.size() == augmented.guessed().size()
            ? augmented.start(first, Seeds.stream(setup.seed, "first parameters"))
            : first.copy();
    checkFirst();
    Checks.require(
        !setup.crps || setup.truth != null,
        "The CRPS needs a truth: give the cycle one, or use innovations().crps().");
    double means = setup.keepMeans ? Memory.bytes(2L * setup.cycles(), model.outputSize()) : 0;
    requireRoom(means + bytesToCome(method.members() > 1));
    journal = setup.log == null ? null : new Journal(setup, method, start);
    offload = Offload.of(setup.forecastVenue, method);
    screening =
        setup.control == null
            ? null
            : new Screening(model, setup.observations, setup.control, method, start);
    observations = screening == null ? setup.observations : screening.series();
    audience = new Audience(watchers);
    forecasts = new Recorder(setup, false);
    analyses = new Recorder(setup, true);
    evidence = new Evidence(setup, observations, screening == null ? null : screening.rejections);
    runaway = new Runaway(model, setup.observations, setup.truth, start, setup.burnIn);
    for (int cycle = 0; !setup.observations.isOnDemand() && cycle < setup.cycles(); cycle++) {
      errors.add(setup.observations.at(cycle));
    }
  }

  /** Runs all cycles, or until it diverges. */
  public Outcome run() {
    return Elsewhere.during(offload, this::runCycles);
  }

  private Outcome runCycles() {
    String divergence = null;
    int cycle = 0;
    try (Progress progress = Progress.start(method.name(), setup.cycles())) {
      estimator =
          method.start(
              model,
              observations,
              start,
              journal == null ? Seeds.stream(setup.seed, "method") : journal.draws);
      smoothed = estimator instanceof SmoothingEstimator ? new Recorder(setup, true) : null;
      for (int done = journal == null ? 0 : journal.resume(estimator, this::keep);
          cycle < setup.cycles();
          cycle++) {
        if (cycle >= done) {
          step(cycle);
        }
        progress.advance();
      }
    } catch (DivergedException e) {
      if (setup.truth != null && setup.truth.hasDiverged()) {
        throw new DivergedException(e.getMessage() + " That was the truth.");
      }
      divergence = offload == null ? e.getMessage() : offload.explain(e.getMessage());
      cycle = runaway.beginning(cycle);
    }
    String remark = remark(divergence == null);
    // Its scratch space makes room for the copy.
    estimator = null;
    Outcome.Ending ending =
        new Outcome.Ending(cycle, divergence, remark, divergence == null ? latest.copy() : null);
    return new Outcome(
        method,
        screening == null ? observations : screening.finish(),
        setup.burnIn,
        forecasts,
        analyses,
        smoothed,
        evidence,
        ending,
        settings());
  }

  private void step(int cycle) {
    latest = estimator.forecast(cycle);
    if (offload != null && observations.interval(cycle) > 0) {
      offload.afterForecast();
    }
    Estimate forecast = Estimate.of(estimator, latest);
    record(forecasts, "forecast", cycle, forecast);
    if (screening != null) {
      screening.afterForecast(cycle, forecast);
    }
    if (setup.observations.isOnDemand()) {
      errors.add(setup.observations.at(cycle));
    }
    runaway.meet(cycle);
    evidence.afterForecast(cycle, forecast);
    audience.forecast(cycle, latest);
    if (cycle == 0 && forecast.covariance() != null) {
      runaway.include(forecasts.spreads[0]);
    }

    latest = estimator.analyse(cycle);
    Estimate analysis = Estimate.of(estimator, latest);
    record(analyses, "analysis", cycle, analysis);
    runaway.judge(cycle, Math.max(forecasts.distance(cycle), analyses.distance(cycle)));
    evidence.afterAnalysis(cycle, estimator, analysis);
    if (screening != null) {
      screening.afterAnalysis(cycle, latest);
    }
    audience.analysis(cycle, latest);
    if (estimator instanceof SmoothingEstimator smoother) {
      recordSmoothed(smoother, cycle);
    }
    if (journal != null) {
      journal.afterAnalysis(cycle, estimator, latest, this::keep);
    }

    if (!roomChecked && observations.at(cycle).size() > 0) {
      // By now the method has taken its scratch space.
      roomChecked = true;
      double share = 1 - (cycle + 1.0) / setup.cycles();
      requireRoom(
          share * bytesToCome(analysis.hasSpread())
              + (smoothed == null ? 2 : 3) * analyses.covarianceBytesAfter(cycle));
    }
  }

  private void record(Recorder recorder, String kind, int cycle, Estimate estimate) {
    recorder.record(cycle, estimate);
    if (journal != null) {
      journal.note(cycle, kind, recorder, estimate.hasSpread());
    }
  }

  /** Records the cycles that no later observation will change: at the end, all that are left. */
  private void recordSmoothed(SmoothingEstimator smoother, int cycle) {
    int last = cycle == setup.cycles() - 1 ? cycle : cycle - smoother.lag();
    for (int k = Math.max(0, cycle - smoother.lag()); k <= last; k++) {
      Ensemble states = smoother.smoothed(k);
      smoothed.record(k, Estimate.of(smoother, states));
      audience.smoothed(k, states);
    }
  }

  private void keep(Memento memento) {
    estimator.keep(memento);
    // A filter's own members are the first ones, and are saved already.
    if (memento.count(latest == start ? 1 : 0) == 1) {
      latest = start;
    } else {
      latest = latest == null ? start.copy() : latest;
      latest.keep(memento);
    }
    forecasts.keep(memento);
    analyses.keep(memento);
    evidence.keep(memento);
    runaway.keep(memento);
    errors.keep(memento);
    if (screening != null) {
      screening.keep(memento);
    }
  }

  private String remark(boolean finished) {
    return estimator == null
        ? ""
        : Stream.of(
                estimator.remark(),
                estimator.assumesGaussianErrors() ? errors.assumption() : "",
                screening == null ? "" : screening.remark(),
                journal == null || !finished ? "" : journal.remark())
            .filter(remark -> !remark.isEmpty())
            .collect(Collectors.joining("; "));
  }

  private static void requireRoom(double bytes) {
    Memory.requireFree(
        "What the run keeps of its cycles", bytes, "call scoresOnly(), use fewer cycles");
  }

  /** What a run gathers as it goes: deviations, and the forecasts of the observations. */
  private double bytesToCome(boolean hasSpread) {
    boolean detailed = setup.detail() == Recorder.Detail.ALL;
    long series = (hasSpread ? 2L : 1) * (setup.leads + (detailed ? 1 : 0));
    double bytes = 0;
    for (int cycle = 0; series > 0 && cycle < setup.cycles(); cycle++) {
      bytes +=
          Memory.bytes(
              series, setup.observations.at(setup.observations.isOnDemand() ? 0 : cycle).size());
      bytes += detailed && hasSpread ? Memory.bytes(2, model.outputSize()) : 0;
    }
    return bytes;
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("method", Text.withoutAddresses(method));
    settings.put("model", Text.withoutAddresses(model));
    settings.put("observations", setup.observations.toString());
    settings.put("observation_noise", errors.deviations());
    settings.put("cycles", Integer.toString(setup.cycles()));
    settings.put("burn_in", Integer.toString(setup.burnIn));
    settings.put("seed", Long.toString(setup.seed));
    if (offload != null) {
      settings.put("forecasts", offload.place());
    }
    if (screening != null) {
      settings.put("rejected_values", Integer.toString(screening.rejections.count()));
    }
    return settings;
  }

  private void checkFirst() {
    if (start.members() != method.members()) {
      throw new IllegalArgumentException(
          Text.format(
              "The first ensemble has %d members, but %s needs %d: give one of that size.",
              start.members(), method.name(), method.members()));
    }
    for (double[] member : start.states()) {
      Checks.length("Each member of the first ensemble", member, model.size());
      Checks.finite("A first member", member);
    }
  }
}
