package org.assimilab.papers.penny2022;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Trial;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Method;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.Model;

/**
 * One assimilation run (Figures 4 to 11). "observed" and "unobserved" are the NRMSE of those nodes
 * over every model step after time 4, or after half of a shorter run. On the forty variables, the
 * series "errors" also holds the error of each node at every tenth step.
 *
 * @param noise the standard deviation of the observations' error
 * @param interval the time between observations
 * @param duration the length of the run, in model time units
 */
public record CycleTrial(
    Forecaster forecaster, Scheme scheme, double noise, double interval, double duration, long seed)
    implements Trial {
  static final double FIRST_SPREAD = 0.5;
  static final int KEPT_STRIDE = 10;
  private static final int SETTLING_STEPS = 400;

  /** This trial for each of {@code count} seeds, counting up from its own. */
  public List<CycleTrial> repeated(int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> new CycleTrial(forecaster, scheme, noise, interval, duration, seed + n))
        .toList();
  }

  Experiment experiment() {
    String kalman = forecaster.ring() == Ring.SIX ? "ETKF" : "LETKF";
    return new Experiment(
        forecaster.name(),
        scheme instanceof Scheme.Kalman
            ? kalman
            : scheme instanceof Scheme.Insertion ? Experiment.INSERTION : "4D-Var",
        noise,
        interval,
        scheme instanceof Scheme.Kalman filter ? filter.inflation() : 1,
        scheme.assumedNoise());
  }

  @Override
  public Row run() {
    Ring ring = forecaster.ring();
    Model model = forecaster.model();
    Method method = scheme.method(forecaster);
    Twin twin =
        ring.twin(noise, scheme.assumedNoise(), interval, duration, seed)
            .forecastWith(model)
            .initialSpread(FIRST_SPREAD)
            .burnIn(Math.min(model.stepsIn(duration) / 2, SETTLING_STEPS));
    if (model instanceof DrivenModel driven) {
      twin =
          twin.startFrom(
              driven.synchronise(ring.history(seed), method.members(), FIRST_SPREAD, seed));
    }
    Run run = twin.assimilate(method);
    Row row =
        Row.of("observed", ring.nrmse(run, twin.truth(), ring.observed()))
            .with("unobserved", ring.nrmse(run, twin.truth(), ring.unobserved()));
    if (ring == Ring.SIX) {
      return row;
    }
    double[][] errors = ring.errors(run, twin.truth());
    return row.with(
        "errors",
        IntStream.range(0, errors.length)
            .filter(k -> (k + 1) % KEPT_STRIDE == 0)
            .mapToObj(k -> errors[k])
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }
}
