package org.assimilab.notebook.chart;

import java.awt.Dimension;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.drawing.Drawing;
import org.assimilab.notebook.internal.drawing.Pen;

/** A figure on a page. The font's size fixes a pixel's, and so how many of them fit across. */
final class PrintedFigure extends Figure {
  private static final int LEAST_PIXELS = 120;
  private static final double MOST_MILLIMETRES = 300;

  private final Figure figure;
  private final double fontSize;
  private final double pixel;
  private final Dimension page;

  /** Lengths are in millimetres, and a height of 0 is left to the figure. */
  PrintedFigure(Figure figure, double width, double height, double fontSize) {
    this.figure = figure instanceof PrintedFigure printed ? printed.figure : figure;
    this.fontSize = Checks.between("The font's size in points", fontSize, 4, 48);
    Checks.between("The width in millimetres", width, 10, MOST_MILLIMETRES);
    Checks.between("The height in millimetres", height, 0, MOST_MILLIMETRES);
    int across = (int) Math.round(width / (fontSize * Drawing.MILLIMETRES_A_POINT / Pen.LABEL));
    pixel = width / across;
    page = new Dimension(across, (int) Math.round(height / pixel));
    requireRoom("width", LEAST_PIXELS, page.width);
    requireRoom("height", height == 0 ? 0 : LEAST_PIXELS, page.height);
  }

  private void requireRoom(String side, int needed, int given) {
    Checks.require(
        needed <= given,
        "At %s points this figure needs a %s of %.0f mm, not %.0f: give more room or a smaller font.",
        Text.number(fontSize),
        side,
        Math.ceil(needed * pixel),
        given * pixel);
  }

  @Override
  List<Scene> scenes() {
    return figure.scenes();
  }

  @Override
  Drawing draw(List<Scene> scenes, Dimension asked) {
    Drawing drawn = figure.draw(scenes, page);
    int height = page.height > 0 ? page.height : drawn.height();
    // A sketch keeps its own size, and stands in the middle of the page.
    requireRoom("width", drawn.width(), page.width);
    requireRoom("height", drawn.height(), height);
    return new Drawing(
        page.width,
        height,
        pen -> {
          pen.graphics().translate((page.width - drawn.width()) / 2, (height - drawn.height()) / 2);
          drawn.painter().accept(pen);
        },
        pixel);
  }

  @Override
  public String toString() {
    return figure.toString();
  }
}
