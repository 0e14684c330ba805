package org.assimilab.notebook.internal.map;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.chart.Canvas;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.chart.Series;
import org.assimilab.notebook.internal.chart.Ticks;
import org.assimilab.notebook.internal.drawing.Pen;
import org.assimilab.space.Field;
import org.assimilab.space.Space;

/** A vector field as arrows, thinned until they have room, with a key to their length. */
public record Arrows(Layer u, Layer v, double strong) {
  /** The pixels between arrows, and the length of the one in the key. */
  private static final double APART = 24;

  /** Arrows with these two components, over a map. */
  public static Series of(Space map, Field along, Field up) {
    Layer u = Layer.over(map, along, "arrows");
    Layer v = Layer.over(map, up, "arrows");
    Checks.require(map.dimensions() == 2, "Arrows need a map, but this is a curve of %s.", map);
    Checks.require(
        u.unit().equals(v.unit()),
        "The arrows' components are in \"%s\" and \"%s\": give both one unit.",
        u.unit(),
        v.unit());
    double[] speeds =
        Arrays.stream(along.map(x -> x * x).plus(up.map(y -> y * y)).values())
            .map(Math::sqrt)
            .filter(speed -> speed > 0 && speed < Scene.HUGE)
            .sorted()
            .toArray();
    Arrows arrows = new Arrows(u, v, speeds.length == 0 ? 0 : speeds[(int) (0.95 * speeds.length)]);
    return new Series("", Series.Kind.LINE, arrows::addTo);
  }

  private void addTo(Series series, Scene scene) {
    if (strong == 0) {
      scene.remark("", "the arrows' fields are 0 or missing everywhere.");
      return;
    }
    scene.speeds.add(strong);
    scene.marks.add(canvas -> paint(canvas, series, scene));
  }

  private void paint(Canvas canvas, Series series, Scene scene) {
    double key = BigDecimal.valueOf(scene.speeds.high()).round(new MathContext(1)).doubleValue();
    Sites sites = u.sites();
    Path2D path = new Path2D.Float();
    for (int cell : sites.space.isRectilinear() ? strided(canvas) : nearestToLattice(canvas)) {
      int row = cell / sites.columns;
      int column = cell % sites.columns;
      arrow(
          path,
          canvas.fromLeft(canvas.wrapped(sites.x(row, column))),
          canvas.fromTop(sites.y(row, column)),
          u.values()[row][column] / key * APART,
          -v.values()[row][column] / key * APART);
    }
    Color colour = scene.colour(series);
    double width = series.width > 0 ? series.width : 0.9;
    canvas.pen().outline(path, colour, width);
    String words = (Ticks.label(key) + " " + u.unit()).strip();
    double left = canvas.width() - Pen.width(words, Pen.NOTE) - APART - 16;
    double middle = canvas.height() - 9;
    Path2D sample = new Path2D.Float();
    arrow(sample, left + 5 + APART / 2, middle, APART, 0);
    canvas.onTop(
        pen -> {
          pen.fill(new Rectangle2D.Double(left, middle - 9, canvas.width(), 18), Color.WHITE);
          pen.outline(sample, colour.equals(Color.WHITE) ? Pen.INK : colour, width);
          pen.text(words, left + APART + 11, middle, Pen.NOTE, Pen.INK, 0);
        });
  }

  private boolean isDrawn(Canvas canvas, int cell) {
    int row = cell / u.sites().columns;
    int column = cell % u.sites().columns;
    double size = Math.abs(u.values()[row][column]) + Math.abs(v.values()[row][column]);
    return size < Scene.HUGE && canvas.shows(u.sites().x(row, column), u.sites().y(row, column));
  }

  /** Whole rows and columns, so that the arrows stand in line. */
  private int[] strided(Canvas canvas) {
    Sites sites = u.sites();
    int[] columns = spaced(Arrays.stream(sites.xs).map(canvas::fromLeft).toArray());
    return IntStream.of(spaced(Arrays.stream(sites.ys).map(canvas::fromTop).toArray()))
        .flatMap(row -> IntStream.of(columns).map(column -> row * sites.columns + column))
        .filter(cell -> isDrawn(canvas, cell))
        .toArray();
  }

  private static int[] spaced(double[] pixels) {
    IntStream.Builder kept = IntStream.builder();
    double last = Double.POSITIVE_INFINITY;
    for (int i = 0; i < pixels.length; i++) {
      if (Math.abs(pixels[i] - last) >= 0.9 * APART) {
        kept.add(i);
        last = pixels[i];
      }
    }
    return kept.build().toArray();
  }

  /** In each square of the chart, the cell that is nearest to its middle. */
  private int[] nearestToLattice(Canvas canvas) {
    Sites sites = u.sites();
    int across = (int) (canvas.width() / APART) + 1;
    int[] chosen = new int[across * ((int) (canvas.height() / APART) + 1)];
    double[] misses = new double[chosen.length];
    Arrays.fill(chosen, -1);
    for (int cell = 0; cell < sites.xs.length; cell++) {
      if (isDrawn(canvas, cell)) {
        double x = canvas.fromLeft(canvas.wrapped(sites.xs[cell])) / APART;
        double y = canvas.fromTop(sites.ys[cell]) / APART;
        int square = (int) y * across + (int) x;
        double miss = Math.abs(x % 1 - 0.5) + Math.abs(y % 1 - 0.5);
        if (chosen[square] < 0 || miss < misses[square]) {
          chosen[square] = cell;
          misses[square] = miss;
        }
      }
    }
    return IntStream.of(chosen).filter(cell -> cell >= 0).toArray();
  }

  /** Centred on its point. */
  private static void arrow(Path2D path, double x, double y, double dx, double dy) {
    double length = Math.hypot(dx, dy);
    if (length > 0) {
      // An absurd value still crosses the whole chart, but does not overwhelm the renderer.
      double half = Math.min(1, 1e4 / length) / 2;
      double head = Math.min(0.4, 5 / length);
      double tipX = x + half * dx;
      double tipY = y + half * dy;
      path.moveTo(x - half * dx, y - half * dy);
      path.lineTo(tipX, tipY);
      path.moveTo(tipX - head * (dx + 0.45 * dy), tipY - head * (dy - 0.45 * dx));
      path.lineTo(tipX, tipY);
      path.lineTo(tipX - head * (dx - 0.45 * dy), tipY - head * (dy + 0.45 * dx));
    }
  }
}
