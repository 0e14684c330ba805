package org.assimilab.papers.wikner2021;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Sweep;
import org.assimilab.experiment.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("deprecation")
class Wikner2021Test {
  private static final Setting SMALL = Testbed.LORENZ_XZ.published().size(150, 4000);

  private static Protocol protocol(boolean onAnalyses, Double... inflations) {
    return new Protocol(
        0.9056,
        List.of(inflations),
        new Protocol.Effort(4, 10),
        new Protocol.Effort(2, 15),
        onAnalyses);
  }

  @Test
  void tuningAvoidsALostFilterAndTheHybridWins() {
    Comparison pair = protocol(false, 1.0, 1.2).compare("Test", List.of(SMALL), 1).get(0);
    assertThat(pair.baseline().inflation()).isEqualTo(1.2);
    assertThat(pair.hybrid().inflation()).isEqualTo(1.2);
    assertThat(pair.hybrid().validTimes()).hasSize(30);
    assertThat(pair.ratio().value()).isGreaterThan(2);
    assertThat(pair.starred()).isTrue();
    assertThat(protocol(true, 1.0, 1.2).compare("Test", List.of(SMALL), 1).get(0))
        .hasToString(pair.toString());
  }

  @Test
  void theBaselineOwesNothingToTheReservoirNorAForecastToLaterData() {
    Row one = new ForecastTrial(SMALL, 1.2, 1, 1).run();
    Row three = new ForecastTrial(SMALL, 1.2, 3, 1).run();
    assertThat(three.series("hybrid")).startsWith(one.series("hybrid"));
    assertThat(new ForecastTrial(SMALL.size(0, 4000), 1.2, 3, 1).run().series("baseline"))
        .containsExactly(three.series("baseline"));
  }

  @Test
  void aDivergedFilterScoresZeroAndIsCounted() {
    Setting unobservable = Testbed.LORENZ_X.published().size(20, 500);
    Comparison pair = protocol(false, 4.0).acrossInflations(unobservable, 1).get(0);
    assertThat(pair.hybrid().diverged()).isEqualTo(2);
    assertThat(pair.hybrid().validTimes()).hasSize(30).containsOnly(0);
    assertThat(Comparison.table(List.of(pair)).getString(0, "diverged runs")).isEqualTo("2 and 2");
  }

  @Test
  void storedTrialsAreReused(@TempDir Path store) {
    Sweep<ForecastTrial> sweep =
        Sweep.of("", List.of(new ForecastTrial(SMALL.size(20, 300), 1.2, 2, 1))).storeIn(store);
    Results<ForecastTrial> first = sweep.run();
    Results<ForecastTrial> again = sweep.run();
    assertThat(again.rows()).isEqualTo(first.rows());
    assertThat(again.toString()).contains("1 of 1 trials from the store");
  }

  @Test
  void iteratingImprovesKuramotoSivashinskyAnalyses() {
    Setting setting = Testbed.KS.published().modelError(0.2).size(64, 2500);
    Row row = new IterationTrial(setting, 2, 1, 3, 1).run();
    assertThat(row.series("valid times 1")).hasSize(3).doesNotContain(0);
    assertThat(row.series("all")[1]).isLessThan(0.9 * row.series("all")[0]);
    assertThat(row.series("observed")[0]).isLessThan(row.series("unobserved")[0]);
  }

  private static Comparison madeUp(double error, double baseline, double hybrid) {
    return new Comparison(SMALL.modelError(error), box(baseline), box(hybrid));
  }

  private static Forecasts box(double median) {
    return new Forecasts(
        1.2, IntStream.rangeClosed(-20, 20).mapToDouble(i -> median + i / 100.0).toArray(), 0);
  }

  @Test
  void claimsFailWhenTheHybridLoses() {
    Claims claims = new Claims(Scale.PAPER);
    List<String> ids =
        List.of(
            "ks-valid-time-ratio",
            "ks-significant",
            "ks-error-trend",
            "ks-small-error",
            "ks-perfect-model");
    WiknerClaims.addKuramotoSivashinsky(
        claims,
        List.of(madeUp(0, 5, 4), madeUp(0.01, 3, 3), madeUp(0.1, 1, 2), madeUp(0.2, 0.6, 2)));
    assertThat(ids).allMatch(id -> claims.verdict(id) == Verdict.HOLDS);
    WiknerClaims.addKuramotoSivashinsky(
        claims,
        List.of(madeUp(0, 4, 5), madeUp(0.01, 3, 2), madeUp(0.1, 2, 1), madeUp(0.2, 2, 0.6)));
    assertThat(ids).allMatch(id -> claims.verdict(id) == Verdict.FAILS);
    assertThatThrownBy(() -> WiknerClaims.addKuramotoSivashinsky(claims, List.of(madeUp(0, 1, 1))))
        .hasMessageContaining("ε = 0.1");
  }
}
