package org.assimilab.reservoir;

import java.util.Arrays;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.space.Tiles;

/**
 * The tangent and adjoint of reservoirs that read their own output: M = l diag(1 - h²) (A + W_in
 * W_out) + (1 - l) I, where h is the step's tanh (Penny et al. 2022, eqs. 7 and 8). The dense
 * product W_in W_out is never formed. A single reservoir is one patch without a halo.
 */
final class ReservoirLinearisation implements Linearisation {
  private final DifferentiableModel model;
  private final List<Reservoir> reservoirs;
  private final ReservoirDriver[] drivers;
  private final int[][] places;
  private final int nodes;
  private final double[][] states;

  /** l (1 - h²) of each step and node. */
  private final double[][] slopes;

  private final double[] physical;
  private final double[] input;
  private final double[] sources;
  private final double[] sums;

  ReservoirLinearisation(
      DifferentiableModel model, Tiles tiles, List<Reservoir> reservoirs, int steps) {
    Checks.atLeast("The number of steps", steps, 0);
    Memory.requireRoom("The linearisation", 2L * steps, model.size(), "use a shorter window");
    this.model = model;
    this.reservoirs = reservoirs;
    drivers = reservoirs.stream().map(Reservoir::driver).toArray(ReservoirDriver[]::new);
    places = new int[drivers.length][];
    Arrays.setAll(places, tiles::window);
    nodes = reservoirs.get(0).nodes();
    states = new double[steps][model.size()];
    slopes = new double[steps][model.size()];
    physical = new double[model.outputSize()];
    input = new double[tiles.windowSize()];
    sources = new double[nodes + input.length + 1];
    sums = new double[nodes];
  }

  @Override
  public void step(int k, double[] state) {
    double[] slope = slopeOf(k, state);
    System.arraycopy(state, 0, states[k], 0, state.length);
    model.output(state, physical);
    for (int p = 0; p < drivers.length; p++) {
      PatchLayout.gather(physical, places[p], input);
      drivers[p].step(state, p * nodes, input);
      double[] tanh = drivers[p].activation;
      double leak = reservoirs.get(p).leak();
      for (int n = 0; n < nodes; n++) {
        slope[p * nodes + n] = leak * (1 - tanh[n] * tanh[n]);
      }
    }
  }

  @Override
  public void tangent(int k, double[] perturbation) {
    double[] slope = slopeOf(k, perturbation);
    model.outputTangent(states[k], perturbation, physical);
    // The bias does not change.
    sources[sources.length - 1] = 0;
    for (int p = 0; p < drivers.length; p++) {
      int from = p * nodes;
      PatchLayout.gather(physical, places[p], input);
      System.arraycopy(perturbation, from, sources, 0, nodes);
      System.arraycopy(input, 0, sources, nodes, input.length);
      reservoirs.get(p).connections.multiply(sources, sums);
      double kept = 1 - reservoirs.get(p).leak();
      for (int n = 0; n < nodes; n++) {
        perturbation[from + n] = slope[from + n] * sums[n] + kept * sources[n];
      }
    }
  }

  @Override
  public void adjoint(int k, double[] sensitivity) {
    double[] slope = slopeOf(k, sensitivity);
    Arrays.fill(physical, 0);
    for (int p = 0; p < drivers.length; p++) {
      int from = p * nodes;
      for (int n = 0; n < nodes; n++) {
        sums[n] = slope[from + n] * sensitivity[from + n];
      }
      reservoirs.get(p).connections.multiplyTransposed(sums, sources);
      double kept = 1 - reservoirs.get(p).leak();
      for (int n = 0; n < nodes; n++) {
        sensitivity[from + n] = sources[n] + kept * sensitivity[from + n];
      }
      for (int i = 0; i < input.length; i++) {
        physical[places[p][i]] += sources[nodes + i];
      }
    }
    model.outputAdjoint(states[k], physical, sensitivity);
  }

  private double[] slopeOf(int k, double[] operand) {
    Checks.length("The array", operand, model.size());
    return slopes[Checks.index("The step", k, slopes.length)];
  }
}
