package org.assimilab.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Damages bytes at random, as a disk, a transfer or an editor might. */
public final class Damage {
  private static final int[] EXTREMES = {
    0, 1, -1, 255, 65_536, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE
  };
  private static final String[] TOKENS = {
    "\"",
    ",",
    ";",
    "\n",
    "\t",
    " ",
    "#",
    "-",
    ":",
    "e999",
    "99999999999",
    "null",
    "{",
    "[",
    "(",
    "'",
    "%s"
  };

  private Damage() {}

  public static byte[] to(byte[] whole, RandomGenerator random) {
    byte[] bytes = whole.clone();
    for (int blows = random.nextInt(1, 4); blows > 0 && bytes.length > 8; blows--) {
      int at = random.nextInt(bytes.length - 4);
      switch (random.nextInt(8)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1, 2 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 3, 4 ->
            ByteBuffer.wrap(bytes)
                .order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .putInt(at & ~3, EXTREMES[random.nextInt(EXTREMES.length)]);
        case 5 -> System.arraycopy(bytes, random.nextInt(bytes.length - 4), bytes, at, 4);
        default -> {
          String token =
              TOKENS[random.nextInt(TOKENS.length)].repeat(random.nextInt(20) == 0 ? 5000 : 1);
          String text = new String(bytes, StandardCharsets.ISO_8859_1);
          bytes =
              (text.substring(0, at) + token + text.substring(at + random.nextInt(3)))
                  .getBytes(StandardCharsets.ISO_8859_1);
        }
      }
    }
    return bytes;
  }
}
