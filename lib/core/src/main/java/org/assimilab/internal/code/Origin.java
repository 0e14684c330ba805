package org.assimilab.internal.code;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.CodeSource;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Where a class came from, which decides how a key covers it.
 *
 * @param path its jar or folder; null for the JDK and for a class in memory
 * @param location the same, as its class loader names it
 */
record Origin(Kind kind, Path path, String location) {
  enum Kind {
    /** Not covered. */
    JDK,
    /** Assimilab and what it is built on: covered whole, and trusted to keep no state. */
    LIBRARY,
    /** Any other jar: covered whole, and followed, since it may lead to variables or other code. */
    JAR,
    /** A folder of classes: covered method by method. */
    FOLDER,
    /** A cell, or a program that {@code java} compiled itself: covered method by method. */
    MEMORY
  }

  private static final Pattern CELL = Pattern.compile("REPL[./]\\$JShell\\$\\d+[A-Z]*\\$?");
  private static final List<String> LIBRARY_PACKAGES =
      List.of(
          "org.assimilab.papers.",
          "org.assimilab.labs.",
          "org.assimilab.notebook.",
          "org.ejml.",
          "smile.",
          "org.jtransforms.",
          "pl.edu.icm.jlargearrays.",
          "org.bytedeco.",
          "org.dflib.jjava.",
          "tech.tablesaw.");

  private static final ClassValue<Origin> KNOWN =
      new ClassValue<>() {
        @Override
        protected Origin computeValue(Class<?> type) {
          return find(type);
        }
      };

  private static volatile boolean filesAreCopies;

  static Origin of(Class<?> type) {
    return KNOWN.get(type);
  }

  /** A name without the number that JShell gave its cell, which depends on what ran before. */
  static String withoutCellNumbers(String name) {
    return CELL.matcher(name).replaceAll("");
  }

  /** On a cluster's executor, whose files arrive after its start and never change. */
  static void trustFiles() {
    filesAreCopies = true;
  }

  private static Origin find(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    if (loader == null || loader == ClassLoader.getPlatformClassLoader() || isJdkTool(type)) {
      return new Origin(Kind.JDK, null, null);
    }
    URL url = locationOf(type);
    Path path = url == null || !url.getProtocol().equals("file") ? null : pathOf(url);
    if (path == null || path.toString().endsWith(".java")) {
      return new Origin(Kind.MEMORY, null, null);
    }
    String name = type.getName();
    // A program may have been packed into one jar with the library.
    boolean core =
        name.startsWith("org.assimilab.")
            && url.toString().equals(String.valueOf(locationOf(Origin.class)));
    Kind kind =
        core || LIBRARY_PACKAGES.stream().anyMatch(name::startsWith)
            ? Kind.LIBRARY
            : Files.isDirectory(path) ? Kind.FOLDER : Kind.JAR;
    return new Origin(kind, path, url.toString());
  }

  private static boolean isJdkTool(Class<?> type) {
    return type.getModule().isNamed() && type.getModule().getName().startsWith("jdk.");
  }

  private static URL locationOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? null : source.getLocation();
  }

  private static Path pathOf(URL url) {
    try {
      return Path.of(url.toURI());
    } catch (URISyntaxException e) {
      // Some class loaders leave spaces unescaped.
      return Path.of(url.getPath());
    }
  }

  /** Whether its code is read, instruction by instruction. */
  boolean isFollowed() {
    return kind != Kind.JDK && kind != Kind.LIBRARY;
  }

  /** Whether a file of this origin may differ from what the JVM has loaded of it. */
  boolean mayHaveChanged(Path file) {
    if (filesAreCopies) {
      return false;
    }
    long since = Agent.firstUse(location).orElse(Start.MILLIS);
    try {
      // Unlike the date of the contents, this one also moves when an older file takes its place.
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      var changed = (FileTime) Files.getAttribute(file, unix ? "unix:ctime" : "lastModifiedTime");
      return changed.toMillis() > since;
    } catch (IOException e) {
      return true;
    }
  }

  private static final class Start {
    static final long MILLIS = ManagementFactory.getRuntimeMXBean().getStartTime();
  }
}
