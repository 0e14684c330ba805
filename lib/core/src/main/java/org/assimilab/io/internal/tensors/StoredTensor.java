package org.assimilab.io.internal.tensors;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.assimilab.io.internal.Element;

/** One tensor as a safetensors file holds it: little-endian values, the last index fastest. */
public record StoredTensor(Type type, int[] shape, byte[] bytes) {
  /** The element types, widest first: written in this order, every tensor is aligned. */
  public enum Type {
    F64(8),
    I64(8),
    F32(4),
    I32(4),
    F16(2),
    BF16(2);

    public final int width;

    Type(int width) {
      this.width = width;
    }

    /** The next value of a floating type. A BF16 is the upper half of an F32. */
    public double readFloating(ByteBuffer buffer) {
      return switch (this) {
        case F64 -> buffer.getDouble();
        case F32 -> buffer.getFloat();
        case F16 -> Element.half(buffer.getShort());
        case BF16 -> Float.intBitsToFloat(buffer.getShort() << 16);
        case I64, I32 -> throw new IllegalStateException(this + " holds integers.");
      };
    }
  }

  /** The number of values in a shape, as a double so that it cannot overflow. */
  public static double count(int[] shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** The number of values. */
  public int size() {
    return bytes.length / type.width;
  }

  /** A little-endian view of the bytes. */
  public ByteBuffer buffer() {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
