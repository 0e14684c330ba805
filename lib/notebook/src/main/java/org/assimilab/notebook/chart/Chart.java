package org.assimilab.notebook.chart;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.chart.Contours;
import org.assimilab.notebook.internal.chart.Curves;
import org.assimilab.notebook.internal.chart.Distributions;
import org.assimilab.notebook.internal.chart.Extent;
import org.assimilab.notebook.internal.chart.Raster;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.chart.Series;
import org.assimilab.notebook.internal.chart.Series.Kind;
import org.assimilab.notebook.internal.chart.Tags;
import org.assimilab.notebook.internal.chart.Ticks;
import org.assimilab.notebook.internal.drawing.Colours;
import org.assimilab.notebook.internal.map.Arrows;
import org.assimilab.notebook.internal.map.FieldMap;
import org.assimilab.notebook.internal.map.Isolines;
import org.assimilab.notebook.internal.map.Layer;
import org.assimilab.notebook.internal.map.Stations;
import org.assimilab.space.Field;
import org.assimilab.space.Place;

/**
 * One pair of axes and whatever is drawn in them. Each call changes this chart and returns it, and
 * copies the arrays it is given. A series' name decides its colour and stands in the legend; an
 * empty name stays out of the legend. NaN is a gap.
 */
public final class Chart extends Axes<Chart> {
  /** An empty chart with these labels on its axes. */
  public Chart(String xLabel, String yLabel) {
    super(xLabel, yLabel);
  }

  @Override
  Chart self() {
    return this;
  }

  private Chart add(String name, Kind kind, BiConsumer<Series, Scene> content) {
    settings.series.add(new Series(text("series' name", name), kind, content));
    return this;
  }

  private static double[] matching(String name, String what, double[] values, double[] x) {
    Checks.require(
        values.length == x.length,
        "Series \"%s\" has %d x values but %d %s: give as many of each.",
        name,
        x.length,
        values.length,
        what);
    return values.clone();
  }

  private static double[] indices(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  /** A line through the points in their order, which may turn back as a phase portrait does. */
  public Chart line(String name, double[] x, double[] y) {
    double[] across = x.clone();
    double[] up = matching(name, "y values", y, x);
    return add(name, Kind.LINE, (series, scene) -> Curves.line(series, scene, across, up));
  }

  /** A line through values at x = 0, 1, 2 and so on. */
  public Chart line(String name, double[] y) {
    return line(name, indices(y.length), y);
  }

  /** A function's graph at these x. */
  public Chart line(String name, double[] x, DoubleUnaryOperator function) {
    return line(name, x, Arrays.stream(x).map(function).toArray());
  }

  /** Thin, pale lines under one name, one a row, such as the members of an ensemble. */
  public Chart lines(String name, double[] x, double[][] rows) {
    double[] across = x.clone();
    List<double[]> all =
        Arrays.stream(rows).map(y -> matching(name, "values in a row", y, x)).toList();
    add(
        name,
        Kind.LINE,
        (series, scene) -> all.forEach(y -> Curves.line(series, scene, across, y)));
    return faint().thickness(0.9);
  }

  /** Points without a line. */
  public Chart points(String name, double[] x, double[] y) {
    double[] across = x.clone();
    double[] up = matching(name, "y values", y, x);
    return add(name, Kind.POINTS, (series, scene) -> Curves.points(series, scene, across, up));
  }

  /** Points without a line, each with a bar from y - error to y + error. */
  public Chart points(String name, double[] x, double[] y, double[] errors) {
    return withErrors(name, Kind.POINTS, x, y, errors);
  }

  /** A line with markers, each with a bar from y - error to y + error. */
  public Chart errorBars(String name, double[] x, double[] y, double[] errors) {
    return withErrors(name, Kind.LINE, x, y, errors).markers();
  }

  private Chart withErrors(String name, Kind kind, double[] x, double[] y, double[] errors) {
    double[] across = x.clone();
    double[] up = matching(name, "y values", y, x);
    double[] reach = errors(name, matching(name, "errors", errors, x));
    return add(name, kind, (series, scene) -> Curves.errorBars(series, scene, across, up, reach));
  }

  private static double[] errors(String name, double[] errors) {
    double least = new Extent().add(errors).low();
    Checks.require(least >= 0, "Series \"%s\" has an error of %s: give 0 or more.", name, least);
    return errors;
  }

  /** Shades between two curves. A line of the same name shares its colour and legend entry. */
  public Chart band(String name, double[] x, double[] low, double[] high) {
    double[] across = x.clone();
    double[] from = matching(name, "lower values", low, x);
    double[] to = matching(name, "upper values", high, x);
    return add(name, Kind.BAND, (series, scene) -> Curves.band(series, scene, across, from, to));
  }

  /** A line in a band from y - spread to y + spread. */
  public Chart lineWithBand(String name, double[] x, double[] y, double[] spread) {
    double[] low = matching(name, "y values", y, x);
    double[] high = errors(name, matching(name, "spreads", spread, x));
    Arrays.setAll(low, i -> y[i] - spread[i]);
    Arrays.setAll(high, i -> y[i] + spread[i]);
    return band(name, x, low, high).line(name, x, y);
  }

  /** A dashed reference line across the chart at this height. */
  public Chart horizontal(String name, double y) {
    return reference(name, y, true);
  }

  /** A dashed reference line up the chart at this x. */
  public Chart vertical(String name, double x) {
    return reference(name, x, false);
  }

  private Chart reference(String name, double value, boolean horizontal) {
    boolean first =
        settings.all(Kind.REFERENCE).stream()
            .allMatch(s -> s.name.isEmpty() || s.name.equals(name));
    add(
        name,
        Kind.REFERENCE,
        (series, scene) -> Curves.reference(series, scene, value, horizontal));
    // Named lines after the first need colours of their own to be told apart.
    return first || name.isEmpty() ? dashed().colour("#555555") : dashed();
  }

  /** Text centred on a point. */
  public Chart text(String text, double x, double y) {
    return add(text, Kind.TEXT, (series, scene) -> Curves.text(series, scene, x, y, false))
        .colour("black");
  }

  /**
   * A point's name, placed beside it where it touches no other name, dot or line. If that is some
   * way off, a thin line leads to it. A chart takes up to 100.
   */
  public Chart tag(String name, double x, double y) {
    Checks.require(
        settings.all(Kind.TEXT).size() < Tags.MOST,
        "\"%s\" is one name too many: a chart has room for %d, so tag only the points that matter.",
        name,
        Tags.MOST);
    return add(name, Kind.TEXT, (series, scene) -> Curves.text(series, scene, x, y, true))
        .colour("black");
  }

  /**
   * A histogram of samples. Those in one chart overlap and share their bins, within its x range.
   */
  public Chart histogram(String name, double[] samples) {
    double[] copy = samples.clone();
    return add(name, Kind.HISTOGRAM, Distributions::histogram)
        .style(series -> series.samples = copy);
  }

  /** A histogram already counted: {@code counts[i]} lie between edges i and i + 1. */
  public Chart histogram(String name, double[] edges, double[] counts) {
    double[] sides =
        Raster.increasing("edges", Checks.length("The array of edges", edges, counts.length + 1));
    double[] heights = counts.clone();
    Arrays.stream(heights).forEach(count -> Checks.nonNegative("A count", count));
    return add(
        name,
        Kind.HISTOGRAM,
        (series, scene) -> Distributions.counts(series, scene, sides, heights));
  }

  /** The number of bins, up to 10,000, for histograms of samples. */
  public Chart bins(int count) {
    settings.bins = (int) Checks.between("The number of bins", count, 1, 10_000);
    return this;
  }

  /** Scales each histogram to an area of 1, counting any samples outside the x range. */
  public Chart density() {
    settings.density = true;
    return this;
  }

  /** Names the places for bars and boxes. They stand at x = 0, 1, 2 and so on. */
  public Chart categories(String... names) {
    Checks.atLeast("The number of categories", names.length, 1);
    List<String> before = settings.horizontal.categories;
    Checks.require(
        before == null || before.size() == names.length,
        "The chart has %d categories already: give as many names, not %d.",
        before == null ? 0 : before.size(),
        names.length);
    settings.horizontal.categories = List.of(names);
    return this;
  }

  /** Places for bars and boxes at a parameter's values, evenly spaced whatever the values. */
  public Chart categories(double... values) {
    return categories(labels(values).toArray(String[]::new));
  }

  private static List<String> labels(double[] values) {
    return Arrays.stream(Checks.finite("values", values)).mapToObj(Ticks::label).toList();
  }

  private void requireOneForEachCategory(String name, int count) {
    if (settings.horizontal.categories == null) {
      categories(indices(count));
    }
    int wanted = settings.horizontal.categories.size();
    Checks.require(
        count == wanted,
        "Series \"%s\" has %d entries for %d categories: give one for each.",
        name,
        count,
        wanted);
  }

  /** A bar in each category. Several series stand side by side. */
  public Chart bars(String name, double... heights) {
    return bars(name, heights, new double[heights.length]);
  }

  /** A bar in each category, with an error bar reaching this far each way. */
  public Chart bars(String name, double[] heights, double[] errors) {
    requireOneForEachCategory(name, heights.length);
    double[] tops = heights.clone();
    double[] reach =
        errors(name, Checks.length("The array of errors", errors, tops.length).clone());
    return add(name, Kind.BARS, (series, scene) -> Distributions.bars(series, scene, tops, reach));
  }

  /**
   * A box in each category from its row of samples: median, quartiles, whiskers to the last sample
   * within 1.5 box heights, and dots beyond. Several series stand side by side.
   */
  public Chart boxes(String name, double[]... samples) {
    return boxes(name, samples, 0);
  }

  /** Boxes whose whiskers end at the quantiles {@code tail} and 1 - {@code tail}, such as 0.05. */
  public Chart boxes(String name, double[][] samples, double tail) {
    Checks.between("The tail", tail, 0, 0.25);
    requireOneForEachCategory(name, samples.length);
    double[][] copy = Arrays.stream(samples).map(double[]::clone).toArray(double[][]::new);
    return add(name, Kind.BOXES, (series, scene) -> Distributions.boxes(series, scene, copy, tail));
  }

  private Chart show(String label, Raster field) {
    Checks.require(
        settings.field == null && settings.space == null,
        "The chart has a field already: put the second in another panel, or draw it as contours.");
    settings.field = field;
    settings.colours.label = text("label", label);
    return this;
  }

  private static int columns(double[][] values) {
    return values.length == 0 ? 0 : values[0].length;
  }

  /** Colours {@code values[i][j]} at {@code x[i]}, {@code y[j]}; the label is the colour bar's. */
  public Chart field(String label, double[] x, double[] y, double[][] values) {
    return show(label, Raster.of(x, y, values, Raster.Layout.X_FIRST));
  }

  /** A space-time field: one state a row, with time along x and the variable's index up y. */
  public Chart field(String label, double[] times, double[][] states) {
    settings.vertical.whole = true;
    return field(label, times, indices(columns(states)), states);
  }

  /** A map with equal units on both axes: {@code rows[j][i]} lies at {@code x[i]}, {@code y[j]}. */
  public Chart map(String label, double[] x, double[] y, double[][] rows) {
    return show(label, Raster.of(x, y, rows, Raster.Layout.Y_FIRST)).equalAspect();
  }

  /** A map by grid index, row 0 at the bottom. */
  public Chart map(String label, double[][] rows) {
    settings.horizontal.whole = true;
    settings.vertical.whole = true;
    return map(label, indices(columns(rows)), indices(rows.length), rows);
  }

  /** A matrix as it is written, row 0 at the top. */
  public Chart matrix(String label, double[][] rows) {
    map(label, rows);
    settings.vertical.flipped = true;

    return this;
  }

  /**
   * A coarse sweep: {@code values[i][j]} for the parameters {@code x[i]} and {@code y[j]}, in equal
   * cells however uneven the parameters, each with its number if there is room.
   */
  public Chart grid(String label, double[] x, double[] y, double[][] values) {
    show(label, Raster.of(indices(x.length), indices(y.length), values, Raster.Layout.NUMBERED));
    settings.vertical.categories = labels(y);
    return categories(x);
  }

  /**
   * A field as a map, with coasts on the globe; on a ring or a line, as a curve. Several variables
   * or levels make a panel each, up to 12, and later calls apply to all.
   */
  public Chart map(Field field) {
    FieldMap.show(field, settings);
    return this;
  }

  private Chart inInk(Series series) {
    settings.series.add(series);
    return colour("#222222");
  }

  /** Marks places on a map with dots. */
  public Chart stations(String name, List<Place> places) {
    return inInk(Stations.of(settings.map("stations"), text("series' name", name), places, null));
  }

  /** Marks places on a map with dots in the colours of their values, on the map's own scale. */
  public Chart stations(List<Place> places, double[] values) {
    return inInk(Stations.of(settings.map("stations"), "", places, values));
  }

  /** Marks each point of a field of one layer with a dot in the colour of its value. */
  public Chart stations(Field values) {
    return inInk(Stations.of(settings.map("stations"), values));
  }

  /** On a map, arrows of the components along x and y, or east and north; thinned, with a key. */
  public Chart arrows(Field u, Field v) {
    return inInk(Arrows.of(settings.map("arrows"), u, v));
  }

  /** On a map, about so many labelled contours of a field of one layer, on any grid. */
  public Chart contours(Field other, int count) {
    Layer layer = Layer.over(settings.map("contours"), other, "contours");
    return inInk(Isolines.about(count, layer.withUnit(layer.heading()), scene -> layer));
  }

  /** On a map, labelled contours of a field of one layer at the multiples of an interval. */
  public Chart contoursEvery(Field other, double interval) {
    Layer layer = Layer.over(settings.map("contours"), other, "contours");
    return inInk(Isolines.every(interval, layer.withUnit(layer.heading()), layer));
  }

  private Raster field() {
    Checks.require(
        settings.space == null, "The chart shows a Field: give its contours as a Field too.");
    Checks.require(
        settings.field != null, "The chart has no field: call field, map or grid first.");
    return (Raster) settings.field;
  }

  /**
   * About so many contours of the chart's field, at round values; labelled, on a map of a Field.
   */
  public Chart contours(int count) {
    if (settings.space != null && settings.space.dimensions() == 2) {
      return inInk(Isolines.about(count, "", scene -> scene.settings.field.lattice()));
    }
    return contours("", field(), count);
  }

  /** About so many contours of other values, laid out as the chart's field was. */
  public Chart contours(String name, double[][] values, int count) {
    return contours(name, Raster.of(field().x(), field().y(), values, field().layout()), count);
  }

  private Chart contours(String name, Raster field, int count) {
    Checks.between("The number of contours", count, 1, 100);
    return add(name, Kind.LINE, (series, scene) -> Contours.add(series, scene, field, count))
        .colour("#222222");
  }

  /** Changes the last series, and the band that was added just before it under the same name. */
  private Chart style(Consumer<Series> change) {
    List<Series> all = settings.series;
    Checks.require(!all.isEmpty(), "The chart has no series to style: add a line first.");
    Series last = all.get(all.size() - 1);
    change.accept(last);
    Series before = all.get(Math.max(0, all.size() - 2));
    if (last.kind == Kind.LINE && before.kind == Kind.BAND && before.name.equals(last.name)) {
      change.accept(before);
    }
    return this;
  }

  /** Dashes the last series. */
  public Chart dashed() {
    return style(series -> series.dashes = Series.DASHED);
  }

  /** Dots the last series' line. */
  public Chart dotted() {
    return style(series -> series.dashes = Series.DOTTED);
  }

  /** Makes the last series' line solid. */
  public Chart solid() {
    return style(series -> series.dashes = Series.SOLID);
  }

  /** Marks each point of the last line. */
  public Chart markers() {
    return style(series -> series.markers = true);
  }

  /** Makes the last series pale, so that others stand out. */
  public Chart faint() {
    return style(series -> series.faint = true);
  }

  /** The width of the last line, or the diameter of the last points, in pixels. */
  public Chart thickness(double pixels) {
    Checks.between("The thickness", pixels, 0.1, 50);
    return style(series -> series.width = pixels);
  }

  /**
   * Colours the last series: blue, red, green, pink, orange, sky, wine, indigo, olive, black, grey,
   * white or {@code #rrggbb}.
   */
  public Chart colour(String colour) {
    return style(series -> series.colour = Colours.parse(colour));
  }

  /** Gives the last series the colour that belongs to another name. */
  public Chart colourOf(String name) {
    return style(
        series -> {
          series.colour =
              settings.series.stream()
                  .filter(other -> other != series && other.name.equals(name))
                  .findFirst()
                  .map(other -> other.colour)
                  .orElse(null);
          series.colourName = name;
        });
  }

  @Override
  public String toString() {
    return settings.layers.isEmpty()
        ? settings.toString()
        : Panels.describe(settings.title, settings.parts(false));
  }
}
