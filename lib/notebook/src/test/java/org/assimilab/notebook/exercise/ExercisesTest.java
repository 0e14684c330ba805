package org.assimilab.notebook.exercise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assimilab.notebook.exercise.Exercises.check;
import static org.assimilab.notebook.exercise.Exercises.hint;
import static org.assimilab.notebook.exercise.Exercises.todo;
import static org.assimilab.notebook.exercise.Exercises.yoursOrOurs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.assimilab.math.Seeds;
import org.assimilab.notebook.internal.Message;
import org.assimilab.progress.StoppedException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ExercisesTest {
  public interface Change {
    double[] of(double[] x);
  }

  private static final Change TRIPLE = each(value -> 3 * value);

  private final List<Message> shown = new ArrayList<>();
  private final Lab lab = Lab.of("0-test", ExercisesTest.class);
  private final Exercise<Change> triple = exercise("TRIPLE").solution(TRIPLE);

  private Exercise.Builder<Change> exercise(String name) {
    return lab.exercise(name, Change.class, "x")
        .example(new double[] {1, 2})
        .random(random -> List.of(Seeds.gaussian(random, 9)));
  }

  private static Change each(DoubleUnaryOperator change) {
    return x -> Arrays.stream(x).map(change).toArray();
  }

  private static double[] endless(double[] x) {
    return x.length < 0 ? x : endless(x);
  }

  private static double[] inPlace(double[] x) {
    Arrays.setAll(x, i -> 3 * x[i]);
    return x;
  }

  private static Arguments told(String says, Change code) {
    return Arguments.of(says, code);
  }

  @BeforeEach
  void listen() {
    Message.showOn(shown::add);
  }

  @AfterEach
  void stopListening() {
    Message.showOn(null);
  }

  private Message last() {
    return shown.get(shown.size() - 1);
  }

  static Stream<Arguments> slips() {
    return Stream.of(
        told("given null", null),
        told("returns null", x -> null),
        told("not a number", each(value -> Double.NaN)),
        told("infinite", each(value -> value / 0)),
        told("of length 0, but it should be of length 2", x -> new double[0]),
        told("changes its input x", ExercisesTest::inPlace),
        told("outside an array", x -> new double[] {x[x.length]}),
        told("calls itself", ExercisesTest::endless),
        told("out of memory", x -> new double[Integer.MAX_VALUE]),
        told("ArithmeticException (/ by zero)", x -> new double[1 / (x.length - x.length)]),
        told("always 0", x -> new double[x.length]),
        told("wrong sign", each(value -> -3 * value)),
        told("always 2 times", each(value -> 6 * value)),
        told("in full at [0]: expected 3.0, yours 3.000001", each(value -> 3.000001 * value)),
        told("right on the first input but not", x -> x.length == 2 ? new double[] {3, 6} : x),
        told("x = [1, 2]\nexpected: [3, 6]\nyours:    [4, 5]", each(value -> value + 3)));
  }

  @ParameterizedTest
  @MethodSource("slips")
  void anySlipGetsAPlainMessageAndSpoilsNoLaterCheck(String says, Change code) {
    check(triple, code);
    assertThat(last().text()).contains("not right yet", says).doesNotContain("\tat ", "java.");
    check(triple, TRIPLE);
    assertThat(last().text()).contains("(passed)", "all 6 inputs");
  }

  @Test
  void laterCellsGetTheStudentsCodeOnlyWhileItHasPassed() {
    Change mine = each(value -> value + value + value);
    check(triple, x -> todo());
    assertThat(last().text()).contains("not done yet");
    assertThat(yoursOrOurs(triple)).isSameAs(TRIPLE);
    assertThat(last().text()).contains("our code");
    check(triple, mine);
    assertThat(yoursOrOurs(triple)).isSameAs(mine);
    assertThat(last().text()).contains("your code");
    Change stopped =
        x -> {
          throw new StoppedException();
        };
    assertThatThrownBy(() -> check(triple, stopped)).isInstanceOf(StoppedException.class);
    assertThat(yoursOrOurs(triple)).isSameAs(TRIPLE);
  }

  @Test
  void everyCheckRecordsTheWholeLab() {
    exercise("OTHER").solution(TRIPLE);
    check(triple, TRIPLE);
    var states = List.of(List.of("TRIPLE", "passed"), List.of("OTHER", "not done"));
    assertThat(last().rich())
        .containsEntry(
            "application/vnd.assimilab.exercises.v1+json",
            Map.of("lab", "0-test", "exercises", states));
  }

  @Test
  void aStudentsTextStaysText() {
    check(
        triple,
        x -> {
          throw new IllegalStateException("<img src=x> $a$");
        });
    assertThat(last().rich().get("text/html").toString())
        .contains("&lt;img")
        .doesNotContain("<img", "$a$");
  }

  @Test
  void hintsComeOneAtATime() {
    hint(triple);
    assertThat(last().text()).contains("Multiply", "hint(TRIPLE, 2)").doesNotContain("three");
    hint(triple, 2);
    assertThat(last().text()).contains("three", "answer(TRIPLE)");
    hint(triple, 3);
    assertThat(last().text()).contains("no hint 3");
  }

  @Test
  void anAuthorsOmissionsAreNamed() {
    assertThatThrownBy(() -> exercise("TRIPLE")).hasMessageContaining("already has");
    assertThatThrownBy(() -> exercise("ABSENT")).hasMessageContaining("## ABSENT");
    assertThatThrownBy(() -> exercise("BARE")).hasMessageContaining("### Hint");
    assertThatThrownBy(() -> lab.exercise("OTHER", Change.class)).hasMessageContaining("Name each");
    assertThatThrownBy(() -> lab.exercise("OTHER", List.class))
        .hasMessageContaining("one abstract method");
    assertThatThrownBy(() -> lab.exercise("OTHER", Change.class, "x").solution(TRIPLE))
        .hasMessageContaining("several inputs");
  }
}
