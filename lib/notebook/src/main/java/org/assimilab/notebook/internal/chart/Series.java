package org.assimilab.notebook.internal.chart;

import java.awt.Color;
import java.util.function.BiConsumer;

/** One named thing in a chart, its look, and how it enters the scene. */
public final class Series {
  /** Decides the sign in the legend, and which series stand side by side. */
  public enum Kind {
    LINE,
    POINTS,
    BAND,
    HISTOGRAM,
    BARS,
    BOXES,
    REFERENCE,
    TEXT
  }

  public static final double[] SOLID = {};
  public static final double[] DASHED = {6, 4.5};
  public static final double[] DOTTED = {0.4, 3.6};

  public final String name;
  public final Kind kind;
  final BiConsumer<Series, Scene> content;

  /** The name that decides the colour, unless {@link #colour} is set. */
  public String colourName;

  public Color colour;
  public double[] dashes = SOLID;
  public boolean markers;
  public boolean faint;

  /** Of the line, or across a marker without one, in pixels; 0 to suit the number of points. */
  public double width;

  /** What a histogram counts, so that all in a chart can share their bins. */
  public double[] samples;

  /** {@code content} puts its marks into a scene. */
  public Series(String name, Kind kind, BiConsumer<Series, Scene> content) {
    this.name = name;
    this.colourName = name;
    this.kind = kind;
    this.content = content;
  }
}
