package org.assimilab.papers.yang2021;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claim.Kind;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.math.Summary;
import org.assimilab.nn.AutoencoderTraining.Report;
import smile.math.MathEx;

/**
 * The paper's claims, judged on our own networks as the notebook of release 0.1 does. {@link
 * PaperClaims} judges them on the paper's.
 */
public final class YangClaims {
  private static final String ORDERING = "an ordering, on shared truths and noise";
  private static final String BORROWED =
      "three standard errors: ours is about 0.06 in the classroom, and the paper's about 0.05";
  private static final String NO_DENSE_LAYER =
      "our networks have no dense layer, so a large patch is as easy to learn as a small one";
  private static final String STRONG_ESRF = "our tuned ESRF is far better than the quoted one";

  /** The reconstruction error of a network that has learned more than the large scales. */
  private static final double EDDIES_LEARNED = 1.5;

  private YangClaims() {}

  /** The claims of Tables 1 and 2 that are measured live. */
  public static void addScores(Claims claims, Results<?> live) {
    claims.add(rmse("enoi-rmse", "Table 1", Scheme.ENOI, live).within(0.23, BORROWED));
    claims.add(rmse("anenoi-rmse", "Table 1", Scheme.ANENOI, live).within(0.23, BORROWED));
    claims.add(
        rmse("canenoi-rmse", "Table 1", Scheme.WHOLE, live)
            .within(0.15, "three times the paper's standard error")
            .differsBetween(0.6, 1.15, "our VAE of the whole ring reconstructs far better"));
    double[] quarters = errors(live, Scheme.QUARTER);
    double[] eighths = errors(live, Scheme.EIGHTH);
    double[] patched = new double[quarters.length];
    Arrays.setAll(patched, n -> (quarters[n] + eighths[n]) / 2);
    claims.add(
        Claim.of("patched-rmse", "Table 2", "RMSE of p-cAnEnOI, the mean of 1/4 and 1/8")
            .published(0.91)
            .between(0.76, 1.07, "the paper's 0.88 to 0.95, and 2.5 of our standard errors of 0.05")
            .measured(Summary.of(patched)));
    claims.add(
        rmse("esrf-rmse", "Table 1", Scheme.ESRF, live)
            .within(0.15, "three times the standard error published for cAnEnOI")
            .differsBetween(0.18, 0.4, "we come near 1.35 only when the filter loses the truth"));
    claims.add(
        Claim.of("constructed-gain", "Table 1", "cAnEnOI beats AnEnOI (gap in RMSE)")
            .published(0.71)
            .above(0, ORDERING)
            .measured(
                Summary.ofDifferences(errors(live, Scheme.ANENOI), errors(live, Scheme.WHOLE))));
    claims.add(
        Claim.of("beats-esrf", "Section 4.1.2", "Patches of 1/4 beat the ESRF (gap in RMSE)")
            .published(0.47)
            .above(0, ORDERING)
            .differsBetween(-0.9, -0.3, STRONG_ESRF)
            .measured(Summary.ofDifferences(errors(live, Scheme.ESRF), quarters)));
  }

  private static Claim rmse(String id, String source, Scheme scheme, Results<?> live) {
    return Claim.of(id, source, "RMSE of " + scheme)
        .published(scheme.publishedRmse)
        .measured(Summary.of(errors(live, scheme)));
  }

  private static double[] errors(Results<?> live, Scheme scheme) {
    return YangTables.of(live, scheme).values("rmse");
  }

  /** The claims that need the long experiments. */
  public static void addStudy(Claims claims, Study study) {
    claims.add(
        gap("neighbours-gain", "Table 1", study, Scheme.ENOI, Scheme.ANENOI).above(0, ORDERING));
    claims.add(
        gap("patches-beat-whole", "Table 2", study, Scheme.WHOLE, Scheme.QUARTER)
            .above(0.1, "twice the paper's standard error for the whole ring")
            .differsBetween(-0.2, 0.1, NO_DENSE_LAYER));
    claims.add(
        gap("small-patches-lose", "Table 2", study, Scheme.THIRTY_SECOND, Scheme.QUARTER)
            .above(0.06, "twice the paper's standard error for 1/32")
            .differsBetween(-0.1, 0.06, "our localisation is far shorter than any patch"));
    claims.add(
        plainLikeVae("plain-like-vae", study, Scheme.PLAIN, Scheme.EIGHTH)
            .differsBetween(0.15, 0.4, "the gap closes with a code as tight as the paper's"));
    claims.add(plainLikeVae("plain-like-vae-tight", study, Scheme.TIGHT_PLAIN, Scheme.TIGHT));
    claims.add(
        gap("nonlinear-gain", "our control", study, Scheme.PCA, Scheme.EIGHTH).above(0, ORDERING));
    claims.add(
        Claim.of(
                "ten-members",
                "our control",
                marked("An ESRF of 10 members beats patches of 1/8 (gap in RMSE)", study))
            .above(0, ORDERING)
            .measured(study.gap(study.tuned(Scheme.EIGHTH), study.tuned(Scheme.ESRF, 10))));
    var grid =
        study.settings(Part.GRID, Scheme.QUARTER).stream()
            .mapToDouble(setting -> study.rmse(Part.GRID, setting))
            .filter(Double::isFinite)
            .summaryStatistics();
    claims.add(
        Claim.of("settings-matter", "Fig. 9", marked("The worst RMSE less the best", study))
            .kind(Kind.OURS)
            .above(0.2, "three times the scatter of one short run")
            .measured(grid.getMax() - grid.getMin()));
  }

  private static Claim plainLikeVae(String id, Study study, Scheme plain, Scheme variational) {
    return gap(id, "Section 4.2", study, plain, variational)
        .published(0.01)
        .within(0.09, "three standard errors of the paper's difference");
  }

  private static Claim gap(String id, String source, Study study, Scheme loser, Scheme winner) {
    Claim claim =
        Claim.of(id, source, marked(loser + " less " + winner + ", in RMSE", study))
            .measured(study.gap(study.tuned(loser), study.tuned(winner)));
    double published = loser.publishedRmse - winner.publishedRmse;
    return Double.isNaN(published) ? claim : claim.published(published);
  }

  private static String marked(String statement, Study study) {
    return study.isRecorded() ? statement + " (recorded)" : statement;
  }

  /** The claims of Figures 6 and 10. Each point is a reconstruction error and an RMSE. */
  public static void addTraining(Claims claims, Study study, List<double[]> points) {
    claims.add(
        Claim.of(
                "small-learn-sooner",
                "Fig. 6",
                "Steps until the eddies are learned, 1/4 over 1/32 (recorded)")
            .above(2.5, "the paper's ratio is 8 or more, and our curves are sampled at doublings")
            .differsBetween(0.4, 2.5, NO_DENSE_LAYER)
            .measured(stepsToLearn(Scheme.QUARTER) / stepsToLearn(Scheme.THIRTY_SECOND)));
    List<double[]> finished = points.stream().filter(point -> Double.isFinite(point[1])).toList();
    claims.add(
        Claim.of("errors-correlate", "Fig. 10", marked("Correlation of the two errors", study))
            .kind(Kind.OURS)
            .above(0.8, "the paper speaks of a clear linear relation")
            .differsBetween(0.6, 0.8, "the line levels off at the error of plain EnOI")
            .measured(
                MathEx.cor(
                    finished.stream().mapToDouble(point -> point[0]).toArray(),
                    finished.stream().mapToDouble(point -> point[1]).toArray())));
  }

  private static double stepsToLearn(Scheme scheme) {
    return scheme.recipe().storedCurve().stream()
        .filter(report -> report.validationError() < EDDIES_LEARNED)
        .mapToInt(Report::step)
        .min()
        .orElseThrow();
  }

  /**
   * The claims of Figure 8, from each network's relative error at wavenumbers 1, 2 and so on. The
   * largest patch comes first, and the smallest last.
   */
  public static void addSpectra(Claims claims, List<double[]> relativeErrors) {
    claims.add(scaleJump(relativeErrors));
    claims.add(largeScales(relativeErrors).differsBetween(1.1, 5, NO_DENSE_LAYER));
  }

  static Claim scaleJump(List<double[]> relativeErrors) {
    return Claim.of(
            "scale-jump", "Fig. 8", "Relative error of waves 21 to 30 over that of 11 to 20")
        .above(2, "the paper speaks of a sharp increase")
        .measured(
            Summary.of(
                relativeErrors.stream()
                    .mapToDouble(
                        e -> Arrays.stream(e, 20, 30).sum() / Arrays.stream(e, 10, 20).sum())
                    .toArray()));
  }

  static Claim largeScales(List<double[]> relativeErrors) {
    double[] largest = relativeErrors.get(0);
    double[] smallest = relativeErrors.get(relativeErrors.size() - 1);
    return Claim.of(
            "small-patches-large-scales",
            "Fig. 8",
            "Relative error of waves 1 to 20, 1/32 over 1/4")
        .below(1, "an ordering, on the same states")
        .measured(Arrays.stream(smallest, 0, 20).sum() / Arrays.stream(largest, 0, 20).sum());
  }

  /** The claim of equation 19, from two covariances by distance, from 0 on. */
  public static void addTent(Claims claims, double[] simulated, double[] predicted) {
    double largest =
        IntStream.range(0, predicted.length)
            .mapToDouble(d -> Math.abs(simulated[d] - predicted[d]))
            .max()
            .orElseThrow();
    claims.add(
        Claim.of("tent", "Eq. 19", "Largest miss of the tent's covariance, over the variance")
            .kind(Kind.OURS)
            .below(0.03, "8000 patches leave a sampling error of about 0.007")
            .measured(largest / predicted[0]));
  }
}
