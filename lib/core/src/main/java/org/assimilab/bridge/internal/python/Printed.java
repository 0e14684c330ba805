package org.assimilab.bridge.internal.python;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Passes on what a process prints into its log, and remembers the end of it. */
final class Printed implements AutoCloseable {
  private static final int REMEMBERED = 1 << 16;
  private static final long MOST_ON_DISK = 1 << 22;

  private final Path path;
  private final RandomAccessFile file;
  private long position;
  private String end = "";

  Printed(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  /** Where an open file may be deleted, not even a killed JVM then leaves it behind. */
  void unlink() {
    path.toFile().delete();
  }

  /** Returns what is new. Of a flood, that is only the end. */
  String take() {
    try {
      long length = file.length();
      if (length <= position) {
        return "";
      }
      long skipped = Math.max(0, length - position - REMEMBERED);
      byte[] bytes = new byte[(int) (length - position - skipped)];
      file.seek(position + skipped);
      file.readFully(bytes);
      position = length;
      if (length > MOST_ON_DISK) {
        file.setLength(0);
        position = 0;
      }
      String gap = skipped == 0 ? "" : "[" + skipped + " bytes of output left out]\n";
      String text = gap + new String(bytes, StandardCharsets.UTF_8);
      end = (end.length() > 2 * REMEMBERED ? end.substring(end.length() - REMEMBERED) : end) + text;
      return text;
    } catch (IOException e) {
      return "";
    }
  }

  String end() {
    return end;
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      // Nothing was written through it.
    }
    unlink();
  }
}
