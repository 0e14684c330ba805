package org.assimilab.notebook.internal.map;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.chart.Canvas;
import org.assimilab.notebook.internal.chart.ColourScale;
import org.assimilab.notebook.internal.chart.Curves;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.chart.Series;
import org.assimilab.notebook.internal.drawing.Pen;
import org.assimilab.space.Field;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** Places on a map: plain dots, or dots in the colours of their values. */
public final class Stations {
  /** More dots than this go without outlines into one bitmap, to keep an SVG or a PDF small. */
  static final int MOST_OUTLINED = 5000;

  private Stations() {}

  /** With null for the values, the dots have the series' colour. */
  public static Series of(Space map, String name, List<Place> places, double[] given) {
    places.forEach(place -> Sites.requireOn(map, place));
    double[] x = places.stream().mapToDouble(Place::x).toArray();
    double[] y = places.stream().mapToDouble(Place::y).toArray();
    if (given == null) {
      Checks.require(
          map.dimensions() == 2, "On a curve, stations need a height: give their values too.");
      return new Series(name, Series.Kind.POINTS, (series, scene) -> plain(series, scene, x, y));
    }
    double[] values = Checks.length("The array of the stations' values", given, x.length).clone();
    return new Series(
        name,
        Series.Kind.POINTS,
        map.dimensions() == 1
            ? (series, scene) -> Curves.points(series, scene, x, values)
            : (series, scene) -> coloured(series, scene, x, y, values));
  }

  /** A dot at each point of a field. */
  public static Series of(Space map, Field field) {
    Layer.over(map, field, "stations");
    Space space = field.space();
    List<Place> places = IntStream.range(0, space.points()).mapToObj(space::place).toList();
    return of(map, "", places, field.values());
  }

  private static void plain(Series series, Scene scene, double[] x, double[] y) {
    double size = series.width > 0 ? series.width : x.length > 300 ? 2.5 : 5;
    scene.marks.add(canvas -> canvas.dots(x, y, scene.colour(series), size));
  }

  private static void coloured(
      Series series, Scene scene, double[] x, double[] y, double[] values) {
    scene.values.add(scene.accepted("the stations (grey)", values, scene.settings.colours));
    scene.marks.add(canvas -> paint(canvas, x, y, values, canvas.colours(), series.width));
  }

  /** With 0 for the diameter, the more dots there are the smaller they get. */
  static void paint(
      Canvas canvas, double[] x, double[] y, double[] values, ColourScale scale, double diameter) {
    int[] shown =
        IntStream.range(0, x.length)
            .filter(i -> !ColourScale.isBlank(values[i]) && canvas.shows(x[i], y[i]))
            .toArray();
    double apart = Math.sqrt((double) canvas.width() * canvas.height() / shown.length);
    boolean few = shown.length <= MOST_OUTLINED;
    double suited = few ? Math.max(3, Math.min(9, 0.45 * apart)) : Math.max(1.2, 1.6 * apart);
    double size = diameter > 0 ? diameter : suited;
    Pen pen = canvas.pen();
    BufferedImage image = null;
    if (!few) {
      image =
          new BufferedImage(2 * canvas.width(), 2 * canvas.height(), BufferedImage.TYPE_INT_ARGB);
      Graphics2D graphics = image.createGraphics();
      graphics.scale(2, 2);
      pen = new Pen(graphics);
    }
    Ellipse2D dot = new Ellipse2D.Double();
    for (int i : shown) {
      dot.setFrame(
          canvas.fromLeft(canvas.wrapped(x[i])) - size / 2,
          canvas.fromTop(y[i]) - size / 2,
          size,
          size);
      pen.fill(dot, scale.of(values[i]));
      if (few) {
        pen.outline(dot, Color.BLACK, size < 5 ? 0.3 : 0.5);
      }
    }
    if (image != null) {
      pen.graphics().dispose();
      canvas.pen().graphics().drawImage(image, 0, 0, canvas.width(), canvas.height(), null);
    }
  }
}
