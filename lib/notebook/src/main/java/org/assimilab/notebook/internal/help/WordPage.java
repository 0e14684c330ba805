package org.assimilab.notebook.internal.help;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assimilab.notebook.internal.help.Manual.Section;
import org.assimilab.notebook.internal.help.Member.Kind;
import org.assimilab.notebook.internal.help.Page.Entry;

/** The page of a word, which may name a class, a call or a section of the manual. */
final class WordPage {
  private static final int MOST_MENTIONS = 12;

  private record Call(Class<?> type, Declaration owner, Member member) {}

  private final String word;
  private final String key;
  private final Manual manual;
  private final Examples examples;
  private final List<Class<?>> types = Library.imported();

  WordPage(String word, Manual manual) {
    this.word = word;
    this.manual = manual;
    key = Spelling.key(word);
    examples = new Examples(manual.examples());
  }

  Page page() {
    if (Overview.LISTS.containsKey(key)) {
      Page page = new Page();
      Overview.LISTS.get(key).accept(page);
      return page;
    }
    List<Call> calls =
        calls(call -> is(call.member.name()) || is(call.owner.name() + call.member.name()));
    Optional<Class<?>> type =
        types.stream()
            .filter(candidate -> is(candidate.getSimpleName()))
            .findFirst()
            .or(() -> Library.named(word).stream().findFirst());
    if (type.isPresent()) {
      Page page = TypePage.ofLibrary(type.get(), examples);
      calls.removeIf(call -> call.type == type.get());
      return calls.isEmpty() ? page : table(page.heading("Calls of that name"), calls);
    }
    if (!calls.isEmpty()) {
      return ofCalls(calls);
    }
    List<Section> sections = sections();
    return sections.isEmpty() ? suggestions() : ofSections(sections);
  }

  private boolean is(String name) {
    return Spelling.key(name).equals(key);
  }

  private Page ofCalls(List<Call> calls) {
    String name = calls.get(0).member.name();
    Page page = table(new Page().title(name), calls);
    List<Class<?>> owners = calls.stream().<Class<?>>map(Call::type).distinct().toList();
    examples.of(name, owners).ifPresent(example -> Examples.add(page, example));
    manual.sections().stream()
        .filter(section -> is(section.heading()))
        .findFirst()
        .ifPresent(section -> add(page, section));
    List<String> related =
        names().filter(other -> !is(other) && Spelling.isPartOf(key, other)).toList();
    return seeAlso(page, related);
  }

  private Page ofSections(List<Section> sections) {
    Section best = sections.get(0);
    Page page = add(new Page().title(word), best);
    Stream.concat(
            best.example().stream(),
            manual.examples().stream().filter(example -> example.page().equals(best.page())))
        .findFirst()
        .ifPresent(example -> Examples.add(page, example));
    seeAlso(page, Spelling.near(word, names().toList()));
    List<String> others = sections.stream().skip(1).map(WordPage::place).toList();
    return others.isEmpty()
        ? page
        : page.add(Words.text("Also in the manual: " + String.join("; ", others) + "."));
  }

  private Page suggestions() {
    Page page = new Page().add(Words.text("Nothing is called ").plus(Words.code(word)).plus("."));
    List<String> near = Spelling.near(word, names().toList());
    if (!near.isEmpty()) {
      page.add(Words.text("Did you mean ").plus(Words.codes(near)).plus("?"));
    }
    List<Entry> mentions =
        Stream.concat(
                types.stream()
                    .filter(type -> mentions(declaration(type).comment().firstParagraph().plain()))
                    .map(Overview::entry),
                calls(call -> mentions(meaning(call).plain())).stream()
                    .map(call -> new Entry(Words.code(call.member.qualifiedCall()), meaning(call))))
            .limit(MOST_MENTIONS)
            .toList();
    page.table("It is mentioned by", "Meaning", mentions);
    return page.add(Words.code("help()").plus(" lists the models, methods and charts."));
  }

  /** The sections whose heading has the word, the closest first. */
  private List<Section> sections() {
    return manual.sections().stream()
        .filter(section -> is(section.heading()) || mentions(section.heading()))
        .sorted(Comparator.comparingInt(section -> section.heading().length()))
        .toList();
  }

  private boolean mentions(String text) {
    String stem = word.toLowerCase(Locale.ROOT).replaceFirst("(?<=...)s$", "");
    return key.length() > 1
        && Pattern.compile("(?<!\\p{L})" + Pattern.quote(stem) + "s?(?!\\p{L})")
            .matcher(text.toLowerCase(Locale.ROOT))
            .find();
  }

  private static Page add(Page page, Section section) {
    page.heading("From the manual: " + place(section));
    return page.add(new Words(section.markdown(), section.markdown().replace("`", "")));
  }

  private static String place(Section section) {
    boolean top = section.page().equals(section.heading());
    return section.page() + (top ? "" : " › " + section.heading());
  }

  private static Page seeAlso(Page page, List<String> names) {
    return names.isEmpty()
        ? page
        : page.add(Words.text("See also ").plus(Words.codes(names)).plus("."));
  }

  /** Calls that mean the same share a row. */
  private static Page table(Page page, List<Call> calls) {
    Map<Words, List<Words>> rows = new LinkedHashMap<>();
    for (Call call : calls) {
      rows.computeIfAbsent(meaning(call), meaning -> new ArrayList<>())
          .add(Words.code(call.member.qualifiedCall()));
    }
    List<Entry> entries = new ArrayList<>();
    rows.forEach((meaning, names) -> entries.add(new Entry(Words.join("\n", names), meaning)));
    return page.table("Call", "Meaning", entries);
  }

  private static Words meaning(Call call) {
    return TypePage.meaning(call.owner, call.member);
  }

  private Stream<String> names() {
    return Stream.concat(
            types.stream().map(Class::getSimpleName),
            calls(call -> true).stream().map(call -> call.member.name()))
        .distinct();
  }

  private List<Call> calls(Predicate<Call> test) {
    List<Call> calls = new ArrayList<>();
    for (Class<?> type : types) {
      for (Member member : TypePage.offered(declaration(type))) {
        Call call = new Call(type, declaration(type), member);
        if (member.kind() != Kind.CONSTRUCTOR && test.test(call)) {
          calls.add(call);
        }
      }
    }
    return calls;
  }

  private static Declaration declaration(Class<?> type) {
    return Library.declaration(type).orElseThrow();
  }
}
