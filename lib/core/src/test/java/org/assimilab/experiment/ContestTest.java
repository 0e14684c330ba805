package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.assimilab.model.DivergedException;
import org.junit.jupiter.api.Test;

class ContestTest {
  private final Contest contest = Contest.lowest("error").tuneOn(0, 2).scoreOn(10, 3);

  private static Row blowUp() {
    throw new DivergedException("It blew up at cycle 3.");
  }

  @Test
  void onlyTheTuningSeedsChoose() {
    Set<Integer> scored = ConcurrentHashMap.newKeySet();
    // Setting 2 is the best on the tuning seeds, and would be the worst on the others.
    Contender<Integer> entry =
        contest.enter(
            "A",
            List.of(1, 2, 4),
            (setting, seed) -> {
              if (seed >= 10) {
                scored.add(setting);
              }
              return Row.of("error", seed + (seed < 10 ? 1 : -1) * Math.abs(setting - 2));
            });
    assertThat(entry.best()).isEqualTo(2);
    assertThat(scored).containsExactly(2);
    assertThat(entry.values("error")).containsExactly(10, 11, 12);
    assertThat(entry.table().doubleColumn("error").asDoubleArray()).containsExactly(1.5, 0.5, 2.5);
  }

  @Test
  void theHighestCanWin() {
    Contest high = Contest.highest("x").tuneOn(0, 1).scoreOn(1, 1);
    assertThat(high.enter("A", List.of(1, 5, 3), (s, seed) -> Row.of("x", s)).best()).isEqualTo(5);
  }

  @Test
  void aStatisticOfOnesOwnCanChoose() {
    // Setting 1 has the errors 0 and 10, and setting 2 has 3 and 3.
    Contest.Attempt<Integer> attempt = (s, seed) -> Row.of("error", s == 1 ? 10 * seed : 3);
    assertThat(contest.choose("A", List.of(2, 1), attempt, rows -> rows.get(0).value("error")))
        .isEqualTo(1);
    assertThat(contest.entries()).isEmpty();
    assertThat(contest.enter("A", List.of(1, 2), attempt).best()).isEqualTo(2);
  }

  @Test
  void differencesArePaired() {
    Contender<Integer> a = contest.enter("A", List.of(3), (s, seed) -> Row.of("error", s + seed));
    Contender<Integer> b = contest.enter("B", List.of(1), (s, seed) -> Row.of("error", s + seed));
    assertThat(a.minus(b, "error").value()).isEqualTo(2);
    assertThat(a.minus(b, "error").standardError()).isZero();
    Contender<Integer> stranger =
        contest.scoreOn(20, 3).enter("C", List.of(1), (s, seed) -> Row.of("error", s));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> a.minus(stranger, "error"))
        .withMessageContaining("different seeds");
  }

  @Test
  void aDivergedRunIsNeverAveragedIn() {
    Contender<Integer> entry =
        contest.enter(
            "A",
            List.of(1, 2),
            (s, seed) -> seed == 11 || s == 1 && seed == 1 ? blowUp() : Row.of("error", s));
    assertThat(entry.best()).isEqualTo(2);
    assertThat(entry.table().stringColumn("status").asList()).containsExactly("diverged", "ok");
    assertThatThrownBy(() -> entry.mean("error"))
        .isInstanceOf(DivergedException.class)
        .hasMessageContainingAll("1 of 3", "seed 11", "cycle 3");
    assertThat(contest.table().column("error").isMissing(0)).isTrue();
    assertThat(contest.table().intColumn("diverged").get(0)).isEqualTo(1);
    assertThatThrownBy(() -> contest.enter("B", List.of(1, 2), (s, seed) -> blowUp()))
        .hasMessageContaining("All 2 settings of B diverged");
  }

  @Test
  void anEntryReplacesItsNamesake() {
    contest.enter("A", List.of(1), (s, seed) -> Row.of("error", s));
    Contender<Integer> again = contest.enter("A", List.of(2), (s, seed) -> Row.of("error", s));
    assertThat(contest.entries()).containsExactly(again);
  }

  @Test
  void seedsMustBeGivenAndApart() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> contest.scoreOn(1, 5))
        .withMessageContaining("overlap");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Contest.lowest("x").enter("A", List.of(1), (s, seed) -> Row.empty()))
        .withMessageContaining("scoreOn");
  }
}
