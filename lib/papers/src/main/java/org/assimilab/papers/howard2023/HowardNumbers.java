package org.assimilab.papers.howard2023;

import static org.assimilab.papers.internal.Measuring.add;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claim.Kind;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.math.Summary;

/** The claims on the paper's other printed numbers. The tables' need runs of the full length. */
public final class HowardNumbers {
  private static final List<String> TABLE_2 =
      List.of("s1", "s2", "s4", "s5", "s6", "s7", "s8", "s9");
  private static final List<String> TABLE_3 = List.of("s3", "s4", "s5", "s6", "s7", "s8", "s9");
  private static final double[] CORRELATIONS = {0.05, 0.33, 0.11, 0.03};

  private HowardNumbers() {}

  /**
   * Each row of Table 2 but the first, from each run's "percent".
   *
   * @param few more trials of s3, whose runs scatter widely
   */
  public static void addTable2(
      Claims claims, Map<String, ? extends Results<?>> runs, Results<?> few) {
    for (String run : TABLE_2) {
      add(
          claims,
          percent(run).within(0.3, "the paper has one run, and such runs scatter by about 0.1"),
          () -> runs.get(run).median("percent"));
    }
    add(
        claims,
        percent("s3")
            .within(3, "a tenth of it")
            .differsBetween(35, 200, "with 33 members the filter loses the truth for long spells"),
        () -> Summary.ofMedian(few.values("percent", 1000)));
  }

  private static Claim percent(String run) {
    return Claim.of("allobs-" + run, "Table 2", "RMSE of " + run + " in % of the noise (median)")
        .published(HowardTables.PERCENT.get(run))
        .paperScaleOnly();
  }

  /** Each row of Table 3 but the first, from the "rmse" of each run with a network and without. */
  public static void addTable3(
      Claims claims,
      Map<String, ? extends Results<?>> augmented,
      Map<String, ? extends Results<?>> sparse) {
    for (String run : TABLE_3) {
      add(
          claims,
          Claim.of(
                  "augmented-" + run,
                  "Table 3",
                  "RMSE of the augmented EnKF in " + run + " (median)")
              .published(HowardTables.AUGMENTED.get(run))
              .within(0.08, "the paper has one network, and networks scatter by 0.05 or more")
              .paperScaleOnly(),
          () -> Summary.ofMedian(HowardClaims.ranked(augmented.get(run))));
      double published = HowardTables.SPARSE.get(run);
      add(
          claims,
          Claim.of("sparse-" + run, "Table 3", "RMSE of the sparse EnKF in " + run)
              .published(published)
              .within(
                  run.equals("s3") ? 0.15 : 0.05,
                  "the paper has one run: this is two and a half times the scatter of such runs")
              .paperScaleOnly(),
          () -> sparse.get(run).mean("rmse"));
    }
  }

  /** What the median hides, from each network's RMSE in the cycle: "augmented" and "sparse". */
  public static void addNetworks(Claims claims, Results<?> networks) {
    add(
        claims,
        Claim.of("improvement", "Sec. 3.2", "The mean network's gain on the sparse EnKF, in %")
            .published(14.5)
            .within(5, "a third of it"),
        () -> {
          double sparse = networks.mean("sparse").value();
          double[] gains = networks.values("augmented");
          return Summary.of(Arrays.stream(gains).map(rmse -> 100 * (1 - rmse / sparse)).toArray());
        });
    add(
        claims,
        Claim.of("biased-networks", "Table 3", "Share of networks whose RMSE is above 0.80")
            .kind(Kind.OURS)
            .below(0.05, "for the paper's one network to speak for all, such ones must be rare")
            .differsBetween(0.07, 0.5, "plain SGD leaves some networks with a bias")
            .paperScaleOnly(),
        () ->
            Summary.of(
                Arrays.stream(networks.values("augmented", 1))
                    .map(x -> x > 0.8 ? 1 : 0)
                    .toArray()));
  }

  /**
   * The truth's correlations between sites.
   *
   * @param byLag for 1 to 4 sites apart, the correlation in each of several stretches of time
   */
  public static void addCorrelations(Claims claims, double[][] byLag) {
    for (int lag = 1; lag <= CORRELATIONS.length; lag++) {
      claims.add(
          Claim.of("correlation-" + lag, "Sec. 3.3", "Size of the correlation at lag " + lag)
              .published(CORRELATIONS[lag - 1])
              .within(0.04, "quoted from Lorenz (2005), whose run we do not know")
              .measured(Summary.of(Arrays.stream(byLag[lag - 1]).map(Math::abs).toArray())));
    }
  }
}
