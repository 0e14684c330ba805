package org.assimilab.filter;

import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;

/**
 * Ensemble optimal interpolation (Evensen 2003), which forecasts a single state. At each analysis
 * it takes states from a source, centres them on the forecast, scales them to a set spread and runs
 * the update of {@link Esrf}. It keeps the mean and throws the members away.
 *
 * @param source where the states come from
 * @param samples how many it takes, 2 or more
 * @param spread the assumed forecast error: the root of the mean variance, in the state's units
 * @param localisation the weights on each observation's gain
 */
public record Enoi(EnsembleSource source, int samples, double spread, Localisation localisation)
    implements Filter {
  /** Checks the settings. */
  public Enoi {
    Objects.requireNonNull(source, "The source is null: give one such as Catalogue.of(states).");
    Checks.atLeast("The number of samples", samples, 2);
    Checks.positive("The spread", spread);
    Objects.requireNonNull(localisation, "The localisation is null: give Localisation.none().");
  }

  /** EnOI with 100 samples from this source, a spread of 1 and no localisation. */
  public static Enoi of(EnsembleSource source) {
    return new Enoi(source, 100, 1, Localisation.none());
  }

  /** Takes this many states from the source at each analysis. */
  public Enoi samples(int count) {
    return new Enoi(source, count, spread, localisation);
  }

  /** Scales the samples to this spread. */
  public Enoi spread(double value) {
    return new Enoi(source, samples, value, localisation);
  }

  /** Multiplies each observation's gain by these weights. */
  public Enoi localisation(Localisation weights) {
    return new Enoi(source, samples, spread, weights);
  }

  @Override
  public String name() {
    return source.methodName();
  }

  /** One: the state that is forecast. */
  @Override
  public int members() {
    return 1;
  }

  @Override
  public void checkModel(Model model) {
    localisation.checkModel(model);
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    return new InflatedAnalysis(this, new Update(this, source.sampler(random)), 1, 1);
  }

  private static final class Update implements Analysis {
    /** A spread this far below the states' magnitude is rounding error. */
    private static final double ROUNDING = 1e-12;

    private final Enoi settings;
    private final EnsembleSource.Sampler sampler;
    private final SerialUpdate update;
    private Ensemble drawn;
    private double[] mean = {};
    private double[] variance;

    Update(Enoi settings, EnsembleSource.Sampler sampler) {
      this.settings = settings;
      this.sampler = sampler;
      update = new SerialUpdate(settings.localisation);
    }

    @Override
    public void apply(Ensemble single, Observation observation) {
      double[] forecast = single.member(0);
      if (mean.length != forecast.length) {
        Memory.requireRoom(
            "EnOI's samples", 2L * settings.samples, forecast.length, "use fewer samples");
        drawn = Ensemble.wrap(new double[settings.samples][forecast.length]);
        mean = new double[forecast.length];
        variance = new double[forecast.length];
      }
      sampler.draw(forecast, drawn.states());
      centreOn(forecast);
      update.apply(drawn, observation);
      drawn.mean(forecast);
    }

    private void centreOn(double[] forecast) {
      drawn.moments(mean, variance);
      double spread = Math.sqrt(Arrays.stream(variance).average().orElseThrow());
      if (!Double.isFinite(spread)) {
        throw new DivergedException("A state from EnOI's source is not finite.");
      }
      Checks.require(
          spread > ROUNDING * Arrays.stream(mean).map(Math::abs).max().orElseThrow(),
          "The %d states from EnOI's source are all the same: give it noise, or distinct states.",
          settings.samples);
      double factor = settings.spread / spread;
      double[] centre = mean;
      for (double[] member : drawn.states()) {
        for (int i = 0; i < member.length; i++) {
          member[i] = forecast[i] + factor * (member[i] - centre[i]);
        }
      }
    }
  }
}
