package org.assimilab.io.internal;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the rows of a header that give units or formats from the one that gives names. */
public final class UnitText {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[].*[)\\]]|[-=]+|[°%µ].*|[^(\\[ _]{1,8}[/^][^(\\[_]*|.* since .*|1|1e-?\\d+"
              + "|s|secs?|seconds?|mi?n|minutes?|h|hrs?|hours?|d|dy|days?|mo|months?|yrs?|years?"
              + "|yy.*|dd(?:\\W.*)?|hh.*|utc|gmt|[kcm]?m|ft|in|n?mi|deg.*|[kcf]|celsius|kelvin"
              + "|[hk]?pa|[md]?bar|mb|pp[mbt]|psu|percent|kts?|knots|cfs|m?v|volts?|k?g|k?w"
              + "|[a-z]+\\d? (?:[a-z]+-\\d ?)+");

  /** A width and a type, as in "14n". */
  private static final Pattern FORMAT = Pattern.compile("\\d{1,3}[A-Za-z]|%[\\d.-]*[a-z]");

  private UnitText() {}

  private static List<String> filled(String[] cells) {
    return Arrays.stream(cells).filter(cell -> !cell.isEmpty()).toList();
  }

  /** Whether a cell is a usual unit, or the pattern of a date. */
  public static boolean isUnit(String cell) {
    return cell.length() < 60 && UNIT.matcher(cell).matches();
  }

  /** The share of the filled cells that are usual units. */
  public static double share(String[] cells) {
    return filled(cells).stream().mapToInt(cell -> isUnit(cell) ? 1 : 0).average().orElse(0);
  }

  /** Whether most of the filled cells are formats. */
  public static boolean areFormats(String[] cells) {
    List<String> filled = filled(cells);
    return filled.size() > 1
        && 2 * filled.stream().filter(FORMAT.asMatchPredicate()).count() > filled.size();
  }

  /** Whether these are formats, or mostly units. Distinct letters such as "m, k" may be names. */
  public static boolean describe(String[] cells) {
    List<String> filled = filled(cells);
    boolean letters =
        filled.stream().filter(c -> c.length() == 1).distinct().count() == cells.length;
    return areFormats(cells) || share(cells) > 0.5 && !letters;
  }
}
