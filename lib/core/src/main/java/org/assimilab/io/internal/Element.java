package org.assimilab.io.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The type of a stored value: 'i' signed, 'u' unsigned, 'f' floating or 'c' a byte of text. */
public record Element(char kind, int size, ByteOrder order) {
  /** Whether values of this size and kind can be read. */
  public boolean isKnown() {
    return size == 2 || size == 4 || size == 8 || size == 1 && kind != 'f';
  }

  /** Reads the value at the buffer's position. */
  public double read(ByteBuffer buffer) {
    buffer.order(order);
    long bits =
        switch (size) {
          case 1 -> buffer.get();
          case 2 -> buffer.getShort();
          case 4 -> buffer.getInt();
          default -> buffer.getLong();
        };
    if (kind != 'f') {
      return kind == 'u' ? unsigned(bits) : bits;
    }
    return switch (size) {
      case 2 -> half((int) bits);
      case 4 -> Float.intBitsToFloat((int) bits);
      default -> Double.longBitsToDouble(bits);
    };
  }

  /** The number with the same bits, read without a sign. */
  public double unsigned(double value) {
    return value < 0 ? value + Math.scalb(1.0, 8 * size) : value;
  }

  /** An IEEE float of 16 bits, from a short. */
  public static double half(int bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -size : size;
  }
}
