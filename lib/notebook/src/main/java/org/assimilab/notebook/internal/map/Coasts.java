package org.assimilab.notebook.internal.map;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.assimilab.notebook.internal.chart.Canvas;
import org.assimilab.notebook.internal.chart.Extent;
import org.assimilab.notebook.internal.chart.Series;
import org.assimilab.notebook.internal.drawing.Pen;

/** Natural Earth's coastlines at 1:50 million. data/coasts/README.md tells their origin. */
final class Coasts {
  /** Under the dark line, so that it shows on dark colours too. */
  private static final Color HALO = new Color(255, 255, 255, 110);

  /** An island whose width and height add up to fewer pixels is left out. */
  private static final double SPECK = 2.5;

  /** Each holds its longitudes and then its latitudes. */
  private static final List<double[][]> LINES = load();

  private Coasts() {}

  private static List<double[][]> load() {
    try (InputStream in = new GZIPInputStream(Coasts.class.getResourceAsStream("coasts.txt.gz"))) {
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
          .lines()
          .map(Coasts::line)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double[][] line(String text) {
    String[] steps = text.split(" ");
    double[][] line = new double[2][steps.length / 2];
    int[] hundredths = new int[2];
    for (int k = 0; k < steps.length; k++) {
      hundredths[k % 2] += Integer.parseInt(steps[k]);
      line[k % 2][k / 2] = hundredths[k % 2] / 100.0;
    }
    return line;
  }

  static void paint(Canvas canvas) {
    Path2D path = new Path2D.Float();
    double least = SPECK * canvas.horizontal().span() / canvas.width();
    for (double[][] line : LINES) {
      Extent x = new Extent().add(line[0]);
      Extent y = new Extent().add(line[1]);
      boolean inView = y.high() > canvas.vertical().low() && y.low() < canvas.vertical().high();
      if (inView && x.high() - x.low() + y.high() - y.low() > least) {
        canvas.trace(line[0], line[1], 1, Series.SOLID, path);
      }
    }
    canvas.pen().outline(path, HALO, 1.8);
    canvas.pen().outline(path, Pen.INK, 0.7);
  }
}
