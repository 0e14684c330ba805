package org.assimilab.notebook.internal.help;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis.Documentation;
import org.assimilab.notebook.internal.help.Cursor.Question;
import org.assimilab.notebook.internal.help.Member.Kind;

/** What Shift-Tab shows. JShell says what a name means, and the source gives its comment. */
final class Tooltips {
  // JShell's signatures, less their type arguments: "Etkf Etkf.members(int n)" and "twin:Twin".
  private static final Pattern CALL =
      Pattern.compile("(\\S+ +)?(?:(\\S+)\\.)?([^.\\s]+)\\((.*)\\).*");
  private static final Pattern VALUE = Pattern.compile("(?:(\\S+)\\.)?([^.:]+):(.*)");

  private final JShell shell;
  private final Cells cells;

  /** A member with all that is known of it. Without a source, it has only JShell's signature. */
  private record Found(String signature, Member member, Comment comment, Declaration owner) {}

  Tooltips(JShell shell) {
    this.shell = shell;
    cells = new Cells(shell);
  }

  /** An empty page where there is nothing to say. */
  Page at(String code, int place) {
    Cursor cursor = new Cursor(code, place);
    Page page = new Page();
    List<Question> around = cursor.around();
    List<Question> touched = cursor.touched();
    for (Question question : touched) {
      if (question.isCall() && calls(page, question)) {
        return page;
      }
      List<String> names = question.isCall() ? List.of() : ask(question);
      if (names.size() == 1 && !names.get(0).contains("(")) {
        if (!name(page, names.get(0), !around.isEmpty())) {
          return page;
        }
        break;
      }
    }
    if (page.isEmpty() && touched.stream().anyMatch(question -> guess(page, question))) {
      return page;
    }
    for (Question question : around) {
      if (calls(page, question) || guess(page, question)) {
        break;
      }
    }
    return page;
  }

  private List<String> ask(Question question) {
    String code = question.code();
    return shell.sourceCodeAnalysis().documentation(code, code.length(), false).stream()
        .map(Documentation::signature)
        .map(signature -> plain(signature, question))
        .distinct()
        .toList();
  }

  /** Without a record's components, which newer JDKs print, or a class that the cursor made up. */
  private static String plain(String signature, Question question) {
    String plain = signature.replaceFirst("\\([^()]*\\)(?=[.(])", "").replaceAll("\\$\\d+\\.", "");
    boolean isRecord = !question.isCall() && withoutTypeArguments(plain).matches("[^ (]+\\(.*");
    return isRecord ? plain.substring(0, plain.indexOf('(')) : plain;
  }

  /** Describes a class or a variable. True for an argument, whose call is worth showing too. */
  private boolean name(Page page, String signature, boolean inCall) {
    String bare = withoutTypeArguments(signature);
    Matcher value = VALUE.matcher(bare);
    if (value.matches() && (value.group(1) == null || !constant(page, value))) {
      String type = signature.substring(signature.indexOf(':') + 1);
      page.add(Words.code(withoutPackages(type) + " " + value.group(2)).strong());
      Optional<Declaration> declaration = declaration(value.group(3));
      if (inCall) {
        declaration.ifPresent(found -> page.add(found.comment().firstParagraph().firstSentence()));
      } else {
        declaration.ifPresent(found -> type(page, found));
      }
      return inCall;
    }
    if (!value.matches()) {
      Matcher choice = VALUE.matcher(bare + ":");
      Optional<Declaration> declaration = declaration(bare);
      if (declaration.isPresent() || !choice.matches() || !constant(page, choice)) {
        page.add(Words.code(signature).strong());
        declaration.ifPresent(found -> type(page, found));
      }
    }
    return false;
  }

  private boolean constant(Page page, Matcher value) {
    Optional<Member> constant =
        Optional.ofNullable(value.group(1)).flatMap(this::declaration).stream()
            .flatMap(owner -> owner.named(value.group(2)).stream())
            .findFirst();
    constant.ifPresent(
        member -> {
          page.add(Words.code(member.call()).strong().plus(" → ").plus(Words.code(member.type())));
          member.comment().paragraphs().forEach(page::add);
        });
    return constant.isPresent();
  }

  private Optional<Declaration> declaration(String type) {
    return cells
        .type(type)
        .or(() -> libraryClasses(type).findFirst().flatMap(Library::declaration));
  }

  /** Papers share some simple names, so the classes that the notebook has imported come first. */
  private Stream<Class<?>> libraryClasses(String name) {
    return Library.named(name).stream()
        .sorted(
            Comparator.comparing(
                type ->
                    shell
                        .imports()
                        .noneMatch(i -> i.fullname().startsWith(type.getPackageName() + "."))));
  }

  private static void type(Page page, Declaration type) {
    type.comment().paragraphs().forEach(page::add);
    page.list(entries(type.comment().parameters()));
    List<String> calls = TypePage.offered(type).stream().map(Member::name).distinct().toList();
    if (!calls.isEmpty()) {
      page.add(Words.text("It has ").plus(Words.codes(calls)).plus("."));
    }
  }

  private boolean calls(Page page, Question question) {
    return show(page, question, ask(question).stream().map(this::find).toList());
  }

  /** Before the cells above have run, JShell cannot tell what a call is made on. Its name may. */
  private boolean guess(Page page, Question question) {
    List<String> chain = question.chain();
    if (chain.size() < 2) {
      return false;
    }
    String name = chain.get(chain.size() - 1);
    List<Found> found = named(name, Library.named(chain.get(0)));
    if (found.isEmpty() && ask(new Question(chain.get(0), 0, false)).isEmpty()) {
      found = named(name, Library.imported());
      if (!found.isEmpty()) {
        Words unknown = Words.text("No cell that declares ").plus(Words.code(chain.get(0)));
        page.add(unknown.plus(" has run. The library has these calls of that name:"));
      }
    }
    return show(page, question, found);
  }

  private static List<Found> named(String name, List<Class<?>> types) {
    List<Found> found = new ArrayList<>();
    for (Class<?> type : types) {
      Declaration owner = Library.declaration(type).orElseThrow();
      owner.named(name).stream()
          .filter(member -> member.isCalledOnValue() && !member.comment().paragraphs().isEmpty())
          .forEach(member -> found.add(new Found("", member, member.comment(), owner)));
    }
    return found;
  }

  private static boolean show(Page page, Question question, List<Found> all) {
    List<Found> fitting = all.stream().filter(found -> fits(found.member, question)).toList();
    List<Found> shown = fitting.isEmpty() ? all : fitting;
    // A record's accessor says nothing that the setting of the same name does not.
    List<Found> settings =
        shown.stream().filter(f -> f.member == null || f.member.kind() != Kind.ACCESSOR).toList();
    (settings.isEmpty() ? shown : settings).forEach(found -> call(page, found));
    return !all.isEmpty();
  }

  private static boolean fits(Member member, Question question) {
    if (member == null) {
      return true;
    }
    boolean tooFew = question.closed() && question.arguments() == 0;
    return member.takes(question.arguments()) && !(tooFew && !member.parameters().isEmpty());
  }

  private static void call(Page page, Found found) {
    Member member = found.member;
    if (member == null) {
      page.add(Words.code(found.signature).strong());
      return;
    }
    Words head = Words.code(member.qualifiedCall()).strong();
    Map<String, Words> parameters = new LinkedHashMap<>(found.comment.parameters());
    Comment ofClass = found.owner == null ? Comment.NONE : found.owner.comment();
    if (!member.isCalledOnValue()) {
      member.parameters().stream()
          .filter(parameter -> ofClass.parameters().containsKey(parameter.name()))
          .forEach(p -> parameters.putIfAbsent(p.name(), ofClass.parameters().get(p.name())));
    }
    if (member.kind() == Kind.CONSTRUCTOR) {
      page.add(head).add(ofClass.firstParagraph());
    } else {
      boolean telling = member.type().length() > 1; // which a type's variable is not
      page.add(telling ? head.plus(" → ").plus(Words.code(member.type())) : head);
    }
    if (member.kind() != Kind.CONSTRUCTOR || parameters.isEmpty()) {
      found.comment.paragraphs().forEach(page::add);
    }
    Words component = ofClass.parameters().get(member.name());
    if (component != null && member.parameters().size() == 1) {
      parameters.putIfAbsent(member.parameters().get(0).name(), component);
    }
    page.list(entries(parameters));
    if (member.kind() == Kind.STATIC && member.type().equals(member.owner())) {
      page.add(ofClass.firstParagraph().firstSentence());
    }
  }

  private static List<Page.Entry> entries(Map<String, Words> meanings) {
    List<Page.Entry> entries = new ArrayList<>();
    meanings.forEach((name, meaning) -> entries.add(new Page.Entry(Words.code(name), meaning)));
    return entries;
  }

  private Found find(String signature) {
    Matcher call = CALL.matcher(withoutTypeArguments(signature).strip());
    Found unknown = new Found(withoutPackages(signature), null, Comment.NONE, null);
    if (!call.matches()) {
      return unknown;
    }
    String name = call.group(3);
    String owner = call.group(2) == null ? "" : call.group(2);
    if (call.group(1) == null) { // a constructor
      owner = owner.isEmpty() ? name : owner + "." + name;
    }
    List<String> types =
        Stream.of(call.group(4).split(",")).filter(p -> !p.isBlank()).map(Tooltips::key).toList();
    List<Found> candidates = new ArrayList<>();
    if (owner.isEmpty()) {
      cells.methods(name).forEach(m -> candidates.add(new Found(signature, m, m.comment(), null)));
    }
    Optional<Declaration> own = cells.type(owner);
    for (Member member : own.map(type -> type.named(name)).orElse(List.of())) {
      candidates.add(new Found(signature, member, member.comment(), own.get()));
    }
    for (Class<?> type : own.isPresent() ? List.<Class<?>>of() : libraryClasses(owner).toList()) {
      Declaration declaration = Library.declaration(type).orElseThrow();
      for (Member member : declaration.named(name)) {
        candidates.add(new Found(signature, member, Library.comment(type, member), declaration));
      }
    }
    return candidates.stream()
        .filter(c -> types.equals(c.member.parameters().stream().map(p -> key(p.type())).toList()))
        .findFirst()
        .orElse(unknown);
  }

  /** A parameter's type, in a form in which JShell's spelling and the source's agree. */
  private static String key(String parameter) {
    String type = withoutTypeArguments(parameter).strip().split(" ")[0].replace("...", "[]");
    return type.substring(type.lastIndexOf('.') + 1);
  }

  private static String withoutPackages(String signature) {
    return signature.replaceAll("\\b([a-z]\\w*\\.)+(?=[A-Z])", "");
  }

  private static String withoutTypeArguments(String signature) {
    String shorter = signature.replaceAll("<[^<>]*>", "");
    return shorter.equals(signature) ? signature : withoutTypeArguments(shorter);
  }
}
