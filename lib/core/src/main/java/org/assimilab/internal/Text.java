package org.assimilab.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Text {
  private Text() {}

  /** {@link String#format} with a decimal point whatever the user's language. */
  public static String format(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }

  /** An object as text that is the same in every run: a lambda or an array shows no address. */
  public static String withoutAddresses(Object value) {
    String text = value.toString();
    return text.indexOf('@') < 0
        ? text
        : text.replaceAll("[\\w.$]+Lambda[\\w$/.]*@\\p{XDigit}+", "a function")
            .replaceAll("\\[+[A-Z][\\w.$;]*@\\p{XDigit}+", "an array")
            .replaceAll("@\\p{XDigit}{4,8}\\b", "");
  }

  /** Text for a CSV file, with an apostrophe before what a spreadsheet would run as a formula. */
  public static String inert(String text) {
    return text.matches("(?s)'*+\\s*+[=+@-].*") ? "'" + text : text;
  }

  /** Four significant digits without trailing zeros; empty for NaN, which means missing. */
  public static String number(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "∞" : "-∞";
    }
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-4 || size >= 1e9)) {
      return format("%.3e", value).replaceFirst("\\.?0+e", "e");
    }
    if (size >= 1000) {
      return Long.toString(Math.round(value));
    }
    return BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
