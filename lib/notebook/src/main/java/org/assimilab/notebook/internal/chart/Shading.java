package org.assimilab.notebook.internal.chart;

/** The values that a chart shows as colours, under its other marks. */
public interface Shading {
  /** Adds the room that it needs, and the values that the colour scale must cover. */
  void addTo(Scene scene);

  /** Paints the values in the scale's colours. */
  void paint(Canvas canvas, ColourScale scale, boolean smooth);

  /** The lattice to draw contours through. */
  Contours.Lattice lattice();
}
