package org.assimilab.papers.penny2022;

import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.model.Model;

/**
 * Free forecasts from random places in the test data (Figures A3 to A5). The series "times" holds
 * their valid prediction times, in model time units.
 */
public record ValidTimeTrial(Forecaster forecaster, int forecasts, long seed) implements Trial {
  /** Far longer than any of the paper's models stays valid. */
  private static final int MOST_STEPS = 2_000;

  @Override
  public Row run() {
    Ring ring = forecaster.ring();
    Model model = forecaster.model();
    Starts starts = Starts.draw(ring.test(), forecasts, MOST_STEPS, seed);
    return Row.empty()
        .with("times", ring.validTime().of(model, starts.statesOf(model), starts.futures()));
  }
}
