package org.assimilab.notebook.internal.help;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * An example of the manual.
 *
 * @param cell as the page has it
 * @param whole the cell after the statements that it needs from the page's earlier cells, so that
 *     it runs in a blank notebook
 */
record Example(String page, Code cell, Code whole) {
  static List<Example> of(String page, List<String> cells) {
    List<Example> examples = new ArrayList<>();
    List<List<Code>> earlier = new ArrayList<>();
    for (String text : cells) {
      Code cell = Code.of(text);
      examples.add(new Example(page, cell, Code.of(needed(cell, earlier) + text)));
      earlier.add(cell.statements());
    }
    return examples;
  }

  private static String needed(Code cell, List<List<Code>> earlier) {
    Set<String> names = new HashSet<>(cell.used());
    names.removeAll(declared(cell.statements()));
    Deque<String> needed = new ArrayDeque<>();
    for (int c = earlier.size() - 1; c >= 0; c--) {
      List<Code> statements = earlier.get(c);
      for (int s = statements.size() - 1; s >= 0; s--) {
        Code statement = statements.get(s);
        Set<String> made = new HashSet<>(statement.declared());
        if (made.isEmpty() && !statement.isValue()) {
          // A loop or a call may fill what its own cell has declared.
          made.addAll(statement.used());
          made.retainAll(declared(statements));
        }
        if (!Collections.disjoint(made, names)) {
          needed.addFirst(statement.text().strip() + "\n");
          names.addAll(statement.used());
        }
      }
    }
    return String.join("", needed);
  }

  private static Set<String> declared(List<Code> statements) {
    Set<String> names = new HashSet<>();
    statements.forEach(statement -> names.addAll(statement.declared()));
    return names;
  }
}
