package org.assimilab.notebook.internal.drawing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.function.Consumer;
import org.assimilab.notebook.chart.Figure;

/**
 * A figure laid out at a size in pixels, ready for any device.
 *
 * @param pixel a pixel's side on paper, in millimetres; 0 if it is not meant for print
 */
public record Drawing(int width, int height, Consumer<Pen> painter, double pixel) {
  public static final double MILLIMETRES_A_POINT = 25.4 / 72;

  private static final double PRINTED_DOT = 25.4 / 600;

  // In base 64, 25 pictures of this size leave a notebook under 4 MB. A tall one counts as two.
  private static final int INLINE_BYTES = 112_000;

  /** One that is not meant for print. */
  public Drawing(int width, int height, Consumer<Pen> painter) {
    this(width, height, painter, 0);
  }

  /** The picture for a file: three dots a pixel, or 600 an inch of paper. */
  public byte[] png() {
    return pixel == 0
        ? Bitmaps.png(image(3))
        : Bitmaps.printedPng(image(pixel / PRINTED_DOT), PRINTED_DOT);
  }

  void paint(Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    Pen pen = new Pen(graphics);
    pen.fill(new Rectangle(width, height), Color.WHITE);
    painter.accept(pen);
  }

  /** The picture with so many dots to a pixel. */
  public BufferedImage image(double scale) {
    BufferedImage image =
        new BufferedImage(
            (int) (scale * width), (int) (scale * height), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(scale, scale);
    paint(graphics);
    graphics.dispose();
    return image;
  }

  /** Two dots a pixel, or fewer where a busy picture would be too large. */
  public Figure.Inline inline() {
    byte[] png = {};
    for (double scale : new double[] {2, 1.5, 1}) {
      png = Bitmaps.png(Bitmaps.indexed(image(scale)));
      if (png.length <= INLINE_BYTES * Math.max(1, Math.min(2, height / 500.0))) {
        break;
      }
    }
    return new Figure.Inline("image/png", png, width, height);
  }
}
