package org.assimilab.reservoir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Localisation;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.progress.Progress;

/**
 * A reservoir for each patch of a ring (Pathak et al. 2018; Penny et al. 2022, section 2.3). At
 * each step all readouts are joined into one physical state, from which each reservoir reads its
 * patch and halo. The model's state is the reservoirs' states, end to end.
 *
 * <pre>{@code
 * var local = LocalReservoirs.fit(new PatchLayout(40, 2, 4), design, training, truth, seed);
 * twin.forecastWith(local).startFrom(first).assimilate(local.letkf(30).priorInflation(1.3));
 * }</pre>
 *
 * @param layout the patches
 * @param reservoirs one for each patch, all of one size; they may be the same one
 * @param features what the readouts see
 * @param readouts one for each patch, which writes the patch's own variables
 * @param timeStep the interval of the series that it was trained on, in model time units
 */
public record LocalReservoirs(
    PatchLayout layout,
    List<Reservoir> reservoirs,
    Features features,
    List<Readout> readouts,
    double timeStep)
    implements DrivenModel, DifferentiableModel {
  private static final String LABEL = "Training the patches";

  /** Checks that the parts fit. */
  public LocalReservoirs {
    reservoirs = List.copyOf(reservoirs);
    readouts = List.copyOf(readouts);
    Objects.requireNonNull(features, "The features are null: give Features.STATE, say.");
    Checks.positive("The time step", timeStep);
    Checks.require(
        reservoirs.size() == layout.patches() && readouts.size() == layout.patches(),
        "There are %d reservoirs and %d readouts: give %d of each, one a patch.",
        reservoirs.size(),
        readouts.size(),
        layout.patches());
    int nodes = reservoirs.get(0).nodes();
    Checks.require(
        (long) nodes * layout.patches() < Integer.MAX_VALUE,
        "%d patches of %d nodes are more than an array holds: use fewer.",
        layout.patches(),
        nodes);
    for (int p = 0; p < layout.patches(); p++) {
      Checks.require(
          reservoirs.get(p).nodes() == nodes
              && reservoirs.get(p).inputs() == layout.inputs()
              && readouts.get(p).features() == nodes
              && readouts.get(p).outputs() == layout.width(),
          "Patch %d has a %s and a %s: give each patch %d nodes, %d inputs and %d outputs.",
          p,
          reservoirs.get(p),
          readouts.get(p),
          nodes,
          layout.inputs(),
          layout.width());
    }
  }

  /** Draws and trains a reservoir for each patch, one at a time, on an evenly spaced series. */
  public static LocalReservoirs fit(
      PatchLayout layout,
      ReservoirDesign design,
      ReservoirTraining training,
      Trajectory series,
      long seed) {
    List<Reservoir> reservoirs = new ArrayList<>();
    List<Readout> readouts = new ArrayList<>();
    try (Progress progress = Progress.start(LABEL, layout.patches())) {
      for (int p = 0; p < layout.patches(); p++) {
        reservoirs.add(design.build(layout.inputs(), Seeds.derive(seed, "patch", p)));
        readouts.add(readout(layout, reservoirs.get(p), training, series, p));
        progress.advance();
      }
    }
    return new LocalReservoirs(
        layout, reservoirs, training.features(), readouts, Series.interval(series));
  }

  /**
   * Trains one reservoir on the series of all patches together, and uses it for all. That suits a
   * system whose laws are the same everywhere, and needs a series that many times shorter.
   */
  public static LocalReservoirs fitShared(
      PatchLayout layout, Reservoir reservoir, ReservoirTraining training, Trajectory series) {
    int[] all = new int[layout.patches()];
    Arrays.setAll(all, p -> p);
    return new LocalReservoirs(
        layout,
        Collections.nCopies(all.length, reservoir),
        training.features(),
        Collections.nCopies(all.length, readout(layout, reservoir, training, series, all)),
        Series.interval(series));
  }

  /** One readout, trained on these patches of the series: for training a patch on its own. */
  public static Readout readout(
      PatchLayout layout,
      Reservoir reservoir,
      ReservoirTraining training,
      Trajectory series,
      int... patches) {
    double[][] earlier = Series.allButLast(series, Series.interval(series), layout.variables());
    double[][] inputs = new double[earlier.length][layout.inputs()];
    double[][] targets = new double[earlier.length][layout.width()];
    try (Ridge regression = Ridge.of(reservoir.nodes(), layout.width());
        Progress progress = patches.length > 1 ? Progress.start(LABEL, patches.length) : null) {
      for (int patch : patches) {
        int[] places = layout.inputsOf(patch);
        for (int k = 0; k < earlier.length; k++) {
          PatchLayout.gather(earlier[k], places, inputs[k]);
          System.arraycopy(
              SharedStates.of(series)[k + 1],
              patch * layout.width(),
              targets[k],
              0,
              layout.width());
        }
        training.feed(regression, reservoir, inputs, targets);
        if (progress != null) {
          progress.advance();
        }
      }
      return regression.solve(training.ridge());
    }
  }

  /**
   * The RNN-LETKF of Penny et al. (2022), without inflation: each patch's hidden state is one
   * domain, and uses the observations within its patch and halo, at full weight.
   */
  public Letkf letkf(int members) {
    return Letkf.members(members)
        .domains(layout.width(), reservoirs.get(0).nodes())
        .localisation(Localisation.step(layout.halo()));
  }

  @Override
  public int size() {
    return layout.patches() * reservoirs.get(0).nodes();
  }

  @Override
  public int outputSize() {
    return layout.variables();
  }

  @Override
  public void output(double[] state, double[] physical) {
    Checks.length("The state", state, size());
    for (int p = 0; p < readouts.size(); p++) {
      new PatchReadout(features, readouts.get(p), p).apply(state, physical);
    }
  }

  @Override
  public void outputTangent(double[] state, double[] change, double[] physical) {
    for (int p = 0; p < readouts.size(); p++) {
      new PatchReadout(features, readouts.get(p), p).tangent(state, change, physical);
    }
  }

  @Override
  public void outputAdjoint(double[] state, double[] physical, double[] sensitivity) {
    for (int p = 0; p < readouts.size(); p++) {
      new PatchReadout(features, readouts.get(p), p).addAdjoint(state, physical, sensitivity);
    }
  }

  /** The response to one random input. Given a history, start from {@link #synchronise}. */
  @Override
  public double[] initialState(RandomGenerator random) {
    double[][] state = {new double[size()]};
    driver().stepAll(state, new double[][] {Seeds.gaussian(random, outputSize())});
    return state[0];
  }

  @Override
  public Stepper stepper() {
    return new PatchStepper(this);
  }

  @Override
  public Driver driver() {
    return new PatchStepper(this);
  }

  @Override
  public Linearisation linearisation(int steps) {
    return new ReservoirLinearisation(this, layout, reservoirs, steps);
  }

  @Override
  public String toString() {
    return Text.format(
        "%d local reservoirs of %d nodes, each forecasting %d variables from %d",
        layout.patches(), reservoirs.get(0).nodes(), layout.width(), layout.inputs());
  }
}
