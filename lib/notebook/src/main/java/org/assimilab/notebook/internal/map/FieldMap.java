package org.assimilab.notebook.internal.map;

import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.chart.AxisSettings;
import org.assimilab.notebook.internal.chart.Canvas;
import org.assimilab.notebook.internal.chart.ChartSettings;
import org.assimilab.notebook.internal.chart.ColourScale;
import org.assimilab.notebook.internal.chart.Contours;
import org.assimilab.notebook.internal.chart.Curves;
import org.assimilab.notebook.internal.chart.Extent;
import org.assimilab.notebook.internal.chart.Raster;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.chart.Series;
import org.assimilab.notebook.internal.chart.Shading;
import org.assimilab.space.Field;
import org.assimilab.space.Space;

/**
 * A layer as a map: the cells of a grid, or a dot for each scattered point. On the globe, longitude
 * and latitude are the axes.
 */
public final class FieldMap implements Shading {
  /** A flat domain that is more oblong than this fills the chart instead of keeping its shape. */
  private static final double MOST_OBLONG = 8;

  private final Layer layer;
  private final Sites sites;
  private final Raster raster;
  private final CurvedCells curved;
  private final Extent across;
  private final Extent up;

  private FieldMap(Layer layer) {
    this.layer = layer;
    sites = layer.sites();
    Space space = sites.space;
    raster = space.isRectilinear() ? raster() : null;
    curved = space.isRectilinear() || space.isScattered() ? null : new CurvedCells(sites);
    Extent x;
    Extent y;
    if (raster != null) {
      x = new Extent().add(Raster.sides(raster.x(), new AxisSettings()));
      y = new Extent().add(Raster.sides(raster.y(), new AxisSettings()));
    } else if (curved != null) {
      x = sites.across(curved.longitudes);
      y = new Extent().add(curved.latitudes);
    } else {
      x = sites.across(sites.xs);
      y = new Extent().add(sites.ys);
      double size = Math.max(x.high() - x.low(), y.high() - y.low());
      double margin = size == 0 ? 5 : 0.04 * size;
      x = x.high() - x.low() == 360 ? x : x.add(x.low() - margin, x.high() + margin);
      y.add(y.low() - margin, y.high() + margin);
    }
    boolean globe = space.isSpherical();
    across = globe ? new Extent().add(x.low(), Math.min(x.high(), x.low() + 360)) : x;
    up = globe ? new Extent().add(Math.max(-90, y.low()), Math.min(90, y.high())) : y;
  }

  /** Puts a field into a chart, which becomes a panel for each layer if there are several. */
  public static void show(Field field, ChartSettings settings) {
    Checks.require(
        settings.field == null && settings.space == null,
        "The chart has a field already: put the second in another panel, or draw it as contours.");
    List<Layer> layers = Layer.all(field);
    Space space = field.space();
    settings.space = space;
    String unit = space.lengthUnit().map(length -> " (" + length.symbol() + ")").orElse("");
    if (space.isSpherical()) {
      settings.horizontal.hemispheres = "WE";
      settings.vertical.hemispheres = "SN";
    } else {
      settings.horizontal.labelIfEmpty("x" + unit);
      settings.vertical.labelIfEmpty(space.dimensions() == 1 ? "" : "y" + unit);
    }
    if (space.dimensions() == 2) {
      Sites sites = layers.get(0).sites();
      Extent x = new Extent().add(sites.xs);
      Extent y = new Extent().add(sites.ys);
      double ratio = (x.high() - x.low()) / (y.high() - y.low());
      settings.equalAspect = space.isSpherical() || Math.max(ratio, 1 / ratio) <= MOST_OBLONG;
    }
    if (layers.size() == 1) {
      show(layers.get(0), layers.get(0).heading(), settings);
    } else {
      settings.layers = layers;
    }
  }

  /** Puts a layer into a chart. */
  public static void show(Layer layer, String name, ChartSettings settings) {
    if (layer.sites().space.dimensions() == 2) {
      settings.field = new FieldMap(layer);
      settings.colours.label = layer.withUnit(name);
      settings.divergingIfSigned &= layer.hasTrueZero();
      return;
    }
    settings.vertical.labelIfEmpty(layer.withUnit(name));
    double[] x = layer.sites().xs;
    double[] y = layer.values()[0];
    settings.series.add(
        0,
        layer.sites().space.isScattered()
            ? new Series("", Series.Kind.POINTS, (one, scene) -> Curves.points(one, scene, x, y))
            : new Series("", Series.Kind.LINE, (one, scene) -> Curves.line(one, scene, x, y)));
  }

  private Raster raster() {
    int[] columns = Sites.rising(sites.xs);
    int[] rows = Sites.rising(sites.ys);
    double[][] values = new double[columns.length][rows.length];
    for (int j = 0; j < rows.length; j++) {
      for (int i = 0; i < columns.length; i++) {
        values[i][j] = layer.values()[rows[j]][columns[i]];
      }
    }
    return new Raster(
        IntStream.of(columns).mapToDouble(i -> sites.xs[i]).toArray(),
        IntStream.of(rows).mapToDouble(j -> sites.ys[j]).toArray(),
        values,
        Raster.Layout.Y_FIRST);
  }

  @Override
  public void addTo(Scene scene) {
    Checks.require(
        !sites.space.isSpherical()
            || !scene.settings.horizontal.log && !scene.settings.vertical.log,
        "A map of the globe has no log axis: drop logX() and logY(), or use logColours().");
    scene.flushAcross.add(across);
    scene.flushUp.add(up);
    layer.addValuesTo(scene);
  }

  @Override
  public void paint(Canvas canvas, ColourScale scale, boolean smooth) {
    if (raster != null) {
      raster.paint(canvas, scale, smooth);
    } else if (curved != null) {
      curved.paint(canvas, layer.values(), scale);
    } else if (sites.columns > Stations.MOST_OUTLINED) {
      Stations.paint(canvas, sites.xs, sites.ys, layer.values()[0], scale, 0);
    }
    if (sites.space.isSpherical()) {
      canvas.graticule();
      Coasts.paint(canvas);
    }
    if (sites.space.isScattered() && sites.columns <= Stations.MOST_OUTLINED) {
      Stations.paint(canvas, sites.xs, sites.ys, layer.values()[0], scale, 0);
    }
  }

  @Override
  public Contours.Lattice lattice() {
    return layer;
  }
}
