package org.assimilab.labs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.assimilab.notebook.exercise.Exercise;
import org.assimilab.notebook.exercise.Exercises;
import org.assimilab.notebook.exercise.Lab;
import org.assimilab.notebook.internal.Imports;
import org.assimilab.notebook.internal.Message;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Plays the student in every lab: runs each exercise's cell as it stands, then with typical
 * mistakes, then with the answer that students are shown. Each attempt is a class that inherits the
 * earlier answers, so that one run of the compiler serves a whole lab.
 */
class LabsTest {
  private static final Path NOTEBOOKS = Path.of("../../notebooks/labs");
  private static final Path WRONG_ANSWERS = Path.of("src/test/resources/labs");

  private record Attempt(Exercise<?> exercise, String body, String state, String says) {}

  static List<String> labs() throws IOException {
    try (Stream<Path> files = Files.list(NOTEBOOKS)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".ipynb"))
          .map(name -> name.replace(".ipynb", ""))
          .filter(name -> name.startsWith(System.getProperty("lab", "")))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("labs")
  void stubsAreNotDoneAnswersPassAndMistakesAreNamed(String name, @TempDir Path folder)
      throws Exception {
    LabNotebook notebook = LabNotebook.read(NOTEBOOKS.resolve(name + ".ipynb"));
    Lab lab = notebook.lab();
    List<String> cells = notebook.tagged("exercise");
    assertThat(lab).hasToString(name);
    assertThat(cells).hasSameSizeAs(lab.exercises()).hasSizeGreaterThanOrEqualTo(4);
    assertThat(notebook.sources()).last().asString().contains("progress(LAB)");

    List<String[]> wrong = wrongAnswers(name);
    assertThat(wrong.stream().map(row -> row[0]).distinct())
        .as("the exercises that have wrong answers")
        .containsExactlyInAnyOrderElementsOf(lab.exercises().stream().map(Exercise::name).toList());
    List<Attempt> attempts = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      attempts.addAll(attempts(lab.exercises().get(i), cells.get(i), wrong));
    }
    compile(notebook, attempts, folder);
    run(attempts, folder);
    assertThat(shown(() -> Exercises.progress(lab)))
        .contains(cells.size() + " of " + cells.size() + " passed");
  }

  private static List<String[]> wrongAnswers(String lab) throws IOException {
    return Files.readAllLines(WRONG_ANSWERS.resolve(lab + ".txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split(" \\| ", 4))
        .toList();
  }

  private static List<Attempt> attempts(Exercise<?> exercise, String cell, List<String[]> wrong) {
    int at = cell.indexOf("\ncheck(" + exercise.name() + ",");
    assertThat(at).as("where a line starts check(%s,", exercise.name()).isPositive();
    String check = "\npublic void run() {" + cell.substring(at) + "\n;}";
    Matcher block =
        Pattern.compile("(?s)```java\n(.*?)```").matcher(shown(() -> Exercises.answer(exercise)));
    assertThat(block.find()).as("%s has code in its answer", exercise).isTrue();
    String answer = block.group(1);

    List<Attempt> attempts = new ArrayList<>();
    attempts.add(new Attempt(exercise, cell.substring(0, at) + check, "not done yet", "todo()"));
    for (String[] row : wrong) {
      if (row[0].equals(exercise.name())) {
        String from = row[1].replace("\\n", "\n");
        assertThat(answer).contains(from);
        attempts.add(
            new Attempt(exercise, answer.replace(from, row[2]) + check, "not right yet", row[3]));
      }
    }
    for (String diagnosis : exercise.diagnoses()) {
      assertThat(attempts)
          .as("a wrong answer to %s that is told: %s", exercise.name(), diagnosis)
          .anyMatch(attempt -> diagnosis.contains(attempt.says()));
    }
    attempts.add(new Attempt(exercise, answer + check, "passed", ""));
    return attempts;
  }

  private static void compile(LabNotebook notebook, List<Attempt> attempts, Path folder)
      throws IOException {
    StringBuilder source = new StringBuilder(Imports.statements() + notebook.imports());
    source.append("\npublic class Student {\npublic abstract static class Helpers {\n");
    source.append(String.join("\n", notebook.tagged("helper"))).append("\n}\n");
    String parent = "Helpers";
    for (int i = 0; i < attempts.size(); i++) {
      source.append(
          "public static class A%s extends %s implements Runnable {\n%s\n}\n"
              .formatted(i, parent, attempts.get(i).body()));
      parent = attempts.get(i).state().equals("passed") ? "A" + i : parent;
    }
    Path file = Files.writeString(folder.resolve("Student.java"), source + "}");
    StringWriter errors = new StringWriter();
    var out = new PrintWriter(errors);
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(out, out, "-proc:none", "-encoding", "UTF-8", file.toString());
    assertThat(errors.toString()).doesNotContain("error");
  }

  private static void run(List<Attempt> attempts, Path folder) throws Exception {
    SoftAssertions softly = new SoftAssertions();
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, LabsTest.class.getClassLoader())) {
      for (int i = 0; i < attempts.size(); i++) {
        Attempt attempt = attempts.get(i);
        Object cell = loader.loadClass("Student$A" + i).getConstructor().newInstance();
        softly
            .assertThat(shown((Runnable) cell))
            .as(attempt.body())
            .contains(attempt.exercise() + " (" + attempt.state() + ")", attempt.says());
      }
    }
    softly.assertAll();
  }

  private static String shown(Runnable cell) {
    StringBuilder text = new StringBuilder();
    Message.showOn(message -> text.append(message.text()).append('\n'));
    try {
      cell.run();
    } finally {
      Message.showOn(null);
    }
    return text.toString();
  }
}
