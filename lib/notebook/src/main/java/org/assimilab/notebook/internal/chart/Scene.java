package org.assimilab.notebook.internal.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.assimilab.internal.Text;
import org.assimilab.notebook.internal.drawing.Colours;

/**
 * A chart's series turned into marks in the data's units, with the room they need and what had to
 * be left out. In a mark NaN is a gap and an infinity is the edge of the plot.
 */
public final class Scene {
  /** From here on a value counts as infinite, as it does for a diverged state. */
  public static final double HUGE = 1e100;

  private static final int MOST_NOTES = 4;

  public final ChartSettings settings;
  public final List<Consumer<Canvas>> marks = new ArrayList<>();
  public final Legend legend = new Legend();
  final Extent across = new Extent();
  public final Extent up = new Extent();
  public final Extent values = new Extent();
  public final Extent speeds = new Extent();
  public final Extent flushAcross = new Extent();
  public final Extent flushUp = new Extent();

  /** Shared with the same chart in the other frames of an animation; otherwise null. */
  public Frame.Room room;

  private final Map<String, Map<String, Integer>> leftOut = new LinkedHashMap<>();
  private final List<String> remarks;
  private final Map<String, Color> colours;

  /** The scene of all that is in a chart. */
  public Scene(ChartSettings settings) {
    this.settings = settings;
    remarks = new ArrayList<>(settings.notes);
    colours =
        Colours.assign(
            settings.series.stream().filter(s -> s.colour == null).map(s -> s.colourName).toList(),
            settings.series.stream()
                .filter(s -> s.kind != Series.Kind.REFERENCE && s.kind != Series.Kind.TEXT)
                .map(s -> s.colour)
                .filter(Objects::nonNull)
                .toList());
    if (settings.field != null) {
      settings.field.addTo(this);
    }
    for (Series series : settings.series) {
      series.content.accept(series, this);
      if (settings.legend && !series.name.isEmpty() && series.kind != Series.Kind.TEXT) {
        legend.add(series, colour(series));
      }
    }
  }

  /** Widens each scene to cover what the others do, on axes of the same sort. */
  public static void share(List<Scene> scenes, boolean x, boolean y, boolean colours) {
    for (Scene to : scenes) {
      for (Scene from : scenes) {
        if (x && to.settings.horizontal.isLog() == from.settings.horizontal.isLog()) {
          to.across.add(from.across);
          to.flushAcross.add(from.flushAcross);
        }
        if (y && to.settings.vertical.isLog() == from.settings.vertical.isLog()) {
          to.up.add(from.up);
          to.flushUp.add(from.flushUp);
        }
        if (colours && to.settings.colours.isLog() == from.settings.colours.isLog()) {
          to.values.add(from.values);
          to.speeds.add(from.speeds);
        }
      }
    }
  }

  /** The colour that a series was given, or else that of its name. */
  public Color colour(Series series) {
    Color colour = series.colour != null ? series.colour : colours.get(series.colourName);
    return series.faint ? Colours.tint(colour, 0.4) : colour;
  }

  /** Why a value cannot be drawn; null if it can. */
  public static String fault(double value, boolean log) {
    if (Double.isNaN(value)) {
      return "missing";
    }
    if (Math.abs(value) >= HUGE) {
      return "infinite or diverged";
    }
    return log && value <= 0 ? "not above 0 (log scale)" : null;
  }

  /** Whether a value can be drawn on an axis. If not, it is counted against the series. */
  public boolean accepts(String name, double value, AxisSettings axis) {
    String fault = fault(value, axis.isLog());
    if (fault != null) {
      leftOut.computeIfAbsent(name, n -> new LinkedHashMap<>()).merge(fault, 1, Integer::sum);
    }
    return fault == null;
  }

  /** The samples that can be drawn on an axis, in increasing order. */
  public double[] accepted(String name, double[] samples, AxisSettings axis) {
    return Arrays.stream(samples).filter(v -> accepts(name, v, axis)).sorted().toArray();
  }

  /** A lower end for a bar or band: the plot's edge where a log axis cannot show the value. */
  double floor(double value) {
    return settings.vertical.isLog() && value <= 0 ? Double.NEGATIVE_INFINITY : value;
  }

  /** Adds a note about the series of this name, to show with the chart. */
  public void remark(String name, String text) {
    String remark =
        name.isEmpty()
            ? Character.toUpperCase(text.charAt(0)) + text.substring(1)
            : name + ": " + text;
    if (!remarks.contains(remark)) {
      remarks.add(remark);
    }
  }

  void stroke(double[] x, double[] y, Color colour, double width, double[] dashes) {
    cover(x, y);
    marks.add(canvas -> canvas.stroke(x, y, colour, width, dashes));
  }

  void segment(double x0, double y0, double x1, double y1, Color colour, double width) {
    stroke(new double[] {x0, x1}, new double[] {y0, y1}, colour, width, Series.SOLID);
  }

  void dots(double[] x, double[] y, Color colour, double size) {
    cover(x, y);
    marks.add(canvas -> canvas.dots(x, y, colour, size));
  }

  void fill(double[] x, double[] y, Color colour) {
    cover(x, y);
    marks.add(canvas -> canvas.fill(x, y, colour));
  }

  /** A map of the globe keeps to its field, since what is added may lie a turn away. */
  private void cover(double[] x, double[] y) {
    if (settings.horizontal.hemispheres == null) {
      across.add(x);
      up.add(y);
    }
  }

  /** What stands under the chart: the caller's notes, then what was left out. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(remarks);
    leftOut.forEach(
        (name, counts) -> {
          List<String> parts = new ArrayList<>();
          counts.forEach(
              (why, n) -> parts.add(Text.format("%,d value%s %s", n, n == 1 ? "" : "s", why)));
          notes.add(
              "Left out"
                  + (name.isEmpty() ? "" : " of " + name)
                  + ": "
                  + String.join(", ", parts)
                  + ".");
        });
    int most = MOST_NOTES + settings.notes.size();
    if (notes.size() > most + 1) {
      int more = notes.size() - most;
      notes.subList(most, notes.size()).clear();
      notes.add("Likewise for " + more + " more series.");
    }
    return notes;
  }
}
