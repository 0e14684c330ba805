package org.assimilab.notebook.internal.help;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Method;
import org.assimilab.model.Model;
import org.assimilab.notebook.internal.Imports;
import org.assimilab.observe.Observations;
import org.assimilab.reservoir.ReservoirDesign;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelpPagesTest {
  private static final Manual MANUAL = Manual.read();

  private static String text(Object subject) {
    return HelpPages.about(subject).text();
  }

  @Test
  void theOverviewListsModelsMethodsAndCharts() {
    assertThat(HelpPages.overview().text())
        .containsSubsequence("Model.ode", "QgChannel", "FourDVar", "Letkf", "plot(", "histogram")
        .contains("(Farchi et al. 2023, eqs. 13 and 14).")
        .doesNotContain("{@", "<p>");
  }

  @Test
  void aClassHasItsCommentAnExampleAndItsCalls() {
    assertThat(text(Letkf.class))
        .containsSubsequence("Hunt", "var twin =", "(Letkf.members(", "radius(double r)", "rotated")
        .isEqualTo(text(Letkf.members(7)));
  }

  @ParameterizedTest
  @CsvSource({
    "inflation, Etkf.inflation(double factor)",
    "inflation, Small ensembles",
    "inflation, .inflation(1.02)",
    "outer loops, .outerLoops(3)",
    "4D-Var, FourDVar.weak(",
    "localization, gaspariCohn",
    "Twin.cycles(, observation times",
    "smoothers, Enks.members(",
    "models, Lorenz63",
    "inflaton, Did you mean inflation",
    "Gaspari, Letkf.radius",
    "?, Nothing is called ?"
  })
  void aWordFindsItsSubject(String word, String expected) {
    assertThat(text(word)).contains(expected);
  }

  @Test
  void aValueOfAHiddenClassOrOfAnotherLibraryHasAPage() {
    assertThat(text(Model.discrete(1, 1, x -> x[0]++))).startsWith("Model\n");
    assertThat(text(List.class)).contains("java.util.List", "subList");
  }

  @Test
  void badSubjectsAreRefusedAndMarkupStaysText() {
    assertThatThrownBy(() -> text(null)).hasMessageContaining("give a word");
    assertThatThrownBy(() -> text("x".repeat(201))).hasMessageContaining("not 201");
    assertThat((String) HelpPages.about("`<b>\n\n$a$").rich().get("text/markdown"))
        .contains("`'<b> $a$`");
  }

  @Test
  void everyClassHasAPageAndEveryModelAndMethodAnExample() {
    Examples examples = new Examples(MANUAL.examples());
    for (Class<?> type : Library.imported()) {
      String page = TypePage.ofLibrary(type, examples).message().text();
      assertThat(page).startsWith(type.getSimpleName()).doesNotContain("{@");
      if (Stream.of(Model.class, Method.class).anyMatch(kind -> kind.isAssignableFrom(type))) {
        assertThat(page).contains("\nExample\n");
      }
    }
  }

  @Test
  void everySettingOfAMethodOrATwinSaysItsDefault() {
    Stream<Class<?>> others = Stream.of(Twin.class, Observations.class, ReservoirDesign.class);
    List<Member> settings =
        Stream.concat(Library.imported().stream().filter(Method.class::isAssignableFrom), others)
            .flatMap(type -> Library.declaration(type).orElseThrow().members().stream())
            .filter(member -> member.isCalledOnValue() && member.type().equals(member.owner()))
            .filter(member -> member.parameters().size() == 1 && !member.name().equals("nodes"))
            .filter(member -> member.parameters().get(0).type().matches("int|long|double|boolean"))
            .toList();
    assertThat(settings)
        .hasSizeGreaterThan(40)
        .allSatisfy(
            setting ->
                assertThat(setting.comment().toString())
                    .as(setting.qualifiedCall())
                    .containsPattern("[Uu]nless set|no default"));
  }

  @Test
  void anExampleTakesWhatItNeedsFromEarlierCellsAndNoMore() {
    String first = "int n = 2, unused = 0;\nvar a = new int[n];  // two\nfor (;;) { a[0]++; }\n";
    List<String> cells = List.of(first + "int b = 1;\nb", "int f() { return a[0]; }", "x.b + f()");
    assertThat(Example.of("", cells).get(2).whole().text())
        .isEqualTo(first + "int f() { return a[0]; }\nx.b + f()");
  }

  /** {@code ManualTest} runs the same lines. */
  @Test
  void everyExampleCompilesOnItsOwn(@TempDir Path folder) {
    StringBuilder source = new StringBuilder(Imports.statements());
    for (int n = 0; n < MANUAL.examples().size(); n++) {
      StringBuilder methods = new StringBuilder();
      StringBuilder body = new StringBuilder();
      for (Code code : MANUAL.examples().get(n).whole().statements()) {
        String text = code.isValue() ? "Object shown = " + code.text() + "\n;" : code.text();
        (code.isMethod() ? methods.append("static ") : body).append(text).append('\n');
      }
      source.append(
          "class E%d { %s static void run() throws Exception { %s }}\n"
              .formatted(n, methods, body));
    }
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///E.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreErrors) {
            return source;
          }
        };
    List<String> options = List.of("-proc:none", "-d", folder.toString());
    var compiler = ToolProvider.getSystemJavaCompiler();
    assertThat(MANUAL.examples()).hasSizeGreaterThan(50);
    assertThat(compiler.getTask(null, null, null, options, null, List.of(file)).call()).isTrue();
  }
}
