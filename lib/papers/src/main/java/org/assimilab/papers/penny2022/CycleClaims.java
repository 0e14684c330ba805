package org.assimilab.papers.penny2022;

import static org.assimilab.papers.internal.Measuring.add;
import static org.assimilab.papers.internal.Measuring.gap;
import static org.assimilab.papers.penny2022.Experiment.INSERTION;
import static org.assimilab.papers.penny2022.Experiment.TRUE_MODEL;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Predicate;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claim.Kind;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.internal.Checks;
import org.assimilab.math.Summary;

/** The claims on assimilation with the six nodes. All scores are those of the unobserved ones. */
final class CycleClaims {
  private static final String ORDERING = "an ordering";
  private static final String MODEL_1 = "Model 1";
  private static final String MODEL_2 = "Model 2";

  /** Worse than any run that ends: it stands for one that blew up. */
  private static final double BLOWN_UP = 10;

  private CycleClaims() {}

  static void addAll(Claims claims, Map<String, ? extends Results<?>> sweeps) {
    Results<?> insertion = sweep(sweeps, "Figure 5");
    addFilters(claims, sweep(sweeps, "Repeats of Figure 6"), insertion, MODEL_1);
    addSensitivities(claims, insertion, sweep(sweeps, "Figure 7"));
    addCorner(claims, sweep(sweeps, "The corner"), MODEL_2);
    addInflations(claims, sweep(sweeps, "Inflations in the corner"), MODEL_2);
    addVariational(claims, sweep(sweeps, "Figure 9"), MODEL_1);
    addBetterModel(claims, sweep(sweeps, "Figure 9"));
  }

  private static Results<?> sweep(Map<String, ? extends Results<?>> sweeps, String label) {
    Checks.require(sweeps.containsKey(label), "The claims need the sweep '%s': add it.", label);
    return sweeps.get(label);
  }

  static void addFilters(Claims claims, Results<?> repeats, Results<?> grid, String model1) {
    add(
        claims,
        Claim.of("insertion-exact", "Fig. 4", "Insertion of exact values fails (unobserved NRMSE)")
            .kind(Kind.OURS)
            .above(0.5, "half the error of forecasting the climate's mean"),
        () -> at(grid, model1, 0, 0.05));
    add(
        claims,
        Claim.of(
                "insertion-fails",
                "Figs. 5, 6",
                "Insertion fails where the ETKF works (unobserved NRMSE)")
            .kind(Kind.OURS)
            .above(1, "worse than forecasting the climate's mean"),
        () -> median(repeats, model1, e -> e.method().equals(INSERTION)));
    add(
        claims,
        Claim.of("rnn-etkf-nrmse", "Fig. 6", "Median unobserved NRMSE of the ETKF with Model 1")
            .kind(Kind.OURS)
            .below(0.137, "only drawn in the paper; the observations' own error is this large"),
        () -> median(repeats, model1, e -> !e.method().equals(INSERTION)));
  }

  private static void addSensitivities(Claims claims, Results<?> insertion, Results<?> etkf) {
    add(
        claims,
        Claim.of(
                "insertion-true-noise",
                "Fig. 5",
                "Noise 1 hurts the true model more than an interval of 0.2 does (gap)")
            .above(0, ORDERING),
        () -> gap(at(insertion, TRUE_MODEL, 1, 0.01), at(insertion, TRUE_MODEL, 0, 0.2)));
    add(
        claims,
        Claim.of(
                "insertion-rnn-interval",
                "Fig. 5",
                "An interval of 0.2 hurts Model 1 more than noise 1 does (gap)")
            .above(0, ORDERING),
        () -> gap(at(insertion, MODEL_1, 0, 0.2), at(insertion, MODEL_1, 1, 0.01)));
    add(
        claims,
        Claim.of(
                "insertion-rarer",
                "Section 3.2",
                "Exact values every 0.1 hold the true model better than every 0.01 (log₁₀ ratio)")
            .above(0, ORDERING)
            .paperScaleOnly(),
        () -> gap(logarithm(insertion, 0.01), logarithm(insertion, 0.1)));
    add(
        claims,
        Claim.of(
                "etkf-every-step",
                "Fig. 7",
                "Model 1's ETKF is worse at an interval of 0.01 than at 0.05 (gap, noise 0.5)")
            .above(0, ORDERING),
        () -> gap(at(etkf, MODEL_1, 0.5, 0.01), at(etkf, MODEL_1, 0.5, 0.05)));
  }

  /** These errors span decades. An exact zero counts as the least that rounding could leave. */
  private static Summary logarithm(Results<?> insertion, double interval) {
    Results<?> runs = where(insertion, TRUE_MODEL, e -> e.noise() == 0 && e.interval() == interval);
    return Summary.of(
        Arrays.stream(runs.values("unobserved")).map(x -> Math.log10(x + 1e-16)).toArray());
  }

  /** From runs at noise 1 and an interval of 0.2, each model with the paper's inflation. */
  static void addCorner(Claims claims, Results<?> corner, String model2) {
    add(
        claims,
        Claim.of(
                "corner-win",
                "Fig. 7",
                "Model 2 beats the true model at noise 1, with the paper's settings (gap)")
            .above(0, "an ordering; runs scatter so widely that it takes a hundred")
            .paperScaleOnly(),
        () -> gap(median(corner, TRUE_MODEL, e -> true), median(corner, model2, e -> true)));
  }

  static void addInflations(Claims claims, Results<?> runs, String model2) {
    Predicate<Experiment> fair = e -> e.inflation() == 1.5 && e.assumedNoise() == 1;
    add(
        claims,
        Claim.of("corner-inflation", "Fig. 7", "There, inflation 1.5 mends the true model (gap)")
            .kind(Kind.OURS)
            .above(0, ORDERING),
        () ->
            gap(
                median(runs, TRUE_MODEL, e -> e.inflation() == 1.05 && e.assumedNoise() == 0.5),
                median(runs, TRUE_MODEL, e -> e.inflation() == 1.5 && e.assumedNoise() == 0.5)));
    add(
        claims,
        Claim.of(
                "corner-fair",
                "Fig. 7",
                "The true model beats Model 2 when both have inflation 1.5 and know the noise (gap)")
            .kind(Kind.OURS)
            .above(0, ORDERING),
        () -> gap(median(runs, model2, fair), median(runs, TRUE_MODEL, fair)));
  }

  static void addVariational(Claims claims, Results<?> grid, String model1) {
    add(
        claims,
        Claim.of(
                "rnn-4dvar-nrmse",
                "Fig. 8",
                "Median unobserved NRMSE of 4D-Var with Model 1, without noise")
            .kind(Kind.OURS)
            .below(0.04, "only drawn in the paper; this much would hardly show in its figure"),
        () -> at(grid, model1, 0, 0.02));
    add(
        claims,
        Claim.of(
                "4dvar-noise",
                "Fig. 9",
                "Noise 0.5 hurts 4D-Var more with Model 1 than with the true model (gap)")
            .above(0, ORDERING),
        () ->
            gap(
                median(grid, model1, e -> e.noise() == 0.5),
                median(grid, TRUE_MODEL, e -> e.noise() == 0.5)));
  }

  private static void addBetterModel(Claims claims, Results<?> grid) {
    String pairs = "an ordering, on pairs of runs that share their truth and noise";
    claims.add(
        Claim.of(
                "4dvar-model-exact",
                "Section 3.3",
                "Without noise, Model 1 improves 4D-Var on Model 2 (log ratio of errors)")
            .above(0, pairs)
            .measured(logRatio(grid, e -> e.noise() == 0)));
    claims.add(
        Claim.of(
                "4dvar-model-noisy",
                "Section 3.3",
                "With noise, Model 1 improves 4D-Var on Model 2 (log ratio of errors)")
            .above(0, pairs)
            .differsBetween(-0.5, -0.02, "with noise the fixed B sets the error, and not the model")
            .paperScaleOnly()
            .measured(logRatio(grid, e -> e.noise() > 0)));
  }

  private static Summary logRatio(Results<?> grid, Predicate<Experiment> cells) {
    return Summary.ofDifferences(
        Arrays.stream(where(grid, MODEL_2, cells).values("unobserved", BLOWN_UP))
            .map(Math::log)
            .toArray(),
        Arrays.stream(where(grid, MODEL_1, cells).values("unobserved", BLOWN_UP))
            .map(Math::log)
            .toArray());
  }

  private static Summary at(Results<?> runs, String model, double noise, double interval) {
    return median(runs, model, e -> e.noise() == noise && e.interval() == interval);
  }

  private static Summary median(Results<?> runs, String model, Predicate<Experiment> wanted) {
    return Medians.unobserved(where(runs, model, wanted));
  }

  private static Results<?> where(Results<?> runs, String model, Predicate<Experiment> wanted) {
    return runs.where(
        trial -> Experiment.of(trial).model().equals(model) && wanted.test(Experiment.of(trial)));
  }
}
