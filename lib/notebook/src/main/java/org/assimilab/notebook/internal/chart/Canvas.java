package org.assimilab.notebook.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.assimilab.notebook.internal.drawing.Pen;
import org.assimilab.notebook.internal.map.Sites;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The inside of the axes: fills at the back, an XChart of the lines and markers, then labels. */
public final class Canvas {
  private static final Color CLEAR = new Color(255, 255, 255, 0);

  /** Behind words on a map. */
  public static final Color VEIL = new Color(255, 255, 255, 200);

  private static final Color GRATICULE = new Color(128, 128, 128, 110);

  private final Pen pen;
  private final Axis horizontal;
  private final Axis vertical;
  private final ColourScale colours;
  private final List<Ticks> ticks;
  private final int width;
  private final int height;
  private final XYChart xchart;
  private final List<Runnable> labels = new ArrayList<>();
  private final List<Tags.Tag> tags = new ArrayList<>();

  /** A dot of its own size: XChart has one marker size for a whole chart. */
  private static final class Dot extends Marker {
    private final double size;

    Dot(double size) {
      this.size = size;
    }

    @Override
    public void paint(Graphics2D graphics, double x, double y, int chartSize) {
      graphics.fill(new Ellipse2D.Double(x - size / 2, y - size / 2, size, size));
    }
  }

  /** The ticks are those across and those up. Without a field, the colours are null. */
  Canvas(
      Pen outer,
      Rectangle2D area,
      Axis horizontal,
      Axis vertical,
      ColourScale colours,
      List<Ticks> ticks) {
    this.colours = colours;
    this.ticks = ticks;
    this.horizontal = horizontal;
    this.vertical = vertical;
    width = (int) area.getWidth();
    height = (int) area.getHeight();
    pen = new Pen((Graphics2D) outer.graphics().create());
    pen.graphics().translate(area.getX(), area.getY());
    pen.graphics().clipRect(0, 0, width, height);
    xchart = new XYChart(width, height);
    XYStyler style = xchart.getStyler();
    style.setLegendVisible(false).setChartTitleVisible(false).setPlotBorderVisible(false);
    style.setChartPadding(0).setPlotContentSize(1);
    style.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR);
    style.setAxisTitlesVisible(false).setAxisTicksVisible(false).setPlotGridLinesVisible(false);
    style.setPlotTicksMarksVisible(false).setPlotMargin(0);
    style
        .setXAxisMin(0.0)
        .setXAxisMax((double) width)
        .setYAxisMin(0.0)
        .setYAxisMax((double) height);
  }

  /** What draws on the plot. */
  public Pen pen() {
    return pen;
  }

  /** The plot's width in pixels. */
  public int width() {
    return width;
  }

  /** The plot's height in pixels. */
  public int height() {
    return height;
  }

  /** The axis across. */
  public Axis horizontal() {
    return horizontal;
  }

  /** The axis up. */
  public Axis vertical() {
    return vertical;
  }

  /** The colour scale of the chart's values. */
  public ColourScale colours() {
    return colours;
  }

  /** On a map of the globe, the same longitude in the map's own range. */
  public double wrapped(double x) {
    return horizontal.isLongitude() && !horizontal.shows(x) ? Sites.from(horizontal.low(), x) : x;
  }

  /** Whether a point lies within the axes. */
  public boolean shows(double x, double y) {
    return horizontal.shows(wrapped(x)) && vertical.shows(y);
  }

  /** A value's distance from the top edge, in pixels. */
  public double fromTop(double y) {
    return height - fromBottom(y);
  }

  /** A value's distance from the left edge, in pixels. */
  public double fromLeft(double x) {
    return horizontal.share(x) * width;
  }

  private double fromBottom(double y) {
    return vertical.share(y) * height;
  }

  /** What to add to x for each time that a line comes into view: whole turns, on the globe. */
  private double[] shifts(double[] x) {
    if (!horizontal.isLongitude()) {
      return new double[] {0};
    }
    Extent reach = new Extent().add(x);
    double first = 360 * Math.ceil((horizontal.low() - reach.high()) / 360);
    return DoubleStream.iterate(first, s -> reach.low() + s < horizontal.high(), s -> s + 360)
        .limit(10)
        .toArray();
  }

  private Polyline inPixels(double[] x, double[] y, double shift) {
    Polyline line = new Polyline();
    for (int i = 0; i < x.length; i++) {
      line.add(fromLeft(x[i] + shift), fromBottom(y[i]));
    }
    return line.thinned();
  }

  /** Adds a line to a path in pixels, without the steps that are shorter than {@code detail}. */
  public void trace(double[] x, double[] y, double detail, double[] dashes, Path2D path) {
    for (double shift : shifts(x)) {
      Polyline line = inPixels(x, y, shift).clipped(width, height);
      (dashes.length == 0 ? line : line.dashed(dashes)).appendTo(path, height, detail);
    }
  }

  /** Draws a map's grid lines at the major ticks. */
  public void graticule() {
    for (Ticks.Tick tick : ticks.get(0).major()) {
      pen.line(fromLeft(tick.value()), 0, fromLeft(tick.value()), height, GRATICULE, 0.5);
    }
    for (Ticks.Tick tick : ticks.get(1).major()) {
      pen.line(0, fromTop(tick.value()), width, fromTop(tick.value()), GRATICULE, 0.5);
    }
  }

  /** Paints this after all lines and dots. */
  public void onTop(Consumer<Pen> painter) {
    labels.add(() -> painter.accept(pen));
  }

  void stroke(double[] x, double[] y, Color colour, double lineWidth, double[] dashes) {
    for (double shift : shifts(x)) {
      Polyline line = inPixels(x, y, shift).clipped(width, height);
      addLine(dashes.length == 0 ? line : line.dashed(dashes), colour, lineWidth);
    }
  }

  /** The short crossbar that ends a whisker. */
  void cap(double x, double y, Color colour) {
    Polyline line = new Polyline();
    line.add(fromLeft(x) - 3, fromBottom(y));
    line.add(fromLeft(x) + 3, fromBottom(y));
    addLine(line.clipped(width, height), colour, 1.1);
  }

  private void addLine(Polyline line, Color colour, double lineWidth) {
    if (line.xs().length > 0) {
      XYSeries series = add(line);
      series.setMarker(SeriesMarkers.NONE).setLineColor(colour);
      series.setLineStyle(
          new BasicStroke((float) lineWidth, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      series.setLineWidth((float) lineWidth);
    }
  }

  /** Draws dots of one size at points in the data's units. */
  public void dots(double[] x, double[] y, Color colour, double size) {
    Polyline dots = new Polyline();
    BitSet taken = new BitSet();
    for (int i = 0; i < x.length; i++) {
      if (shows(x[i], y[i])) {
        double left = fromLeft(wrapped(x[i]));
        int pixel = (int) left * (height + 1) + (int) fromBottom(y[i]);
        if (!taken.get(pixel)) {
          taken.set(pixel);
          dots.add(left, fromBottom(y[i]));
        }
      }
    }
    if (!taken.isEmpty()) {
      XYSeries series = add(dots).setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
      series.setMarker(new Dot(size)).setMarkerColor(colour);
    }
  }

  private XYSeries add(Polyline points) {
    return xchart.addSeries("series " + xchart.getSeriesMap().size(), points.xs(), points.ys());
  }

  void fill(double[] x, double[] y, Color colour) {
    Polyline outline = inPixels(x, y, DoubleStream.of(shifts(x)).findFirst().orElse(0));
    double[] across = outline.xs();
    double[] up = outline.ys();
    if (across.length > 2) {
      Path2D path = new Path2D.Double();
      path.moveTo(near(across[0]), near(height - up[0]));
      for (int i = 1; i < across.length; i++) {
        path.lineTo(near(across[i]), near(height - up[i]));
      }
      path.closePath();
      pen.fill(path, colour);
    }
  }

  private static double near(double pixels) {
    return Math.max(-3e4, Math.min(3e4, pixels));
  }

  /** Text centred on a point, moved inwards if the frame would cut it. */
  void label(String text, double x, double y, Color colour) {
    if (shows(x, y)) {
      double half = Pen.width(text, Pen.SMALL) / 2 + 3;
      double across = Math.max(half, Math.min(width - half, fromLeft(wrapped(x))));
      double down = Math.max(8, Math.min(height - 8, height - fromBottom(y)));
      labels.add(() -> pen.text(text, across, down, Pen.SMALL, colour, 0.5));
    }
  }

  /** A name beside a point, wherever there is room for it. */
  void tag(String text, double x, double y) {
    if (shows(x, y)) {
      tags.add(new Tags.Tag(text, fromLeft(wrapped(x)), fromTop(y)));
    }
  }

  private void paintTags() {
    Tags room = new Tags(width, height, tags);
    for (XYSeries series : xchart.getSeriesMap().values()) {
      double[] x = series.getXData();
      double[] y = series.getYData();
      boolean joined = series.getMarker() == SeriesMarkers.NONE;
      for (int i = joined ? 1 : 0; i < x.length; i++) {
        int from = joined ? i - 1 : i;
        if (Double.isFinite(x[from] + y[from] + x[i] + y[i])) {
          room.avoid(x[from], height - y[from], x[i], height - y[i]);
        }
      }
    }
    room.paint(pen);
  }

  void finish() {
    if (!xchart.getSeriesMap().isEmpty()) {
      Graphics2D own = (Graphics2D) pen.graphics().create();
      xchart.paint(own, width, height);
      own.dispose();
    }
    labels.forEach(Runnable::run);
    if (!tags.isEmpty()) {
      paintTags();
    }
    pen.graphics().dispose();
  }
}
