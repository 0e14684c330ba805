package org.assimilab.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes a file whole or not at all. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Replaces the file with these bytes, making its folder if need be. */
  public static void write(Path file, byte[] content) {
    write(file, content, true);
  }

  /** The same without waiting for the disk, for a file with a checksum that can be made again. */
  public static void writeQuickly(Path file, byte[] content) {
    write(file, content, false);
  }

  private static void write(Path file, byte[] content, boolean flush) {
    Path target = file.toAbsolutePath();
    Path draft = target.resolveSibling("." + UUID.randomUUID() + ".part");
    // A channel closes itself on an interrupt, which would lose work that is already done.
    boolean interrupted = Thread.interrupted();
    try {
      Files.createDirectories(target.getParent());
      try {
        writeDraft(draft, content, flush);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write " + file + " (" + e + "): choose a file in a folder you can write to.", e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void writeDraft(Path draft, byte[] content, boolean flush) throws IOException {
    try (FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      ByteBuffer buffer = ByteBuffer.wrap(content);
      while (buffer.hasRemaining()) {
        channel.write(buffer);
      }
      if (flush) {
        channel.force(false);
      }
    }
  }
}
