package org.assimilab.bridge.internal.python;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assimilab.internal.Memory;

/** Reads a file and the local modules that its import statements name, and theirs in turn. */
final class Reading {
  /** Two edits this close in time may leave the same stamp on a file. */
  private static final long BLUR_MILLIS = 2_000;

  private static final Pattern IMPORT =
      Pattern.compile(
          "(?m)(?:^|[;:])[ \\t]*(?:from[ \\t]*([\\w.]+)[ \\t]*)?\\bimport\\b[ \\t]*(\\([^)]*\\)|[^\\n;]*)");

  private record Stamp(long modified, long length) {
    static Stamp of(File file) {
      return new Stamp(file.lastModified(), file.length());
    }
  }

  final Version version;

  private final Path folder;
  private final SortedMap<String, byte[]> files = new TreeMap<>();

  /** Also of modules that are not there, since they may come. */
  private final Map<File, Stamp> stamps = new HashMap<>();

  private final boolean blurred;

  Reading(Path file, List<Path> others, String python) {
    long now = System.currentTimeMillis();
    folder = file.getParent();
    try {
      add(file);
      for (Path other : others) {
        addAll(other);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the files of " + file + " (" + e + ").", e);
    }
    version = Version.of(file, files, python);
    blurred = stamps.values().stream().anyMatch(s -> Math.abs(now - s.modified) < BLUR_MILLIS);
  }

  boolean mayBeStale() {
    return blurred
        || stamps.entrySet().stream().anyMatch(e -> !Stamp.of(e.getKey()).equals(e.getValue()));
  }

  private File watched(Path path) {
    stamps.computeIfAbsent(path.toFile(), Stamp::of);
    return path.toFile();
  }

  private void addAll(Path path) throws IOException {
    String[] names = watched(path).list();
    if (names == null) {
      add(path);
      return;
    }
    for (String name : names) {
      if (!name.startsWith(".") && !name.equals("__pycache__")) {
        addAll(path.resolve(name));
      }
    }
  }

  private void add(Path file) throws IOException {
    String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
    if (files.containsKey(name)) {
      return;
    }
    Memory.requireFree(name, watched(file).length(), "let the function load it unnamed");
    byte[] bytes = Files.readAllBytes(file);
    files.put(name, bytes);
    if (Version.isModule(name)) {
      addImports(file, new String(bytes, StandardCharsets.UTF_8));
    } else if (watched(Path.of(file + ".data")).isFile()) {
      add(Path.of(file + ".data")); // the weights of an ONNX file
    }
  }

  private void addImports(Path file, String text) throws IOException {
    Matcher statement = IMPORT.matcher(text.replaceAll("\\\\\\r?\\n", " "));
    while (statement.find()) {
      String from = Objects.requireNonNullElse(statement.group(1), "");
      Path base = from.startsWith(".") ? file : folder;
      for (; from.startsWith(".") && base.getParent() != null; from = from.substring(1)) {
        base = base.getParent();
      }
      for (String item : statement.group(2).replaceAll("#.*|[()]", "").split(",")) {
        addModule(base, from + "." + item.strip().split("\\s")[0]);
      }
    }
  }

  private void addModule(Path base, String dotted) throws IOException {
    Path place = base;
    for (String part : dotted.split("\\.")) {
      if (part.matches("\\w+") && watched(place).isDirectory()) {
        addFiles(place, Pattern.compile(part + "\\.(py|(.*\\.)?(so|pyd))"));
        place = place.resolve(part);
        if (watched(place.resolve("__init__.py")).isFile()) {
          add(place.resolve("__init__.py"));
        }
      }
    }
  }

  private void addFiles(Path place, Pattern names) throws IOException {
    for (String name : Objects.requireNonNullElse(place.toFile().list(), new String[0])) {
      if (names.matcher(name).matches()) {
        add(place.resolve(name));
      }
    }
  }
}
