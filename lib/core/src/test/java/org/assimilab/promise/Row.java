package org.assimilab.promise;

import static org.assimilab.promise.Refusal.HIDDEN_STATE;
import static org.assimilab.promise.Refusal.MEMORY;
import static org.assimilab.promise.Refusal.NONLINEAR;

import java.util.List;
import java.util.function.Function;
import org.assimilab.analog.Catalogue;
import org.assimilab.analog.ConstructedAnalogs;
import org.assimilab.analog.PrincipalComponents;
import org.assimilab.bridge.PythonFunction;
import org.assimilab.filter.Climatology;
import org.assimilab.filter.Denkf;
import org.assimilab.filter.DirectInsertion;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.EnkfN;
import org.assimilab.filter.Enks;
import org.assimilab.filter.Enoi;
import org.assimilab.filter.EnsembleSource;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Ienks;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Localisation;
import org.assimilab.filter.Method;
import org.assimilab.filter.NetworkFilter;
import org.assimilab.filter.ParticleFilter;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.kalman.OptimalInterpolation;
import org.assimilab.model.Correction;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;
import org.assimilab.nongaussian.LocalParticleFilter;
import org.assimilab.nongaussian.RankHistogramFilter;
import org.assimilab.nongaussian.ScoreFilter;
import org.assimilab.observe.Observation;
import org.assimilab.space.Tiles;
import org.assimilab.variational.EnVar;
import org.assimilab.variational.FourDVar;
import org.assimilab.variational.ThreeDVar;

/**
 * A row of the manual's table: a method, set up in the same way for every problem.
 *
 * @param noise of the observations, in climate deviations
 * @param missing the share of the values that is not observed
 * @param most the largest error that passes, as a share of the free run's
 * @param refusal which models it refuses, and why; null for none
 */
record Row(
    String label,
    Function<Problem, Method> method,
    double noise,
    double missing,
    double most,
    Refusal refusal) {
  private static final String FIXED_BACKGROUND = "`OptimalInterpolation.of`";
  private static final int MEMBERS = 30;
  private static final int FEW = 12;
  private static final double INFLATION = 1.4;
  private static final Localisation NEAR = Localisation.gaspariCohn(3);

  static final List<Row> ALL =
      List.of(
          row("`Climatology`", p -> new Climatology(p.cycles)),
          row("`DirectInsertion`", p -> new DirectInsertion()),
          row(
                  FIXED_BACKGROUND,
                  p ->
                      OptimalInterpolation.of(
                          p.climate.mean(), Covariance.diagonal(p.space.size(), p.scale)))
              .withoutGaps()
              .refusing(HIDDEN_STATE),
          row("`OptimalInterpolation.cycled`", p -> OptimalInterpolation.cycled(p.background())),
          row("`ThreeDVar`", p -> ThreeDVar.of(p.background())),
          row("`FourDVar.strong`", p -> brief(FourDVar.strong(p.background()), p)),
          row(
              "`FourDVar.weak`",
              p -> brief(FourDVar.weak(p.background(), p.background().times(0.05)), p)),
          row("`FourDVar.neural`", Row::neuralFourDVar),
          row("`EnVar`", p -> EnVar.of(etkf(), p.background())),
          row(
                  "`EnVar`, localised, with a window",
                  p -> EnVar.of(letkf(), p.background()).radius(2).window(p.window()))
              .refusing(HIDDEN_STATE),
          row("`KalmanFilter.of`", p -> KalmanFilter.of(p.background().times(8)))
              .refusing(NONLINEAR),
          row("`KalmanFilter.extended`", Row::extended),
          row("`KalmanFilter.smoother`", p -> extended(p).smoother()),
          row("`Enkf`", p -> Enkf.members(MEMBERS).inflation(INFLATION)),
          row("`Enkf`, localised", p -> Enkf.members(FEW).inflation(INFLATION).localisation(NEAR))
              .refusing(HIDDEN_STATE),
          row("`Denkf`", p -> Denkf.members(MEMBERS).inflation(INFLATION)),
          row("`Etkf`", p -> etkf()),
          row("`Etkf`, with a window", p -> etkf().priorInflation(INFLATION).window(p.window())),
          row("`Etkf`, rotated", p -> etkf().rotated()).refusing(MEMORY),
          row("`Letkf`", p -> letkf()).refusing(HIDDEN_STATE),
          row("`Esrf`, localised", p -> Esrf.members(FEW).inflation(INFLATION).localisation(NEAR))
              .refusing(HIDDEN_STATE),
          row("`EnkfN`", p -> EnkfN.members(MEMBERS).confidence(0.5)),
          row("`Enks`", p -> Enks.members(MEMBERS).lag(2).inflation(INFLATION)),
          row("`Ienks`", p -> Ienks.members(MEMBERS).iterations(2).inflation(INFLATION)),
          row(
              "Adaptive inflation",
              p -> Etkf.members(MEMBERS).adaptiveInflation().uncertainty(0.3)),
          row("Adaptive inflation for each point", p -> letkf().adaptiveInflation().local(NEAR))
              .refusing(HIDDEN_STATE),
          row("Relaxation to the prior spread", p -> etkf().relaxedToPriorSpread(0.3)),
          row("`ParticleFilter`", p -> ParticleFilter.members(200).jitter(1.3))
              .withVagueObservations(),
          row(
                  "`LocalParticleFilter`",
                  p -> LocalParticleFilter.members(MEMBERS).radius(1).inflation(INFLATION))
              .refusing(HIDDEN_STATE),
          row(
              "`RankHistogramFilter`",
              p -> RankHistogramFilter.members(MEMBERS).inflation(INFLATION)),
          row(
                  "`RankHistogramFilter`, localised",
                  p -> RankHistogramFilter.members(MEMBERS).radius(1).inflation(INFLATION))
              .refusing(HIDDEN_STATE),
          row("`ScoreFilter`", p -> ScoreFilter.members(FEW).inflation(INFLATION))
              .withoutGaps()
              .refusing(HIDDEN_STATE),
          row("`Enoi`, from a catalogue", Row::enoi).refusing(HIDDEN_STATE),
          row("`Enoi`, from constructed analogs", Row::analogs).refusing(HIDDEN_STATE),
          row("`HybridEnoi`", p -> enoi(p).hybrid(4)).refusing(HIDDEN_STATE),
          row("`NetworkFilter`", Row::network).refusing(HIDDEN_STATE),
          row("`Filter.of`, your own", p -> Filter.of("Mine", MEMBERS, Row::mine)),
          row("`Filter.inTurn`", p -> Filter.inTurn(etkf(), EnkfN.members(MEMBERS))),
          row("An analysis in Python", p -> PythonFunction.of(p.python, "enkf").filter(MEMBERS)));

  static Row row(String label, Function<Problem, Method> method) {
    return new Row(label, method, 0.12, 0.2, 0.4, null);
  }

  private Row refusing(Refusal reason) {
    return new Row(label, method, noise, missing, most, reason);
  }

  private Row withoutGaps() {
    return new Row(label, method, noise, 0, most, refusal);
  }

  /** Precise observations would give one of so few particles all the weight. */
  private Row withVagueObservations() {
    return new Row(label, method, 0.45, missing, 0.75, refusal);
  }

  boolean refuses(Kind kind) {
    return refusal != null && refusal.kinds.contains(kind);
  }

  /** Whether every analysis starts from the same state, so that there is no forecast to judge. */
  boolean hasFixedBackground() {
    return label.equals(FIXED_BACKGROUND);
  }

  private static Etkf etkf() {
    return Etkf.members(MEMBERS).inflation(INFLATION);
  }

  private static Letkf letkf() {
    return Letkf.members(FEW).radius(1.5).inflation(INFLATION);
  }

  private static void mine(Ensemble forecast, Observation seen) {
    double[][] analysis = etkf().analyse(forecast, seen, 1).states();
    for (int n = 0; n < analysis.length; n++) {
      System.arraycopy(analysis[n], 0, forecast.member(n), 0, forecast.size());
    }
  }

  private static FourDVar brief(FourDVar method, Problem problem) {
    return method.window(problem.window()).outerLoops(1).innerIterations(10);
  }

  private static Method neuralFourDVar(Problem problem) {
    Correction damping = Correction.of(problem.analysed(), new double[1], (p, x) -> x.times(p));
    return brief(
        FourDVar.neural(problem.background(), damping, Covariance.diagonal(1, 0.001)), problem);
  }

  private static KalmanFilter extended(Problem problem) {
    return KalmanFilter.extended(problem.background().times(8))
        .inflationRate(Math.pow(INFLATION, 2 / problem.model.timeStep()));
  }

  private static Enoi enoi(Problem problem) {
    return localised(Catalogue.of(problem.climate.states()), problem);
  }

  private static Enoi analogs(Problem problem) {
    Tiles tiles = Tiles.of(problem.space, Math.min(2, problem.space.rows()), 2);
    var autoencoder = PrincipalComponents.fit(problem.climate.states(), tiles, tiles.size());
    return localised(ConstructedAnalogs.patched(autoencoder, tiles), problem);
  }

  private static Enoi localised(EnsembleSource source, Problem problem) {
    return Enoi.of(source)
        .samples(FEW)
        .spread(0.25 * problem.scale)
        .localisation(Localisation.gaspariCohn(1.5));
  }

  /** A network whose weights add 0.7 of each innovation. */
  private static Method network(Problem problem) {
    return NetworkFilter.of(
        Network.input(3, problem.space.size())
            .convolution(1, 1, Padding.CIRCULAR)
            .weights(new double[] {0, 0.7, 0, 0}));
  }

  @Override
  public String toString() {
    return label.replace("`", "");
  }
}
