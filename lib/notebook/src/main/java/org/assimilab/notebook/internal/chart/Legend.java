package org.assimilab.notebook.internal.chart;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assimilab.notebook.internal.drawing.Colours;
import org.assimilab.notebook.internal.drawing.Pen;

/** Names with their signs, in rows above the plot where they hide no data. */
public final class Legend {
  private static final int MOST = 18;
  private static final double SIGN = 22;
  private static final double ROW = 18;
  private static final double GAP = 16;

  /** The parts of a name's sign: a line and a band of one name share an entry. */
  private record Sign(Color patch, Color line, double[] dashes, Color dot) {
    Sign over(Sign other) {
      Sign lined = line != null ? this : other;
      return new Sign(
          patch != null ? patch : other.patch,
          lined.line,
          lined.dashes,
          dot != null ? dot : other.dot);
    }
  }

  private record Entry(String name, Sign sign, double x, int row) {}

  private final Map<String, Sign> signs = new LinkedHashMap<>();

  void add(Series series, Color colour) {
    Sign sign =
        switch (series.kind) {
          case POINTS -> new Sign(null, null, null, colour);
          case BAND -> new Sign(Colours.tint(colour, 0.25), null, null, null);
          case HISTOGRAM, BOXES -> new Sign(Colours.tint(colour, 0.6), null, null, null);
          case BARS -> new Sign(colour, null, null, null);
          default -> new Sign(null, colour, series.dashes, series.markers ? colour : null);
        };
    signs.merge(series.name, sign, Sign::over);
  }

  /** One legend for several charts, if each that has one names the same things alike; or null. */
  public static Legend common(List<Legend> legends) {
    List<Legend> filled = legends.stream().filter(legend -> !legend.signs.isEmpty()).toList();
    return filled.size() > 1
            && filled.stream().allMatch(legend -> legend.signs.equals(filled.get(0).signs))
        ? filled.get(0)
        : null;
  }

  private List<Entry> arrange(double width) {
    List<Entry> entries = new ArrayList<>();
    double x = 0;
    int row = 0;
    for (Map.Entry<String, Sign> named : signs.entrySet()) {
      boolean last = entries.size() == MOST;
      String name =
          last
              ? "and " + (signs.size() - MOST) + " more"
              : Pen.shorten(named.getKey(), Pen.SMALL, width - SIGN - 5);
      double needed = SIGN + 5 + Pen.width(name, Pen.SMALL);
      if (x > 0 && x + needed > width) {
        x = 0;
        row++;
      }
      entries.add(
          new Entry(name, last ? new Sign(null, null, null, null) : named.getValue(), x, row));
      x += needed + GAP;
      if (last) {
        break;
      }
    }
    return entries;
  }

  /** How much of the width on offer the widest row takes. */
  double width(double width) {
    return arrange(width).stream()
        .mapToDouble(entry -> entry.x + SIGN + 5 + Pen.width(entry.name, Pen.SMALL))
        .max()
        .orElse(0);
  }

  /** The pixels that its rows take at this width. */
  public double height(double width) {
    return arrange(width).stream().mapToDouble(entry -> (entry.row + 1) * ROW + 2).max().orElse(0);
  }

  /** Paints the rows from this corner. */
  public void paint(Pen pen, double left, double top, double width) {
    for (Entry entry : arrange(width)) {
      double x = left + entry.x;
      double y = top + (entry.row + 0.5) * ROW;
      Sign sign = entry.sign;
      if (sign.patch != null) {
        pen.fill(new Rectangle2D.Double(x, y - 5.5, SIGN, 11), sign.patch);
      }
      if (sign.line != null) {
        double on = sign.dashes.length == 0 ? SIGN : sign.dashes[0] + 1.5;
        double period = sign.dashes.length == 0 ? SIGN : sign.dashes[0] + sign.dashes[1];
        for (double at = 0; at + on <= SIGN; at += period) {
          pen.line(x + at, y, x + at + on, y, sign.line, 2);
        }
      }
      if (sign.dot != null) {
        pen.fill(new Ellipse2D.Double(x + SIGN / 2 - 3, y - 3, 6, 6), sign.dot);
      }
      pen.text(entry.name, x + SIGN + 5, y, Pen.SMALL, Pen.INK, 0);
    }
  }
}
