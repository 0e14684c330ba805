package org.assimilab.notebook.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The inside of the axes: fills at the back, an XChart of the lines and markers, then labels. */
final class Canvas {
  private static final Color CLEAR = new Color(255, 255, 255, 0);

  private final Pen pen;
  private final Axis horizontal;
  private final Axis vertical;
  private final int width;
  private final int height;
  private final XYChart xchart;
  private final List<Runnable> labels = new ArrayList<>();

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

  Canvas(Pen outer, Rectangle2D area, Axis horizontal, Axis vertical) {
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

  Pen pen() {
    return pen;
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  private double fromLeft(double x) {
    return horizontal.share(x) * width;
  }

  private double fromBottom(double y) {
    return vertical.share(y) * height;
  }

  private Polyline inPixels(double[] x, double[] y) {
    Polyline line = new Polyline();
    for (int i = 0; i < x.length; i++) {
      line.add(fromLeft(x[i]), fromBottom(y[i]));
    }
    return line.thinned();
  }

  void stroke(double[] x, double[] y, Color colour, double lineWidth, double[] dashes) {
    Polyline line = inPixels(x, y).clipped(width, height);
    addLine(dashes.length == 0 ? line : line.dashed(dashes), colour, lineWidth);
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

  void dots(double[] x, double[] y, Color colour, double size) {
    Polyline dots = new Polyline();
    BitSet taken = new BitSet();
    for (int i = 0; i < x.length; i++) {
      if (horizontal.shows(x[i]) && vertical.shows(y[i])) {
        int pixel = (int) fromLeft(x[i]) * (height + 1) + (int) fromBottom(y[i]);
        if (!taken.get(pixel)) {
          taken.set(pixel);
          dots.add(fromLeft(x[i]), fromBottom(y[i]));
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
    Polyline outline = inPixels(x, y);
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
    if (horizontal.shows(x) && vertical.shows(y)) {
      double half = Pen.width(text, Pen.SMALL) / 2 + 3;
      double across = Math.max(half, Math.min(width - half, fromLeft(x)));
      double down = Math.max(8, Math.min(height - 8, height - fromBottom(y)));
      labels.add(() -> pen.text(text, across, down, Pen.SMALL, colour, 0.5));
    }
  }

  void finish() {
    if (!xchart.getSeriesMap().isEmpty()) {
      Graphics2D own = (Graphics2D) pen.graphics().create();
      xchart.paint(own, width, height);
      own.dispose();
    }
    labels.forEach(Runnable::run);
    pen.graphics().dispose();
  }
}
