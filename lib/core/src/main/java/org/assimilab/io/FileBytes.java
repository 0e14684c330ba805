package org.assimilab.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.assimilab.progress.Progress;

/** Any bytes of a file, through one small window, so that its size does not matter. */
final class FileBytes implements ArrayLayout.Bytes, AutoCloseable {
  private static final int WINDOW = 1 << 14;

  final long size;
  private final RandomAccessFile file;
  private final ByteBuffer window = ByteBuffer.allocate(WINDOW).limit(0);
  private long start;

  FileBytes(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "r");
    size = file.length();
  }

  static IllegalArgumentException damaged(String problem) {
    return new IllegalArgumentException(
        "It is damaged or cut short (" + problem + "): copy or write it again.");
  }

  void require(long position, double length) {
    if (position < 0 || length < 0 || position + length > size) {
      throw damaged("it points past its end, at " + size + " bytes");
    }
  }

  @Override
  public ByteBuffer at(long position, int length) {
    if (position < start || position - start > window.limit() - length) {
      require(position, length);
      int available = (int) Math.min(WINDOW, size - position);
      fill(position, window.array(), available);
      window.limit(available);
      start = position;
    }
    return window.position((int) (position - start));
  }

  byte[] copy(long position, int length) {
    require(position, length);
    byte[] bytes = new byte[length];
    fill(position, bytes, length);
    return bytes;
  }

  private void fill(long position, byte[] bytes, int length) {
    Progress.checkStop();
    try {
      file.seek(position);
      file.readFully(bytes, 0, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
