package org.assimilab.notebook.internal.chart;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.assimilab.notebook.internal.drawing.Colours;
import org.assimilab.notebook.internal.drawing.Pen;

/** Colours for a field's values, and the bar that explains them. */
public record ColourScale(Axis axis, boolean diverging, Extent values) {
  static final Color MISSING = new Color(0xBBBBBB);

  /** The value of a masked cell: a NaN that is told from a missing value by its bits. */
  public static final double BLANK = Double.longBitsToDouble(0x7FF8_0000_0B1A_0000L);

  // Odd, so that zero has a level to itself; few, so that a picture needs only 256 colours.
  private static final int LEVELS = 65;
  private static final double GAP = 12;
  private static final double BAR = 12;

  // Viridis (Smith and van der Walt 2015) and ColorBrewer's blue to red (Brewer 2003).
  private static final Color[] SEQUENTIAL =
      ramp(
          0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725);
  private static final Color[] DIVERGING =
      ramp(
          0x2166AC, 0x4393C3, 0x92C5DE, 0xD1E5F0, 0xF7F7F7, 0xFDDBC7, 0xF4A582, 0xD6604D, 0xB2182B);

  private static Color[] ramp(int... anchors) {
    Color[] ramp = new Color[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      double position = level * (anchors.length - 1.0) / (LEVELS - 1);
      int below = Math.min((int) position, anchors.length - 2);
      ramp[level] =
          Colours.mix(new Color(anchors[below]), new Color(anchors[below + 1]), position - below);
    }
    return ramp;
  }

  /** A diverging scale reaches equally far each side of 0, or of 1 if it is logarithmic. */
  public static ColourScale fit(ChartSettings settings, Extent values) {
    Axis axis = Axis.fit(settings.colours, values, values);
    boolean diverging = settings.diverging || suitsDiverging(settings, axis);
    if (diverging) {
      boolean log = settings.colours.isLog();
      double reach = Math.max(axis.high(), log ? Math.min(1e300, 1 / axis.low()) : -axis.low());
      axis = new Axis(settings.colours, log ? 1 / reach : -reach, reach);
    }
    return new ColourScale(axis, diverging, values);
  }

  /** A map's colours diverge unasked if that neither wastes much of the bar nor moves a set end. */
  private static boolean suitsDiverging(ChartSettings settings, Axis axis) {
    AxisSettings asked = settings.colours;
    boolean free = Double.isNaN(asked.low) && Double.isNaN(asked.high);
    return settings.space != null
        && settings.divergingIfSigned
        && (free || asked.low == -asked.high)
        && Math.min(-axis.low(), axis.high()) > 0.2 * axis.span();
  }

  /** Whether a value marks a cell that is left without colour. */
  public static boolean isBlank(double value) {
    return Double.doubleToRawLongBits(value) == Double.doubleToRawLongBits(BLANK);
  }

  /** The colour of a value. */
  public Color of(double value) {
    if (isBlank(value)) {
      return Color.WHITE;
    }
    return Scene.fault(value, axis.settings().isLog()) != null
        ? MISSING
        : level((int) (axis.share(value) * LEVELS));
  }

  private Color level(int level) {
    return (diverging ? DIVERGING : SEQUENTIAL)[Math.max(0, Math.min(LEVELS - 1, level))];
  }

  private List<String> label(double height) {
    return Pen.fit(axis.settings().label, Pen.LABEL, height + 30, 2);
  }

  /** The room that the bar needs to the right of a plot this high. */
  double width(double height) {
    return GAP
        + BAR
        + 12
        + Ticks.along(axis, height, false).widest()
        + Pen.height(label(height), Pen.LABEL);
  }

  void paint(Pen pen, Rectangle2D plot) {
    double left = plot.getMaxX() + GAP;
    double height = plot.getHeight();
    BufferedImage strip = new BufferedImage(1, 8 * LEVELS, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < strip.getHeight(); row++) {
      strip.setRGB(0, row, level(LEVELS - 1 - row / 8).getRGB());
    }
    pen.graphics().drawImage(strip, (int) left, (int) plot.getY(), (int) BAR, (int) height, null);
    pen.outline(new Rectangle2D.Double(left, plot.getY(), BAR, height), Pen.FAINT_INK, 0.8);
    if (!values.isEmpty() && axis.share(values.high()) > 1 + 1e-9) {
      tip(pen, left, plot.getY(), -7, level(LEVELS));
    }
    if (!values.isEmpty() && axis.share(values.low()) < -1e-9) {
      tip(pen, left, plot.getMaxY(), 7, level(0));
    }
    Ticks ticks = Ticks.along(axis, height, false);
    for (Ticks.Tick tick : ticks.major()) {
      double y = plot.getMaxY() - axis.share(tick.value()) * height;
      pen.line(left + BAR, y, left + BAR + 3, y, Pen.FAINT_INK, 0.8);
      pen.text(tick.label().get(0), left + BAR + 6, y, Pen.SMALL, Pen.INK, 0);
    }
    List<String> label = label(height);
    double x = left + BAR + 11 + ticks.widest() + Pen.height(label, Pen.LABEL) / 2;
    pen.turned(label, x, plot.getCenterY(), Pen.LABEL, 90, 0.5);
  }

  /** A pointed end says that values go beyond the bar. */
  private static void tip(Pen pen, double left, double y, double rise, Color colour) {
    Path2D tip = new Path2D.Double();
    tip.moveTo(left, y);
    tip.lineTo(left + BAR / 2, y + rise);
    tip.lineTo(left + BAR, y);
    pen.fill(tip, colour);
  }
}
