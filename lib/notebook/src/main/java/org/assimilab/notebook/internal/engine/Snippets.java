package org.assimilab.notebook.internal.engine;

import java.lang.reflect.Method;
import java.util.Map;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import org.assimilab.notebook.internal.Internals;

/** What JShell knows of a snippet and does not tell. */
public final class Snippets {
  private static final Method CLASS_NAME = find("classFullName");
  private static final Method KEY = find("key");

  private Snippets() {}

  /** The class that wraps the snippet at present, such as {@code REPL/$JShell$12B}. */
  static String wrapper(Snippet snippet) {
    try {
      return ((String) CLASS_NAME.invoke(snippet)).replace('.', '/');
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The number that all versions of one declaration share. */
  public static int key(Snippet snippet) {
    try {
      return (Integer) Internals.read(KEY.invoke(snippet), "index");
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** JShell leaves a class alone that compiles to the bytes that it has. This makes it ask. */
  static void takeAsChanged(JShell shell, String className) {
    try {
      var classes = (Map<?, ?>) Internals.read(Internals.read(shell, "classTracker"), "map");
      Object tracked = classes.get(className.replace('/', '.'));
      Internals.field(tracked, "loadedBytes").set(tracked, new byte[0]);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Method find(String name) {
    try {
      return Internals.method(Snippet.class, name);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }
}
