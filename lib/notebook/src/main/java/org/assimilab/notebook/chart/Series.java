package org.assimilab.notebook.chart;

import java.awt.Color;
import java.util.function.BiConsumer;

/** One named thing in a chart, its look, and how it enters the scene. */
final class Series {
  /** Decides the sign in the legend, and which series stand side by side. */
  enum Kind {
    LINE,
    POINTS,
    BAND,
    HISTOGRAM,
    BARS,
    BOXES,
    REFERENCE,
    TEXT
  }

  static final double[] SOLID = {};
  static final double[] DASHED = {6, 4.5};
  static final double[] DOTTED = {0.4, 3.6};

  final String name;
  final Kind kind;
  final BiConsumer<Series, Scene> content;

  /** The name that decides the colour, unless {@link #colour} is set. */
  String colourName;

  Color colour;
  double[] dashes = SOLID;
  boolean markers;
  boolean faint;

  /** Of the line, or across a marker without one, in pixels; 0 to suit the number of points. */
  double width;

  /** What a histogram counts, so that all in a chart can share their bins. */
  double[] samples;

  Series(String name, Kind kind, BiConsumer<Series, Scene> content) {
    this.name = name;
    this.colourName = name;
    this.kind = kind;
    this.content = content;
  }
}
