package org.assimilab.notebook.chart;

import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.chart.ChartSettings;
import org.assimilab.notebook.internal.chart.Frame;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.drawing.Drawing;
import org.assimilab.notebook.internal.drawing.Pen;

/**
 * The part of a {@link Chart} that is not its data: title, size, axes and colour scale.
 *
 * @param <C> the chart, which each call returns
 */
public abstract class Axes<C> extends Figure {
  final ChartSettings settings = new ChartSettings();

  Axes(String xLabel, String yLabel) {
    settings.horizontal.label = text("x label", xLabel);
    settings.vertical.label = text("y label", yLabel);
  }

  abstract C self();

  /** A title above the chart. */
  public C title(String title) {
    settings.title = text("title", title);
    return self();
  }

  /** Replaces the labels of the axes. */
  public C labels(String xLabel, String yLabel) {
    settings.horizontal.label = text("x label", xLabel);
    settings.vertical.label = text("y label", yLabel);
    return self();
  }

  /** A line of small print under the chart. */
  public C note(String note) {
    settings.notes.add(text("note", note));
    return self();
  }

  /** The size in pixels, 120 to 4000 each way. In {@link Panels} their size counts instead. */
  public C size(int width, int height) {
    resize(width, height);
    return self();
  }

  /** Leaves the legend out. */
  public C noLegend() {
    settings.legend = false;
    return self();
  }

  /** Makes the x axis logarithmic. */
  public C logX() {
    settings.horizontal.logarithmic();
    return self();
  }

  /** Makes the y axis logarithmic. */
  public C logY() {
    settings.vertical.logarithmic();
    return self();
  }

  /** The ends of the x axis; NaN leaves an end to the data. */
  public C rangeX(double low, double high) {
    settings.horizontal.range(low, high);
    return self();
  }

  /** The ends of the y axis; NaN leaves an end to the data. */
  public C rangeY(double low, double high) {
    settings.vertical.range(low, high);
    return self();
  }

  /** Puts the x axis' ticks at these values. */
  public C ticksX(double... values) {
    settings.horizontal.ticks = Checks.finite("ticks", values).clone();
    return self();
  }

  /** Puts the y axis' ticks at these values. */
  public C ticksY(double... values) {
    settings.vertical.ticks = Checks.finite("ticks", values).clone();
    return self();
  }

  /** Gives a unit the same length on both axes. */
  public C equalAspect() {
    settings.equalAspect = true;
    return self();
  }

  /** Lets the axes fill the chart, which a map or matrix otherwise does not. */
  public C freeAspect() {
    settings.equalAspect = false;
    return self();
  }

  /** Colours the field blue to red, centred on 0, or on 1 with {@link #logColours}. */
  public C diverging() {
    settings.diverging = true;
    return self();
  }

  /** Colours the field in viridis, even if it is a map whose values lie to both sides of 0. */
  public C sequential() {
    settings.diverging = false;
    settings.divergingIfSigned = false;
    return self();
  }

  /** Makes the colour scale logarithmic. */
  public C logColours() {
    settings.colours.logarithmic();
    return self();
  }

  /** The ends of the colour scale; NaN leaves an end to the data. */
  public C colourRange(double low, double high) {
    settings.colours.range(low, high);
    return self();
  }

  /** Interpolates the field between its grid points instead of drawing cells. */
  public C smooth() {
    settings.smooth = true;
    return self();
  }

  @Override
  List<Scene> scenes() {
    return settings.parts(false).stream().map(Scene::new).toList();
  }

  @Override
  Drawing draw(List<Scene> scenes, Dimension asked) {
    if (scenes.size() > 1) {
      return new Panels(settings).draw(scenes, filled(asked, chosenSize));
    }
    Scene scene = scenes.get(0);
    Frame frame = new Frame(scene, settings.title, Pen.TITLE, scene.legend);
    Dimension size = filled(asked, chosenSize);
    if (size == null || size.height == 0) {
      int width = size == null ? 720 : size.width;
      boolean map = settings.space != null && settings.equalAspect;
      int height = frame.height(width, Math.min(map ? 400 : 340, width * 3 / 4));
      size = new Dimension(map && size == null ? frame.width(width, height) : width, height);
    }
    Frame.Margins margins = frame.arrange(size.width, size.height);
    Rectangle2D cell = new Rectangle2D.Double(0, 0, size.width, size.height);
    return new Drawing(size.width, size.height, pen -> frame.paint(pen, cell, margins));
  }
}
