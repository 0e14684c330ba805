package org.assimilab.bridge.internal.program;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Fills and removes the folders in which a program runs. */
public final class Folders {
  private Folders() {}

  /** Copies a file or a whole folder. The copy can be written, even if the original cannot. */
  static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    if (!Files.isDirectory(from)) {
      Files.copy(from, to);
      to.toFile().setWritable(true);
      return;
    }
    Files.createDirectories(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.toList()) {
        copy(entry, to.resolve(entry.getFileName().toString()));
      }
    }
  }

  /** Removes as much as it can. Links are not followed, since they lead to the user's own files. */
  public static void remove(Path path) {
    File file = path.toFile();
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      file.setWritable(true);
      File[] entries = file.listFiles();
      for (int k = 0; entries != null && k < entries.length; k++) {
        remove(entries[k].toPath());
      }
    }
    file.delete();
  }
}
