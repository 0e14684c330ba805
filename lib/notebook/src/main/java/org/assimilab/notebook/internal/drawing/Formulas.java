package org.assimilab.notebook.internal.drawing;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the bits of LaTeX that labels need, between dollars: Greek letters, a few signs and
 * accents, subscripts and superscripts. Any other text stays as it was typed.
 */
public final class Formulas {
  /** Stands before each character of a superscript. It and {@link #LOWER} are no characters. */
  static final char RAISE = 0xFDD0;

  /** Stands before each character of a subscript. */
  static final char LOWER = 0xFDD1;

  /** No space inside either dollar and no digit after the second, so prices are no formulas. */
  private static final Pattern FORMULA =
      Pattern.compile("(?<![\\w$])\\$(?=[^\\s$])([^$\\n]+)(?<=\\S)\\$(?!\\d)");

  private static final Pattern COMMAND = Pattern.compile("\\\\([A-Za-z]+) ?|\\\\([_%{}, ])");
  private static final char UNBROKEN_SPACE = 0xA0;
  private static final int DEEPEST = 20;
  private static final Map<String, String> SIGNS = signs();
  private static final Map<String, String> ACCENTS =
      Map.of(
          "hat", Character.toString(0x302),
          "tilde", Character.toString(0x303),
          "bar", Character.toString(0x304),
          "dot", Character.toString(0x307),
          "mathrm", "",
          "text", "");

  private final String source;
  private final StringBuilder result = new StringBuilder();
  private int at;

  private Formulas(String source) {
    this.source = source;
  }

  private static Map<String, String> signs() {
    String[] pairs =
        ("alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι"
                + " kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi φ"
                + " varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π"
                + " Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω times × cdot · pm ± le ≤ leq ≤ ge ≥"
                + " geq ≥ ne ≠ approx ≈ infty ∞ partial ∂ circ ° prime ′ to → top T log log"
                + " ln ln exp exp _ _ % % { { } }")
            .split(" ");
    Map<String, String> signs = new HashMap<>(Map.of(",", " ", " ", " "));
    for (int i = 0; i < pairs.length; i += 2) {
      signs.put(pairs[i], pairs[i + 1]);
    }
    return Map.copyOf(signs);
  }

  /** The text with each formula as plain characters and marks. Doing it twice changes nothing. */
  public static String marked(String text) {
    if (text.indexOf('$') < 0) {
      return text;
    }
    return FORMULA
        .matcher(text)
        .replaceAll(
            match -> {
              Formulas formula = new Formulas(match.group(1));
              boolean read = formula.items("", 0) && formula.at == formula.source.length();
              return Matcher.quoteReplacement(read ? formula.result.toString() : match.group());
            });
  }

  /** Reads up to the end or a closing brace, and says whether it understood all. */
  private boolean items(String mark, int depth) {
    while (at < source.length() && source.charAt(at) != '}') {
      if (!item(mark, depth)) {
        return false;
      }
    }
    return true;
  }

  private boolean item(String mark, int depth) {
    if (at == source.length() || depth > DEEPEST) {
      return false;
    }
    if (source.charAt(at) == '\\') {
      return command(mark, depth);
    }
    int c = source.codePointAt(at);
    at += Character.charCount(c);
    return switch (c) {
      case '_', '^' -> mark.isEmpty() && item(String.valueOf(c == '^' ? RAISE : LOWER), depth + 1);
      case '{' -> items(mark, depth + 1) && at++ < source.length();
      case '}' -> false;
      default -> append(mark, c == '-' ? "−" : Character.toString(c));
    };
  }

  private boolean command(String mark, int depth) {
    Matcher command = COMMAND.matcher(source).region(at, source.length());
    if (!command.lookingAt()) {
      return false;
    }
    String name = command.group(command.group(1) != null ? 1 : 2);
    if (ACCENTS.containsKey(name)) {
      at = command.end();
      return item(mark, depth + 1) && append(mark, ACCENTS.get(name));
    }
    String sign = SIGNS.getOrDefault(name, "");
    // Spaces are the writer's, but for the one that only parts a Greek letter from a Latin one.
    boolean parts =
        sign.matches("\\p{IsGreek}")
            && command.end() < source.length()
            && Character.isLetter(source.charAt(command.end()));
    at = parts ? command.end() : at + 1 + name.length();
    return !sign.isEmpty() && append(mark, sign);
  }

  private boolean append(String mark, String text) {
    text.codePoints()
        .forEach(c -> result.append(mark).appendCodePoint(c == ' ' ? UNBROKEN_SPACE : c));
    return true;
  }
}
