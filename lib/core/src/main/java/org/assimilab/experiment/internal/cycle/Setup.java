package org.assimilab.experiment.internal.cycle;

import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.RunLog;
import org.assimilab.experiment.internal.offload.ForecastVenue;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.reports.QualityControl;

/** The settings of a {@link Cycle}. Only a copy that no cycle holds yet is changed. */
public final class Setup {
  /** With a truth, a run of more cycles times variables keeps no deviations or innovations. */
  private static final long MOST_DETAILED_VALUES = 2_000_000;

  public final Model model;
  public final ObservationSeries observations;
  public int burnIn;
  public boolean keepMeans = true;
  public boolean crps;
  public long seed;
  public int leads;

  // Each of these may be null.
  public Truth truth;
  public QualityControl control;
  public ObservationSeries withheld;

  // Neither is part of what a checkpoint belongs to.
  public transient RunLog log;
  public transient ForecastVenue forecastVenue;

  /** With the defaults that {@code Cycle.of} names. */
  public Setup(Model model, ObservationSeries observations) {
    this.model = model;
    this.observations = observations;
  }

  /** A copy to change. */
  public Setup copy() {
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

  /** The number of observation times. */
  public int cycles() {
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
