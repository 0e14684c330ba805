package org.assimilab.notebook.chart;

import org.assimilab.notebook.internal.drawing.Colours;

/**
 * Gives each series a colour by its name, from the colour-blind-safe sets of Okabe and Ito (2008)
 * and Tol (2021). Where two names in a chart want one colour, one takes another and keeps it.
 */
public final class Palette {
  private Palette() {}

  /** Gives the series of this name a colour, as {@link Chart#colour} names it, from now on. */
  public static synchronized void fix(String series, String colour) {
    Colours.fix(series, colour);
  }
}
