package org.assimilab.notebook.chart;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.assimilab.internal.AtomicFiles;
import org.assimilab.internal.Checks;
import org.assimilab.internal.OwnFiles;
import org.assimilab.io.Overwrite;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.drawing.Drawing;
import org.assimilab.notebook.internal.drawing.SavedFigures;
import org.assimilab.notebook.internal.drawing.VectorFormats;

/** A picture that shows in a notebook and saves to a file. Its text form is its alt text. */
public abstract class Figure {
  /** What the caller asked for; null to suit the content. */
  Dimension chosenSize;

  Figure() {}

  /** A picture for a notebook, to be shown at this size whatever its resolution. */
  public record Inline(String mimeType, byte[] bytes, int width, int height) {}

  /** Any chart made with XChart itself, as a figure. */
  public static Figure of(org.knowm.xchart.internal.chartpart.Chart<?, ?> xchart) {
    return new Figure() {
      @Override
      Drawing draw(List<Scene> none, Dimension asked) {
        Dimension size = filled(asked, new Dimension(xchart.getWidth(), xchart.getHeight()));
        int width = size.width;
        int height = size.height;
        return new Drawing(width, height, pen -> xchart.paint(pen.graphics(), width, height));
      }

      @Override
      public String toString() {
        return (xchart.getTitle()
                + " (chart of "
                + String.join("; ", xchart.getSeriesMap().keySet())
                + ")")
            .strip();
      }
    };
  }

  /** The scenes of the charts in this figure, which an animation widens before they are drawn. */
  List<Scene> scenes() {
    return List.of();
  }

  /** Lays it out at a size in pixels: null for its own, or with a height of 0 for one to suit. */
  abstract Drawing draw(List<Scene> scenes, Dimension asked);

  Drawing draw() {
    return draw(scenes(), null);
  }

  /** What is asked, with what it leaves open taken from this figure's own size, in proportion. */
  static Dimension filled(Dimension asked, Dimension own) {
    if (asked == null || own == null || asked.height > 0) {
      return asked == null ? own : asked;
    }
    return new Dimension(asked.width, Math.round((float) own.height * asked.width / own.width));
  }

  /**
   * This figure laid out afresh for a page, with a height that suits it. A PDF, an SVG and a PNG of
   * it all have this width.
   *
   * @param width in millimetres, such as 84 for one column of a journal or 174 for two
   * @param fontSize of the axes' labels, in points. Numbers and legends have 12/13 of it, and the
   *     title 15/13
   */
  public Figure forPrint(double width, double fontSize) {
    return new PrintedFigure(this, width, 0, fontSize);
  }

  /** As {@link #forPrint(double, double)}, with this height in millimetres. */
  public Figure forPrint(double width, double height, double fontSize) {
    return new PrintedFigure(this, width, Checks.positive("The height", height), fontSize);
  }

  static String text(String what, String text) {
    Checks.require(text != null, "The %s is null: give text, or \"\" for none.", what);
    Checks.require(
        text.length() <= 2000, "The %s has %d characters: give 2000 at most.", what, text.length());
    return text;
  }

  final void resize(int width, int height) {
    Checks.require(
        Math.min(width, height) >= 120 && Math.max(width, height) <= 4000,
        "The size is %d by %d: give 120 to 4000 pixels each way.",
        width,
        height);
    chosenSize = new Dimension(width, height);
  }

  /** The picture with so many dots to a pixel, from 0.25 to 4. */
  public BufferedImage image(double scale) {
    return draw().image(Checks.between("The scale", scale, 0.25, 4));
  }

  /** A small PNG, sharp on dense screens. */
  public Inline inline() {
    return draw().inline();
  }

  /** The picture as an SVG document. */
  public String svg() {
    return VectorFormats.svg(draw(), toString());
  }

  /** As {@link #save(Path)}. */
  public Figure save(String file) {
    return save(Path.of(file));
  }

  /** As {@link #save(Path)}, and says what may be replaced. */
  public Figure save(String file, Overwrite overwrite) {
    return save(Path.of(file), overwrite);
  }

  /**
   * Writes a .png (288 dots an inch, or 600 for print), .svg or .pdf file, whole or not at all;
   * returns this. It replaces an earlier figure, and refuses to replace any other file.
   */
  public Figure save(Path file) {
    return save(file, Overwrite.OWN_FILES);
  }

  /** As {@link #save(Path)}, and says what may be replaced. */
  public Figure save(Path file, Overwrite overwrite) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    byte[] content = encode(name.substring(name.lastIndexOf('.') + 1), file);
    if (overwrite != Overwrite.ANY_FILE) {
      OwnFiles.requireReplaceable(file, "a figure", SavedFigures::isOurs);
    }
    AtomicFiles.write(file, content);
    return this;
  }

  byte[] encode(String format, Path file) {
    return switch (format) {
      case "png" -> draw().png();
      case "svg" -> svg().getBytes(StandardCharsets.UTF_8);
      case "pdf" -> VectorFormats.pdf(draw());
      default ->
          throw new IllegalArgumentException(
              "Cannot tell the format of "
                  + file
                  + ": end its name in .png, .svg or .pdf, or .gif for an animation.");
    };
  }
}
