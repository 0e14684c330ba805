package org.assimilab.notebook.internal.help;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A piece of text in two forms: for a notebook's page, and for a terminal. */
record Words(String markdown, String plain) {
  static final Words NONE = new Words("", "");

  private static final Pattern FULL_STOP = Pattern.compile("(?<!\\bal|\\beqs?)\\. (?![^(]*\\))");

  /** Text in which no character is markup. A dollar needs a span to escape MathJax. */
  static Words text(String text) {
    String escaped = text.replaceAll("[`*_\\[\\]<>|&~#\\\\]", "\\\\$0");
    return new Words(escaped.replace("$", "<span>$</span>"), text);
  }

  static Words code(String code) {
    String line = code.strip().replaceAll("\\s+", " ").replace('`', '\'');
    return new Words("`" + line + "`", line);
  }

  /** Lines to be shown as they are, coloured as {@code language}. */
  static Words block(String language, String lines) {
    return new Words("```" + language + "\n" + lines + "\n```", lines.indent(4).stripTrailing());
  }

  static Words codes(List<String> codes) {
    return join(", ", codes.stream().map(Words::code).toList());
  }

  static Words join(String between, List<Words> parts) {
    List<Words> kept = parts.stream().filter(part -> !part.isEmpty()).toList();
    return new Words(
        kept.stream().map(Words::markdown).collect(Collectors.joining(between)),
        kept.stream().map(Words::plain).collect(Collectors.joining(between)));
  }

  Words plus(Words more) {
    return new Words(markdown + more.markdown, plain + more.plain);
  }

  Words plus(String text) {
    return plus(text(text));
  }

  Words strong() {
    return new Words("**" + markdown + "**", plain);
  }

  Words strip() {
    return new Words(markdown.strip(), plain.strip());
  }

  /** Unlike Javadoc's own first sentence, this one goes on after "et al." and "eq.". */
  Words firstSentence() {
    return new Words(firstSentence(markdown), firstSentence(plain));
  }

  private static String firstSentence(String text) {
    Matcher stop = FULL_STOP.matcher(text);
    return (stop.find() ? text.substring(0, stop.start() + 1) : text).replaceFirst("[,:]$", ".");
  }

  boolean isEmpty() {
    return plain.isBlank();
  }
}
