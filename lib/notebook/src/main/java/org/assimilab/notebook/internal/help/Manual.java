package org.assimilab.notebook.internal.help;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The pages of the manual. They are not in the jars, so that editing one builds nothing: a checkout
 * and an installed package both have {@code docs} in a folder above the jars.
 *
 * @param examples those of {@code examples.md} in their order, and then the shortest first
 */
record Manual(List<Section> sections, List<Example> examples) {
  private static final String FIRST_EXAMPLES = "examples.md";
  private static final Pattern HEADING = Pattern.compile("\\A# |\n##+ ");
  private static final Pattern CODE = Pattern.compile("(?s)```(\\w*)\n(.*?)\n```");

  /** The text under a heading, up to its first code or the next heading. */
  record Section(String page, String heading, String markdown, Optional<Example> example) {}

  /** Without the folder, a manual that has no pages. */
  static Manual read() {
    List<Section> sections = new ArrayList<>();
    List<Example> first = new ArrayList<>();
    List<Example> others = new ArrayList<>();
    try {
      for (Path file : pages()) {
        String text = Files.readString(file).replace("\r\n", "\n");
        String title = text.lines().findFirst().orElse("").replaceFirst("^# ", "");
        List<String> cells =
            CODE.matcher(text)
                .results()
                .filter(code -> code.group(1).equals("java") && !code.group(2).startsWith("import"))
                .map(code -> code.group(2))
                .toList();
        List<Example> examples = Example.of(title, cells);
        if (file.endsWith(FIRST_EXAMPLES)) {
          first.addAll(examples);
        } else {
          others.addAll(examples);
          sections.addAll(sections(title, text, examples));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    others.sort(Comparator.comparingInt(example -> example.whole().text().length()));
    first.addAll(others);
    return new Manual(sections, first);
  }

  private static List<Section> sections(String title, String text, List<Example> examples) {
    List<Section> sections = new ArrayList<>();
    for (String part : HEADING.split(text)) {
      String[] lines = part.split("```", 2)[0].split("\n", 2);
      if (lines.length == 2) {
        // A link to another page leads nowhere from a notebook.
        String body = lines[1].replaceAll("!?\\[([^\\]]*)]\\((?!http)[^)\\s]*\\)", "$1");
        body = body.replaceAll("The examples on\\s+this\\s+page[^.;]*[.;]", "").strip();
        Optional<Example> example =
            examples.stream().filter(e -> part.contains(e.cell().text())).findFirst();
        sections.add(new Section(title, lines[0], body.replaceFirst(":$", "."), example));
      }
    }
    return sections;
  }

  private static List<Path> pages() throws IOException {
    Optional<Path> folder =
        Stream.iterate(jar(), Objects::nonNull, Path::getParent)
            .map(above -> above.resolve("docs"))
            .filter(docs -> Files.isRegularFile(docs.resolve(FIRST_EXAMPLES)))
            .filter(docs -> Files.isRegularFile(docs.resolve("filters.md")))
            .findFirst();
    if (folder.isEmpty()) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder.get())) {
      return files
          .filter(file -> file.getFileName().toString().matches("\\w.*\\.md"))
          .sorted()
          .toList();
    }
  }

  private static Path jar() {
    try {
      return Path.of(Manual.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
