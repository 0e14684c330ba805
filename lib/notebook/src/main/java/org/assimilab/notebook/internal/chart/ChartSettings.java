package org.assimilab.notebook.internal.chart;

import java.util.ArrayList;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.map.FieldMap;
import org.assimilab.notebook.internal.map.Layer;
import org.assimilab.space.Space;

/** All that the caller has put into a chart. */
public final class ChartSettings implements Cloneable {
  public AxisSettings horizontal = new AxisSettings();
  public AxisSettings vertical = new AxisSettings();
  public AxisSettings colours = new AxisSettings();
  public List<Series> series = new ArrayList<>();
  public List<String> notes = new ArrayList<>();
  public String title = "";
  public Shading field;

  /** That of the field, if the chart is a map or a curve of one; otherwise null. */
  public Space space;

  /** The field's layers, if it has several. Each becomes a panel. */
  public List<Layer> layers = List.of();

  /** Whether a map's colours diverge if its values lie well to both sides of 0. */
  public boolean divergingIfSigned = true;

  public boolean diverging;
  public boolean smooth;
  public boolean equalAspect;
  public boolean density;
  public boolean legend = true;
  public int bins;

  /** The space of the map that a call draws on. */
  public Space map(String call) {
    Checks.require(space != null, "%s draws on a map: start with plot(field).", call);
    return space;
  }

  /**
   * These settings, or those of each layer's panel. With {@code titled}, each repeats the title.
   */
  public List<ChartSettings> parts(boolean titled) {
    return layers.isEmpty()
        ? List.of(this)
        : layers.stream().map(one -> part(one, titled)).toList();
  }

  private ChartSettings part(Layer layer, boolean titled) {
    try {
      ChartSettings part = (ChartSettings) clone();
      part.horizontal = horizontal.copy();
      part.vertical = vertical.copy();
      part.colours = colours.copy();
      part.series = new ArrayList<>(series);
      part.notes = layer == layers.get(0) ? notes : List.of();
      part.layers = List.of();
      part.title = (titled && !title.isEmpty() ? title + ": " : "") + layer.heading();
      FieldMap.show(layer, layer.name(), part);
      return part;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The series of one kind. */
  public List<Series> all(Series.Kind kind) {
    return series.stream().filter(one -> one.kind == kind).toList();
  }

  /** The chart in words. */
  @Override
  public String toString() {
    List<String> names = new ArrayList<>();
    if (field != null) {
      names.add(colours.label);
    }
    series.forEach(one -> names.add(one.name));
    List<String> named =
        names.stream().filter(name -> !name.isEmpty()).distinct().limit(12).toList();
    List<String> labels =
        List.of(vertical.label, horizontal.label).stream().filter(s -> !s.isEmpty()).toList();
    List<String> sentences = new ArrayList<>();
    if (!title.isEmpty()) {
      sentences.add(title + ".");
    }
    sentences.add(
        (field instanceof FieldMap ? "Map" : "Chart")
            + (labels.isEmpty() ? "" : " of " + String.join(" against ", labels))
            + (named.isEmpty() ? "." : ": " + String.join("; ", named) + "."));
    sentences.addAll(new Scene(this).notes());
    return String.join(" ", sentences);
  }
}
