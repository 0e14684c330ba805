package org.assimilab.reservoir;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import org.assimilab.internal.Checks;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Resources;

/**
 * Steps a {@link HybridModel}. Each tile corrects its own part of the imperfect forecast in place,
 * so its neighbours still read the state from before the step.
 */
final class HybridStepper implements Stepper {
  private final HybridModel hybrid;
  private final Stepper imperfect;
  private final ReservoirDriver[] drivers;
  private final int[][] windows;
  private final int[][] owned;
  private final int size;
  private final int variables;
  private final int nodes;
  private final double[] forecast;
  private final double[] local;
  private final double[] seen;
  private final double[][] forecastRows;
  private final double[][] seenRows;
  private double[][] forecasts = {};

  HybridStepper(HybridModel hybrid) {
    this.hybrid = hybrid;
    imperfect = Resources.held(hybrid.model().stepper());
    Map<Reservoir, ReservoirDriver> shared = new IdentityHashMap<>();
    drivers =
        hybrid.reservoirs().stream()
            .map(reservoir -> shared.computeIfAbsent(reservoir, Reservoir::driver))
            .toArray(ReservoirDriver[]::new);
    windows = new int[drivers.length][];
    owned = new int[drivers.length][];
    Arrays.setAll(windows, hybrid.tiles()::window);
    Arrays.setAll(owned, hybrid.tiles()::values);
    size = hybrid.size();
    variables = hybrid.outputSize();
    nodes = hybrid.reservoirs().get(0).nodes();
    forecast = new double[variables];
    local = new double[windows[0].length];
    seen = new double[nodes + owned[0].length];
    forecastRows = Batch.rows(owned[0].length);
    seenRows = new double[seen.length][];
    System.arraycopy(forecastRows, 0, seenRows, nodes, forecastRows.length);
  }

  @Override
  public void step(double[] state) {
    System.arraycopy(Checks.length("The state", state, size), 0, forecast, 0, variables);
    for (int s = 0; s < hybrid.stride(); s++) {
      imperfect.step(forecast);
    }
    correct(state, forecast);
    System.arraycopy(forecast, 0, state, 0, variables);
  }

  /** Advances the state's reservoirs, and corrects the imperfect forecast that was made from it. */
  private void correct(double[] state, double[] imperfectForecast) {
    for (int tile = 0; tile < drivers.length; tile++) {
      int from = variables + tile * nodes;
      int[] own = owned[tile];
      PatchLayout.gather(state, windows[tile], local);
      drivers[tile].step(state, from, local);
      System.arraycopy(state, from, seen, 0, nodes);
      hybrid.features().transform(seen, nodes);
      for (int i = 0; i < own.length; i++) {
        seen[nodes + i] = imperfectForecast[own[i]];
      }
      hybrid.readouts().get(tile).apply(seen, local);
      for (int i = 0; i < own.length; i++) {
        imperfectForecast[own[i]] = local[i];
      }
    }
  }

  @Override
  public void stepAll(double[][] members) {
    if (forecasts.length != members.length) {
      forecasts = new double[members.length][variables];
    }
    for (int m = 0; m < members.length; m++) {
      Checks.length("A member", members[m], size);
      System.arraycopy(members[m], 0, forecasts[m], 0, variables);
    }
    for (int s = 0; s < hybrid.stride(); s++) {
      imperfect.stepAll(forecasts);
    }
    if (Batch.pays(members.length)) {
      for (int first = 0; first < members.length; first += Batch.MOST_MEMBERS) {
        correctBatch(members, first);
      }
    } else {
      for (int m = 0; m < members.length; m++) {
        correct(members[m], forecasts[m]);
      }
    }
    for (int m = 0; m < members.length; m++) {
      System.arraycopy(forecasts[m], 0, members[m], 0, variables);
    }
  }

  private void correctBatch(double[][] members, int first) {
    for (int tile = 0; tile < drivers.length; tile++) {
      int from = variables + tile * nodes;
      Batch batch = drivers[tile].batch().select(first, members.length);
      batch.gather(members, windows[tile], batch.input);
      batch.load(members, from, batch.state);
      batch.gather(forecasts, owned[tile], forecastRows);
      batch.advance();
      batch.read(hybrid.features(), seenRows, hybrid.readouts().get(tile), batch.input);
      batch.scatter(batch.input, forecasts, owned[tile]);
      batch.store(batch.state, members, from);
    }
  }
}
