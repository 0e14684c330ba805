package org.assimilab.reports;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.space.Interpolation;
import org.assimilab.space.Space;

/** Turns reports into the observations of a space, one for each of their times. */
final class ReportSeries {
  private ReportSeries() {}

  /** A space whose one variable was never named takes reports of any name. */
  static String variableIn(Space space, Report report) {
    return space.variables().equals(List.of("x")) ? "x" : report.variable;
  }

  static ObservationSeries of(List<Report> reports, Space space) {
    Map<Double, List<Report>> byTime =
        reports.stream()
            .collect(
                Collectors.groupingBy(
                    report -> report.time + 0.0, TreeMap::new, Collectors.toList()));
    return ObservationSeries.of(
        byTime.keySet().stream().mapToDouble(time -> time).toArray(),
        byTime.values().stream().map(some -> observation(some, space)).toList());
  }

  private static Observation observation(List<Report> some, Space space) {
    Interpolation reading =
        Interpolation.of(
            space,
            some.stream().map(report -> variableIn(space, report)).toList(),
            some.stream().map(Report::place).toList());
    return Observation.of(
            ObservationOperator.at(reading),
            some.stream().mapToDouble(report -> report.value).toArray(),
            some.stream().map(report -> report.error).toList())
        .labelled(some.stream().map(report -> report.id).toList());
  }
}
