package org.assimilab.notebook.internal.drawing;

import java.awt.Color;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import org.assimilab.internal.Checks;

/** The colours of series, chosen by their names, and their mixtures. */
public final class Colours {
  private static final Map<String, Color> NAMED = new LinkedHashMap<>();
  private static final Map<String, Color> OWNERS = new HashMap<>();
  private static final Map<String, Color> ROLES = new HashMap<>();
  private static final Map<String, Color> FIXED = new HashMap<>();
  private static final Map<String, Color> REMEMBERED = new HashMap<>();
  private static final int STRONG = 4;

  static {
    define("blue", 0x0072B2, "etkf", "analysis", "training", "error", "baseline");
    define("red", 0xD55E00, "enkf", "forecast", "validation", "hybrid");
    define("green", 0x009E73, "letkf");
    define("pink", 0xCC79A7, "4d-var");
    define("orange", 0xE69F00, "3d-var", "spread", "background");
    define("sky", 0x56B4E9, "denkf");
    define("wine", 0x882255, "particle");
    define("indigo", 0x332288, "ienks");
    define("olive", 0x999933, "climatology");
    define("black", 0x000000, "truth");
    define("grey", 0x808080, "observations", "observation");
  }

  private static final List<Color> SERIES = List.copyOf(NAMED.values()).subList(0, 9);

  private Colours() {}

  private static void define(String name, int rgb, String owner, String... roles) {
    NAMED.put(name, new Color(rgb));
    OWNERS.put(owner, new Color(rgb));
    for (String role : roles) {
      ROLES.put(role, new Color(rgb));
    }
  }

  /** Gives the series of this name a colour from now on. */
  public static synchronized void fix(String series, String colour) {
    FIXED.put(key(series), parse(colour));
  }

  /** A colour's name, or #rrggbb. */
  public static Color parse(String colour) {
    if (colour.matches("#\\p{XDigit}{6}")) {
      return Color.decode(colour);
    }
    Color named = colour.equals("white") ? Color.WHITE : NAMED.get(colour.replace("gray", "grey"));
    Checks.require(
        named != null,
        "The colour is \"%s\": give #rrggbb or one of %s, white.",
        colour,
        String.join(", ", NAMED.keySet()));
    return named;
  }

  /** Colours for the names in one chart, apart from each other and from those already taken. */
  public static synchronized Map<String, Color> assign(
      Collection<String> names, Collection<Color> taken) {
    Map<String, Color> chosen = new HashMap<>();
    // Sorted, so that the order of the calls on a chart does not matter.
    Collection<String> sorted = new TreeSet<>(names);
    sorted.stream()
        .filter(name -> FIXED.containsKey(key(name)))
        .forEach(name -> chosen.put(name, FIXED.get(key(name))));
    List<Function<String, Color>> wishes =
        List.of(
            OWNERS::get,
            REMEMBERED::get,
            key -> OWNERS.get(firstWord(key)),
            key -> ROLES.get(firstWord(key)));
    for (Function<String, Color> wish : wishes) {
      for (String name : sorted) {
        Color colour = wish.apply(key(name));
        if (colour != null && !chosen.containsValue(colour) && !taken.contains(colour)) {
          chosen.putIfAbsent(name, colour);
        }
      }
    }
    for (String name : sorted) {
      for (int attempt = 0; !chosen.containsKey(name); attempt++) {
        Color colour =
            candidate(key(name), attempt + (attempt < SERIES.size() ? 0 : chosen.size()));
        if (attempt > 99 || !chosen.containsValue(colour) && !taken.contains(colour)) {
          chosen.put(name, colour);
        }
      }
      if (!key(name).isEmpty()) {
        REMEMBERED.putIfAbsent(key(name), chosen.get(name));
      }
    }
    return chosen;
  }

  private static Color candidate(String key, int attempt) {
    if (attempt < STRONG) {
      return SERIES.get((Math.floorMod(key.hashCode(), STRONG) + attempt) % STRONG);
    }
    return attempt < SERIES.size()
        ? SERIES.get(attempt)
        : Color.getHSBColor((float) (attempt * 0.618034 % 1), 0.6f, 0.7f);
  }

  private static String firstWord(String key) {
    return key.split("[ ,(:]", 2)[0];
  }

  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  /** The colour as it looks at this strength on white. */
  public static Color tint(Color colour, double strength) {
    return mix(Color.WHITE, colour, strength);
  }

  /** The colour this share of the way from one to the other. */
  public static Color mix(Color from, Color to, double share) {
    return new Color(
        (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
        (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
        (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
  }

  /** The colour with an opacity from 0 to 1. */
  public static Color translucent(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }
}
