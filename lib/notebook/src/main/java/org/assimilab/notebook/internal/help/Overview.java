package org.assimilab.notebook.internal.help;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.assimilab.filter.Method;
import org.assimilab.model.Model;
import org.assimilab.notebook.Notebook;
import org.assimilab.notebook.chart.Chart;
import org.assimilab.notebook.internal.help.Page.Entry;

/** The lists of models, methods and charts. They come from the classes, so none can be missing. */
final class Overview {
  /** Each list, by the word that asks for it alone. */
  static final Map<String, Consumer<Page>> LISTS =
      Map.of("models", Overview::models, "methods", Overview::methods, "charts", Overview::charts);

  private static final List<String> EXPERIMENTS =
      List.of(
          "Twin",
          "Observations",
          "Cycle",
          "Space",
          "Reports",
          "DataFile",
          "Sweep",
          "Contest",
          "BayesianSearch");
  private static final List<String> FIGURES =
      List.of("Chart", "Panels", "Sketch", "Slider", "Animation");

  private Overview() {}

  static Page page() {
    Page page = new Page().title("assimilab");
    page.add(
        Words.code("help(Letkf.class)")
            .plus(" or ")
            .plus(Words.code("help(\"inflation\")"))
            .plus(" shows a page with an example. Shift-Tab explains the call at the cursor.")
            .plus(" The Help menu opens the manual and the API."));
    models(page);
    methods(page);
    charts(page);
    List<Entry> experiments =
        EXPERIMENTS.stream().map(name -> entry(Library.named(name).get(0))).toList();
    return page.heading("Experiments").table("Class", "What it is", experiments);
  }

  private static void models(Page page) {
    List<Entry> entries = new ArrayList<>();
    for (Member member : declaration(Model.class).members()) {
      if (!member.isCalledOnValue()) {
        entries.add(new Entry(Words.code("Model." + member.name()), summary(member.comment())));
      }
    }
    entries.addAll(implementations(Model.class));
    page.heading("Models").table("Model", "What it is", entries.stream().distinct().toList());
  }

  private static void methods(Page page) {
    page.heading("Methods").table("Method", "What it is", implementations(Method.class));
  }

  private static void charts(Page page) {
    List<Entry> functions =
        declaration(Notebook.class).members().stream()
            .filter(member -> FIGURES.contains(member.type()))
            .map(member -> new Entry(Words.code(shortCall(member)), summary(member.comment())))
            .distinct()
            .toList();
    List<String> calls =
        TypePage.offered(declaration(Chart.class)).stream()
            .filter(Member::isCalledOnValue)
            .map(Member::name)
            .distinct()
            .toList();
    page.heading("Charts").table("Function", "What it draws", functions);
    page.add(Words.text("A chart takes ").plus(Words.codes(calls)).plus("."));
  }

  private static String shortCall(Member member) {
    List<String> names = member.parameters().stream().map(Member.Parameter::name).toList();
    boolean list = member.parameters().stream().anyMatch(p -> p.type().endsWith("..."));
    return member.name() + "(" + String.join(", ", names) + (list ? "...)" : ")");
  }

  private static List<Entry> implementations(Class<?> contract) {
    return Library.imported().stream()
        .filter(contract::isAssignableFrom)
        .filter(type -> !Modifier.isAbstract(type.getModifiers()))
        .filter(type -> !declaration(type).comment().deprecated())
        .map(Overview::entry)
        .toList();
  }

  static Entry entry(Class<?> type) {
    return new Entry(Words.code(type.getSimpleName()), summary(declaration(type).comment()));
  }

  private static Words summary(Comment comment) {
    return comment.firstParagraph().firstSentence();
  }

  private static Declaration declaration(Class<?> type) {
    return Library.declaration(type).orElseThrow();
  }
}
