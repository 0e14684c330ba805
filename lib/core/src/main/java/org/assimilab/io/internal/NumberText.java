package org.assimilab.io.internal;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Numbers and gaps as people write them in a cell. */
public final class NumberText {
  private static final Set<String> GAPS =
      Set.of(
          "", "na", "n/a", "#n/a", "n.a.", "<na>", "nan", "-nan", "nat", "null", "none", "missing",
          "?", ".", "..", "-", "--", "---", "–", "—");
  private static final int LONGEST = 400;
  private static final int EXACT_DIGITS = 15;
  private static final double[] TENS = DoubleStream.iterate(1, x -> 10 * x).limit(23).toArray();
  private static final Pattern SPACED =
      Pattern.compile("[+-]?\\d{1,3}(?:[ '’\u00a0\u202f\u2009]\\d{3})+(?:[.,]\\d*)?");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:,\\d{3})+(?:\\.\\d*)?");
  private static final Pattern POINT_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:\\.\\d{3})+(?:,\\d*)?");
  private static final Pattern EITHER = Pattern.compile("[+−-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?(?:inf|infinity|∞)");

  private static final Pattern REST_OF_FLAG = Pattern.compile("\\p{Alnum}{0,3}");
  private static final Pattern LETTERED =
      Pattern.compile("[+−-]?[\\d.,]*\\d ?([\\p{L}(\\[]\\S{0,2})");

  /** Unlike a letter, "%" or "<", none of these changes what the number beside it means. */
  private static final String FLAG_SYMBOLS = "*#$?!†‡";

  private NumberText() {}

  /** The number in a cell without its flag of symbols, as in 7.9*; any other cell as it is. */
  public static String withoutSymbols(String cell) {
    int start = cell.startsWith("*") ? 1 : 0;
    int end = cell.length();
    while (end > start && FLAG_SYMBOLS.indexOf(cell.charAt(end - 1)) >= 0) {
      end--;
    }
    if (end - start == cell.length()) {
      return cell;
    }
    String rest = cell.substring(start, end).strip();
    return isNumber(rest) ? rest : cell;
  }

  /** As {@link #withoutSymbols}, for a flag that starts with one of these marks. */
  public static String withoutFlag(String cell, List<String> marks) {
    for (int m = 0; m < marks.size(); m++) {
      String mark = marks.get(m);
      int at = cell.indexOf(mark, 1);
      if (at > 0
          && REST_OF_FLAG.matcher(cell).region(at + mark.length(), cell.length()).matches()
          && isNumber(cell.substring(0, at).strip())
          // 1E5 is a number, even if "E" is a flag.
          && (mark.equals(",") || !isNumber(cell))) {
        return cell.substring(0, at).strip();
      }
    }
    return cell;
  }

  /** What follows the number in a cell such as 7.9E, which may be a flag or a unit; else null. */
  public static String lettersAfter(String cell) {
    Matcher match = LETTERED.matcher(cell);
    return cell.length() <= LONGEST && match.matches() ? match.group(1) : null;
  }

  /** Whether a cell is one of the usual ways to write that there is no value. */
  public static boolean isGap(String cell) {
    return cell.length() <= 7 && GAPS.contains(cell.toLowerCase(Locale.ROOT))
        || cell.equals("MM")
        || cell.charAt(0) == '*' && cell.chars().allMatch(c -> c == '*');
  }

  /** Whether a cell is a number under either decimal mark. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(read(cell, '.')) || !Double.isNaN(read(cell, ','));
  }

  /** Whether a cell is such as 1,234: a little over one, or over a thousand. */
  public static boolean isAmbiguous(String cell) {
    int length = cell.length();
    return length >= 5 && cell.charAt(length - 4) < '0' && EITHER.matcher(cell).matches();
  }

  /** The number in a cell, which may have marks between its thousands; NaN if it is none. */
  public static double read(String cell, char decimal) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return Double.NaN;
    }
    String signed = cell.replace('−', '-');
    double plain = plain(signed, decimal);
    if (!Double.isNaN(plain) || signed.indexOf('-', 1) > 0) {
      return plain;
    }
    if (INFINITE.matcher(signed).matches()) {
      return signed.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (SPACED.matcher(signed).matches()) {
      return plain(signed.replaceAll("[^\\d.,+-]", ""), decimal);
    }
    if ((decimal == '.' ? COMMA_GROUPS : POINT_GROUPS).matcher(signed).matches()) {
      return plain(signed.replace(decimal == '.' ? "," : ".", ""), decimal);
    }
    return Double.NaN;
  }

  /** Unlike {@link Double#parseDouble}, this takes no "1f" or hexadecimal, and throws nothing. */
  private static double plain(String cell, char decimal) {
    int at = afterSign(cell, 0);
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (; at < cell.length(); at++) {
      char c = cell.charAt(at);
      if (c >= '0' && c <= '9') {
        mantissa = 10 * mantissa + (c - '0');
        digits++;
      } else if (c == decimal && point < 0) {
        point = digits;
      } else {
        break;
      }
    }
    // "4," is a number before a separator.
    if (digits == 0 || point == digits && decimal == ',') {
      return Double.NaN;
    }
    if (at == cell.length() && digits <= EXACT_DIGITS) {
      // Both numbers are exact, so their quotient is rounded correctly.
      double value = mantissa / TENS[point < 0 ? 0 : digits - point];
      return cell.charAt(0) == '-' ? -value : value;
    }
    if (at < cell.length() && !isExponent(cell, at)) {
      return Double.NaN;
    }
    return Double.parseDouble(cell.replace(decimal, '.').replace('D', 'e').replace('d', 'e'));
  }

  private static boolean isExponent(String cell, int at) {
    int first = afterSign(cell, at + 1);
    int end = first;
    while (end < cell.length() && cell.charAt(end) >= '0' && cell.charAt(end) <= '9') {
      end++;
    }
    return "eEdD".indexOf(cell.charAt(at)) >= 0 && end > first && end == cell.length();
  }

  private static int afterSign(String cell, int at) {
    return cell.startsWith("-", at) || cell.startsWith("+", at) ? at + 1 : at;
  }

  /** As {@link #write}, but a number held in single precision gets no more digits than it has. */
  public static String brief(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return !whole && value == (float) value ? Float.toString((float) value) : write(value);
  }

  /** Text that reads back as the same number; empty for a gap. */
  public static String write(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return Double.isNaN(value) ? "" : Double.toString(value);
  }
}
