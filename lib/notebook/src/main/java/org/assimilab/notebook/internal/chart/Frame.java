package org.assimilab.notebook.internal.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.assimilab.notebook.internal.drawing.Pen;

/** Lays out and paints one chart: title, legend, axes, colour bar and notes around the plot. */
public final class Frame {
  private static final Color GRID = new Color(0xEBEBEB);
  private static final double PAD = 8;
  private static final double LEAST = 30;

  /** The room on each side of the plot, in pixels. */
  public record Margins(double left, double top, double right, double bottom) {}

  /** The widest margins that any of several charts has asked for. */
  public static final class Room {
    private Margins widest = new Margins(0, 0, 0, 0);

    Margins widen(Margins asked) {
      widest =
          new Margins(
              Math.max(widest.left, asked.left),
              Math.max(widest.top, asked.top),
              Math.max(widest.right, asked.right),
              Math.max(widest.bottom, asked.bottom));
      return widest;
    }
  }

  private final Scene scene;
  private final ChartSettings settings;
  private final Axis horizontal;
  private final Axis vertical;
  private final ColourScale colours;
  private final Legend legend;
  private final String title;
  private final float titleSize;
  private Ticks acrossTicks;
  private Ticks upTicks;
  private List<String> heading;
  private List<String> acrossLabel;
  private List<String> upLabel;
  private List<String> notes;
  private double textWidth;

  /** For one chart's scene. */
  public Frame(Scene scene, String title, float titleSize, Legend legend) {
    this.scene = scene;
    this.title = title;
    this.titleSize = titleSize;
    this.legend = legend;
    settings = scene.settings;
    horizontal = Axis.fit(settings.horizontal, scene.across, scene.flushAcross);
    vertical = Axis.fit(settings.vertical, scene.up, scene.flushUp);
    colours = settings.field == null ? null : ColourScale.fit(settings, scene.values);
  }

  /** The height that suits a width: the usual one, unless the axes must keep their proportion. */
  public int height(int width, int usual) {
    Margins margins = arrange(width, usual);
    double around = margins.top + margins.bottom;
    if (!settings.equalAspect) {
      return (int) Math.max(usual, around + 0.62 * usual);
    }
    double plot = (width - margins.left - margins.right) * tall() / horizontal.span();
    return (int) Math.ceil(around + Math.max(LEAST, Math.min(usual, plot)));
  }

  /** The width that a map of this height fills, up to the one on offer. */
  public int width(int offered, int height) {
    Margins margins = arrange(offered, height);
    double plot = plot(new Rectangle2D.Double(0, 0, offered, height), margins).getWidth();
    return (int) Math.min(offered, Math.max(420, Math.ceil(margins.left + plot + margins.right)));
  }

  /** The vertical span in horizontal units. A map of the globe keeps shapes at its middle. */
  private double tall() {
    double middle = Math.min(60, Math.abs(vertical.low() + vertical.high()) / 2);
    return vertical.span() / (horizontal.isLongitude() ? Math.cos(Math.toRadians(middle)) : 1);
  }

  /** Chooses ticks and line breaks for a cell. They and the margins depend on each other. */
  public Margins arrange(double width, double height) {
    Margins margins = new Margins(55, 30, 15, 45);
    for (int pass = 0; pass < 3; pass++) {
      Rectangle2D plot = plot(new Rectangle2D.Double(0, 0, width, height), margins);
      textWidth = width - plot.getX() - PAD;
      acrossTicks = Ticks.along(horizontal, plot.getWidth(), true);
      upTicks = Ticks.along(vertical, plot.getHeight(), false);
      heading = Pen.fit(title, titleSize, textWidth, 2);
      acrossLabel = Pen.fit(settings.horizontal.label, Pen.LABEL, plot.getWidth() + 20, 2);
      upLabel = Pen.fit(settings.vertical.label, Pen.LABEL, plot.getHeight() + 30, 2);
      notes = new ArrayList<>();
      scene.notes().forEach(note -> notes.addAll(Pen.fit(note, Pen.NOTE, textWidth, 3)));
      double left = PAD + Pen.height(upLabel, Pen.LABEL) + upTicks.widest() + 12;
      double overhang = acrossTicks.slanted() ? 0.71 * acrossTicks.widest() : 0;
      double right = settings.horizontal.categories != null ? 0 : acrossTicks.widest() / 2 - 4;
      margins =
          new Margins(
              Math.max(left, overhang),
              PAD + 4 + Pen.height(heading, titleSize) + legend.height(textWidth),
              PAD + (colours == null ? Math.max(6, right) : colours.width(plot.getHeight())),
              belowAxis() + Pen.height(notes, Pen.NOTE) + PAD - 2);
    }
    return scene.room == null ? margins : scene.room.widen(margins);
  }

  private double belowAxis() {
    return 6 + acrossTicks.height() + 3 + Pen.height(acrossLabel, Pen.LABEL) + 2;
  }

  private Rectangle2D plot(Rectangle2D cell, Margins margins) {
    double room = Math.max(LEAST, cell.getWidth() - margins.left - margins.right);
    double width = room;
    double height = Math.max(LEAST, cell.getHeight() - margins.top - margins.bottom);
    if (settings.equalAspect) {
      double unit = Math.min(width / horizontal.span(), height / tall());
      width = Math.max(LEAST, unit * horizontal.span());
      height = Math.max(LEAST, unit * tall());
    }
    return new Rectangle2D.Double(
        Math.round(cell.getX() + margins.left + (room - width) / 2),
        Math.round(cell.getY() + margins.top),
        Math.round(width),
        Math.round(height));
  }

  /** Paints into a cell of the size last arranged, with margins no smaller than it asked for. */
  public void paint(Pen pen, Rectangle2D cell, Margins margins) {
    Rectangle2D plot = plot(cell, margins);
    pen.lines(
        heading,
        start(cell, plot, Pen.widest(heading, titleSize)),
        cell.getY() + PAD - 2,
        titleSize,
        Pen.INK,
        0);
    legend.paint(
        pen,
        start(cell, plot, legend.width(textWidth)),
        plot.getY() - legend.height(textWidth) - 2,
        textWidth);
    paintHorizontalAxis(pen, plot);
    paintVerticalAxis(pen, plot);
    Canvas canvas =
        new Canvas(pen, plot, horizontal, vertical, colours, List.of(acrossTicks, upTicks));
    if (colours != null) {
      settings.field.paint(canvas, colours, settings.smooth);
    }
    scene.marks.forEach(mark -> mark.accept(canvas));
    canvas.finish();
    if (colours != null) {
      colours.paint(pen, plot);
    }
    pen.outline(plot, Pen.FAINT_INK, 0.8);
    if (colours == null
        && (scene.across.isEmpty() && scene.up.isEmpty() || scene.marks.isEmpty())) {
      pen.text(
          "Nothing to draw", plot.getCenterX(), plot.getCenterY(), Pen.LABEL, Pen.FAINT_INK, 0.5);
    }
    pen.lines(
        notes,
        start(cell, plot, Pen.widest(notes, Pen.NOTE)),
        plot.getMaxY() + belowAxis(),
        Pen.NOTE,
        Pen.FAINT_INK,
        0);
  }

  /** Text starts above the plot's left side, or sooner if it would run out of the cell. */
  private static double start(Rectangle2D cell, Rectangle2D plot, double width) {
    return Math.min(plot.getX(), cell.getMaxX() - width - 2);
  }

  private void paintHorizontalAxis(Pen pen, Rectangle2D plot) {
    double bottom = plot.getMaxY();
    for (Ticks.Tick tick : acrossTicks.major()) {
      double x = plot.getX() + horizontal.share(tick.value()) * plot.getWidth();
      if (colours == null && settings.horizontal.categories == null) {
        pen.line(x, plot.getY(), x, bottom, GRID, 1);
      }
      pen.line(x, bottom, x, bottom + 4, Pen.FAINT_INK, 0.8);
      if (acrossTicks.slanted()) {
        pen.turned(tick.label(), x, bottom + 10, Pen.SMALL, 45, 1);
      } else {
        pen.lines(tick.label(), x, bottom + 6, Pen.SMALL, Pen.INK, 0.5);
      }
    }
    for (double value : acrossTicks.minor()) {
      double x = plot.getX() + horizontal.share(value) * plot.getWidth();
      pen.line(x, bottom, x, bottom + 2.5, Pen.FAINT_INK, 0.6);
    }
    pen.lines(
        acrossLabel, plot.getCenterX(), bottom + 9 + acrossTicks.height(), Pen.LABEL, Pen.INK, 0.5);
  }

  private void paintVerticalAxis(Pen pen, Rectangle2D plot) {
    double left = plot.getX();
    for (Ticks.Tick tick : upTicks.major()) {
      double y = plot.getMaxY() - vertical.share(tick.value()) * plot.getHeight();
      if (colours == null) {
        pen.line(left, y, plot.getMaxX(), y, GRID, 1);
      }
      pen.line(left - 4, y, left, y, Pen.FAINT_INK, 0.8);
      pen.text(String.join(" ", tick.label()), left - 7, y, Pen.SMALL, Pen.INK, 1);
    }
    for (double value : upTicks.minor()) {
      double y = plot.getMaxY() - vertical.share(value) * plot.getHeight();
      pen.line(left - 2.5, y, left, y, Pen.FAINT_INK, 0.6);
    }
    double x = left - 12 - upTicks.widest() - Pen.height(upLabel, Pen.LABEL) / 2;
    pen.turned(upLabel, x, plot.getCenterY(), Pen.LABEL, 90, 0.5);
  }
}
