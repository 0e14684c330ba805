package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.estimators.Forecasts;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;

/**
 * The bootstrap particle filter (Gordon, Salmond and Smith 1993), regularised (Musso, Oudjane and
 * Le Gland 2001). An analysis moves no member: it multiplies each one's weight by the likelihood of
 * the observation. When few members hold most of the weight, the next forecast starts from a
 * systematic resample, in which members drawn more than once are parted by Gaussian jitter. A run
 * scores the weighted members, before that resampling.
 *
 * <pre>{@code
 * ParticleFilter.members(800).jitter(0.9).resampleBelow(0.2)
 * }</pre>
 *
 * @param members the number of particles N, 2 or more
 * @param jitter scales the jitter, whose covariance is the weighted one times the square of jitter
 *     N^(-1 / (n + 4)) for n variables. 1 is Scott's bandwidth; 0 suits only a model with noise
 * @param resampleBelow resamples when the effective size is at most this share of N, from 0 to 1
 */
public record ParticleFilter(int members, double jitter, double resampleBelow) implements Method {
  /** Checks the settings. */
  public ParticleFilter {
    Anomalies.checkMembers(members);
    Checks.nonNegative("The jitter", jitter);
    Checks.between("The share of members below which to resample", resampleBelow, 0, 1);
  }

  /** This many particles, with jitter 1, resampled when half of them are effective. */
  public static ParticleFilter members(int members) {
    return new ParticleFilter(members, 1, 0.5);
  }

  /**
   * Sets the jitter, as a multiple of Scott's bandwidth.
   *
   * @param factor 1 unless set. Members that are drawn more than once get noise of this size, and 0
   *     suits only a model with noise
   */
  public ParticleFilter jitter(double factor) {
    return new ParticleFilter(members, factor, resampleBelow);
  }

  /**
   * Resamples when the effective size is at most this share of the members: 0 never, 1 always.
   *
   * @param share 0.5 unless set
   */
  public ParticleFilter resampleBelow(double share) {
    return new ParticleFilter(members, jitter, share);
  }

  /** One analysis on its own: returns the same members with new weights. */
  public Ensemble analyse(Ensemble forecast, Observation observation) {
    observation.operator().checkStateSize(forecast.size());
    Ensemble result = forecast.copy();
    new Particles(this, result, Seeds.stream(0, "method")).reweigh(observation);
    return result;
  }

  /** One resampling on its own, with jitter: returns members of equal weight. */
  public Ensemble resample(Ensemble weighted, long seed) {
    Ensemble result = weighted.copy();
    new Particles(this, result, Seeds.stream(seed, "method")).resample();
    return result;
  }

  @Override
  public String name() {
    return "Particle filter";
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    Particles particles = new Particles(this, first, random);
    Forecasts forecasts = new Forecasts(model, observations, random);
    return new Estimator() {
      @Override
      public Ensemble forecast(int cycle) {
        if (first.isWeighted() && first.effectiveMembers() <= resampleBelow * members) {
          particles.resample();
        }
        return forecasts.advance(first, cycle);
      }

      @Override
      public Ensemble analyse(int cycle) {
        particles.reweigh(forecasts.observation(cycle));
        return first;
      }

      @Override
      public boolean assumesGaussianErrors() {
        return false;
      }

      @Override
      public boolean canPauseAfter(int cycle) {
        return true;
      }

      @Override
      public void keep(Memento memento) {
        particles.keep(memento);
      }

      @Override
      public String remark() {
        return particles.remark();
      }
    };
  }
}
