package org.assimilab.notebook.internal.help;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.assimilab.notebook.internal.help.Member.Kind;
import org.assimilab.notebook.internal.help.Page.Entry;

/** The page of one class: what it is, an example, and its calls. */
final class TypePage {
  private TypePage() {}

  static Page ofLibrary(Class<?> type, Examples examples) {
    Declaration declaration = Library.declaration(type).orElseThrow();
    Page page = new Page().title(declaration.name());
    Comment comment = declaration.comment();
    var example = examples.of(type);
    (example.isPresent() ? comment.prose() : comment.paragraphs()).forEach(page::add);
    example.ifPresent(found -> Examples.add(page, found));
    return calls(page, type, declaration, offered(declaration));
  }

  static Page ofCell(Class<?> type, Declaration declaration) {
    Page page = new Page().title(declaration.name());
    declaration.comment().paragraphs().forEach(page::add);
    return calls(page, type, declaration, declaration.members());
  }

  static Page withoutSource(Class<?> type) {
    List<String> methods =
        Stream.of(type.getMethods())
            .filter(method -> method.getDeclaringClass() != Object.class)
            .map(Method::getName)
            .distinct()
            .sorted()
            .toList();
    Page page = new Page().title(type.getSimpleName());
    page.add(Words.code(type.getTypeName()).plus(" is not of assimilab, which has no text on it."));
    return methods.isEmpty() ? page : page.add(Words.text("It has ").plus(Words.codes(methods)));
  }

  /**
   * What a user would call, with the calls that make a value first. It leaves out what a class only
   * implements, and what says nothing beyond a setting of the same name.
   */
  static List<Member> offered(Declaration type) {
    boolean hasFactory = type.members().stream().anyMatch(member -> member.kind() == Kind.STATIC);
    boolean isRecord = type.members().stream().anyMatch(member -> member.kind() == Kind.ACCESSOR);
    return type.members().stream()
        .filter(member -> !member.comment().deprecated())
        .filter(member -> member.kind() == Kind.ACCESSOR || !meaning(type, member).isEmpty())
        .filter(member -> member.kind() != Kind.CONSTRUCTOR || !(hasFactory && isRecord))
        .filter(member -> member.kind() != Kind.ACCESSOR || type.named(member.name()).size() == 1)
        .sorted(Comparator.comparing(Member::isCalledOnValue))
        .toList();
  }

  /** A member's comment on one line, with what its parameters or its record's component mean. */
  static Words meaning(Declaration type, Member member) {
    Comment comment = member.comment();
    List<Words> parts = new ArrayList<>(List.of(comment.firstParagraph()));
    comment.parameters().forEach((name, meaning) -> parts.add(parameter(name, meaning)));
    Words component = type.comment().parameters().get(member.name());
    if (component != null && member.parameters().size() == 1 && comment.parameters().isEmpty()) {
      parts.add(parameter(member.parameters().get(0).name(), component));
    }
    return Words.join(" ", parts);
  }

  private static Words parameter(String name, Words meaning) {
    return Words.code(name).plus(": ").plus(meaning).plus(meaning.plain().endsWith(".") ? "" : ".");
  }

  private static Page calls(Page page, Class<?> type, Declaration declaration, List<Member> own) {
    if (!own.isEmpty()) {
      page.heading("Calls");
    }
    page.table(
        "Call",
        "Meaning",
        own.stream().map(m -> new Entry(Words.code(m.call()), meaning(declaration, m))).toList());
    for (Class<?> above : Library.supertypes(type)) {
      List<String> inherited =
          offered(Library.declaration(above).orElseThrow()).stream()
              .filter(Member::isCalledOnValue)
              .map(Member::name)
              .distinct()
              .toList();
      if (!inherited.isEmpty() && Modifier.isPublic(above.getModifiers())) {
        Words from = Words.text("From ").plus(Words.code(above.getSimpleName()));
        page.add(from.plus(": ").plus(Words.codes(inherited)).plus("."));
      }
    }
    return page;
  }
}
