package org.assimilab.papers.benchmarks;

import java.util.Locale;
import java.util.function.Function;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Climatology;
import org.assimilab.filter.Denkf;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.EnkfN;
import org.assimilab.filter.Enks;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Ienks;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Localisation;
import org.assimilab.filter.Method;
import org.assimilab.filter.ParticleFilter;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.kalman.OptimalInterpolation;
import org.assimilab.model.Covariance;
import org.assimilab.variational.ThreeDVar;

/**
 * A tuned method on a set-up, with the time-mean RMSE that DAPPER's set-up file records for it. The
 * tuning is DAPPER's too. In it λ is the inflation, C the truth's own covariance, r a localisation
 * radius and c a half-width.
 */
public enum Benchmark {
  // The set-up, the recorded RMSE, the seeds in the classroom, the tuning in words, the method.
  L63_CLIMATOLOGY(Setup.L63, 7.6, 5, "", twin -> Climatology.mean()),
  L63_OI(Setup.L63, 1.25, 9, "", twin -> OptimalInterpolation.of(twin.truth())),
  L63_3DVAR(Setup.L63, 1.04, 9, "B = 0.1 C", twin -> ThreeDVar.of(climate(twin, 0.1))),
  L63_EKF(Setup.L63, 0.92, 21, "λ = 180", twin -> extended(3, 2).inflationRate(180)),
  L63_ENKF_10(Setup.L63, 0.65, 101, "λ = 1.04", twin -> Enkf.members(10).inflation(1.04)),
  L63_ENKF_100(Setup.L63, 0.56, 15, "λ = 1.01", twin -> Enkf.members(100).inflation(1.01)),
  L63_ETKF_3(Setup.L63, 0.80, 101, "λ = 1.3", twin -> Etkf.members(3).inflation(1.3)),
  L63_ETKF_10(
      Setup.L63, 0.60, 41, "λ = 1.02, rotated", twin -> Etkf.members(10).inflation(1.02).rotated()),
  L63_ENKFN_3(Setup.L63, 0.60, 41, "", twin -> EnkfN.members(3)),
  L63_ENKFN_10(Setup.L63, 0.54, 21, "rotated", twin -> EnkfN.members(10).rotated()),
  L63_IENKS(
      Setup.L63,
      0.31,
      21,
      "lag 1, λ = 1.02, rotated",
      twin -> Ienks.members(10).inflation(1.02).rotated()),
  L63_PARTICLES_100(
      Setup.L63,
      0.38,
      31,
      "jitter 2.4, resampled below 0.3",
      twin -> ParticleFilter.members(100).jitter(2.4).resampleBelow(0.3)),
  L63_PARTICLES_800(
      Setup.L63,
      0.28,
      9,
      "jitter 0.9, resampled below 0.2",
      twin -> ParticleFilter.members(800).jitter(0.9).resampleBelow(0.2)),
  L96_CLIMATOLOGY(Setup.L96, 3.6, 5, "", twin -> Climatology.mean()),
  L96_OI(Setup.L96, 0.95, 5, "", twin -> OptimalInterpolation.of(twin.truth())),
  L96_3DVAR(Setup.L96, 0.41, 9, "B = 0.02 C", twin -> ThreeDVar.of(climate(twin, 0.02))),
  L96_EKF(Setup.L96, 0.24, 7, "λ = 10", twin -> extended(40, 0.001).inflationRate(10)),
  L96_ENKF_28(Setup.L96, 0.24, 7, "λ = 1.08", twin -> Enkf.members(28).inflation(1.08)),
  L96_ENKF_40(Setup.L96, 0.22, 7, "λ = 1.06", twin -> Enkf.members(40).inflation(1.06)),
  L96_DENKF(Setup.L96, 0.18, 7, "λ = 1.01", twin -> Denkf.members(40).inflation(1.01)),
  L96_ETKF_20(
      Setup.L96, 0.20, 9, "λ = 1.04, rotated", twin -> Etkf.members(20).inflation(1.04).rotated()),
  L96_ETKF_24(
      Setup.L96,
      0.18,
      21,
      "λ = 1.013, rotated",
      twin -> Etkf.members(24).inflation(1.013).rotated()),
  L96_ESRF(
      Setup.L96, 0.18, 9, "λ = 1.02, rotated", twin -> Esrf.members(28).inflation(1.02).rotated()),
  L96_ENKFN(Setup.L96, 0.21, 9, "rotated", twin -> EnkfN.members(24).rotated()),
  L96_ENKFN_CONFIDENT(
      Setup.L96,
      0.18,
      9,
      "confidence 2, rotated",
      twin -> EnkfN.members(24).confidence(2).rotated()),
  L96_LETKF(
      Setup.L96,
      0.22,
      9,
      "r = 4, λ = 1.04, rotated",
      twin -> Letkf.members(7).radius(4).inflation(1.04).rotated()),
  L96_LOCAL_ESRF(
      Setup.L96,
      0.23,
      15,
      "r = 6, λ = 1.07, rotated",
      twin ->
          Esrf.members(7)
              .localisation(Localisation.gaspariCohn(1.82 * 6))
              .inflation(1.07)
              .rotated()),
  L96_PARTICLES(
      Setup.L96_LONG,
      0.26,
      3,
      "jitter 0.7, resampled below 0.5",
      twin -> ParticleFilter.members(3000).jitter(0.7).resampleBelow(0.5)),
  L96_4DVAR(
      Setup.L96_EVERY_4,
      0.37,
      5,
      "lag 4, B = 0.02 C",
      twin -> new SlidingFourDVar(climate(twin, 0.02), 4)),
  L96_IENKS_LAG_4(
      Setup.L96_EVERY_4,
      0.31,
      7,
      "lag 4, confidence 2",
      twin -> Ienks.members(20).lag(4).finiteSize(2)),
  L96_IENKS_EVERY_8(
      Setup.L96_EVERY_8, 0.40, 7, "lag 1, confidence 1", twin -> Ienks.members(20).finiteSize(1)),
  L96_IENKS_EVERY_12(
      Setup.L96_EVERY_12,
      0.46,
      15,
      "lag 1, λ = 1.2, rotated",
      twin -> Ienks.members(25).inflation(1.2).rotated()),
  L96_ENKS_FILTERED(
      Setup.L96_SMOOTHING,
      0.33,
      7,
      "λ = 1.08, as a filter",
      twin -> Enks.members(25).lag(0).inflation(1.08)),
  L96_ENKS_SMOOTHED(
      Setup.L96_SMOOTHING,
      0.21,
      7,
      "λ = 1.08, smoothed at lag 12",
      twin -> Enks.members(25).lag(12).inflation(1.08)),
  KS_CLIMATOLOGY(Setup.KS, 1.3, 3, "", twin -> Climatology.mean()),
  KS_OI(Setup.KS, 0.5, 3, "", twin -> OptimalInterpolation.of(twin.truth())),
  KS_ETKF(
      Setup.KS, 0.115, 7, "λ = 1.03, rotated", twin -> Etkf.members(20).inflation(1.03).rotated()),
  KS_LETKF_4(
      Setup.KS,
      0.18,
      11,
      "c = 15, λ = 1.11, rotated",
      twin -> letkf(4, 15).inflation(1.11).rotated()),
  KS_LETKF_6(
      Setup.KS,
      0.14,
      9,
      "c = 25, λ = 1.06, rotated",
      twin -> letkf(6, 25).inflation(1.06).rotated()),
  KS_LETKF_16(
      Setup.KS,
      0.11,
      7,
      "c = 51, blocks of 4, λ = 1.02, rotated",
      twin -> letkf(16, 51).domains(4).inflation(1.02).rotated()),
  LA_ENKF(Setup.LA, 0.3, 7, "λ = 3.2", twin -> Enkf.members(30).inflation(3.2));

  private static final int PAPER_SEEDS_FACTOR = 3;

  private final Setup setup;
  private final double recorded;
  private final int seeds;
  private final String tuning;
  private final Function<Twin, Method> method;

  Benchmark(Setup setup, double recorded, int seeds, String tuning, Function<Twin, Method> method) {
    this.setup = setup;
    this.recorded = recorded;
    this.seeds = seeds;
    this.tuning = tuning;
    this.method = method;
  }

  /** The experiment. */
  public Setup setup() {
    return setup;
  }

  /** DAPPER's RMSE, in the model's units. */
  public double recorded() {
    return recorded;
  }

  /** How many seeds to run: more where runs scatter widely and cost little. */
  public int seeds(Scale scale) {
    return scale.pick(seeds, PAPER_SEEDS_FACTOR * seeds);
  }

  /** The tuning, in words. */
  public String tuning() {
    return tuning;
  }

  /** The method for one twin of the set-up, whose truth gives the baselines their climate. */
  public Method method(Twin twin) {
    return method.apply(twin);
  }

  /** The RMSE of a run that {@link #recorded} is to be compared with. */
  public double score(Run run) {
    return this == L96_ENKS_SMOOTHED ? run.smoothed().rmse() : run.rmse();
  }

  /** The name of its claim, such as "l96-etkf-24". */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Covariance climate(Twin twin, double factor) {
    return Covariance.ofStates(twin.truth()).times(factor);
  }

  private static KalmanFilter extended(int size, double initialVariance) {
    return KalmanFilter.extended(Covariance.diagonal(size, Math.sqrt(initialVariance)));
  }

  private static Letkf letkf(int members, double halfWidth) {
    return Letkf.members(members).localisation(Localisation.gaspariCohn(halfWidth));
  }
}
