package org.assimilab.io.internal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.assimilab.progress.Progress;

/** Any bytes of a file, through one small window, so that its size does not matter. */
public final class FileBytes implements ArrayLayout.Bytes, AutoCloseable {
  private static final int WINDOW = 1 << 14;

  public final long size;

  /** Null if the window holds all the bytes. */
  private final RandomAccessFile file;

  private final ByteBuffer window;
  private long start;

  /** Opens a file. */
  public FileBytes(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "r");
    size = file.length();
    window = ByteBuffer.allocate(WINDOW).limit(0);
  }

  /** A file that was unpacked into memory. */
  public FileBytes(byte[] bytes) {
    file = null;
    size = bytes.length;
    window = ByteBuffer.wrap(bytes);
  }

  /** The refusal of a file with this problem. */
  public static IllegalArgumentException damaged(String problem) {
    return new IllegalArgumentException(
        "It is damaged or cut short (" + problem + "): copy or write it again.");
  }

  /** Refuses a stretch that does not lie within the file. */
  public void require(long position, double length) {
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

  /** A copy of a stretch. */
  public byte[] copy(long position, int length) {
    require(position, length);
    byte[] bytes = new byte[length];
    fill(position, bytes, length);
    return bytes;
  }

  /** All the bytes, which must not be changed. */
  public byte[] all() {
    return file == null ? window.array() : copy(0, Math.toIntExact(size));
  }

  private void fill(long position, byte[] bytes, int length) {
    Progress.checkStop();
    if (file == null) {
      window.get((int) position, bytes, 0, length);
      return;
    }
    try {
      file.seek(position);
      file.readFully(bytes, 0, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
