package org.assimilab.experiment.internal.cycle;

import java.util.Arrays;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.internal.Medians;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.Elsewhere;
import org.assimilab.model.internal.Members;
import org.assimilab.model.internal.Spaces;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;
import org.assimilab.progress.Resources;
import org.assimilab.reports.QualityControl;
import org.assimilab.space.Space;

/**
 * Puts each cycle's values through a quality control before the method sees them. A method with a
 * window asks ahead of its own forecast; then the last analysis is forecast to that time here.
 */
final class Screening {

  /** How many innovations tell whether the stated spread is too small. */
  private static final int RECENT = 400;

  /** A run that loses more of its values than this says so. */
  private static final double MANY = 0.2;

  final Rejections rejections;

  private final Model model;
  private final Space space;
  private final ObservationSeries given;
  private final QualityControl control;
  private final double[] recent = new double[RECENT];
  private double judged;
  private int screened;

  /** A filter that has not looked ahead in its first cycle is spared a copy of every analysis. */
  private boolean mayLookAhead;

  private boolean ended;

  /** The last analysis, forecast as far as the method has asked. Null if it will not ask. */
  private Ensemble ahead;

  private int aheadCycle = -1;
  private Stepper stepper;
  private Observation last;
  private int lastCycle = -1;

  Screening(
      Model model, ObservationSeries given, QualityControl control, Method method, Ensemble first) {
    mayLookAhead = !(method instanceof Filter);
    this.model = model;
    this.given = given;
    this.control = control;
    space = Spaces.of(model);
    rejections = new Rejections(given);
    ahead = first.copy();
  }

  /** What the method may see. */
  ObservationSeries series() {
    return ObservationSeries.onDemand(given.times(), this::at);
  }

  private Observation at(int cycle) {
    while (!ended && screened <= cycle) {
      Checks.require(
          ahead != null,
          "A Filter asked for the observation of cycle %d before its forecast: make it a Method, so that the quality control can follow it.",
          cycle);
      mayLookAhead = true;
      stepper = stepper == null ? Resources.held(Elsewhere.or(model, model::stepper)) : stepper;
      aheadCycle++;
      stepper.advance(
          ahead.states(), given.startOf(aheadCycle), model.stepsIn(given.interval(aheadCycle)));
      afterForecast(aheadCycle, new Estimate(ahead, null));
    }
    if (cycle != lastCycle) {
      last = rejections.keptOf(cycle);
      lastCycle = cycle;
    }
    return last;
  }

  void afterForecast(int cycle, Estimate estimate) {
    if (cycle < screened) {
      return;
    }
    screened = cycle + 1;
    Observation measured = given.at(cycle).asMeasured().on(space);
    int count = measured.size();
    if (count == 0) {
      return;
    }
    double[] forecast = new double[count];
    double[] spread = new double[count];
    estimate.moments(measured.operator().ofOutput(model), forecast, spread);
    if (DivergedException.hasDiverged(forecast)) {
      throw new DivergedException("The forecast of an observation is not finite.");
    }
    Arrays.setAll(spread, j -> Math.sqrt(spread[j] + measured.variance(j)));
    double widening = widening(measured, forecast, spread);
    Arrays.setAll(spread, j -> widening * spread[j]);
    String[] reasons = new String[count];
    control.judge(measured, forecast.clone(), spread, reasons);
    rejections.add(cycle, measured, forecast, reasons);
  }

  /** Without this, a filter that has lost the truth would reject all that could bring it back. */
  private double widening(Observation measured, double[] forecast, double[] spread) {
    double[] sizes = new double[forecast.length];
    Arrays.setAll(sizes, j -> Math.abs(measured.value(j) - forecast[j]) / spread[j]);
    for (double size : sizes) {
      recent[(int) (judged++ % RECENT)] = size;
    }
    double[] lately = Arrays.copyOf(recent, (int) Math.min(judged, RECENT));
    double[] sample = sizes.length >= RECENT ? sizes : lately;
    return Math.max(1, Medians.deviation(sample, sample.length));
  }

  void afterAnalysis(int cycle, Ensemble analysis) {
    ahead = mayLookAhead ? Members.copied(analysis, ahead) : null;
    aheadCycle = cycle;
  }

  /** Ends the checks, and returns what was assimilated. */
  ObservationSeries finish() {
    ended = true;
    ahead = null;
    stepper = null;
    return given.with(rejections::keptOf);
  }

  String remark() {
    double share = rejections.count() / judged;
    return share > MANY
        ? Text.format("quality control rejected %.0f%% of the values", 100 * share)
        : "";
  }

  void keep(Memento memento) {
    memento.numbers(recent);
    judged = memento.number(judged);
    screened = memento.count(screened);
    aheadCycle = memento.count(aheadCycle);
    mayLookAhead = memento.count(mayLookAhead ? 1 : 0) == 1;
    if (mayLookAhead) {
      ahead.keep(memento);
    } else {
      ahead = null;
    }
    rejections.keep(memento);
    lastCycle = -1;
  }
}
