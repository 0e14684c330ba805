package org.assimilab.notebook.chart;

import java.util.ArrayList;
import java.util.List;

/** All that the caller has put into a chart. */
final class ChartSettings {
  final AxisSettings horizontal = new AxisSettings();
  final AxisSettings vertical = new AxisSettings();
  final AxisSettings colours = new AxisSettings();
  final List<Series> series = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  String title = "";
  Field field;
  boolean diverging;
  boolean smooth;
  boolean equalAspect;
  boolean density;
  boolean legend = true;
  int bins;

  List<Series> all(Series.Kind kind) {
    return series.stream().filter(one -> one.kind == kind).toList();
  }
}
