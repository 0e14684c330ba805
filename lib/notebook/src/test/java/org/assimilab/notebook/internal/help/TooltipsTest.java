package org.assimilab.notebook.internal.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import jdk.jshell.JShell;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TooltipsTest {
  private static JShell shell;

  @BeforeAll
  static void start() {
    shell = JShell.builder().executionEngine("local").build();
    shell.addToClasspath(System.getProperty("java.class.path"));
    for (String name : List.of("filter", "model", "experiment", "variational")) {
      shell.eval("import org.assimilab." + name + ".*;");
    }
    shell.eval("import static org.assimilab.notebook.Notebook.*;");
    shell.eval("var twin = Twin.of(Lorenz96.standard());");
    shell.eval("/** My ring. */ Model ring(double f) { return Lorenz96.standard().forcing(f); }");
    shell.eval("/** Mine.\n@param k the stiffness */ record Spring(double k) {}");
  }

  @AfterAll
  static void stop() {
    shell.close();
  }

  /** The tooltip where the code has a ^. */
  private static String at(String code) {
    String cell = code.replace("\\n", "\n");
    return new Tooltips(shell).at(cell.replace("^", ""), cell.indexOf('^')).message().text();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Etkf.members(^                                           | the ensemble's size N
          Etkf.mem^bers(24)                                        | Etkf.members(int members)
          Etkf.members^                                            | Etkf.members(int members)
          Etkf.members(24)^                                        | Etkf.members(int members)
          Etkf.^                                                   | Bishop, Etherton
          var e = Letkf.members(7)\\n  .radius(^)                  | grid lengths
          Etkf.members(24).rotated(^                               | herding
          Etkf.members(24).na^me()                                 | tables and legends
          tw^in.cycles(3)                                          | A twin experiment
          twin.assimilate(Etkf.members(24), ^                      | Twin.assimilate(
          var other = twin;\\nother.cycles(^                       | Twin.cycles(int count)
          plot(^                                                   | Analysis error and spread
          plot(tw^in                                               | Twin twin
          chart("a(", "b").line("x)", /* ( */ ^                    | Chart.line(
          import java.util.*;\\nModel f() { if (true) { return Model.ode(^ | Runge-Kutta
          Etkf make() { return null; }\\nmake().inflation(^        | anomalies
          Model.ode(2, 0.1, (x, d) -> { d[0] = (1 + ^              | Model.ode(
          FourDVar.strong(notDeclared).window(^                    | model time units
          notDeclared.assimi^late(x)                               | Twin.assimilate(
          ThreeDVar.of(^                                           | the covariance B
          new Grid(^                                               | the number of rows
          QgChannel.GRID^                                          | 2 layers of 20 rows
          ring(^                                                   | My ring.
          new Spring(^                                             | the stiffness
          Math.sqrt(^                                              | Math.sqrt(double
          """)
  void theCommentOfWhatTheCursorTouchesIsShown(String code, String expected) {
    assertThat(at(code)).contains(expected);
  }

  @Test
  void overloadsWithTooFewParametersAreLeftOut() {
    assertThat(at("Letkf.members(7).domains(^")).contains("(int points)", "int values)");
    assertThat(at("Letkf.members(7).domains(2, ^")).doesNotContain("(int points)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"^", "nothing(^", ")))^", "if (^", "twin.cycles(3);\\n^"})
  void whereThereIsNothingToSayNothingIsSaid(String code) {
    assertThat(at(code)).isEmpty();
  }

  @Test
  void anyTextSplitsIntoStatementsThatLoseNoCodeAndHasACursor() {
    String[] pieces = "a|.|(|)|{|}|[|]|;|\"|'|//|/*|*/|\n| |,|\\|$|int f|else|é|->".split("\\|");
    Random random = new Random(1);
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(14), 0, pieces.length).forEach(n -> text.append(pieces[n]));
      Code code = Code.of(text.toString());
      String joined = String.join("", code.statements().stream().map(Code::masked).toList());
      assertThat(joined.strip()).as("%s", text).isEqualTo(code.masked().strip());
      Cursor cursor = new Cursor(code.text(), random.nextInt(text.length() + 1));
      cursor.touched().forEach(Cursor.Question::chain);
      assertThat(cursor.around()).as("%s", text).allMatch(question -> !question.chain().isEmpty());
    }
  }
}
