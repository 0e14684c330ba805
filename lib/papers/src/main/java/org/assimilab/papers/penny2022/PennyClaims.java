package org.assimilab.papers.penny2022;

import static org.assimilab.papers.internal.Measuring.gap;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claim.Kind;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.math.Summary;
import org.assimilab.model.FiniteTimeExponents;
import org.assimilab.papers.internal.PublishedSettings;
import org.assimilab.score.ErrorCorrelations;

/**
 * What the paper claims, each with its tolerance, and how it is read off the sweeps. Where the
 * paper only draws a result, the bounds are our own, and the reason says so.
 */
public final class PennyClaims {
  private static final String ORDERING = "an ordering";
  private static final String SHARED_STARTS = "an ordering, on shared starts";

  private static final Map<String, Object> PUBLISHED =
      Map.ofEntries(
          Map.entry("members", 10),
          Map.entry("localMembers", 30),
          Map.entry("noise", 0.5),
          Map.entry("assumedNoise", 0.5),
          Map.entry("inflation", 1.2),
          Map.entry("localInflation", 1.3),
          Map.entry("trueInflation", 1.05),
          Map.entry("interval", 0.02),
          Map.entry("window", 0.2),
          Map.entry("firstSpread", 0.5),
          Map.entry("kick", 1),
          Map.entry("observed", Ring.SIX.observed()),
          Map.entry("observed40", Ring.FORTY.observed()),
          Map.entry("nodes1", 1600),
          Map.entry("nodes2", 800),
          Map.entry("bias", 0),
          Map.entry("forcing", 8),
          Map.entry("trainingSteps", 100_000));

  private PennyClaims() {}

  /** Notes these settings of the notebook, by their names, against the paper's. */
  public static void addSettings(Claims claims, Map<String, ?> settings) {
    PublishedSettings.note(claims, settings, PUBLISHED);
  }

  /** The claims of Figures A2 to A5, from each model's valid times. */
  public static void addForecasts(
      Claims claims, double[] model1, double[] model2, double[] model3) {
    String skilful = "our bound for the paper's 'skilful': errors grow by e in about one unit";
    claims.add(
        Claim.of("vpt-model1", "Fig. A3", "Mean valid prediction time of Model 1 (model units)")
            .kind(Kind.OURS)
            .above(2, skilful)
            .measured(Summary.of(model1)));
    claims.add(
        Claim.of("vpt-model2", "Fig. A4", "Mean valid prediction time of Model 2 (model units)")
            .kind(Kind.OURS)
            .above(2, skilful)
            .measured(Summary.of(model2)));
    claims.add(
        Claim.of("vpt-order", "Fig. A4", "Model 1 stays valid for longer than Model 2 (gap)")
            .above(0, SHARED_STARTS)
            .measured(Summary.ofDifferences(model1, model2)));
    claims.add(
        Claim.of("vpt-example", "Fig. A2", "Model 1's mean valid time, beside the paper's example")
            .published(5.6)
            .within(2, "the paper shows one forecast, and single forecasts scatter by about 2")
            .measured(Summary.of(model1)));
    claims.add(
        Claim.of("vpt-model3", "Fig. A5", "Model 3 stays valid for less long than Model 2 (gap)")
            .above(0, ORDERING)
            .paperScaleOnly()
            .measured(gap(Summary.of(model2), Summary.of(model3))));
  }

  /** The claims of Figure 2. */
  public static void addGrowth(Claims claims, FiniteTimeExponents truth, FiniteTimeExponents rnn) {
    claims.add(
        Claim.of("lyapunov-time", "Appendix A", "The true model's leading Lyapunov exponent")
            .published(1)
            .within(0.1, "10 model units are said to be about 10 Lyapunov times")
            .measured(truth.after(5)));
    claims.add(
        Claim.of(
                "leading-exponent",
                "Fig. 2",
                "Model 1's leading exponent in the long run, less the true model's")
            .kind(Kind.ORDERING)
            .between(-0.05, 0.05, "the curves are said to converge; this is a twentieth of either")
            .measured(gap(rnn.after(5), truth.after(5))));
    int early = Arrays.binarySearch(rnn.times(), 1.0);
    claims.add(
        Claim.of(
                "early-growth",
                "Section 3.3",
                "Model 1 has too little growth up to time 1 (excess)")
            .below(0, ORDERING)
            .differsBetween(0.5, 6, "the readout magnifies an error in a random hidden direction")
            .measured(rnn.ofOutput()[early] - truth.ofOutput()[early]));
  }

  /**
   * The claims of Figure 3. They judge the paper's start, from noisy histories: members that read
   * the true model's own members share their correlations by construction.
   *
   * @param cases for each start: the true model's ensemble, then the reservoir's from consistent
   *     histories, then from noisy ones
   */
  public static void addCorrelations(
      Claims claims, List<List<ErrorCorrelations>> cases, ErrorCorrelations climatology) {
    double[] usual = cases.stream().mapToDouble(c -> mean(climatology.rmse(c.get(0)))).toArray();
    double[] learned = cases.stream().mapToDouble(c -> mean(c.get(2).rmse(c.get(0)))).toArray();
    claims.add(
        Claim.of(
                "correlations",
                "Fig. 3",
                "From noisy histories, Model 1's correlations beat climatology (RMSE gap)")
            .above(0, SHARED_STARTS)
            .measured(Summary.ofDifferences(usual, learned)));
    claims.add(
        Claim.of(
                "spread-growth",
                "Section 3.3",
                "From noisy histories, spread grows too slowly (log ratio)")
            .below(0, SHARED_STARTS)
            .differsBetween(0.3, 2.5, "the readout magnifies a noisy history's error at once")
            .measured(
                Summary.of(
                    cases.stream()
                        .mapToDouble(c -> growth(c.get(2)) - growth(c.get(0)))
                        .toArray())));
  }

  /**
   * The claims of Figures 4 to 9, from sweeps of {@link Experiment}s with the models "True model",
   * "Model 1" and "Model 2".
   *
   * @param sweeps by their labels in the notebook
   */
  public static void addSixNodes(Claims claims, Map<String, ? extends Results<?>> sweeps) {
    CycleClaims.addAll(claims, sweeps);
  }

  /**
   * The claims of Figures 10 and 11, from a reservoir's runs on the forty nodes.
   *
   * @param runs those of the figures, at two sizes of noise
   * @param inflated those with the paper's whole inflation at an analysis of every observation
   */
  public static void addFortyNodes(
      Claims claims, Results<?> runs, Results<?> inflated, int[] observed) {
    LocalClaims.addAll(claims, runs, inflated, observed);
  }

  /**
   * The claims of Figure A1 and Table A2.
   *
   * @param gaps for each search, its best log₁₀ loss less that of the published parameters
   */
  public static void addSearch(Claims claims, Results<?> landscape, List<Double> gaps) {
    claims.add(
        Claim.of("landscape", "Fig. A1", "Many forecasts smooth the loss (ratio of its roughness)")
            .below(1, ORDERING)
            .measured(Summary.of(new Landscape(landscape).smoothing())));
    claims.add(
        Claim.of(
                "search",
                "Table A2",
                "Our searches near or beat the published parameters' loss (worst log₁₀ ratio)")
            .kind(Kind.OURS)
            .below(0.3, "a factor of 2; most of the box is about 10 times worse")
            .paperScaleOnly()
            .measured(gaps.stream().mapToDouble(Double::doubleValue).max().orElseThrow()));
  }

  /**
   * The claims of Figures 4 to 6.
   *
   * @deprecated use {@link #addSixNodes}
   */
  @Deprecated
  public static void addFilters(
      Claims claims, Results<CycleTrial> repeats, Results<CycleTrial> grid, Forecaster model1) {
    CycleClaims.addFilters(claims, repeats, grid, model1.name());
  }

  /**
   * The claims on Figure 7's corner of large noise and long intervals.
   *
   * @deprecated use {@link #addSixNodes}
   */
  @Deprecated
  public static void addCorner(Claims claims, Results<CycleTrial> corner, Forecaster model2) {
    CycleClaims.addInflations(claims, corner, model2.name());
    CycleClaims.addCorner(
        claims,
        corner.where(t -> t.scheme().equals(Scheme.Kalman.published(t.forecaster()))),
        model2.name());
  }

  /**
   * The claims of Figures 8 and 9.
   *
   * @deprecated use {@link #addSixNodes}
   */
  @Deprecated
  public static void addVariational(Claims claims, Results<CycleTrial> grid, Forecaster model1) {
    CycleClaims.addVariational(claims, grid, model1.name());
  }

  /**
   * The claims of Figures 10 and 11, on runs with a tenth of the paper's observations.
   *
   * @deprecated use {@link #addFortyNodes}
   */
  @Deprecated
  public static void addLocal(Claims claims, Results<CycleTrial> runs, Surrogate model) {
    Results<CycleTrial> own = runs.where(trial -> trial.forecaster().equals(model));
    Summary noisy = Medians.unobserved(own.where(trial -> trial.noise() == 0.5));
    claims.add(
        LocalClaims.error(model.name())
            .below(0.5, "half the error of the climate's mean, with a tenth of the observations")
            .measured(noisy));
    claims.add(
        LocalClaims.LESS_NOISE.measured(
            gap(noisy, Medians.unobserved(own.where(trial -> trial.noise() == 0.1)))));
  }

  private static double growth(ErrorCorrelations forecast) {
    double[] spreads = forecast.spreads();
    return Math.log(spreads[spreads.length - 1] / spreads[0]);
  }

  private static double mean(double[] values) {
    return Summary.of(values).value();
  }
}
