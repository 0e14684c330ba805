package org.assimilab.io;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;

/** Finds the files of the project's {@code data} folder, whatever the working folder is. */
public final class DataFolder {
  private DataFolder() {}

  /**
   * The file of this name, such as {@code "paper/weights.safetensors"}, in the folder that {@code
   * ASSIMILAB_DATA} names, as it does in every notebook. A plain program without that variable gets
   * the nearest folder named {@code data} above the library's own jar, or else above the working
   * folder.
   */
  public static Path file(String name) {
    // The property serves a cluster's executors, which receive the folder after they have started.
    return file(name, System.getProperty("assimilab.data", System.getenv("ASSIMILAB_DATA")));
  }

  static Path file(String name, String folder) {
    if (folder != null && !folder.isBlank()) {
      Path file = Path.of(folder, name);
      Checks.require(
          Files.exists(file),
          "There is no file %s: check the name and ASSIMILAB_DATA, or make the file again as the README of its folder says.",
          file);
      return file;
    }
    return above(library(), name)
        .or(() -> above(Path.of(""), name))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no data/"
                        + name
                        + " above the library or the working folder: check the name, or set ASSIMILAB_DATA."));
  }

  static Optional<Path> above(Path start, String name) {
    return Stream.iterate(start.toAbsolutePath(), Objects::nonNull, Path::getParent)
        .map(folder -> folder.resolve("data").resolve(name))
        .filter(Files::exists)
        .findFirst();
  }

  private static Path library() {
    try {
      return Path.of(DataFolder.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException | RuntimeException e) {
      // Not every class loader reads from a file.
      return Path.of("");
    }
  }
}
