package org.assimilab.notebook.internal.chart;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.map.Sites;

/**
 * Values on a rectangular grid: {@code values[i][j]} lies at {@code x[i]}, {@code y[j]}, whichever
 * way the caller laid them out.
 */
public record Raster(double[] x, double[] y, double[][] values, Layout layout)
    implements Shading, Contours.Lattice {
  /** How the caller's array runs, and whether its cells show their numbers. */
  public enum Layout {
    X_FIRST,
    Y_FIRST,
    NUMBERED
  }

  /** Checks that the values fit the coordinates. */
  public static Raster of(double[] x, double[] y, double[][] given, Layout layout) {
    boolean turned = layout == Layout.Y_FIRST;
    int rows = turned ? y.length : x.length;
    int columns = turned ? x.length : y.length;
    Checks.require(rows > 0 && columns > 0, "The field is empty: give at least one value.");
    Checks.require(
        given.length == rows,
        "The field has %d rows for %d values of %s: give one row for each.",
        given.length,
        rows,
        turned ? "y" : "x");
    double[][] values = new double[x.length][y.length];
    for (int r = 0; r < rows; r++) {
      Checks.length("Row " + r + " of the field", given[r], columns);
      for (int c = 0; c < columns; c++) {
        values[turned ? c : r][turned ? r : c] = given[r][c];
      }
    }
    return new Raster(increasing("x", x), increasing("y", y), values, layout);
  }

  /** Refuses coordinates that do not rise. */
  public static double[] increasing(String name, double[] values) {
    Checks.finite(name, values);
    for (int i = 1; i < values.length; i++) {
      if (values[i] <= values[i - 1]) {
        throw new IllegalArgumentException(
            "In "
                + name
                + ", "
                + values[i]
                + " follows "
                + values[i - 1]
                + ": give values that increase.");
      }
    }
    return values.clone();
  }

  /** The outer sides of the first and last cell. */
  public static double[] sides(double[] centres, AxisSettings axis) {
    int last = centres.length - 1;
    if (!axis.isLog()) {
      return last == 0
          ? new double[] {centres[0] - 0.5, centres[0] + 0.5}
          : new double[] {
            1.5 * centres[0] - 0.5 * centres[1], 1.5 * centres[last] - 0.5 * centres[last - 1]
          };
    }
    double[] logs = Arrays.stream(centres).filter(v -> v > 0).map(Math::log10).toArray();
    return logs.length == 0
        ? logs
        : Arrays.stream(sides(logs, new AxisSettings())).map(v -> Math.pow(10, v)).toArray();
  }

  @Override
  public void addTo(Scene scene) {
    ChartSettings settings = scene.settings;
    scene.flushAcross.add(sides(x, settings.horizontal));
    scene.flushUp.add(sides(y, settings.vertical));
    for (double[] column : values) {
      scene.values.add(
          Arrays.stream(column)
              .filter(v -> scene.accepts("the field (grey)", v, settings.colours))
              .toArray());
    }
    if (settings.horizontal.isLog() && x[0] <= 0 || settings.vertical.isLog() && y[0] <= 0) {
      scene.remark("", "cells at positions not above 0 are off the log scale.");
    }
  }

  /** For each pixel along an axis, its position counted in cells; NaN outside the field. */
  private static double[] cells(double[] centres, Axis axis, int pixels) {
    double[] sides = sides(centres, axis.settings());
    double[] cells = new double[pixels];
    for (int p = 0; p < pixels; p++) {
      double share = (p + 0.5) / pixels;
      double value = axis.value(share);
      if (axis.isLongitude()) {
        value = Sites.from(sides[0], value);
        share = axis.share(value);
      }
      int found = Arrays.binarySearch(centres, value);
      int above = found >= 0 ? found : -found - 1;
      if (sides.length == 0 || value < sides[0] || value > sides[1]) {
        cells[p] = Double.NaN;
      } else if (above == 0 || above == centres.length) {
        cells[p] = Math.min(above, centres.length - 1);
      } else {
        double to = axis.share(centres[above]);
        double back = (to - share) / (to - axis.share(centres[above - 1]));
        cells[p] = above - (Double.isNaN(back) ? 0 : Math.max(0, Math.min(1, back)));
      }
    }
    return cells;
  }

  /** Sampled at two dots a pixel, so that no viewer of an SVG or PDF blurs the cells. */
  @Override
  public void paint(Canvas canvas, ColourScale scale, boolean smooth) {
    double[] across = cells(x, canvas.horizontal(), 2 * canvas.width());
    double[] up = cells(y, canvas.vertical(), 2 * canvas.height());
    BufferedImage image = new BufferedImage(across.length, up.length, BufferedImage.TYPE_INT_RGB);
    int[] row = new int[across.length];
    for (int q = 0; q < up.length; q++) {
      for (int p = 0; p < across.length; p++) {
        boolean outside = Double.isNaN(across[p] + up[q]);
        row[p] = outside ? 0xFFFFFF : scale.of(at(across[p], up[q], smooth)).getRGB();
      }
      image.getRaster().setDataElements(0, up.length - 1 - q, row.length, 1, row);
    }
    canvas.pen().graphics().drawImage(image, 0, 0, canvas.width(), canvas.height(), null);
    if (layout == Layout.NUMBERED
        && canvas.width() >= 40 * x.length
        && canvas.height() >= 16 * y.length) {
      writeNumbers(canvas, scale);
    }
  }

  @Override
  public Contours.Lattice lattice() {
    return this;
  }

  @Override
  public int across() {
    return x.length;
  }

  @Override
  public int up() {
    return y.length;
  }

  @Override
  public double x(int i, int j) {
    return x[i];
  }

  @Override
  public double y(int i, int j) {
    return y[j];
  }

  @Override
  public double value(int i, int j) {
    return values[i][j];
  }

  private double at(double i, double j, boolean smooth) {
    double nearest = values[(int) (i + 0.5)][(int) (j + 0.5)];
    if (!smooth) {
      return nearest;
    }
    double[] left = values[(int) i];
    double[] right = values[(int) Math.ceil(i)];
    int below = (int) j;
    int above = (int) Math.ceil(j);
    double low = left[below] + (i - (int) i) * (right[below] - left[below]);
    double high = left[above] + (i - (int) i) * (right[above] - left[above]);
    double blend = low + (j - below) * (high - low);
    return Double.isFinite(blend) ? blend : nearest;
  }

  private void writeNumbers(Canvas canvas, ColourScale scale) {
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < y.length; j++) {
        double value = values[i][j];
        Color ground = scale.of(value);
        boolean dark =
            0.3 * ground.getRed() + 0.59 * ground.getGreen() + 0.11 * ground.getBlue() < 125;
        String text =
            Scene.fault(value, false) != null
                ? "–"
                : Ticks.label(
                    BigDecimal.valueOf(value)
                        .round(new MathContext(Math.abs(value) < 0.1 ? 2 : 3))
                        .doubleValue());
        canvas.label(text, x[i], y[j], dark ? Color.WHITE : Color.BLACK);
      }
    }
  }
}
