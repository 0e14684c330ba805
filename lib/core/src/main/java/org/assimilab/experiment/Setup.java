package org.assimilab.experiment;

import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.reports.QualityControl;

/** The settings of a {@link Cycle}. Only a copy that no cycle holds yet is changed. */
final class Setup {
  /** With a truth, a run of more cycles times variables keeps no deviations or innovations. */
  private static final long MOST_DETAILED_VALUES = 2_000_000;

  final Model model;
  final ObservationSeries observations;
  int burnIn;
  boolean keepMeans = true;
  boolean crps;
  long seed;
  int leads;

  // Each of these may be null.
  Truth truth;
  QualityControl control;
  ObservationSeries withheld;

  // Neither is part of what a checkpoint belongs to.
  transient RunLog log;
  transient ForecastVenue forecastVenue;

  Setup(Model model, ObservationSeries observations) {
    this.model = model;
    this.observations = observations;
  }

  Setup copy() {
    Setup copy = new Setup(model, observations);
    copy.burnIn = burnIn;
    copy.keepMeans = keepMeans;
    copy.crps = crps;
    copy.seed = seed;
    copy.leads = leads;
    copy.truth = truth;
    copy.control = control;
    copy.withheld = withheld;
    copy.log = log;
    copy.forecastVenue = forecastVenue;
    return copy;
  }

  int cycles() {
    return observations.cycles();
  }

  Recorder.Detail detail() {
    if (!keepMeans) {
      return Recorder.Detail.SCORES;
    }
    boolean small = (long) cycles() * model.outputSize() <= MOST_DETAILED_VALUES;
    return truth == null || small ? Recorder.Detail.ALL : Recorder.Detail.MEANS;
  }
}
