package org.assimilab.papers.penny2022;

import static org.assimilab.papers.internal.Measuring.add;
import static org.assimilab.papers.internal.Measuring.gap;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claim.Kind;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.math.Summary;
import org.assimilab.model.DivergedException;

/** The claims on the LETKF with forty nodes. */
final class LocalClaims {
  static final Claim LESS_NOISE =
      Claim.of("letkf-noise", "Fig. 11", "Noise 0.1 gives a smaller error than 0.5 (gap)")
          .above(0, "an ordering");

  /** The paper's filter has converged by this time. */
  private static final double SETTLED = 20;

  /** Several Lyapunov times: one stretch's error says little of the next one's. */
  private static final double STRETCH = 5;

  private LocalClaims() {}

  static Claim error(String model) {
    return Claim.of("rnn-letkf-nrmse", "Fig. 10", "Unobserved NRMSE of the LETKF with " + model)
        .kind(Kind.OURS);
  }

  static void addAll(Claims claims, Results<?> runs, Results<?> inflated, int[] observed) {
    List<Results<?>> byNoise = sorted(runs, Experiment::noise);
    Results<?> quiet = byNoise.get(0);
    Results<?> noisy = byNoise.get(byNoise.size() - 1);
    add(
        claims,
        error(Experiment.of(noisy.trials().get(0)).model())
            .below(Medians.LOST, "the paper calls it accurate; above this we call a run lost"),
        () -> score(noisy, observed));
    add(claims, LESS_NOISE, () -> gap(score(noisy, observed), score(quiet, observed)));
    add(
        claims,
        Claim.of("letkf-converges", "Section 3.4", "Time until the LETKF has found the truth")
            .published(SETTLED)
            .kind(Kind.ORDERING)
            .below(SETTLED, "no later than the paper's, whose kick is of unstated size")
            .paperScaleOnly(),
        () -> convergence(noisy, observed));
    List<Results<?>> byInflation = sorted(inflated, Experiment::inflation);
    add(
        claims,
        Claim.of(
                "letkf-every-observation",
                "Fig. 10",
                "An analysis every 0.02, each with the paper's inflation, is lost (NRMSE)")
            .kind(Kind.OURS)
            .above(Medians.LOST, "above this we call a run lost"),
        () -> score(byInflation.get(byInflation.size() - 1), observed));
  }

  private static List<Results<?>> sorted(Results<?> runs, Function<Experiment, Double> setting) {
    return List.copyOf(
        new TreeMap<>(runs.groupBy(trial -> setting.apply(Experiment.of(trial)))).values());
  }

  /**
   * The mean over runs or, if there is a single long one, over its stretches once it has settled.
   */
  private static Summary score(Results<?> runs, int[] observed) {
    double[] scores = runs.values("unobserved");
    double[] stretches = new NodeErrors(runs.rows().get(0), observed).stretches(STRETCH);
    int first = (int) (SETTLED / STRETCH);
    return scores.length > 1 || stretches.length <= first
        ? Summary.of(scores)
        : Summary.of(Arrays.copyOfRange(stretches, first, stretches.length));
  }

  /** The end of the first unit of time in which the run is not lost. */
  private static Summary convergence(Results<?> runs, int[] observed) {
    runs.values("unobserved"); // Throws for a run that blew up.
    return Summary.of(
        runs.rows().stream()
            .map(row -> new NodeErrors(row, observed).stretches(1))
            .mapToDouble(
                units ->
                    IntStream.rangeClosed(1, units.length)
                        .filter(time -> units[time - 1] < Medians.LOST)
                        .findFirst()
                        .orElseThrow(() -> new DivergedException("It never finds the truth.")))
            .toArray());
  }
}
