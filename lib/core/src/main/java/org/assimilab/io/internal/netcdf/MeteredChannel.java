package org.assimilab.io.internal.netcdf;

import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.assimilab.io.internal.FileBytes;

/** A file that yields only so many bytes, which ends a parser that damage has sent in circles. */
final class MeteredChannel implements SeekableByteChannel {
  private static final long LEAST = 2_000_000;
  private static final long MOST = 200_000_000;

  private final FileBytes file;
  private long position;
  private long allowance;

  MeteredChannel(FileBytes file) {
    this.file = file;
    renew();
  }

  /** Allows enough for any one step: the whole file a few times. */
  void renew() {
    allowance = Math.min(MOST, LEAST + 4 * file.size);
  }

  @Override
  public int read(ByteBuffer target) {
    int length = target.remaining();
    allowance -= length + 1;
    if (allowance < 0) {
      throw new IllegalStateException("One part of it is endless, or past 200 MB.");
    }
    if (position >= file.size) {
      return -1;
    }
    length = (int) Math.min(length, file.size - position);
    target.put(file.copy(position, length));
    position += length;
    return length;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long next) {
    position = next;
    return this;
  }

  @Override
  public long size() {
    return file.size;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {
    // The file belongs to whoever opened it.
  }
}
