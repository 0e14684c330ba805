package org.assimilab.notebook.internal.help;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A method, constructor or constant, as its source declares it.
 *
 * @param owner the simple name of its class, or "" for a method of a cell
 * @param type what it returns or holds
 */
record Member(
    String owner,
    String name,
    Kind kind,
    String type,
    List<Parameter> parameters,
    Comment comment) {
  enum Kind {
    CONSTRUCTOR,
    STATIC,
    INSTANCE,
    /** Reads a component of a record. */
    ACCESSOR,
    CONSTANT
  }

  record Parameter(String type, String name) {}

  /** As a user would write it, but with the parameters' types. */
  String call() {
    boolean imported = owner.isEmpty() || Library.FUNCTIONS.contains(owner);
    return switch (kind) {
      case CONSTRUCTOR -> "new " + owner + parameterList();
      case STATIC -> (imported ? "" : owner + ".") + name + parameterList();
      case CONSTANT -> owner + "." + name;
      default -> name + parameterList();
    };
  }

  /** As {@link #call}, and with its class even if it is called on a value. */
  String qualifiedCall() {
    return (isCalledOnValue() && !owner.isEmpty() ? owner + "." : "") + call();
  }

  boolean isCalledOnValue() {
    return kind == Kind.INSTANCE || kind == Kind.ACCESSOR;
  }

  boolean takes(int arguments) {
    return arguments <= parameters.size()
        || parameters.stream().anyMatch(parameter -> parameter.type.endsWith("..."));
  }

  private String parameterList() {
    return parameters.stream()
        .map(parameter -> parameter.type + " " + parameter.name)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
