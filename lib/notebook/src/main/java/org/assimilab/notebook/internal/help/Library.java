package org.assimilab.notebook.internal.help;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.assimilab.notebook.internal.Imports;

/** The library's classes and their comments. The jars carry the source, which is read on demand. */
final class Library {
  /** The classes whose static methods a notebook calls by their names alone. */
  static final Set<String> FUNCTIONS = Set.of("Notebook", "Exercises");

  // Apart from the class files, or JShell's compiler would take the source for theirs.
  private static final String SOURCES = "META-INF/sources/";
  private static final ClassLoader LOADER = Library.class.getClassLoader();
  private static final Set<String> CLASS_NAMES = Imports.classNames();
  private static final Map<Class<?>, Optional<Declaration>> READ = new ConcurrentHashMap<>();
  private static List<Class<?>> imported;

  private Library() {}

  /** The public classes that a blank notebook knows, by simple name. */
  static synchronized List<Class<?>> imported() {
    if (imported == null) {
      imported = findImported();
    }
    return imported;
  }

  private static List<Class<?>> findImported() {
    return CLASS_NAMES.stream()
        .filter(Imports::isImported)
        .flatMap(Library::load)
        .filter(type -> Modifier.isPublic(type.getModifiers()))
        .filter(type -> LOADER.getResource(sourceFile(type)) != null)
        .sorted(Comparator.comparing(Class::getSimpleName))
        .toList();
  }

  /** The classes of a simple or a whole name, nested ones and the papers' too. */
  static List<Class<?>> named(String name) {
    return CLASS_NAMES.stream()
        .filter(whole -> ("." + whole.replace('$', '.')).endsWith("." + name))
        .sorted(Comparator.comparing(whole -> !Imports.isImported(whole)))
        .flatMap(Library::load)
        .filter(type -> declaration(type).isPresent())
        .sorted(Comparator.comparing(type -> !Modifier.isPublic(type.getModifiers())))
        .toList();
  }

  /** Empty for a class of another library. */
  static Optional<Declaration> declaration(Class<?> type) {
    Class<?> outer = type.getDeclaringClass();
    if (outer == null) {
      return READ.computeIfAbsent(type, Library::read);
    }
    return declaration(outer).stream()
        .flatMap(declaration -> declaration.nested().stream())
        .filter(nested -> nested.name().equals(type.getSimpleName()))
        .findFirst();
  }

  /** The library's classes and interfaces above a class, the nearest first. */
  static List<Class<?>> supertypes(Class<?> type) {
    List<Class<?>> all = new ArrayList<>(List.of(type));
    for (int next = 0; next < all.size(); next++) {
      Stream.concat(
              Stream.ofNullable(all.get(next).getSuperclass()),
              Stream.of(all.get(next).getInterfaces()))
          .filter(above -> !all.contains(above))
          .forEach(all::add);
    }
    return all.stream().skip(1).filter(above -> declaration(above).isPresent()).toList();
  }

  /** The member's comment, or else that of the method which it overrides. */
  static Comment comment(Class<?> type, Member member) {
    return Stream.concat(
            Stream.of(member),
            supertypes(type).stream()
                .flatMap(above -> declaration(above).orElseThrow().named(member.name()).stream())
                .filter(other -> other.parameters().size() == member.parameters().size()))
        .map(Member::comment)
        .filter(comment -> !comment.paragraphs().isEmpty())
        .findFirst()
        .orElse(member.comment());
  }

  private static Stream<Class<?>> load(String name) {
    try {
      return Stream.of(Class.forName(name, false, LOADER));
    } catch (ClassNotFoundException | LinkageError e) {
      return Stream.empty(); // it needs a module or a library that this JVM lacks
    }
  }

  private static String sourceFile(Class<?> type) {
    return SOURCES + type.getName().replace('.', '/') + ".java";
  }

  private static Optional<Declaration> read(Class<?> type) {
    try (InputStream source = LOADER.getResourceAsStream(sourceFile(type))) {
      return source == null
          ? Optional.empty()
          : Optional.of(
              Declaration.ofFile(new String(source.readAllBytes(), StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
