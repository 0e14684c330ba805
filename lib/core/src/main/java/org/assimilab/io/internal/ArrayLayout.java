package org.assimilab.io.internal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;

/** Where an array's values lie: the first at {@code offset}, the rest {@code strides} bytes on. */
public record ArrayLayout(Bytes bytes, Element element, long offset, long[] strides) {
  /** A source of bytes. */
  public interface Bytes {
    /** A buffer whose position is at this byte, with at least {@code length} more. */
    ByteBuffer at(long position, int length);
  }

  /** The strides of an array whose last index runs fastest. */
  public static long[] strides(int[] shape, long size) {
    long[] strides = new long[shape.length];
    long stride = size;
    for (int d = shape.length - 1; d >= 0; d--) {
      strides[d] = stride;
      if ((double) stride * shape[d] > 1e18) {
        throw FileBytes.damaged("an array is impossibly large");
      }
      stride *= shape[d];
    }
    return strides;
  }

  /** The number of values, as a double since a damaged shape may overflow any integer. */
  public static double count(int[] shape) {
    double count = 1;
    for (int extent : shape) {
      count *= extent;
    }
    return count;
  }

  /** Refuses an array of this shape that would end past the file. */
  public ArrayLayout within(FileBytes file, int[] shape) {
    double length = element.size();
    for (int d = 0; d < shape.length; d++) {
      length += (shape[d] - 1.0) * strides[d];
    }
    if (count(shape) > 0) {
      file.require(offset, length);
    }
    return this;
  }

  /** The box of values from {@code start}, with its last index running fastest. */
  public double[] read(int[] start, int[] extents) {
    double[] values = new double[(int) count(extents)];
    copy(start, extents, values, 0, strides(extents, 1));
    return values;
  }

  /** Overwrites a whole array of floats or doubles, in a file that is laid out like its own. */
  public void write(RandomAccessFile file, int[] shape, double[] values) throws IOException {
    ByteBuffer run = ByteBuffer.allocate(1 << 16).order(element.order());
    long start = offset;
    for (int k = 0; k <= values.length; k++) {
      long position = offset;
      for (int d = shape.length - 1, rest = k; d >= 0; rest /= shape[d--]) {
        position += rest % shape[d] * strides[d];
      }
      if (k == values.length || position != start + run.position() || !run.hasRemaining()) {
        file.seek(start);
        file.write(run.array(), 0, run.position());
        run.clear();
        start = position;
      }
      if (k < values.length && element.size() == 8) {
        run.putDouble(values[k]);
      } else if (k < values.length) {
        run.putFloat((float) values[k]);
      }
    }
  }

  /** Copies a box to {@code values}, in which it starts at {@code first} and has these steps. */
  public void copy(int[] start, int[] extents, double[] values, long first, long[] steps) {
    long position = offset;
    for (int d = 0; d < start.length; d++) {
      position += start[d] * strides[d];
    }
    if (count(extents) > 0) {
      copy(0, position, extents, values, first, steps);
    }
  }

  private void copy(int d, long position, int[] extents, double[] values, long at, long[] steps) {
    if (d == extents.length) {
      values[(int) at] = element.read(bytes.at(position, element.size()));
      return;
    }
    for (int i = 0; i < extents[d]; i++) {
      copy(d + 1, position + i * strides[d], extents, values, at + i * steps[d], steps);
    }
  }
}
