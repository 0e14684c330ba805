package org.assimilab.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps a slip in a file's name from destroying the user's data. */
public final class OwnFiles {
  /** Tells by its content whether assimilab saved a file. */
  public interface Recogniser {
    /** An exception, as from a damaged file, counts as no. */
    boolean isOurs(Path file) throws IOException;
  }

  private OwnFiles() {}

  /**
   * Refuses unless the file is absent, empty or recognised. A folder is left for the write to fail.
   *
   * @param what such as "results"
   */
  public static void requireReplaceable(Path file, String what, Recogniser recogniser) {
    Checks.require(
        !Files.exists(file) || Files.isDirectory(file) || isExpendable(file, recogniser),
        "%s exists, and is not %s that assimilab saved, so it is left as it is: choose another"
            + " name or, to replace it, add the argument Overwrite.ANY_FILE.",
        file,
        what);
  }

  /** A file's first bytes, one a character. */
  public static String start(Path file, int bytes) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(bytes), StandardCharsets.ISO_8859_1);
    }
  }

  private static boolean isExpendable(Path file, Recogniser recogniser) {
    try {
      return Files.isRegularFile(file) && (Files.size(file) == 0 || recogniser.isOurs(file));
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }
}
