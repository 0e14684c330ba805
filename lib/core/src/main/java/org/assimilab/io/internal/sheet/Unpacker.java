package org.assimilab.io.internal.sheet;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.progress.Progress;

/** Unpacks compressed bytes into memory, but only once it has counted them. */
final class Unpacker {
  /** Opens the unpacked bytes from their start. */
  interface Source {
    InputStream open() throws IOException;
  }

  private Unpacker() {}

  static byte[] unpack(Source source) throws IOException {
    try {
      // The size that a file states may be false, and a small file may unpack to gigabytes.
      byte[] bytes = new byte[size(source)];
      try (InputStream in = source.open()) {
        if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
          throw new EOFException();
        }
      }
      return bytes;
    } catch (ZipException | EOFException | StackOverflowError e) {
      // Java 17's gzip recurses for each empty member.
      throw FileBytes.damaged("its compressed data cannot be unpacked");
    }
  }

  private static int size(Source source) throws IOException {
    long size = 0;
    byte[] block = new byte[1 << 16];
    try (InputStream in = source.open()) {
      for (int count = 0; count >= 0; count = in.read(block)) {
        size += count;
        if (size > ReadLimits.heldBytes()) {
          throw Names.refusal(
              "It unpacks to more than the limit of %,d bytes: unpack it yourself and, if it is"
                  + " text, split it.",
              ReadLimits.heldBytes());
        }
        Progress.checkStop();
      }
    }
    return (int) size;
  }
}
