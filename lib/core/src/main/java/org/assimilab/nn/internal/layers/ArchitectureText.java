package org.assimilab.nn.internal.layers;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.assimilab.internal.Checks;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;

/** Reads what {@link Architecture#toString} wrote. */
public final class ArchitectureText {
  private static final int MAX_DEPTH = 20;
  private static final String PADDING = "CIRCULAR|ZERO|NONE";
  private static final Pattern CALL =
      Pattern.compile("[a-zA-Z]+\\((\\d{1,9}(, \\d{1,9}){0,2}(, (" + PADDING + ")){0,2})?\\)");

  private ArchitectureText() {}

  /** The architecture that this text builds. */
  public static Architecture parse(String text) {
    Architecture result = null;
    for (String part : split(text, ".")) {
      String form =
          CALL.matcher(part).matches() ? part.replaceAll("\\d+", "n").replaceAll(PADDING, "p") : "";
      Checks.require(
          form.matches("input\\(n, n(, n)?\\)") == (result == null),
          "An architecture has input(channels, length) first and only there: it cannot have '%.40s'.",
          part);
      result = form.isEmpty() ? branches(result, part) : call(result, form, part);
    }
    return result;
  }

  /** Cuts at a separator wherever no bracket is open. */
  private static List<String> split(String text, String separator) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length() && parts.size() <= Layers.MAX_LAYERS; i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      Checks.require(depth <= MAX_DEPTH, "Branches lie over %d deep: use fewer.", MAX_DEPTH);
      if (depth == 0 && text.startsWith(separator, i)) {
        parts.add(text.substring(start, i));
        start = i + separator.length();
      }
    }
    parts.add(text.substring(start));
    return parts;
  }

  private static Architecture branches(Architecture before, String part) {
    Checks.require(
        !part.startsWith("layer("),
        "%.50s is your own code, which no file holds: use read(file, architecture).",
        part);
    int count = part.startsWith("residual(") ? 1 : part.startsWith("product(") ? 2 : 0;
    List<String> inner =
        count > 0 && part.endsWith(")")
            ? split(part.substring(part.indexOf('(') + 1, part.length() - 1), ", ")
            : List.of("");
    if (inner.size() != count) {
      throw unknown(part);
    }
    return count == 1
        ? before.residual(start -> parse(inner.get(0)))
        : before.product(start -> parse(inner.get(0)), start -> parse(inner.get(1)));
  }

  private static List<String> all(String pattern, String part) {
    return Pattern.compile(pattern).matcher(part).results().map(MatchResult::group).toList();
  }

  private static Architecture call(Architecture before, String form, String part) {
    int[] n = all("\\d+", part).stream().mapToInt(Integer::parseInt).toArray();
    Padding[] p = all(PADDING, part).stream().map(Padding::valueOf).toArray(Padding[]::new);
    return switch (form) {
      case "input(n, n)" -> Network.input(n[0], n[1]);
      case "input(n, n, n)" -> Network.input(n[0], n[1], n[2]);
      case "dense(n)" -> before.dense(n[0]);
      case "convolution(n, n, p)" -> before.convolution(n[0], n[1], p[0]);
      case "convolution(n, n, p, p)" -> before.convolution(n[0], n[1], 1, p[0], p[1]);
      case "convolution(n, n, n, p)" -> before.convolution(n[0], n[1], n[2], p[0]);
      case "convolution(n, n, n, p, p)" -> before.convolution(n[0], n[1], n[2], p[0], p[1]);
      case "transposedConvolution(n, n, n, p)" ->
          before.transposedConvolution(n[0], n[1], n[2], p[0]);
      case "transposedConvolution(n, n, n, p, p)" ->
          before.transposedConvolution(n[0], n[1], n[2], p[0], p[1]);
      case "maxPool(n)" -> before.maxPool(n[0]);
      case "reshape(n, n)" -> before.reshape(n[0], n[1]);
      case "reshape(n, n, n)" -> before.reshape(n[0], n[1], n[2]);
      case "trim(n)" -> before.trim(n[0]);
      case "normalise()" -> before.normalise();
      case "elu()" -> before.elu();
      case "relu()" -> before.relu();
      case "tanh()" -> before.tanh();
      case "silu()" -> before.silu();
      case "sigmoid()" -> before.sigmoid();
      default -> throw unknown(part);
    };
  }

  private static IllegalArgumentException unknown(String part) {
    return new IllegalArgumentException(
        "The layer '%.40s' is unknown: use dense, convolution, transposedConvolution, maxPool, reshape, trim, normalise, residual, product, relu, elu, tanh, silu or sigmoid."
            .formatted(part));
  }
}
