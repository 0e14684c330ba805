package org.assimilab.notebook.internal.map;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import org.assimilab.notebook.internal.chart.Canvas;
import org.assimilab.notebook.internal.chart.ColourScale;
import org.assimilab.notebook.internal.chart.Raster;

/** The cells of a curvilinear grid. Each corner lies midway, on the globe, among four centres. */
final class CurvedCells {
  private final Sites sites;

  /** Of the corners, row by row; there is one more each way than there are cells. */
  final double[] longitudes;

  final double[] latitudes;

  CurvedCells(Sites sites) {
    this.sites = sites;
    double[][] centres = new double[3][sites.xs.length];
    for (int cell = 0; cell < sites.xs.length; cell++) {
      double outward = Math.cos(Math.toRadians(sites.ys[cell]));
      centres[0][cell] = outward * Math.cos(Math.toRadians(sites.xs[cell]));
      centres[1][cell] = outward * Math.sin(Math.toRadians(sites.xs[cell]));
      centres[2][cell] = Math.sin(Math.toRadians(sites.ys[cell]));
    }
    longitudes = new double[(sites.rows + 1) * (sites.columns + 1)];
    latitudes = new double[longitudes.length];
    for (int corner = 0; corner < longitudes.length; corner++) {
      double x = around(centres[0], corner);
      double y = around(centres[1], corner);
      longitudes[corner] = Math.toDegrees(Math.atan2(y, x));
      latitudes[corner] =
          Math.toDegrees(Math.atan2(around(centres[2], corner), Math.sqrt(x * x + y * y)));
    }
  }

  private double around(double[] centres, int corner) {
    int row = corner / (sites.columns + 1);
    int column = corner % (sites.columns + 1);
    return at(centres, row - 1, column - 1)
        + at(centres, row - 1, column)
        + at(centres, row, column - 1)
        + at(centres, row, column);
  }

  /** One step beyond an edge, the grid wraps round or goes straight on. */
  private double at(double[] centres, int row, int column) {
    if (row < 0 || row == sites.rows) {
      int edge = Math.max(0, row - 1);
      return 2 * at(centres, edge, column) - at(centres, 2 * edge - row, column);
    }
    if ((column < 0 || column == sites.columns) && !sites.space.isPeriodicX()) {
      int edge = Math.max(0, column - 1);
      return 2 * at(centres, row, edge) - at(centres, row, 2 * edge - column);
    }
    return centres[row * sites.columns + Math.floorMod(column, sites.columns)];
  }

  /** At two dots a pixel, as a {@link Raster} is. */
  void paint(Canvas canvas, double[][] values, ColourScale scale) {
    BufferedImage image =
        new BufferedImage(2 * canvas.width(), 2 * canvas.height(), BufferedImage.TYPE_INT_RGB);
    int[] dots = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    Arrays.fill(dots, 0xFFFFFF);
    Outline outline = new Outline(canvas, dots);
    for (int row = 0; row < sites.rows; row++) {
      for (int column = 0; column < sites.columns; column++) {
        if (!ColourScale.isBlank(values[row][column])) {
          outline.trace(row * (sites.columns + 1) + column);
          outline.fill(scale.of(values[row][column]).getRGB());
        }
      }
    }
    canvas.pen().graphics().drawImage(image, 0, 0, canvas.width(), canvas.height(), null);
  }

  /** One cell at a time, in dots from the top left. */
  private final class Outline {
    private final Canvas canvas;
    private final int[] dots;
    private final int width;
    private final double turn;
    private final int[] steps = {0, 1, sites.columns + 2, sites.columns + 1, 0};
    private final double[] x = new double[7];
    private final double[] y = new double[7];
    private final double[] crossings = new double[7];
    private int count;
    private double top;
    private double bottom;

    Outline(Canvas canvas, int[] dots) {
      this.canvas = canvas;
      this.dots = dots;
      width = 2 * canvas.width();
      turn = width * 360 / canvas.horizontal().span();
    }

    void trace(int corner) {
      count = 0;
      top = Double.POSITIVE_INFINITY;
      bottom = Double.NEGATIVE_INFINITY;
      double first = longitudes[corner];
      double longitude = first;
      for (int step : steps) {
        longitude = Sites.near(longitude, longitudes[corner + step]);
        add(longitude, latitudes[corner + step]);
      }
      // A cell round a pole ends a whole turn from where it began.
      if (Math.abs(longitude - first) > 180) {
        add(longitude, Math.copySign(90, latitudes[corner]));
        add(first, Math.copySign(90, latitudes[corner]));
      }
    }

    private void add(double longitude, double latitude) {
      x[count] = 2 * canvas.fromLeft(longitude);
      y[count] = 2 * canvas.fromTop(latitude);
      top = Math.min(top, y[count]);
      bottom = Math.max(bottom, y[count++]);
    }

    void fill(int rgb) {
      int end = (int) Math.min(dots.length / width, Math.ceil(bottom - 0.5));
      for (int line = (int) Math.max(0, Math.ceil(top - 0.5)); line < end; line++) {
        int found = 0;
        for (int a = 0, b = count - 1; a < count; b = a++) {
          if (y[a] <= line + 0.5 != y[b] <= line + 0.5) {
            crossings[found++] = x[a] + (line + 0.5 - y[a]) / (y[b] - y[a]) * (x[b] - x[a]);
          }
        }
        Arrays.sort(crossings, 0, found);
        for (int k = 0; k + 1 < found; k += 2) {
          span(line, crossings[k], crossings[k + 1], rgb);
        }
      }
    }

    private void span(int line, double left, double right, int rgb) {
      for (double shift = turn * Math.ceil(-right / turn); left + shift < width; shift += turn) {
        int from = (int) Math.max(0, Math.ceil(left + shift - 0.5));
        int to = (int) Math.max(from, Math.min(width, Math.ceil(right + shift - 0.5)));
        Arrays.fill(dots, line * width + from, line * width + to, rgb);
      }
    }
  }
}
