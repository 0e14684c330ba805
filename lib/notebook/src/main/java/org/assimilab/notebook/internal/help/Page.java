package org.assimilab.notebook.internal.help;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assimilab.notebook.internal.Message;

/** A page of help as it is being written. */
final class Page {
  private final List<Words> blocks = new ArrayList<>();

  /** One line of a table or a list. */
  record Entry(Words name, Words meaning) {}

  Page add(Words block) {
    blocks.add(block);
    return this;
  }

  Page title(String title) {
    return heading("### ", title, "=");
  }

  Page heading(String heading) {
    return heading("#### ", heading, "-");
  }

  private Page heading(String mark, String text, String underline) {
    String plain = text + "\n" + underline.repeat(text.length());
    return add(new Words(mark + Words.text(text).markdown(), plain));
  }

  Page list(List<Entry> entries) {
    Words bullet = new Words("- ", "  ");
    return add(
        Words.join(
            "\n",
            entries.stream().map(e -> bullet.plus(e.name).plus(": ").plus(e.meaning)).toList()));
  }

  Page table(String names, String meanings, List<Entry> entries) {
    if (entries.isEmpty()) {
      return this;
    }
    StringBuilder markdown = new StringBuilder("| " + names + " | " + meanings + " |\n|:--|:--|");
    List<String> plain = new ArrayList<>();
    for (Entry entry : entries) {
      markdown.append("\n| " + cell(entry.name) + " | " + cell(entry.meaning) + " |");
      plain.add(entry.name.plain() + "\n    " + entry.meaning.plain());
    }
    return add(new Words(markdown.toString(), String.join("\n", plain)));
  }

  private static String cell(Words words) {
    return words.markdown().replaceAll("(?<!\\\\)\\|", "\\\\|").replace("\n", "<br>");
  }

  boolean isEmpty() {
    return blocks.stream().allMatch(Words::isEmpty);
  }

  Message message() {
    Words all = Words.join("\n\n", blocks);
    return new Message(all.plain(), Map.of("text/markdown", all.markdown()));
  }
}
