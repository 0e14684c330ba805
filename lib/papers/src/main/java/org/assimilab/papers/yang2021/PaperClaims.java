package org.assimilab.papers.yang2021;

import static org.assimilab.papers.yang2021.training.PaperNetwork.EIGHTH_1;
import static org.assimilab.papers.yang2021.training.PaperNetwork.EIGHTH_3;
import static org.assimilab.papers.yang2021.training.PaperNetwork.PLAIN_3;
import static org.assimilab.papers.yang2021.training.PaperNetwork.QUARTER_1;
import static org.assimilab.papers.yang2021.training.PaperNetwork.QUARTER_3;
import static org.assimilab.papers.yang2021.training.PaperNetwork.SIXTEENTH_3;
import static org.assimilab.papers.yang2021.training.PaperNetwork.THIRTY_SECOND_4;
import static org.assimilab.papers.yang2021.training.PaperNetwork.WHOLE_1;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claim.Kind;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Scale;
import org.assimilab.math.Summary;
import org.assimilab.papers.yang2021.training.PaperNetwork;
import smile.math.MathEx;

/** What the paper claims of its own networks, each with its tolerance, and how it is measured. */
public final class PaperClaims {
  private static final String ORDERING = "an ordering, on shared truths and noise";
  private static final String BORROWED =
      "three standard errors: ours is about 0.06 in the classroom, and the paper's about 0.05";
  private static final String TENTH =
      "a tenth, since the layers are the same and the training is not";
  private static final String SMALL_CODE =
      "our networks of the two small patches reconstruct worse than the paper's";

  /** The reconstruction error of a network that has learned more than the large scales. */
  private static final double EDDIES_LEARNED = 1.6;

  private PaperClaims() {}

  private static String recorded(String statement) {
    return statement + Scale.current().pick(" (recorded)", "");
  }

  private static String id(String start, PaperNetwork network) {
    return start + "-" + network.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static double[] errors(Results<?> results, PaperNetwork network) {
    return AnalogSetting.with(results, network).values("rmse");
  }

  private static double[] errors(Results<?> results, Scheme scheme) {
    return YangTables.of(results, scheme).values("rmse");
  }

  private static Claim baseline(String id, Scheme scheme, Results<?> results) {
    return Claim.of(id, "Table 1", "RMSE of " + scheme)
        .published(scheme.publishedRmse)
        .measured(Summary.of(errors(results, scheme)));
  }

  private static Claim rmse(String id, String statement, PaperNetwork network, Results<?> results) {
    double published = PaperTables.rmse(network);
    Claim claim =
        Claim.of(id, network == PLAIN_3 ? "Section 4.2" : "Table 2", statement)
            .published(published)
            .within(published / 10, TENTH)
            .measured(Summary.of(errors(results, network)));
    return switch (network) {
      case QUARTER_1, QUARTER_3 ->
          claim.differsBetween(
              1,
              1.1,
              "the paper's settings were tuned for its weights, and ours do better with others");
      case SIXTEENTH_1 ->
          claim.differsBetween(0.9, 1.03, "with our weights, 1/16 loses less against 1/8");
      case THIRTY_SECOND_2, THIRTY_SECOND_4 -> claim.differsBetween(1.55, 1.9, SMALL_CODE);
      default -> claim;
    };
  }

  private static Claim gap(
      String id, String source, String statement, double[] worse, double[] better) {
    return Claim.of(id, source, statement)
        .above(0, ORDERING)
        .measured(Summary.ofDifferences(worse, better));
  }

  /** The claims that are measured live: the baselines, the whole ring and patches of 1/8. */
  public static void addTable1(Claims claims, Results<?> baselines, Results<?> analogs) {
    claims.add(baseline("enoi-rmse", Scheme.ENOI, baselines).within(0.23, BORROWED));
    claims.add(baseline("anenoi-rmse", Scheme.ANENOI, baselines).within(0.23, BORROWED));
    claims.add(
        baseline("esrf-rmse", Scheme.ESRF, baselines)
            .within(0.15, "three times the standard error published for cAnEnOI")
            .differsBetween(0.18, 0.4, "we come near 1.35 only when the filter loses the truth"));
    claims.add(rmse("canenoi-rmse", "RMSE of cAnEnOI", WHOLE_1, analogs));
    claims.add(rmse("published-patched-rmse", "RMSE with " + EIGHTH_1, EIGHTH_1, analogs));
    double[] nearest = errors(baselines, Scheme.ANENOI);
    claims.add(
        gap(
                "neighbours-gain",
                "Table 1",
                "AnEnOI beats EnOI (gap in RMSE)",
                errors(baselines, Scheme.ENOI),
                nearest)
            .published(0.26));
    claims.add(
        gap(
                "constructed-gain",
                "Table 1",
                "cAnEnOI beats AnEnOI (gap in RMSE)",
                nearest,
                errors(analogs, WHOLE_1))
            .published(0.71));
    claims.add(
        gap(
                "beats-esrf",
                "Section 4.1.2",
                "Patches of 1/8 beat the ESRF (gap in RMSE)",
                errors(baselines, Scheme.ESRF),
                errors(analogs, EIGHTH_1))
            .published(0.42)
            .differsBetween(-0.9, -0.3, "our tuned ESRF is far better than the quoted one"));
  }

  /** The published reconstruction errors. */
  public static void addReconstruction(Claims claims, Map<PaperNetwork, Summary> errors) {
    errors.forEach(
        (network, error) -> {
          double published = PaperTables.reconstruction(network);
          Claim claim =
              Claim.of(
                      network == EIGHTH_1 ? "published-vae-error" : id("error", network),
                      network == PLAIN_3 ? "Section 4.2" : "Table 2",
                      "Reconstruction error of " + network)
                  .published(published)
                  .within(published / 10, TENTH)
                  .measured(error);
          claims.add(
              switch (network) {
                case WHOLE_1 ->
                    claim.differsBetween(
                        0.95,
                        1.11,
                        "a tied start takes it further, and the authors suspect that theirs was not fully trained");
                case SIXTEENTH_1, SIXTEENTH_3 -> claim.differsBetween(1.08, 1.15, SMALL_CODE);
                case THIRTY_SECOND_4 ->
                    claim.differsBetween(
                        1.1, 1.3, "it does as well as Decoder 2, from which it hardly differs");
                default -> claim;
              });
        });
  }

  /** The scores of the other networks at the paper's settings, and how they compare. */
  public static void addTable2(Claims claims, Results<?> scores) {
    for (PaperNetwork network : PaperNetwork.values()) {
      if (network != WHOLE_1 && network != EIGHTH_1) {
        claims.add(rmse(id("rmse", network), recorded("RMSE with " + network), network, scores));
      }
    }
    claims.add(beats("patches-beat-whole", QUARTER_1, WHOLE_1, scores));
    claims.add(
        beats("quarters-beat-eighths", QUARTER_3, EIGHTH_3, scores)
            .differsBetween(
                -0.15, -0.02, "our network of 1/8 was trained for three times as many steps"));
    claims.add(beats("eighths-beat-sixteenths", EIGHTH_3, SIXTEENTH_3, scores));
    claims.add(beats("small-patches-lose", QUARTER_3, THIRTY_SECOND_4, scores));
    claims.add(
        Claim.of(
                "plain-like-vae",
                "Section 4.2",
                recorded("RMSE of the plain autoencoder less the VAE's"))
            .published(0.01)
            .within(0.07, "three standard errors of the paper's difference")
            .measured(Summary.ofDifferences(errors(scores, PLAIN_3), errors(scores, EIGHTH_3))));
  }

  private static Claim beats(
      String id, PaperNetwork winner, PaperNetwork loser, Results<?> scores) {
    String statement = recorded("RMSE with " + loser + " less that with " + winner);
    return gap(id, "Table 2", statement, errors(scores, loser), errors(scores, winner))
        .published(PaperTables.rmse(loser) - PaperTables.rmse(winner));
  }

  /** The best setting of Figure 9, and our own controls, on the truths of Table 2. */
  public static void addControls(
      Claims claims, Results<?> scores, Results<?> retuned, Results<?> controls) {
    double[] best = retuned.values("rmse");
    claims.add(
        Claim.of(
                "published-optimum",
                "Fig. 9",
                recorded("RMSE at the paper's best setting less that at ours"))
            .published(0)
            .within(0.04, "three standard errors of a difference of two of the paper's scores")
            .differsBetween(0.06, 0.35, "a shorter localisation does better")
            .measured(Summary.ofDifferences(errors(scores, QUARTER_3), best)));
    claims.add(
        gap(
            "ten-members",
            "Our control",
            recorded("An ESRF of 10 members beats the best analogs (gap in RMSE)"),
            best,
            errors(controls, Scheme.ESRF)));
    claims.add(
        gap(
            "nonlinear-gain",
            "Our control",
            recorded("RMSE with PCA less that with " + EIGHTH_3),
            errors(controls, Scheme.PCA),
            errors(scores, EIGHTH_3)));
  }

  /**
   * The claims of Figures 6 and 10, from a row for each patch size, the largest first.
   *
   * @param trainings each with the series "steps" and "curve", and for its stages "errors" and
   *     "rmse 0", "rmse 1" and so on
   */
  public static void addTraining(Claims claims, List<Row> trainings) {
    double[] steps = trainings.stream().mapToDouble(PaperClaims::stepsToLearn).toArray();
    claims.add(
        Claim.of(
                "small-learn-sooner",
                "Fig. 6",
                recorded(
                    "Steps to learn the eddies, over those of the next smaller patch (least ratio)"))
            .above(1, "an ordering of all four sizes")
            .measured(
                IntStream.range(1, steps.length)
                    .mapToDouble(p -> steps[p - 1] / steps[p])
                    .min()
                    .orElseThrow()));
    claims.add(
        Claim.of(
                "errors-correlate",
                "Fig. 10",
                recorded("Correlation of the two errors during a training"))
            .kind(Kind.OURS)
            .above(0.9, "the paper speaks of a clear linear relation")
            .measured(
                Summary.of(trainings.stream().mapToDouble(PaperClaims::correlation).toArray())));
  }

  /** The training's length, if it never got there. */
  private static double stepsToLearn(Row training) {
    double[] curve = training.series("curve");
    int report =
        IntStream.range(0, curve.length)
            .filter(k -> curve[k] < EDDIES_LEARNED)
            .findFirst()
            .orElse(curve.length - 1);
    return training.series("steps")[report];
  }

  private static double correlation(Row training) {
    double[] errors = training.series("errors");
    double[] scores = new double[errors.length];
    Arrays.setAll(scores, k -> MathEx.mean(training.series("rmse " + k)));
    return MathEx.cor(errors, scores);
  }

  /**
   * The claims of Figure 8, from each network's relative error at wavenumbers 1, 2 and so on. The
   * largest patch comes first, and the smallest last.
   */
  public static void addSpectra(Claims claims, List<double[]> relativeErrors) {
    claims.add(YangClaims.scaleJump(relativeErrors));
    claims.add(YangClaims.largeScales(relativeErrors));
  }
}
