package org.assimilab.notebook.internal.help;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.Message;

/** The pages that the {@code help} functions show. */
public final class HelpPages {
  private static final int LONGEST_WORD = 200;

  private static volatile Cells cells;

  private HelpPages() {}

  /** Lets pages describe what a notebook declares; null where there is none. */
  static void know(Cells declared) {
    cells = declared;
  }

  /** The models, methods and charts. */
  public static Message overview() {
    return Overview.page().message();
  }

  /** The page of a word, a class, or the class of any other value. */
  public static Message about(Object subject) {
    Checks.require(
        subject != null, "There is no help on null: give a word, a class or a value that is set.");
    if (subject instanceof String word) {
      return ofWord(word).message();
    }
    return (subject instanceof Class<?> type ? ofType(type) : ofType(knownType(subject))).message();
  }

  private static Page ofWord(String text) {
    Checks.require(
        text.length() <= LONGEST_WORD,
        "Help takes a word of up to %d characters, not %d: give a name such as \"inflation\".",
        LONGEST_WORD,
        text.length());
    String word =
        text.strip().replaceAll("\\s+", " ").replaceFirst("(?<=\\w)(\\(.*|\\.class)$", "");
    if (word.isEmpty()) {
      return Overview.page();
    }
    List<Member> own = cells == null ? List.of() : cells.methods(word);
    if (own.isEmpty()) {
      return ownType(word)
          .map(type -> TypePage.ofCell(Object.class, type))
          .orElseGet(() -> new WordPage(word, Manual.read()).page());
    }
    Page page = new Page().title(word);
    for (Member method : own) {
      page.add(Words.code(method.call()).plus(" is declared in this notebook."));
      method.comment().paragraphs().forEach(page::add);
    }
    return page;
  }

  private static Page ofType(Class<?> type) {
    if (Library.declaration(type).isPresent()) {
      return TypePage.ofLibrary(type, new Examples(Manual.read().examples()));
    }
    return ownType(type)
        .map(declaration -> TypePage.ofCell(type, declaration))
        .orElseGet(() -> TypePage.withoutSource(type));
  }

  /** A lambda, or an object of a hidden or internal class, is described by what it implements. */
  private static Class<?> knownType(Object value) {
    Class<?> type = value.getClass();
    return ownType(type).isPresent()
        ? type
        : Stream.concat(Stream.of(type), Library.supertypes(type).stream())
            .filter(known -> Modifier.isPublic(known.getModifiers()))
            .filter(known -> !known.getName().contains(".internal."))
            .filter(known -> Library.declaration(known).isPresent())
            .findFirst()
            .orElse(type);
  }

  private static Optional<Declaration> ownType(Class<?> type) {
    return type.getName().startsWith("REPL.") ? ownType(type.getSimpleName()) : Optional.empty();
  }

  private static Optional<Declaration> ownType(String name) {
    return cells == null ? Optional.empty() : cells.type(name);
  }
}
