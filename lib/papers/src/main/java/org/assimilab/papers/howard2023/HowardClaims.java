package org.assimilab.papers.howard2023;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.math.Summary;
import org.assimilab.papers.internal.Gaps;

/**
 * What the paper claims, each with its tolerance, and how it is read off the sweeps. Now and then
 * training ends on a badly biased network, so results that depend on the network are medians.
 */
public final class HowardClaims {
  private static final String ORDERING = "an ordering, on shared truths and noise";

  private HowardClaims() {}

  /** The claims of Table 2. */
  public static void addAllObs(Claims claims, Results<AllObsTrial> results) {
    claims.add(
        Claim.of("allobs-rmse", "Fig. 4", "RMSE of the EnKF with all observations")
            .published(0.222)
            .within(0.01, "runs of a few thousand steps scatter by about 0.005")
            .measured(Summary.of(rmse(results, Setting.BASE))));
    claims.add(
        Claim.of("radius-order", "Table 2", "Radius 7 beats 5, and 5 beats 3 (the smaller gap)")
            .above(0, ORDERING)
            .measured(
                Gaps.weakest(
                    Stream.of(
                        gap(results, Setting.BASE, Setting.S9),
                        gap(results, Setting.S8, Setting.BASE)))));
    claims.add(
        Claim.of("inflation-effect", "Table 2", "Inflation 1.1 hardly changes the RMSE")
            .published(0.0013)
            .within(0.0044, "2% of the RMSE, half of what a change of radius does")
            .measured(gap(results, Setting.S7, Setting.BASE)));
    claims.add(
        Claim.of("members-gain", "Table 2", "1000 members beat 100 (gap in RMSE)")
            .published(0.0074)
            .above(0, ORDERING)
            .paperScaleOnly()
            .measured(gap(results, Setting.BASE, Setting.S4)));
  }

  /** The claim of Figure 3, from each network's RMSE against the truth on unseen steps. */
  public static void addTraining(Claims claims, double[] validationRmse) {
    claims.add(
        Claim.of("validation-rmse", "Fig. 3", "The network's RMSE against the truth, offline")
            .published(0.23)
            .within(0.02, "two digits are published, and most networks agree within 0.01")
            .measured(Summary.ofMedian(validationRmse)));
  }

  /** The claims of Figure 4. */
  public static void addErrors(Claims claims, Results<ComparisonTrial> results) {
    claims.add(
        Claim.of("sparse-rmse", "Table 3", "RMSE of the sparse EnKF")
            .published(0.877)
            .within(0.05, "the paper has one run, and such runs scatter by about 0.02")
            .measured(results.mean("sparse")));
    claims.add(
        Claim.of("augmented-rmse", "Table 3", "RMSE of the augmented EnKF")
            .published(0.750)
            .within(0.08, "the paper has one network, and networks scatter by 0.05 or more")
            .measured(results.median("augmented")));
    claims.add(
        Claim.of("augmented-gain", "Fig. 4", "Augmented beats sparse at the steps they share")
            .above(0, ORDERING)
            .measured(results.median("gain")));
    claims.add(
        Claim.of("winning-share", "Sec. 3.2", "Share of steps at which augmented is better")
            .published(0.30)
            .within(0.1, "one digit is published")
            .differsBetween(
                0.6, 1, "a clear majority; 30% fits the losses in the authors' own runs")
            .measured(results.median("wins")));
    claims.add(
        Claim.of("thinner-tail", "Fig. 4", "Augmented has the lower 99th percentile of error")
            .above(0, ORDERING)
            .paperScaleOnly()
            .measured(results.median("tail-gain")));
  }

  /** The claims of Figures 5 to 7. */
  public static void addEnsembles(Claims claims, Results<ComparisonTrial> results) {
    claims.add(
        Claim.of("day-5-gain", "Fig. 5", "Augmented gives the better 5-day forecast")
            .above(0, ORDERING)
            .measured(results.median("day-5-gain")));
    claims.add(
        Claim.of("sparse-dispersion", "Fig. 6", "Error over spread of the sparse EnKF")
            .published(1.18)
            .within(0.08, "the paper has one run, and such runs scatter by about 0.03")
            .measured(results.mean("sparse-ratio")));
    claims.add(
        Claim.of("augmented-dispersion", "Fig. 6", "Error over spread of the augmented EnKF")
            .published(0.96)
            .within(0.1, "the paper has one network, and networks scatter by about 0.1")
            .measured(results.median("augmented-ratio")));
    claims.add(
        Claim.of(
                "sparse-u-shape", "Fig. 7", "The truth falls outside the sparse ensemble too often")
            .above(1, "an honest ensemble gives 1")
            .measured(results.mean("sparse-ends")));
  }

  /** The claims of Table 3. */
  public static void addSensitivity(Claims claims, Results<AlternatingTrial> results) {
    Stream<Setting> affordable =
        Stream.of(Setting.values()).filter(s -> s.inTable3() && s != Setting.S4);
    claims.add(
        Claim.of("every-setting", "Table 3", "Augmented wins up to 100 members (the least gap)")
            .published(0.116)
            .above(0, ORDERING)
            .measured(Gaps.weakest(affordable.map(setting -> gain(results, setting)))));
    claims.add(
        Claim.of("large-ensemble", "Table 3", "Augmented wins with 1000 members too")
            .published(0.087)
            .above(0, ORDERING)
            .paperScaleOnly()
            .measured(gain(results, Setting.S4)));
  }

  /** The claims of Figure 8, from several networks. */
  public static void addShapley(Claims claims, List<LagImportance> networks) {
    claims.add(
        Claim.of("shap-local", "Fig. 8", "A site's own two inputs outweigh any other (ratio)")
            .above(1, "an ordering")
            .measured(
                Summary.ofMedian(
                    networks.stream().mapToDouble(LagImportance::localDominance).toArray())));
    claims.add(
        Claim.of("shap-lag-2", "Fig. 8", "The innovation at lag 2 outweighs lags 1 and 3 (ratio)")
            .above(1, "an ordering")
            .measured(
                Summary.ofMedian(
                    networks.stream().mapToDouble(LagImportance::peakAtLag2).toArray())));
  }

  /** Our own claims: the network against two rules that learn nothing. */
  public static void addControls(Claims claims, Results<AlternatingTrial> results) {
    double[] network = results.where(t -> t.dense() instanceof DenseStep.Learned).values("rmse");
    double[] fixed =
        results.where(t -> t.dense().equals(new DenseStep.FixedGain(0.2))).values("rmse");
    double[] siteBySite =
        results.where(t -> t.dense() instanceof DenseStep.SiteBySite).values("rmse");
    claims.add(
        Claim.of(
                "fixed-gain-control", "Ours", "A fixed gain of 0.2 beats the network (gap in RMSE)")
            .above(0, ORDERING)
            .measured(Summary.ofDifferences(network, fixed)));
    claims.add(
        Claim.of("site-control", "Ours", "A scalar update at each site beats that fixed gain")
            .above(0, ORDERING)
            .measured(Summary.ofDifferences(fixed, siteBySite)));
  }

  private static double[] rmse(Results<AllObsTrial> results, Setting setting) {
    return results.where(trial -> trial.setting() == setting).values("rmse");
  }

  private static Summary gap(Results<AllObsTrial> results, Setting worse, Setting better) {
    return Summary.ofDifferences(rmse(results, worse), rmse(results, better));
  }

  private static Summary gain(Results<AlternatingTrial> results, Setting setting) {
    double[] gains = HowardTables.cell(results, setting, true).values("rmse");
    double[] augmented = HowardTables.cell(results, setting, false).values("rmse");
    Arrays.setAll(gains, n -> gains[n] - augmented[n]);
    return Summary.ofMedian(gains);
  }
}
