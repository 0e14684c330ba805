package org.assimilab.filter.internal.estimators;

import java.util.random.RandomGenerator;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.Elsewhere;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Resources;

/** Carries ensembles from one observation time to the next. It serves one thread. */
public final class Forecasts {
  private final Model model;
  private final Stepper stepper;
  private final ObservationSeries observations;

  /** Members draw the model's noise from the stream; with null they are forecast without. */
  public Forecasts(Model model, ObservationSeries observations, RandomGenerator noise) {
    this.model = model;
    this.observations = observations;
    stepper =
        Resources.held(noise == null ? Elsewhere.or(model, model::stepper) : model.stepper(noise));
  }

  /** Advances the members, in place, from the cycle before to this one. */
  public Ensemble advance(Ensemble ensemble, int cycle) {
    stepper.advance(
        ensemble.states(),
        observations.startOf(cycle),
        model.stepsIn(observations.interval(cycle)));
    return ensemble;
  }

  /** This cycle's observation, with an operator that reads whole model states. */
  public Observation observation(int cycle) {
    return observations.at(cycle).ofOutput(model);
  }
}
