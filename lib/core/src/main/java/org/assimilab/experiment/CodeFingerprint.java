package org.assimilab.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A hash of the code that a trial runs: the library, and the jar or folder of the trial's class.
 */
final class CodeFingerprint {
  private static final Map<Path, String> KNOWN = new ConcurrentHashMap<>();

  private CodeFingerprint() {}

  /** Empty for a class defined in a notebook cell, whose code can change unseen. */
  static Optional<String> of(Class<?> trialClass) {
    return ofSource(Trial.class)
        .flatMap(library -> ofSource(trialClass).map(own -> hash(library + own)));
  }

  static String hash(String text) {
    return hash(text.getBytes(StandardCharsets.UTF_8));
  }

  private static String hash(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java has SHA-256", e);
    }
  }

  private static Optional<String> ofSource(Class<?> type) {
    return location(type).map(path -> KNOWN.computeIfAbsent(path, CodeFingerprint::ofPath));
  }

  /** The jar or folder that a class came from; empty for one defined in a notebook cell. */
  static Optional<Path> location(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null
        || source.getLocation() == null
        || !source.getLocation().getProtocol().equals("file")) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(source.getLocation().toURI()));
    } catch (URISyntaxException e) {
      // Some class loaders leave spaces unescaped.
      return Optional.of(Path.of(source.getLocation().getPath()));
    }
  }

  /** The same for a folder and for a jar of it, whatever the dates of their files. */
  static String ofPath(Path source) {
    try {
      if (Files.isDirectory(source)) {
        return ofTree(source);
      }
      try (FileSystem jar = FileSystems.newFileSystem(source)) {
        return ofTree(jar.getPath("/"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + source + ": restart the kernel.", e);
    }
  }

  private static String ofTree(Path root) throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = root.relativize(file).toString().replace('\\', '/');
        if (!name.startsWith("META-INF/")) {
          hashes.put(name, hash(Files.readAllBytes(file)));
        }
      }
    }
    return hash(hashes.toString());
  }
}
