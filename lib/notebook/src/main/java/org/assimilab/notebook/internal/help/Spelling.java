package org.assimilab.notebook.internal.help;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import smile.math.distance.EditDistance;

/** Compares a user's word with the library's names. */
final class Spelling {
  private static final int MOST_SUGGESTIONS = 8;
  private static final int SHORTEST_PART = 4;

  private Spelling() {}

  /** The same for "4D-Var" and FourDVar, and for "localization" and Localisation. */
  static String key(String word) {
    return word.toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "")
        .replace("3dvar", "threedvar")
        .replace("4dvar", "fourdvar")
        .replace("iz", "is")
        .replace("yz", "ys")
        .replace("color", "colour");
  }

  /** The names within a few slips of the word, the nearest first, and those that contain it. */
  static List<String> near(String word, Collection<String> names) {
    String key = key(word);
    int slips = key.length() <= SHORTEST_PART ? 1 : 2;
    return names.stream()
        .distinct()
        .filter(name -> distance(key, name) <= slips || isPartOf(key, name))
        .sorted(Comparator.comparingInt(name -> distance(key, name)))
        .limit(MOST_SUGGESTIONS)
        .toList();
  }

  static boolean isPartOf(String key, String name) {
    return key.length() >= SHORTEST_PART && key(name).contains(key);
  }

  private static int distance(String key, String name) {
    String other = key(name);
    // Smile's needs two letters on each side.
    return Math.min(key.length(), other.length()) < 2
        ? Integer.MAX_VALUE
        : EditDistance.damerau(key, other);
  }
}
