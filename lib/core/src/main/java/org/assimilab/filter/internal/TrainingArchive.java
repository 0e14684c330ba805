package org.assimilab.filter.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.RowWise;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;

/**
 * Periods of observations with their analyses, end to end. An expression reads it by the numbers of
 * cycles, in a column with one row a run, so each cycle may have an operator of its own.
 */
public final class TrainingArchive {
  /** A float counts no further. */
  private static final int MOST_CYCLES = 1 << 24;

  private final Model model;
  private final int steps;
  private final List<Observation> observations = new ArrayList<>();
  private final List<double[]> analyses = new ArrayList<>();

  /** The first cycle of each period, and then the end of the last. */
  private final int[] bounds;

  /** Checks and copies the periods. */
  public TrainingArchive(Model model, List<ObservationSeries> seen, List<Trajectory> analysed) {
    this.model = model;
    Checks.require(
        !seen.isEmpty() && seen.size() == analysed.size(),
        "There are %d periods of observations and %d of analyses: give one or more of both, in pairs.",
        seen.size(),
        analysed.size());
    Checks.require(
        seen.stream().mapToLong(ObservationSeries::cycles).sum() < MOST_CYCLES,
        "The archive has %d cycles or more: give fewer.",
        MOST_CYCLES);
    Checks.atLeast("The number of cycles in a period", seen.get(0).cycles(), 2);
    steps = model.stepsIn(seen.get(0).interval(1));
    bounds = new int[seen.size() + 1];
    for (int period = 0; period < seen.size(); period++) {
      add(period, seen.get(period), analysed.get(period));
      bounds[period + 1] = analyses.size();
    }
  }

  private void add(int period, ObservationSeries series, Trajectory states) {
    Checks.require(
        series.cycles() == states.length() && states.size() == model.size(),
        "Period %d has %d cycles of observations, and %d analyses of %d values: give one for each cycle, of the model's %d values.",
        period,
        series.cycles(),
        states.length(),
        states.size(),
        model.size());
    for (int k = 0; k < series.cycles(); k++) {
      if (k > 0 && model.stepsIn(series.interval(k)) != steps) {
        throw new IllegalArgumentException(
            Text.format(
                "Cycle %d of period %d comes after %s, and the first ones after %s: give even intervals, with Observation.none() in the gaps.",
                k, period, Text.number(series.interval(k)), Text.number(steps * model.timeStep())));
      }
      Observation observation = series.at(k);
      observation.operator().checkStateSize(model.size());
      observations.add(observation);
      analyses.add(Checks.finite("analysis", states.state(k)));
    }
  }

  /** The cycles that have one before them in their period, and so many after. */
  public int[] starts(int following) {
    return IntStream.range(1, bounds.length)
        .flatMap(period -> IntStream.range(bounds[period - 1] + 1, bounds[period] - following))
        .toArray();
  }

  /** The number of cycles in the longest period. */
  public int longest() {
    return IntStream.range(1, bounds.length).map(p -> bounds[p] - bounds[p - 1]).max().orElse(0);
  }

  /** The observation of a cycle. */
  public Observation observation(int cycle) {
    return observations.get(cycle);
  }

  /** The analysis of a cycle, which must not be changed. */
  public double[] analysis(int cycle) {
    return analyses.get(cycle);
  }

  /** The forecast for a cycle, from the analysis before it. */
  public double[] forecast(int cycle) {
    return model.advance(analyses.get(cycle - 1), steps);
  }

  /** These states, a cycle later. */
  public Tensor forecasts(Tensor states) {
    return model.advance(states, steps);
  }

  /** The analyses of these cycles. */
  public Tensor analyses(Tensor cycles) {
    int size = model.size();
    Lookup lookup = (cycle, row) -> System.arraycopy(analysis((int) cycle[0]), 0, row, 0, size);
    return RowWise.apply("the archive's analyses", cycles, size, () -> lookup);
  }

  /** 1 for each of these cycles that has observations, and 0 for the others. */
  public Tensor observed(Tensor cycles) {
    Lookup lookup = (cycle, row) -> row[0] = Math.min(1, observation((int) cycle[0]).size());
    return RowWise.apply("the observed cycles", cycles, 1, () -> lookup);
  }

  /** Each state's {@link GriddedInnovation} in its cycle. */
  public Tensor innovations(Tensor states, Tensor cycles) {
    return RowWise.apply(
        "the innovations", Tensor.join(1, states, cycles), model.size(), Innovation::new);
  }

  /** For each state, the mean of (y − H x)² / R over the observations of its cycle, or 0. */
  public Tensor misfits(Tensor states, Tensor cycles) {
    return RowWise.apply("the misfits", Tensor.join(1, states, cycles), 1, Misfit::new);
  }

  private interface Lookup extends RowWise.Function {
    @Override
    default void tangent(double[] x, double[] dx, double[] dy) {}

    @Override
    default void adjoint(double[] x, double[] dy, double[] dx) {}
  }

  /** A function of a state that has the number of its cycle after it. */
  private abstract class OfCycle implements RowWise.Function {
    final double[] state = new double[model.size()];
    final double[] change = new double[state.length];

    Observation read(double[] x) {
      System.arraycopy(x, 0, state, 0, state.length);
      return observation((int) x[state.length]);
    }
  }

  private final class Innovation extends OfCycle {
    private final GriddedInnovation gridded = new GriddedInnovation(state.length);

    @Override
    public void value(double[] x, double[] y) {
      System.arraycopy(gridded.of(state, read(x)), 0, y, 0, state.length);
    }

    @Override
    public void tangent(double[] x, double[] dx, double[] dy) {
      System.arraycopy(dx, 0, change, 0, state.length);
      System.arraycopy(gridded.change(state, read(x), change), 0, dy, 0, state.length);
    }

    @Override
    public void adjoint(double[] x, double[] dy, double[] dx) {
      tangent(x, dy, dx);
    }
  }

  private final class Misfit extends OfCycle {
    /** Returns the misfit, and leaves its gradient in {@code change}. */
    private double evaluate(double[] x) {
      Observation observation = read(x);
      double[] d = observation.innovation(state);
      double misfit = 0;
      for (int j = 0; j < d.length; j++) {
        double weighted = d[j] / observation.variance(j) / d.length;
        misfit += weighted * d[j];
        d[j] = -2 * weighted;
      }
      Arrays.fill(change, 0);
      observation.operator().addAdjoint(state, d, change);
      return misfit;
    }

    @Override
    public void value(double[] x, double[] y) {
      y[0] = evaluate(x);
    }

    @Override
    public void tangent(double[] x, double[] dx, double[] dy) {
      evaluate(x);
      dy[0] = Vectors.dot(change, dx);
    }

    @Override
    public void adjoint(double[] x, double[] dy, double[] dx) {
      evaluate(x);
      for (int i = 0; i < change.length; i++) {
        dx[i] = dy[0] * change[i];
      }
    }
  }
}
