package org.assimilab.reservoir;

import org.assimilab.internal.Checks;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Resources;

/** Steps a {@link HybridModel}. */
final class HybridStepper implements Stepper {
  private final HybridModel hybrid;
  private final Stepper imperfect;
  private final ReservoirDriver driver;
  private final int variables;
  private final int nodes;
  private final double[] forecast;
  private final double[] seen;
  private final double[][] forecastRows;
  private final double[][] seenRows;
  private double[][] forecasts = {};

  HybridStepper(HybridModel hybrid) {
    this.hybrid = hybrid;
    imperfect = Resources.held(hybrid.model().stepper());
    driver = hybrid.reservoir().driver();
    variables = hybrid.outputSize();
    nodes = hybrid.memorySize();
    forecast = new double[variables];
    seen = new double[nodes + variables];
    forecastRows = Batch.rows(variables);
    seenRows = new double[nodes + variables][];
    System.arraycopy(forecastRows, 0, seenRows, nodes, variables);
  }

  @Override
  public void step(double[] state) {
    System.arraycopy(Checks.length("The state", state, seen.length), 0, forecast, 0, variables);
    for (int s = 0; s < hybrid.stride(); s++) {
      imperfect.step(forecast);
    }
    correct(state, forecast);
  }

  /** Completes a step, given the imperfect model's forecast from the state. */
  private void correct(double[] state, double[] imperfectForecast) {
    driver.step(state, variables, state);
    System.arraycopy(state, variables, seen, 0, nodes);
    hybrid.features().transform(seen, nodes);
    System.arraycopy(imperfectForecast, 0, seen, nodes, variables);
    hybrid.readout().apply(seen, state);
  }

  @Override
  public void stepAll(double[][] members) {

    if (forecasts.length != members.length) {
      forecasts = new double[members.length][variables];
    }
    for (int m = 0; m < members.length; m++) {
      Checks.length("A member", members[m], seen.length);
      System.arraycopy(members[m], 0, forecasts[m], 0, variables);
    }
    for (int s = 0; s < hybrid.stride(); s++) {
      imperfect.stepAll(forecasts);
    }
    if (!Batch.pays(members.length)) {
      for (int m = 0; m < members.length; m++) {
        correct(members[m], forecasts[m]);
      }
      return;
    }
    for (int first = 0; first < members.length; first += Batch.MOST_MEMBERS) {
      Batch batch = driver.batch().select(first, members.length);
      batch.load(members, 0, batch.input);
      batch.load(members, variables, batch.state);
      batch.load(forecasts, 0, forecastRows);
      batch.advance();
      batch.read(hybrid.features(), seenRows, hybrid.readout(), batch.input);
      batch.store(batch.input, members, 0);
      batch.store(batch.state, members, variables);
    }
  }
}
