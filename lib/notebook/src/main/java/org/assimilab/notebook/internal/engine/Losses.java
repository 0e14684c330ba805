package org.assimilab.notebook.internal.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.jshell.JShell;
import jdk.jshell.Snippet.Status;
import jdk.jshell.Snippet.SubKind;
import jdk.jshell.SnippetEvent;
import jdk.jshell.TypeDeclSnippet;
import jdk.jshell.VarSnippet;
import org.assimilab.notebook.internal.Message;

/** What a cell's declarations have cost the rest of the notebook, which JShell does not tell. */
public final class Losses {
  private final JShell shell;
  private final Map<VarSnippet, String> variableClasses = new HashMap<>();
  private final Map<String, String> typeClasses = new HashMap<>();
  private final Set<VarSnippet> reset = new LinkedHashSet<>();
  private final Set<VarSnippet> suspended = new LinkedHashSet<>();
  private final Set<String> outdated = new LinkedHashSet<>();

  Losses(JShell shell) {
    this.shell = shell;
  }

  void notice(SnippetEvent event) {
    if (event.snippet() instanceof VarSnippet variable
        && variable.subKind() != SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
      if (event.status().isDefined()) {
        if (hasMoved(variableClasses, variable, Snippets.wrapper(variable))) {
          reset.add(variable);
        }
      } else if (event.previousStatus().isDefined()) {
        suspended.add(variable);
      }
    } else if (event.snippet() instanceof TypeDeclSnippet type
        && event.status().isDefined()
        && hasMoved(typeClasses, type.name(), Snippets.wrapper(type))) {
      outdated.add(type.name());
    }
  }

  private static <K> boolean hasMoved(Map<K, String> classes, K key, String wrapper) {
    String former = classes.put(key, wrapper);
    return former != null && !former.equals(wrapper);
  }

  /** Notes that some code still uses an earlier version of this method or variable. */
  void leftBehind(String name) {
    outdated.add(name);
  }

  /** Shows what was lost since the last report, and has not been made again. */
  public void report() {
    List<String> sentences = new ArrayList<>();
    List<String> lost = new ArrayList<>(names(reset, Status.VALID));
    List<String> waiting = new ArrayList<>(names(suspended, Status.RECOVERABLE_NOT_DEFINED));
    // A var has the old class for its type, and so never compiles again.
    if (outdated.stream().anyMatch(typeClasses::containsKey)) {
      lost.addAll(waiting);
      lost.sort(null);
      waiting.clear();
    }
    if (!lost.isEmpty()) {
      sentences.add(
          lost.size() == 1
              ? "The variable %s has lost its value: run its cell again.".formatted(list(lost))
              : "The variables %s have lost their values: run their cells again."
                  .formatted(list(lost)));
    }
    if (!outdated.isEmpty()) {
      sentences.add(
          ("Objects and lambdas that were made before this change still use the old %s, until"
                  + " their cells run again.")
              .formatted(list(outdated)));
    }
    if (!waiting.isEmpty()) {
      sentences.add(
          "You cannot use %s until %s again."
              .formatted(
                  list(waiting),
                  waiting.size() == 1 ? "its declaration compiles" : "their declarations compile"));
    }
    reset.clear();
    outdated.clear();
    suspended.clear();
    if (!sentences.isEmpty()) {
      Message.warning(String.join(" ", sentences)).show();
    }
  }

  private List<String> names(Set<VarSnippet> variables, Status status) {
    return variables.stream()
        .filter(variable -> shell.status(variable) == status)
        .map(VarSnippet::name)
        .sorted()
        .toList();
  }

  private static String list(Collection<String> names) {
    return String.join(", ", names).replaceFirst(", ([^,]*)$", " and $1");
  }
}
