package org.assimilab.experiment;

import java.util.Locale;

/** How large the experiments of a notebook are. The launcher sets it for the whole kernel. */
public enum Scale {
  /** Fewer trials and coarser sweeps, all computed live in a few minutes. */
  CLASSROOM,

  /** The published protocol. Each finished trial is stored, so a stopped sweep resumes. */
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
