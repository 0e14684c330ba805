package org.assimilab.internal;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the project's {@code data} folder is. */
public final class DataRoot {
  private DataRoot() {}

  /** The folder that the launcher or the user has named, or null. */
  public static String named() {
    // The property serves a cluster's executors, which receive the folder after they have started.
    String folder = System.getProperty("assimilab.data", System.getenv("ASSIMILAB_DATA"));
    return folder == null || folder.isBlank() ? null : folder;
  }

  /** This file in the nearest {@code data} above the library's jar, or else the working folder. */
  public static Optional<Path> nearest(String name) {
    return above(library(), name).or(() -> above(Path.of(""), name));
  }

  /** This file in the nearest {@code data} above the start that has it. */
  public static Optional<Path> above(Path start, String name) {
    return Stream.iterate(start.toAbsolutePath(), Objects::nonNull, Path::getParent)
        .map(folder -> folder.resolve("data").resolve(name))
        .filter(Files::exists)
        .findFirst();
  }

  private static Path library() {
    try {
      return Path.of(DataRoot.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException | RuntimeException e) {
      // Not every class loader reads from a file.
      return Path.of("");
    }
  }
}
