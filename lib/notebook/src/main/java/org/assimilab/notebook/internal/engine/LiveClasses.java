package org.assimilab.notebook.internal.engine;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jshell.execution.LoaderDelegate;
import jdk.jshell.spi.ExecutionControl.ClassBytecodes;
import org.assimilab.internal.code.Agent;

/** The classes of all cells that have run, each with the code that it has at present. */
final class LiveClasses {
  private final LoaderDelegate loader;
  private final Map<String, byte[]> classFiles = new HashMap<>();

  LiveClasses(LoaderDelegate loader) {
    this.loader = loader;
  }

  Map<String, byte[]> classFiles() {
    return Collections.unmodifiableMap(classFiles);
  }

  /** JJava's own loading fails on a class that has just been loaded as another's supertype. */
  void load(Map<String, byte[]> added) throws ClassNotFoundException {
    declare(added);
    for (String name : added.keySet()) {
      find(name);
    }
  }

  /** Gives all these classes their new code, or none of them if the JVM refuses one. */
  boolean redefine(Map<String, byte[]> changed) {
    if (Agent.instrumentation().isEmpty()) {
      return false;
    }
    try {
      List<ClassDefinition> definitions = new ArrayList<>();
      for (var entry : changed.entrySet()) {
        definitions.add(new ClassDefinition(find(entry.getKey()), entry.getValue()));
      }
      Agent.instrumentation().get().redefineClasses(definitions.toArray(ClassDefinition[]::new));
    } catch (ClassNotFoundException
        | UnmodifiableClassException
        | UnsupportedOperationException
        | LinkageError e) {
      return false;
    }
    declare(changed);
    return true;
  }

  private Class<?> find(String name) throws ClassNotFoundException {
    return loader.findClass(name.replace('/', '.'));
  }

  private void declare(Map<String, byte[]> declared) {
    classFiles.putAll(declared);
    loader.classesRedefined(
        declared.entrySet().stream()
            .map(entry -> new ClassBytecodes(entry.getKey().replace('/', '.'), entry.getValue()))
            .toArray(ClassBytecodes[]::new));
  }
}
