package org.assimilab.notebook.internal.map;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.chart.Canvas;
import org.assimilab.notebook.internal.chart.Contours;
import org.assimilab.notebook.internal.chart.Contours.Lattice;
import org.assimilab.notebook.internal.chart.Extent;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.chart.Series;
import org.assimilab.notebook.internal.chart.Ticks;
import org.assimilab.notebook.internal.drawing.Pen;

/** The contours on a map, each labelled with its value. */
public final class Isolines {
  private static final int MOST_LEVELS = 100;

  /** Of a finer grid, only every second point or fewer counts: a chart has no more pixels. */
  private static final double MOST_IN_VIEW = 160_000;

  /** The least distance between two labels of one level, in pixels. */
  private static final double REPEAT = 240;

  private record Coarser(Lattice fine, int stride) implements Lattice {
    @Override
    public int across() {
      return (fine.across() + stride - 2) / stride + 1;
    }

    @Override
    public int up() {
      return (fine.up() + stride - 2) / stride + 1;
    }

    private int column(int i) {
      return Math.min(i * stride, fine.across() - 1);
    }

    private int row(int j) {
      return Math.min(j * stride, fine.up() - 1);
    }

    @Override
    public double x(int i, int j) {
      return fine.x(column(i), row(j));
    }

    @Override
    public double y(int i, int j) {
      return fine.y(column(i), row(j));
    }

    @Override
    public double value(int i, int j) {
      return fine.value(column(i), row(j));
    }
  }

  private Isolines() {}

  /** About so many contours, at round values. */
  public static Series about(int count, String name, Function<Scene, Lattice> lattice) {
    Checks.between("The number of contours", count, 1, MOST_LEVELS);
    return series(name, lattice, range -> Ticks.round(range.low(), range.high(), count));
  }

  /** Contours at the multiples of an interval. */
  public static Series every(double interval, String name, Lattice lattice) {
    Checks.positive("The interval", interval);
    Function<Extent, List<Double>> levels =
        range -> {
          Checks.require(
              range.high() - range.low() <= MOST_LEVELS * interval,
              "The values run from %s to %s: give an interval that makes at most %d contours, not %s.",
              range.low(),
              range.high(),
              MOST_LEVELS,
              interval);
          long first = (long) Math.ceil(range.low() / interval);
          return LongStream.rangeClosed(first, (long) Math.floor(range.high() / interval))
              .mapToObj(k -> k * interval)
              .toList();
        };
    return series(name, scene -> lattice, levels);
  }

  private static Series series(
      String name, Function<Scene, Lattice> lattice, Function<Extent, List<Double>> levels) {
    return new Series(
        name,
        Series.Kind.LINE,
        (series, scene) -> {
          Lattice points = lattice.apply(scene);
          Extent range = Contours.range(scene, points);
          if (range != null) {
            List<Double> values = levels.apply(range);
            scene.marks.add(canvas -> paint(canvas, series, scene.colour(series), points, values));
          }
        });
  }

  private static void paint(
      Canvas canvas, Series series, Color colour, Lattice fine, List<Double> levels) {
    int inView = 0;
    for (int j = 0; j < fine.up(); j++) {
      for (int i = 0; i < fine.across(); i++) {
        inView += canvas.shows(fine.x(i, j), fine.y(i, j)) ? 1 : 0;
      }
    }
    int stride = (int) Math.ceil(Math.sqrt(inView / MOST_IN_VIEW));
    Lattice lattice = stride > 1 ? new Coarser(fine, stride) : fine;
    Path2D path = new Path2D.Float();
    List<Rectangle2D> taken = new ArrayList<>();
    for (double level : levels) {
      List<double[][]> lines = Contours.lines(lattice, level, canvas.horizontal().isLongitude());
      List<Rectangle2D> own = new ArrayList<>();
      for (double[][] line : lines) {
        canvas.trace(line[0], line[1], 0.4, series.dashes, path);
        label(canvas, line, Ticks.exactly(level), colour, own, taken);
      }
    }
    canvas.pen().outline(path, colour, series.width > 0 ? series.width : 0.8);
  }

  /** Labels go where the line is nearly level and has run some way, clear of all other labels. */
  private static void label(
      Canvas canvas,
      double[][] line,
      String text,
      Color colour,
      List<Rectangle2D> own,
      List<Rectangle2D> taken) {
    double[] x = line[0];
    double[] y = line[1];
    double half = Pen.width(text, Pen.NOTE) / 2 + 1.5;
    Rectangle2D frame = new Rectangle2D.Double(0, 0, canvas.width(), canvas.height());
    double run = 0;
    for (int k = 1; k < x.length; k++) {
      double dx = Math.abs(canvas.fromLeft(x[k]) - canvas.fromLeft(x[k - 1]));
      double dy = Math.abs(canvas.fromTop(y[k]) - canvas.fromTop(y[k - 1]));
      run += Math.hypot(dx, dy);
      if (run < (dy < dx ? 60 : 150)) {
        continue;
      }
      double left = canvas.fromLeft(canvas.wrapped((x[k] + x[k - 1]) / 2));
      double down = canvas.fromTop((y[k] + y[k - 1]) / 2);
      Rectangle2D room = new Rectangle2D.Double(left - half - 4, down - 9, 2 * half + 8, 18);
      if (frame.contains(room)
          && own.stream().allMatch(b -> Math.hypot(b.getCenterX() - left, b.getY() - down) > REPEAT)
          && taken.stream().noneMatch(room::intersects)) {
        own.add(room);
        taken.add(room);
        canvas.onTop(
            pen -> {
              pen.fill(new Rectangle2D.Double(left - half, down - 5.5, 2 * half, 11), Canvas.VEIL);
              pen.text(
                  text, left, down, Pen.NOTE, colour.equals(Color.WHITE) ? Pen.INK : colour, 0.5);
            });
      }
    }
  }
}
