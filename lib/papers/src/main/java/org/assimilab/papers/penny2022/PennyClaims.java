package org.assimilab.papers.penny2022;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claim.Kind;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.math.Summary;
import org.assimilab.model.FiniteTimeExponents;
import org.assimilab.score.ErrorCorrelations;

/**
 * What the paper claims, each with its tolerance, and how it is read off the sweeps. Where the
 * paper only draws a result, the bounds are our own, and the reason says so.
 */
public final class PennyClaims {
  private static final String ORDERING = "an ordering";
  private static final Forecaster PERFECT = new Forecaster.Perfect(Ring.SIX);

  private PennyClaims() {}

  /** The claims of Figures A2 to A5, from each model's valid times. */
  public static void addForecasts(
      Claims claims, double[] model1, double[] model2, double[] model3) {
    String drawn = "only drawn in the paper; our own %s, ± 3 times the scatter between seeds";
    claims.add(
        Claim.of("vpt-model1", "Fig. A3", "Mean valid prediction time of Model 1 (model units)")
            .kind(Kind.OURS)
            .between(3.7, 4.9, drawn.formatted(4.3))
            .measured(Summary.of(model1)));
    claims.add(
        Claim.of("vpt-model2", "Fig. A4", "Mean valid prediction time of Model 2 (model units)")
            .kind(Kind.OURS)
            .between(2.5, 3.5, drawn.formatted(3.0))
            .measured(Summary.of(model2)));
    claims.add(
        Claim.of("vpt-order", "Fig. A4", "Model 1 stays valid for longer than Model 2 (gap)")
            .above(0, "an ordering, on shared starts")
            .measured(Summary.ofDifferences(model1, model2)));
    claims.add(
        Claim.of(
                "vpt-example", "Fig. A2", "Share of Model 1's forecasts valid past the paper's 5.6")
            .kind(Kind.OURS)
            .between(0.05, 0.95, "the paper's one example should be no outlier")
            .measured(Summary.of(Arrays.stream(model1).map(t -> t > 5.6 ? 1 : 0).toArray())));
    claims.add(
        Claim.of("vpt-model3", "Fig. A5", "Model 3 stays valid for less long than Model 2 (gap)")
            .above(0, ORDERING)
            .paperScaleOnly()
            .measured(gap(Summary.of(model2), Summary.of(model3))));
  }

  /** The claims of Figure 2. */
  public static void addGrowth(Claims claims, FiniteTimeExponents truth, FiniteTimeExponents rnn) {
    claims.add(
        Claim.of(
                "leading-exponent",
                "Fig. 2",
                "Model 1's leading Lyapunov exponent, in the long run")
            .kind(Kind.OURS)
            .between(0.87, 1.05, "the true model's 0.96, ± 4 standard errors")
            .measured(rnn.after(5)));
    int early = Arrays.binarySearch(rnn.times(), 1.0);
    claims.add(
        Claim.of(
                "early-growth",
                "Section 3.3",
                "Model 1 has too little growth up to time 1 (excess)")
            .below(0, ORDERING)
            .differsBetween(0, 6, "the readout magnifies an error in a random hidden direction")
            .measured(rnn.ofOutput()[early] - truth.ofOutput()[early]));
  }

  /**
   * The claims of Figure 3.
   *
   * @param cases for each start: the true model's ensemble, then the reservoir's from consistent
   *     histories, then from noisy ones
   */
  public static void addCorrelations(
      Claims claims, List<List<ErrorCorrelations>> cases, ErrorCorrelations climatology) {
    double[] usual = cases.stream().mapToDouble(c -> mean(climatology.rmse(c.get(0)))).toArray();
    double[] learned = cases.stream().mapToDouble(c -> mean(c.get(1).rmse(c.get(0)))).toArray();
    claims.add(
        Claim.of(
                "correlations",
                "Fig. 3",
                "Model 1's error correlations beat climatology (RMSE gap)")
            .above(0, "an ordering, on shared starts")
            .measured(Summary.ofDifferences(usual, learned)));
    claims.add(
        Claim.of(
                "spread-growth",
                "Section 3.3",
                "From noisy histories, spread grows too slowly (log ratio)")
            .below(0, "an ordering, on shared starts")
            .differsBetween(0, 2.5, "the readout magnifies a noisy history's error at once")
            .measured(
                Summary.of(
                    cases.stream()
                        .mapToDouble(c -> growth(c.get(2)) - growth(c.get(0)))
                        .toArray())));
  }

  /** The claims of Figures 4 to 6, from repeats of Figure 6 and the grid of Figure 5. */
  public static void addFilters(
      Claims claims, Results<CycleTrial> repeats, Results<CycleTrial> grid, Forecaster model1) {
    Scheme insertion = new Scheme.Insertion();
    Summary etkf = median(repeats, model1, Scheme.Kalman.published(model1));
    claims.add(
        Claim.of("insertion-exact", "Fig. 4", "Insertion of exact values fails (unobserved NRMSE)")
            .kind(Kind.OURS)
            .above(0.5, "half the error of forecasting the climate's mean")
            .measured(median(at(grid, 0, 0.05), model1, insertion)));
    claims.add(
        Claim.of(
                "insertion-fails",
                "Figs. 5, 6",
                "Insertion fails where the ETKF works (unobserved NRMSE)")
            .kind(Kind.OURS)
            .above(1, "worse than forecasting the climate's mean")
            .measured(median(repeats, model1, insertion)));
    claims.add(
        Claim.of("rnn-etkf-nrmse", "Fig. 6", "Median unobserved NRMSE of the ETKF with Model 1")
            .kind(Kind.OURS)
            .between(0.08, 0.14, "only drawn in the paper; our own 0.11, ± 3 standard errors")
            .measured(etkf));
  }

  /** The claims on Figure 7's corner of large noise and long intervals. */
  public static void addCorner(Claims claims, Results<CycleTrial> corner, Forecaster model2) {
    Summary published = median(corner, PERFECT, Scheme.Kalman.published(PERFECT));
    Scheme fair = new Scheme.Kalman(1.5, 1);
    claims.add(
        Claim.of(
                "corner-win",
                "Fig. 7",
                "Model 2 beats the true model at noise 1, with the paper's settings (gap)")
            .above(0, "an ordering; runs scatter so widely that it takes dozens")
            .differsBetween(-0.3, 0, "both lose track so often that either can come first")
            .paperScaleOnly()
            .measured(gap(published, median(corner, model2, Scheme.Kalman.published(model2)))));
    claims.add(
        Claim.of(
                "corner-inflation",
                "Fig. 7",
                "Ours: there, inflation 1.5 mends the true model (gap)")
            .kind(Kind.OURS)
            .above(0, ORDERING)
            .measured(gap(published, median(corner, PERFECT, new Scheme.Kalman(1.5, 0.5)))));
    claims.add(
        Claim.of(
                "corner-fair",
                "Fig. 7",
                "Model 2 beats the true model when both have inflation 1.5 and know the noise (gap)")
            .kind(Kind.OURS)
            .above(0.03, "a win must be larger than these medians' scatter")
            .differsBetween(-0.5, 0.03, "the win comes from unequal inflation, not from the model")
            .measured(gap(median(corner, PERFECT, fair), median(corner, model2, fair))));
  }

  /** The claims of Figures 8 and 9. */
  public static void addVariational(Claims claims, Results<CycleTrial> grid, Forecaster model1) {
    Scheme scheme = new Scheme.Variational();
    Results<CycleTrial> noisy = at(grid, 0.5, 0.02);
    claims.add(
        Claim.of(
                "rnn-4dvar-nrmse",
                "Fig. 8",
                "Median unobserved NRMSE of 4D-Var with Model 1, without noise")
            .kind(Kind.OURS)
            .below(0.04, "only drawn in the paper; this much would hardly show in its figure")
            .measured(median(at(grid, 0, 0.02), model1, scheme)));
    claims.add(
        Claim.of(
                "4dvar-noise",
                "Fig. 9",
                "Noise 0.5 hurts 4D-Var more with Model 1 than with the true model (gap)")
            .above(0, ORDERING)
            .measured(gap(median(noisy, model1, scheme), median(noisy, PERFECT, scheme))));
  }

  /** The claims of Figures 10 and 11. */
  public static void addLocal(Claims claims, Results<CycleTrial> runs, Surrogate model) {
    Scheme scheme = Scheme.Kalman.published(model);
    Summary noisy = median(at(runs, 0.5, 0.2), model, scheme);
    Claim error =
        Claim.of(
                "rnn-letkf-nrmse",
                "Fig. 10",
                "Median unobserved NRMSE of the LETKF with " + model.name())
            .kind(Kind.OURS);
    claims.add(
        (model.kind() == Surrogate.Kind.SHARED
                ? error.below(
                    0.3, "our stand-in's own 0.17, plus 3 standard errors of three short runs")
                : error.below(0.5, "only drawn in the paper; half the error of the climate's mean"))
            .measured(noisy));
    claims.add(
        Claim.of("letkf-noise", "Fig. 11", "Noise 0.1 gives a smaller error than 0.5 (gap)")
            .above(0, ORDERING)
            .measured(gap(noisy, median(at(runs, 0.1, 0.2), model, scheme))));
  }

  /**
   * The claims of Figure A1 and Table A2.
   *
   * @param gaps for each search, its best log₁₀ loss less that of the published parameters
   */
  public static void addSearch(Claims claims, Results<LossTrial> landscape, List<Double> gaps) {
    int forecasts = landscape.trials().get(0).forecasts();
    double ofOne =
        mean(
            IntStream.range(0, forecasts)
                .mapToDouble(m -> roughness(PennyCharts.losses(landscape, m, m + 1)))
                .toArray());
    claims.add(
        Claim.of("landscape", "Fig. A1", "Many forecasts smooth the loss (ratio of its roughness)")
            .below(1, ORDERING)
            .measured(roughness(PennyCharts.losses(landscape, 0, forecasts)) / ofOne));
    claims.add(
        Claim.of(
                "search",
                "Table A2",
                "Our search nears or beats the published parameters' loss (log₁₀ ratio)")
            .kind(Kind.OURS)
            .below(0.5, "a factor of 3; most of the box is about 10 times worse")
            .differsBetween(0.5, 1, "a few dozen points sometimes miss the valley")
            .measured(Summary.of(gaps.stream().mapToDouble(Double::doubleValue).toArray())));
  }

  /** The mean size of the logarithm's second differences, along both axes. */
  static double roughness(double[][] losses) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < losses.length; i++) {
      for (int j = 0; j < losses[i].length; j++) {
        double square = losses[i][j] * losses[i][j];
        double across =
            i > 0 && i + 1 < losses.length ? losses[i - 1][j] * losses[i + 1][j] : Double.NaN;
        double along =
            j > 0 && j + 1 < losses[i].length ? losses[i][j - 1] * losses[i][j + 1] : Double.NaN;
        for (double product : new double[] {across, along}) {
          if (!Double.isNaN(product / square)) {
            sum += Math.abs(Math.log(product / square));
            count++;
          }
        }
      }
    }
    return sum / count;
  }

  private static Results<CycleTrial> at(Results<CycleTrial> runs, double noise, double interval) {
    return runs.where(trial -> trial.noise() == noise && trial.interval() == interval);
  }

  private static Summary median(Results<CycleTrial> runs, Forecaster forecaster, Scheme scheme) {
    return Medians.unobserved(
        runs.where(
            trial -> trial.forecaster().equals(forecaster) && trial.scheme().equals(scheme)));
  }

  private static Summary gap(Summary first, Summary second) {
    return new Summary(
        first.value() - second.value(),
        Math.hypot(first.standardError(), second.standardError()),
        Math.min(first.trials(), second.trials()));
  }

  private static double growth(ErrorCorrelations forecast) {
    double[] spreads = forecast.spreads();
    return Math.log(spreads[spreads.length - 1] / spreads[0]);
  }

  private static double mean(double[] values) {
    return Summary.of(values).value();
  }
}
