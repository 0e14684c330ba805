package org.assimilab.score.internal;

import java.util.function.IntToDoubleFunction;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;

/** The one loop by which forecasts are scored: it runs states from lead to lead, in place. */
public final class FreeForecast {
  /** What is made of each lead. */
  public interface Scorer {
    /** Scores the states at a lead, 0 for the start, and returns those that are to go on. */
    double[][] score(int lead, double[][] states);
  }

  private FreeForecast() {}

  /**
   * Scores leads 0 to {@code leads}, or until no state is left.
   *
   * @param time gives each lead's time, in model time units
   */
  public static void run(
      Model model,
      Stepper stepper,
      double[][] start,
      int leads,
      IntToDoubleFunction time,
      Scorer scorer) {
    double[][] states = scorer.score(0, start);
    for (int lead = 1; lead <= leads && states.length > 0; lead++) {
      double from = time.applyAsDouble(lead - 1);
      stepper.advance(states, from, model.stepsIn(time.applyAsDouble(lead) - from));
      states = scorer.score(lead, states);
    }
  }
}
