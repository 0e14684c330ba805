package org.assimilab.promise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Climatology;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Method;
import org.assimilab.math.Seeds;
import org.assimilab.space.Space;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every method with every kind of model, on a ring and on a plane, and keeps the manual's
 * table of them. It needs a Python with NumPy, as the bridge's tests do.
 */
class WhatWorksTest {
  private static final Path PAGE = Path.of("../../docs/what-works.md");
  private static final long SEED = Long.getLong("seed", 1);

  private static Lattice ring;
  private static Lattice plane;

  @BeforeAll
  static void train(@TempDir Path folder) throws IOException {
    Path python = Files.writeString(folder.resolve("lattice.py"), Lattice.PYTHON);
    ring = new Lattice("a ring", Space.ring(12), python);
    plane = new Lattice("a plane", Space.rectangle(4, 6).periodicX(), python);
  }

  @TestFactory
  List<DynamicNode> eachPairBeatsTheFreeRunOrIsRefusedAtOnce() {
    List<DynamicNode> pairs = new ArrayList<>();
    for (Lattice lattice : List.of(ring, plane)) {
      for (Kind kind : Kind.values()) {
        Problem problem = lattice.problem(kind, SEED);
        for (Row row : Row.ALL) {
          String pair = row + " with " + kind + " on " + lattice;
          pairs.add(DynamicTest.dynamicTest(pair, () -> check(pair, row, kind, problem)));
        }
      }
    }
    return pairs;
  }

  private static void check(String pair, Row row, Kind kind, Problem problem) {
    Method method = row.method().apply(problem);
    Twin twin = problem.twin(method, row.noise(), row.missing());
    if (row.refuses(kind)) {
      // A method has no run to cycle until `start` returns.
      assertThatIllegalArgumentException()
          .as(pair)
          .isThrownBy(
              () ->
                  method.start(
                      problem.model,
                      twin.observations(),
                      problem.first(method.members()),
                      Seeds.stream(SEED, "method")))
          .withMessageContainingAll(row.refusal().reason, row.refusal().remedy);
      return;
    }
    Run run = twin.assimilate(method);
    Run free = problem.freeRun(method);
    assertThat(run.diverged()).as("%s: %s", pair, run.status()).isFalse();
    if (method instanceof Climatology) {
      assertThat(run.analyses().last())
          .as(pair)
          .containsExactly(free.analyses().mean(), within(1e-9));
      return;
    }
    assertThat(run.rmse() / free.rmse()).as("Analyses of %s", pair).isLessThan(row.most());
    if (run.hasSmoothed()) {
      assertThat(run.smoothed().rmse() / free.rmse())
          .as("Smoothed %s", pair)
          .isLessThan(row.most());
    }
    if (!row.hasFixedBackground()) {
      assertThat(run.forecastRmse() / free.rmse())
          .as("Forecasts of %s", pair)
          .isLessThan(row.most());
    }
  }

  @Test
  void aFilterThatIsOffByOnePointFails() {
    Filter etkf = Etkf.members(30).inflation(1.25);
    Filter misplacing =
        Filter.of(
            "Misplacing",
            30,
            (forecast, seen) -> {
              double[][] right = etkf.analyse(forecast, seen, 1).states();
              for (int n = 0; n < right.length; n++) {
                double[] member = right[n];
                Arrays.setAll(forecast.member(n), i -> member[(i + 1) % member.length]);
              }
            });
    Row row = Row.row("", problem -> misplacing);
    Problem problem = plane.problem(Kind.LAMBDA, SEED);
    assertThatThrownBy(() -> check("", row, Kind.LAMBDA, problem))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("to be less than");
  }

  @Test
  void everyPublicMethodIsInARow() throws Exception {
    Problem problem = ring.problem(Kind.LAMBDA, SEED);
    List<Class<?>> inRows =
        Row.ALL.stream().<Class<?>>map(row -> row.method().apply(problem).getClass()).toList();
    assertThat(publicMethods()).contains(Etkf.class).isSubsetOf(inRows);
  }

  private static List<Class<?>> publicMethods()
      throws IOException, URISyntaxException, ClassNotFoundException {
    Path root = Path.of(Method.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<Class<?>> methods = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '.');
        if (!name.matches(".*\\.(internal|notebook|labs|papers)\\..*")) {
          Class<?> type =
              Class.forName(name.replace(".class", ""), false, Method.class.getClassLoader());
          if (Method.class.isAssignableFrom(type)
              && Modifier.isPublic(type.getModifiers())
              && !Modifier.isAbstract(type.getModifiers())) {
            methods.add(type);
          }
        }
      }
    }
    return methods;
  }

  @Test
  void theManualHasThisTable() throws IOException {
    String page = Files.readString(PAGE).replace("\r\n", "\n");
    String current = page.replaceFirst("(?m)^\\| Method \\|.*\\n(\\|.*\\n)*", table());
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(PAGE, current);
      return;
    }
    assertThat(page)
        .as("Run mvn -pl lib/core test -Dtest=WhatWorksTest -Drewrite=true")
        .contains(table())
        .isEqualTo(current);
  }

  private static String table() {
    StringBuilder table = new StringBuilder();
    table.append(line("Method", Arrays.stream(Kind.values()).map(kind -> kind.heading)));
    table.append("|---".repeat(Kind.values().length + 1)).append("|\n");
    for (Row row : Row.ALL) {
      Stream<String> cells =
          Arrays.stream(Kind.values()).map(kind -> row.refuses(kind) ? row.refusal().link : "yes");
      table.append(line(row.label(), cells));
    }
    return table.toString();
  }

  private static String line(String first, Stream<String> cells) {
    return cells.collect(Collectors.joining(" | ", "| " + first + " | ", " |\n"));
  }
}
