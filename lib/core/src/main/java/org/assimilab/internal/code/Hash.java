package org.assimilab.internal.code;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.ObjIntConsumer;

/** The SHA-256 of a sequence of parts. Each carries its length, so no two sequences read alike. */
public final class Hash {
  private static final int CHUNK = 1024;

  private final MessageDigest digest = sha256();

  /** The hash of this text alone, in hexadecimal. */
  public static String of(String text) {
    return HexFormat.of().formatHex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Adds the text of each part. */
  public Hash add(Object... parts) {
    for (Object part : parts) {
      // As characters, since an encoding would replace half a surrogate pair.
      String text = String.valueOf(part);
      numbers(text.length(), Character.BYTES, (buffer, i) -> buffer.putChar(text.charAt(i)));
    }
    return this;
  }

  /** Adds bytes, such as a file's. */
  public Hash bytes(byte[] bytes) {
    add(bytes.length).digest.update(bytes);
    return this;
  }

  /** Adds an array of any primitive type, by its bits. */
  Hash primitives(Object array) {
    if (array instanceof double[] a) {
      return numbers(a.length, Double.BYTES, (buffer, i) -> buffer.putDouble(a[i]));
    } else if (array instanceof float[] a) {
      return numbers(a.length, Float.BYTES, (buffer, i) -> buffer.putFloat(a[i]));
    } else if (array instanceof int[] a) {
      return numbers(a.length, Integer.BYTES, (buffer, i) -> buffer.putInt(a[i]));
    } else if (array instanceof long[] a) {
      return numbers(a.length, Long.BYTES, (buffer, i) -> buffer.putLong(a[i]));
    } else if (array instanceof short[] a) {
      return numbers(a.length, Short.BYTES, (buffer, i) -> buffer.putShort(a[i]));
    } else if (array instanceof boolean[] a) {
      return numbers(a.length, 1, (buffer, i) -> buffer.put((byte) (a[i] ? 1 : 0)));
    }
    return array instanceof char[] a ? add(new String(a)) : bytes((byte[]) array);
  }

  private Hash numbers(int count, int width, ObjIntConsumer<ByteBuffer> put) {
    ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES + Math.min(count, CHUNK) * width);
    buffer.putInt(count);
    for (int i = 0; i < count; i++) {
      if (buffer.remaining() < width) {
        digest.update(buffer.flip());
        buffer.clear();
      }
      put.accept(buffer, i);
    }
    digest.update(buffer.flip());
    return this;
  }

  /** Ends the sequence, and gives its hash in hexadecimal. */
  public String finish() {
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java has SHA-256", e);
    }
  }
}
