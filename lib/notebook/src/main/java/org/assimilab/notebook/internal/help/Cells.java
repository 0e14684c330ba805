package org.assimilab.notebook.internal.help;

import java.util.List;
import java.util.Optional;
import jdk.jshell.JShell;

/** The methods and classes that a notebook's cells have declared, with the user's comments. */
record Cells(JShell shell) {
  List<Member> methods(String name) {
    return shell
        .methods()
        .filter(method -> method.name().equals(name))
        .flatMap(method -> Declaration.ofCell(method.source()).members().stream())
        .toList();
  }

  Optional<Declaration> type(String name) {
    return shell
        .types()
        .filter(type -> type.name().equals(name))
        .flatMap(type -> Declaration.ofCell(type.source()).nested().stream())
        .findFirst();
  }
}
