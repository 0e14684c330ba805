package org.assimilab.reservoir;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.progress.Resources;

/**
 * The tangent and adjoint of a hybrid's step: r ← l tanh(A r + W_in x + b) + (1 - l) r on each
 * tile, and then x ← W_out [f(r); G(x)]. Those of G are its own, or else differenced.
 */
final class HybridLinearisation implements Linearisation {
  private final HybridModel hybrid;
  private final Linearisation imperfect;
  private final ReservoirDriver[] drivers;
  private final int[][] windows;
  private final int[][] owned;
  private final int variables;
  private final int nodes;

  /** l (1 - h²) of each step and node, where h is the step's tanh. */
  private final double[][] slopes;

  /** The derivative of f, at each step's end. */
  private final double[][] featureSlopes;

  private final double[] forecast;
  private final double[] physical;
  private final double[] input;
  private final double[] sources;
  private final double[] sums;
  private final double[] seen;
  private final double[] outputs;

  HybridLinearisation(HybridModel hybrid, int steps) {
    Checks.atLeast("The number of steps", steps, 0);
    Memory.requireRoom("The linearisation", 2L * steps, hybrid.size(), "use a shorter window");
    this.hybrid = hybrid;
    int ownSteps = Math.multiplyExact(steps, hybrid.stride());
    imperfect = Resources.held(DifferentiableModel.of(hybrid.model()).linearisation(ownSteps));
    drivers = hybrid.reservoirs().stream().map(Reservoir::driver).toArray(ReservoirDriver[]::new);
    windows = new int[drivers.length][];
    owned = new int[drivers.length][];
    Arrays.setAll(windows, hybrid.tiles()::window);
    Arrays.setAll(owned, hybrid.tiles()::values);
    variables = hybrid.outputSize();
    nodes = hybrid.reservoirs().get(0).nodes();
    slopes = new double[steps][hybrid.memorySize()];
    featureSlopes = new double[steps][hybrid.memorySize()];
    forecast = new double[variables];
    physical = new double[variables];
    input = new double[windows[0].length];
    sources = new double[nodes + input.length + 1];
    sums = new double[nodes];
    seen = new double[nodes + owned[0].length];
    outputs = new double[owned[0].length];
  }

  @Override
  public void step(int k, double[] state) {
    begin(k, state);
    for (int s = 0; s < hybrid.stride(); s++) {
      imperfect.step(k * hybrid.stride() + s, forecast);
    }
    for (int tile = 0; tile < drivers.length; tile++) {
      int first = tile * nodes;
      PatchLayout.gather(physical, windows[tile], input);
      drivers[tile].step(state, variables + first, input);
      System.arraycopy(state, variables + first, seen, 0, nodes);
      double[] tanh = drivers[tile].activation;
      double leak = hybrid.reservoirs().get(tile).leak();
      for (int n = 0; n < nodes; n++) {
        slopes[k][first + n] = leak * (1 - tanh[n] * tanh[n]);
        featureSlopes[k][first + n] = hybrid.features().squares(n) ? 2 * seen[n] : 1;
      }
      hybrid.features().transform(seen, nodes);
      readOut(tile, state);
    }
  }

  @Override
  public void tangent(int k, double[] perturbation) {
    begin(k, perturbation);
    for (int s = 0; s < hybrid.stride(); s++) {
      imperfect.tangent(k * hybrid.stride() + s, forecast);
    }
    // The bias does not change.
    sources[sources.length - 1] = 0;
    for (int tile = 0; tile < drivers.length; tile++) {
      int first = tile * nodes;
      Reservoir reservoir = hybrid.reservoirs().get(tile);
      PatchLayout.gather(physical, windows[tile], input);
      System.arraycopy(perturbation, variables + first, sources, 0, nodes);
      System.arraycopy(input, 0, sources, nodes, input.length);
      reservoir.connections.multiply(sources, sums);
      for (int n = 0; n < nodes; n++) {
        double change = slopes[k][first + n] * sums[n] + (1 - reservoir.leak()) * sources[n];
        perturbation[variables + first + n] = change;
        seen[n] = featureSlopes[k][first + n] * change;
      }
      readOut(tile, perturbation);
    }
  }

  @Override
  public void adjoint(int k, double[] sensitivity) {
    begin(k, sensitivity);
    Arrays.fill(sensitivity, 0, variables, 0);
    for (int tile = 0; tile < drivers.length; tile++) {
      int first = tile * nodes;
      Reservoir reservoir = hybrid.reservoirs().get(tile);
      readBack(tile);
      for (int n = 0; n < nodes; n++) {
        double total = sensitivity[variables + first + n] + featureSlopes[k][first + n] * seen[n];
        sums[n] = slopes[k][first + n] * total;
        sensitivity[variables + first + n] = (1 - reservoir.leak()) * total;
      }
      reservoir.connections.multiplyTransposed(sums, sources);
      for (int n = 0; n < nodes; n++) {
        sensitivity[variables + first + n] += sources[n];
      }
      for (int i = 0; i < input.length; i++) {
        sensitivity[windows[tile][i]] += sources[nodes + i];
      }
    }
    for (int s = hybrid.stride() - 1; s >= 0; s--) {
      imperfect.adjoint(k * hybrid.stride() + s, forecast);
    }
    for (int i = 0; i < variables; i++) {
      sensitivity[i] += forecast[i];
    }
  }

  /** Copies the operand's physical part twice: for the reservoirs, and for G. */
  private void begin(int k, double[] operand) {
    Checks.index("The step", k, slopes.length);
    System.arraycopy(Checks.length("The array", operand, hybrid.size()), 0, physical, 0, variables);
    System.arraycopy(operand, 0, forecast, 0, variables);
  }

  /** Writes the tile's values, from the features of its nodes and from G's forecast. */
  private void readOut(int tile, double[] into) {
    int[] own = owned[tile];
    for (int i = 0; i < own.length; i++) {
      seen[nodes + i] = forecast[own[i]];
    }
    hybrid.readouts().get(tile).apply(seen, 0, outputs);
    for (int i = 0; i < own.length; i++) {
      into[own[i]] = outputs[i];
    }
  }

  /** The transpose of {@link #readOut}, from the sensitivity to the tile's values. */
  private void readBack(int tile) {
    int[] own = owned[tile];
    double[][] rows = hybrid.readouts().get(tile).rows;
    Arrays.fill(seen, 0);
    for (int i = 0; i < own.length; i++) {
      Vectors.addScaled(seen, physical[own[i]], rows[i]);
    }
    for (int i = 0; i < own.length; i++) {
      forecast[own[i]] = seen[nodes + i];
    }
  }
}
