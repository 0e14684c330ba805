package org.assimilab.experiment;

import java.util.Locale;
import java.util.stream.LongStream;
import org.assimilab.internal.Checks;

/** How large the experiments of a notebook are. The launcher sets it for the whole kernel. */
public enum Scale {
  /** Fewer trials and coarser sweeps, all computed live in a few minutes. */
  CLASSROOM,

  /** The published sizes and run lengths, with fewer repetitions than some papers have. */
  PAPER;

  /** Far enough apart that a notebook's seeds under one shift are none of those under another. */
  private static final long SEED_STRIDE = 1_000_003;

  /** The scale that the variable {@code ASSIMILAB_SCALE} names; the classroom if it is not set. */
  public static Scale current() {
    return parse(System.getenv("ASSIMILAB_SCALE"));
  }

  /** Seed {@code number} of a notebook, shifted by the variable {@code ASSIMILAB_SEED}. */
  public static long seed(long number) {
    return shift(number, System.getenv("ASSIMILAB_SEED"));
  }

  /** So many seeds of a notebook, from {@code seed(first)} upwards. */
  public static long[] seeds(long first, int count) {
    Checks.between("The number of seeds", count, 1, 1e7);
    return LongStream.range(0, count).map(n -> seed(first + n)).toArray();
  }

  /** The value for this scale. */
  public <T> T pick(T classroom, T paper) {
    return this == CLASSROOM ? classroom : paper;
  }

  /** The count for this scale. */
  public int pick(int classroom, int paper) {
    return this == CLASSROOM ? classroom : paper;
  }

  static Scale parse(String text) {
    return switch (text == null ? "" : text.strip().toLowerCase(Locale.ROOT)) {
      case "", "classroom" -> CLASSROOM;
      case "paper" -> PAPER;
      default ->
          throw new IllegalArgumentException(
              "ASSIMILAB_SCALE is '" + text + "': set it to classroom or paper.");
    };
  }

  static long shift(long number, String text) {
    try {
      return text == null || text.isBlank()
          ? number
          : number + SEED_STRIDE * Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "ASSIMILAB_SEED is '" + text + "': set it to a whole number, such as 7.", e);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
