package org.assimilab.notebook.chart;

import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.chart.ChartSettings;
import org.assimilab.notebook.internal.chart.Frame;
import org.assimilab.notebook.internal.chart.Legend;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.drawing.Drawing;
import org.assimilab.notebook.internal.drawing.Pen;

/** Charts in a grid, row by row, lettered (a), (b) and so on, with their axes lined up. */
public final class Panels extends Figure {
  /** The most charts in one grid: one for each letter. */
  public static final int MOST_CHARTS = 26;

  private final List<Chart> charts;

  /** A chart of a field with several layers takes a panel for each. */
  private final int panels;

  private String title = "";
  private int columns;
  private boolean sharedX;
  private boolean sharedY;
  private boolean sharedColours;

  /** Panels of 1 to 26 charts: up to three in a row, and four as a square. */
  public Panels(List<Chart> charts) {
    this(List.copyOf(charts), charts.stream().map(chart -> chart.settings).toList());
  }

  /** The layout for the layers of one chart, which brings its own scenes. */
  Panels(ChartSettings layered) {
    this(List.of(), List.of(layered));
    title = layered.title;
  }

  private Panels(List<Chart> charts, List<ChartSettings> settings) {
    this.charts = charts;
    panels = settings.stream().mapToInt(one -> Math.max(1, one.layers.size())).sum();
    Checks.require(
        panels >= 1 && panels <= MOST_CHARTS,
        "There are %d panels: give 1 to %d.",
        panels,
        MOST_CHARTS);
    columns = panels == 4 ? 2 : Math.min(3, panels);
  }

  /** The number of charts in a row; 1 stacks them. */
  public Panels columns(int count) {
    columns = Math.min(panels, Checks.atLeast("The number of columns", count, 1));
    return this;
  }

  /** A title above all panels. */
  public Panels title(String text) {
    title = text("title", text);
    return this;
  }

  /** The size of the whole in pixels, 120 to 4000 each way. */
  public Panels size(int width, int height) {
    resize(width, height);
    return this;
  }

  /** Gives all x axes one range, except where a chart sets its own. */
  public Panels sharedX() {
    sharedX = true;
    return this;
  }

  /** Gives all y axes one range, except where a chart sets its own. */
  public Panels sharedY() {
    sharedY = true;
    return this;
  }

  /** Gives all fields one colour range, except where a chart sets its own. */
  public Panels sharedColours() {
    sharedColours = true;
    return this;
  }

  private List<ChartSettings> parts() {
    return charts.stream().flatMap(chart -> chart.settings.parts(true).stream()).toList();
  }

  @Override
  List<Scene> scenes() {
    List<Scene> scenes = parts().stream().map(Scene::new).toList();
    Scene.share(scenes, sharedX, sharedY, sharedColours);
    return scenes;
  }

  @Override
  Drawing draw(List<Scene> scenes, Dimension asked) {
    int count = scenes.size();
    int rows = (count + columns - 1) / columns;
    Dimension size = filled(asked, chosenSize);
    int width = size != null ? size.width : columns == 1 ? 720 : columns == 2 ? 860 : 960;
    int cellWidth = width / columns;
    Legend common = Legend.common(scenes.stream().map(scene -> scene.legend).toList());
    List<Frame> frames = new ArrayList<>();
    for (Scene scene : scenes) {
      String heading = (letter(frames.size()) + " " + scene.settings.title).strip();
      frames.add(
          new Frame(scene, heading, Pen.LABEL, common == null ? scene.legend : new Legend()));
    }
    List<String> heading = Pen.fit(title, Pen.TITLE, width - 70, 2);
    double titleHeight = heading.isEmpty() ? 2 : Pen.height(heading, Pen.TITLE) + 8;
    double top = titleHeight + (common == null ? 0 : common.height(width - 70));
    int usual = columns == 1 ? 210 : rows == 1 && columns == 2 ? 310 : 260;
    double[] heights = new double[rows];
    for (int i = 0; i < count; i++) {
      double wanted =
          size != null && size.height > 0
              ? (size.height - top) / rows
              : frames.get(i).height(cellWidth, size == null ? usual : Math.min(usual, cellWidth));
      heights[i / columns] = Math.max(heights[i / columns], wanted);
    }
    List<Frame.Margins> own =
        IntStream.range(0, count)
            .mapToObj(i -> frames.get(i).arrange(cellWidth, heights[i / columns]))
            .toList();
    return new Drawing(
        width,
        (int) Math.round(top + Arrays.stream(heights).sum()),
        pen -> {
          double left = Math.min(62, linedUp(own, 0).left());
          pen.lines(heading, left, 6, Pen.TITLE, Pen.INK, 0);
          if (common != null) {
            common.paint(pen, left, titleHeight + 2, width - 70);
          }
          for (int i = 0; i < count; i++) {
            double y = top + Arrays.stream(heights, 0, i / columns).sum();
            Rectangle2D cell =
                new Rectangle2D.Double(i % columns * cellWidth, y, cellWidth, heights[i / columns]);
            frames.get(i).paint(pen, cell, linedUp(own, i));
          }
        });
  }

  /** The widest side margins of a panel's column, and the tallest of its row. */
  private Frame.Margins linedUp(List<Frame.Margins> own, int panel) {
    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;
    for (int i = 0; i < own.size(); i++) {
      if (i % columns == panel % columns) {
        left = Math.max(left, own.get(i).left());
        right = Math.max(right, own.get(i).right());
      }
      if (i / columns == panel / columns) {
        top = Math.max(top, own.get(i).top());
        bottom = Math.max(bottom, own.get(i).bottom());
      }
    }
    return new Frame.Margins(left, top, right, bottom);
  }

  private static String letter(int panel) {
    return "(" + (char) ('a' + panel) + ")";
  }

  @Override
  public String toString() {
    return describe(title, parts());
  }

  static String describe(String title, List<ChartSettings> parts) {
    return IntStream.range(0, parts.size())
        .mapToObj(i -> letter(i) + " " + parts.get(i))
        .collect(Collectors.joining("\n", title.isEmpty() ? "" : title + "\n", ""));
  }
}
