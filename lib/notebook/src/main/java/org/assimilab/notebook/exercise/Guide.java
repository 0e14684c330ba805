package org.assimilab.notebook.exercise;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A lab's titles, hints and answers, in Markdown. */
record Guide(String text) {
  private static final String FILE = "exercises.md";

  /** What stands under {@code ## NAME: Title}. */
  record Section(String name, String title, List<String> hints, String answer) {}

  static Guide beside(Class<?> owner) {
    try (InputStream file = owner.getResourceAsStream(FILE)) {
      if (file == null) {
        throw new IllegalArgumentException(
            "There is no resource " + FILE + " beside " + owner.getName() + ".");
      }
      return new Guide(
          new String(file.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Section section(String name) {
    for (String section : text.split("(?m)^## ")) {
      if (section.startsWith(name + ": ")) {
        return parse(name, section.substring(name.length() + 2).split("(?m)^### "));
      }
    }
    throw new IllegalArgumentException(FILE + " needs a heading \"## " + name + ": A title\".");
  }

  private static Section parse(String name, String[] parts) {
    List<String> hints = new ArrayList<>();
    String answer = "";
    for (String part : List.of(parts).subList(1, parts.length)) {
      if (part.startsWith("Hint\n")) {
        hints.add(part.substring("Hint".length()).strip());
      } else if (part.startsWith("Answer\n")) {
        answer = part.substring("Answer".length()).strip();
      }
    }
    if (hints.isEmpty() || answer.isEmpty()) {
      throw new IllegalArgumentException(
          name + " needs a \"### Hint\" and a \"### Answer\" in " + FILE + ".");
    }
    return new Section(name, parts[0].strip(), List.copyOf(hints), answer);
  }
}
