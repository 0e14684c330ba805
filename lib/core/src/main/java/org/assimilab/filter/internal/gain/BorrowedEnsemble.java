package org.assimilab.filter.internal.gain;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Enoi;
import org.assimilab.filter.EnsembleSource;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;

/** States from EnOI's source, centred on a forecast and scaled to its spread. For one thread. */
public final class BorrowedEnsemble {
  /** A spread this far below the states' magnitude is rounding error. */
  private static final double ROUNDING = 1e-12;

  private final Enoi settings;
  private final EnsembleSource.Sampler sampler;
  private Ensemble drawn;
  private double[] mean = {};
  private double[] variance;

  /** One that draws from this stream. */
  public BorrowedEnsemble(Enoi settings, RandomGenerator random) {
    this.settings = settings;
    sampler = settings.source().sampler(random);
  }

  /** The next draw, with the spread times {@code scale}. It overwrites the last. */
  public Ensemble around(double[] forecast, double scale) {
    if (mean.length != forecast.length) {
      Memory.requireRoom(
          "EnOI's samples", 2L * settings.samples(), forecast.length, "use fewer samples");
      drawn = Ensemble.wrap(Blocks.scratch(settings.samples(), forecast.length));
      mean = new double[forecast.length];
      variance = new double[forecast.length];
    }
    sampler.draw(forecast, drawn.states());
    drawn.moments(mean, variance);
    double spread = Math.sqrt(Arrays.stream(variance).average().orElseThrow());
    if (!Double.isFinite(spread)) {
      throw new DivergedException("A state from EnOI's source is not finite.");
    }
    Checks.require(
        spread > ROUNDING * Arrays.stream(mean).map(Math::abs).max().orElseThrow(),
        "The %d states from EnOI's source are all the same: give it noise, or distinct states.",
        settings.samples());
    double factor = scale * settings.spread() / spread;
    double[] centre = mean;
    for (double[] member : drawn.states()) {
      for (int i = 0; i < member.length; i++) {
        member[i] = forecast[i] + factor * (member[i] - centre[i]);
      }
    }
    return drawn;
  }
}
