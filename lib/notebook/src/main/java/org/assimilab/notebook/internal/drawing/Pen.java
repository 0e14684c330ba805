package org.assimilab.notebook.internal.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;

/** Draws text and plain shapes in one typeface, the same on every machine. */
public record Pen(Graphics2D graphics) {
  public static final Color INK = new Color(0x222222);
  public static final Color FAINT_INK = new Color(0x666666);
  public static final float TITLE = 15;
  public static final float LABEL = 13;
  public static final float SMALL = 12;
  public static final float NOTE = 11;
  static final double LEADING = 1.25;
  static final Font FONT = loadFont();

  private static final Font FALLBACK = new Font(Font.SANS_SERIF, Font.PLAIN, 1);
  private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₋₊";
  private static final String PLAIN = "0123456789−+";

  /** A stretch of text in one font, x pixels from the line's start and {@code rise} above it. */
  private record Span(String text, Font font, double x, double rise) {
    double end() {
      return x + font.getStringBounds(text, MEASURE).getWidth();
    }
  }

  /** Liberation Sans, which comes with PDFBox, has Greek and the widths of Arial. */
  static InputStream fontFile() {
    return PDDocument.class.getResourceAsStream(
        "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf");
  }

  private static Font loadFont() {
    try (InputStream file = fontFile()) {
      return Font.createFont(Font.TRUETYPE_FONT, file);
    } catch (IOException | FontFormatException e) {
      throw new IllegalStateException(
          "Java cannot load the charts' font: install the fontconfig package and one font.", e);
    }
  }

  /** An integer as a superscript. */
  public static String raised(int exponent) {
    StringBuilder text = new StringBuilder();
    Integer.toString(exponent)
        .chars()
        .forEach(c -> text.append(RAISED.charAt(c < '0' ? 10 : c - '0')));
    return text.toString();
  }

  private static List<Span> spans(String text, float size) {
    List<Span> spans = new ArrayList<>();
    double end = 0;
    double scriptStart = 0;
    int mark = 0;
    for (int c : Formulas.marked(text).codePoints().toArray()) {
      if (c == Formulas.RAISE || c == Formulas.LOWER) {
        mark = c;
        continue;
      }
      int script = Math.max(RAISED.indexOf(c), LOWERED.indexOf(c));
      int shown = script >= 0 ? PLAIN.charAt(script) : Character.isISOControl(c) ? ' ' : c;
      boolean up = mark == Formulas.RAISE || RAISED.indexOf(c) >= 0;
      double rise = up ? 0.38 * size : mark != 0 || script >= 0 ? -0.2 * size : 0;
      Font font =
          (FONT.canDisplay(shown) ? FONT : FALLBACK).deriveFont(rise == 0 ? size : 0.75f * size);
      Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
      // The SVG writer leaves "&amp;" unescaped, so a span ends after an ampersand.
      if (last != null && last.font.equals(font) && last.rise == rise && !last.text.endsWith("&")) {
        spans.set(
            spans.size() - 1, new Span(last.text + Character.toString(shown), font, last.x, rise));
      } else {
        double next = last == null ? 0 : last.end();
        end = Math.max(end, next);
        // In a formula, a subscript and a superscript stand one above the other.
        boolean stacked = last != null && mark != 0 && last.rise * rise < 0;
        boolean goesOn = last != null && last.rise == rise;
        scriptStart = stacked || goesOn ? scriptStart : end;
        spans.add(new Span(Character.toString(shown), font, goesOn ? next : scriptStart, rise));
      }
      mark = 0;
    }
    return spans;
  }

  /** A text's width in pixels. */
  public static double width(String text, float size) {
    return spans(text, size).stream().mapToDouble(Span::end).max().orElse(0);
  }

  /** The width of the widest text. */
  public static double widest(List<String> texts, float size) {
    return texts.stream().mapToDouble(text -> width(text, size)).max().orElse(0);
  }

  /** The text, cut with an ellipsis if it is wider than the room. */
  public static String shorten(String typed, float size, double room) {
    String text = Formulas.marked(typed);
    if (text.length() < 400 && width(text, size) <= room) {
      return text;
    }
    int length = Math.min(text.codePointCount(0, text.length()), (int) Math.max(0, room / 3));
    String cut;
    do {
      cut = text.substring(0, text.offsetByCodePoints(0, length--)) + "…";
    } while (length >= 0 && width(cut, size) > room);
    return cut;
  }

  /** Breaks text at spaces and newlines; a word wider than the room keeps a line to itself. */
  public static List<String> wrap(String text, float size, double room) {
    List<String> lines = new ArrayList<>();
    for (String paragraph : Formulas.marked(text).lines().toList()) {
      String line = "";
      for (String word : paragraph.split(" ")) {
        String longer = line.isEmpty() ? word : line + " " + word;
        if (!line.isEmpty() && width(longer, size) > room) {
          lines.add(line);
          longer = word;
        }
        line = longer;
      }
      lines.add(line);
    }
    return lines;
  }

  /** At most so many lines, none wider than the room. */
  public static List<String> fit(String text, float size, double room, int most) {
    List<String> lines = wrap(text, size, room);
    if (lines.size() > most) {
      String rest = String.join(" ", lines.subList(most - 1, lines.size()));
      lines = new ArrayList<>(lines.subList(0, most - 1));
      lines.add(rest);
    }
    return lines.stream().map(line -> shorten(line, size, room)).toList();
  }

  /** The height of these lines of text. */
  public static double height(List<String> lines, float size) {
    return lines.size() * size * LEADING;
  }

  /** Text centred on y; {@code align} 0 starts it at x, 0.5 centres it and 1 ends it there. */
  public void text(String text, double x, double y, float size, Color colour, double align) {
    graphics.setColor(colour);
    double at = x - align * width(text, size);
    for (Span span : spans(text, size)) {
      graphics.setFont(span.font);
      graphics.drawString(span.text, (float) (at + span.x), (float) (y + 0.35 * size - span.rise));
    }
  }

  /** Lines of text downwards from {@code top}. */
  public void lines(
      List<String> lines, double x, double top, float size, Color colour, double align) {
    for (int i = 0; i < lines.size(); i++) {
      text(lines.get(i), x, top + (i + 0.5) * size * LEADING, size, colour, align);
    }
  }

  /** Lines of text turned anticlockwise about (x, y). */
  public void turned(
      List<String> lines, double x, double y, float size, double degrees, double align) {
    AffineTransform before = graphics.getTransform();
    graphics.translate(x, y);
    graphics.rotate(-Math.toRadians(degrees));
    lines(lines, 0, -height(lines, size) / 2, size, INK, align);
    graphics.setTransform(before);
  }

  /** Draws a straight line. */
  public void line(double x0, double y0, double x1, double y1, Color colour, double width) {
    outline(new Line2D.Double(x0, y0, x1, y1), colour, width);
  }

  /** Draws a shape's edge. */
  public void outline(Shape shape, Color colour, double width) {
    graphics.setColor(colour);
    graphics.setStroke(
        new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    graphics.draw(shape);
  }

  /** Fills a shape. */
  public void fill(Shape shape, Color colour) {
    graphics.setColor(colour);
    graphics.fill(shape);
  }
}
