package org.assimilab.experiment.internal.cycle;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.assimilab.progress.Memento;

/** A memento that writes to a stream, or reads from one. Arrays and texts follow their lengths. */
final class StreamMemento implements Memento {
  private static final int CHUNK = 8192;

  private final DataInput in;
  private final DataOutput out;
  private final ByteBuffer buffer = ByteBuffer.allocate(CHUNK * Double.BYTES);

  private StreamMemento(DataInput in, DataOutput out) {
    this.in = in;
    this.out = out;
  }

  static Memento reading(DataInput in) {
    return new StreamMemento(in, null);
  }

  static Memento writing(DataOutput out) {
    return new StreamMemento(null, out);
  }

  private void move(byte[] bytes, int length) {
    try {
      if (in == null) {
        out.write(bytes, 0, length);
      } else {
        in.readFully(bytes, 0, length);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public double number(double value) {
    move(buffer.putDouble(0, value).array(), Double.BYTES);
    return buffer.getDouble(0);
  }

  @Override
  public int count(int value) {
    move(buffer.putInt(0, value).array(), Integer.BYTES);
    return buffer.getInt(0);
  }

  @Override
  public double[] numbers(double[] values) {
    int length = count(values == null ? -1 : values.length);
    double[] kept =
        length < 0 ? null : values != null && values.length == length ? values : new double[length];
    for (int from = 0; from < length; from += CHUNK) {
      int some = Math.min(CHUNK, length - from);
      buffer.asDoubleBuffer().put(kept, from, some);
      move(buffer.array(), some * Double.BYTES);
      buffer.asDoubleBuffer().get(kept, from, some);
    }
    return kept;
  }

  @Override
  public String text(String value) {
    byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
    int length = count(bytes.length);
    bytes = length == bytes.length ? bytes : new byte[length];
    move(bytes, length);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
