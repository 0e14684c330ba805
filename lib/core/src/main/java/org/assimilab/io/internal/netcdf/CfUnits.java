package org.assimilab.io.internal.netcdf;

import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the usual units of UDUNITS, which alone CF allows in the attribute "units". */
public final class CfUnits {
  /** The attribute for a unit that CF does not allow in "units". */
  static final String AS_GIVEN = "units_as_given";

  private static final String SYMBOL =
      "(?:[YZEPTGMkhdcmuµμnpf]|da)?(?:m|g|s|A|K|mol|cd|rad|sr|Hz|N|Pa|J|W|C|V|F|S|Wb|T|H|lm|lx|Bq|Gy|Sv|L|l|t|bar|eV)";
  private static final String NAME =
      "(?i:(?:giga|mega|kilo|hecto|deci|centi|milli|micro|nano)?"
          + "(?:met(?:er|re)|gram|second|kelvin|mole|radian|pascal|joule|watt|newton|volt|ampere|lit(?:er|re)|bar|tonne)s?"
          + "|(?:minute|hour|day|week|month|year|degree|knot|mile|count)s?|inch(?:es)?|foot|feet|percent"
          + "|celsius|fahrenheit|degrees?_(?:north|east|true|celsius|fahrenheit|[NECFK])|deg_?[CFK])";
  private static final String OTHER =
      "°[CFK]?|%|ppmv?|ppbv?|pptv?|min|h|hr|d|yr|ft|in|mi|kt|atm|psi|ha|DU|sec";
  private static final Pattern FACTOR =
      Pattern.compile(
          "(?:"
              + SYMBOL
              + "|"
              + NAME
              + "|"
              + OTHER
              + ")(?:(?:\\^|\\*\\*)?-?\\d{1,2}|[²³])?|[1-9]\\d{0,8}|1e-?\\d\\d?|0\\.0{0,8}1");
  private static final Pattern BETWEEN =
      Pattern.compile(" ?/ ?| per |(?<!\\*)\\*(?!\\*)|[ ·]|\\.(?!\\d)");
  private static final Pattern SINCE =
      Pattern.compile(
          "((?:second|minute|hour|day)s?) since \\d{1,4}-\\d\\d?-\\d\\d?(?:[ T][\\d:.]+)?(?: ?(?:Z|UTC))?");

  private CfUnits() {}

  /** Adds a unit to a variable's attributes, unless it is "". */
  public static void put(String unit, Map<String, Object> attributes) {
    if (!unit.isEmpty()) {
      attributes.put(isKnown(unit) ? "units" : AS_GIVEN, unit);
    }
  }

  private static boolean isKnown(String unit) {
    Matcher since = SINCE.matcher(unit);
    return unit.length() <= 200
        && Arrays.stream(BETWEEN.split(since.matches() ? since.group(1) : unit, -1))
            .allMatch(FACTOR.asMatchPredicate());
  }
}
