package org.assimilab.reports;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.assimilab.internal.Text;
import org.assimilab.math.internal.Medians;
import org.assimilab.progress.Progress;
import org.assimilab.space.Neighbours;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** The checks that compare reports with each other. They change the reports that they are given. */
final class Thinning {
  private Thinning() {}

  private static Collection<List<Report>> groups(
      List<Report> reports, Function<Report, Object> key) {
    return reports.stream()
        .filter(Report::isKept)
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Any space with these reports' distances. */
  static Space spaceOf(Report report) {
    Place place = report.place();
    double[] x = {0};
    return place.isSpherical()
        ? Space.latLonPoints(x, x)
        : place.coordinates().length == 1 ? Space.points(x) : Space.points(x, x);
  }

  /** A ship keeps its name as it moves, so a repeat also has the same place. */
  static void mergeRepeats(List<Report> reports) {
    for (List<Report> same : groups(reports, r -> List.of(r.group(), r.id, r.place()))) {
      if (same.size() > 1) {
        double[] values = same.stream().mapToDouble(report -> report.value).toArray();
        absorb(same, "repeat").value = Medians.of(values, values.length);
      }
    }
  }

  static void mergeWithin(List<Report> reports, double distance) {
    for (List<Report> group : groups(reports, Report::group)) {
      if (group.get(0).withheld) {
        continue;
      }
      List<Place> places = group.stream().map(Report::place).toList();
      Neighbours.Search search = Neighbours.among(places, spaceOf(group.get(0))).search();
      boolean[] taken = new boolean[group.size()];
      for (int j = 0; j < taken.length; j++) {
        Progress.checkStop();
        List<Report> near = new ArrayList<>();
        for (int k = 0, count = taken[j] ? 0 : search.from(places.get(j)).within(distance);
            k < count;
            k++) {
          if (!taken[search.site(k)]) {
            taken[search.site(k)] = true;
            near.add(group.get(search.site(k)));
          }
        }
        if (near.size() > 1) {
          average(near);
        }
      }
    }
  }

  private static void average(List<Report> near) {
    Report first = absorb(near, "dense");
    boolean globe = first.surface == Report.Surface.GLOBE;
    double value = 0;
    double[] sum = new double[3];
    for (Report report : near) {
      value += report.value / near.size();
      double parallel = StrictMath.cos(Math.toRadians(report.y));
      sum[0] += globe ? parallel * StrictMath.cos(Math.toRadians(report.x)) : report.x;
      sum[1] += globe ? parallel * StrictMath.sin(Math.toRadians(report.x)) : report.y;
      sum[2] += StrictMath.sin(Math.toRadians(report.y));
    }
    first.value = value;
    first.x = globe ? Math.toDegrees(StrictMath.atan2(sum[1], sum[0])) : sum[0] / near.size();
    first.y =
        globe
            ? Math.toDegrees(StrictMath.atan2(sum[2], Math.hypot(sum[0], sum[1])))
            : sum[1] / near.size();
  }

  /** Lets the first stand for all, and returns it. */
  private static Report absorb(List<Report> all, String why) {
    Report first = all.get(0);
    first.parts = all.stream().map(Report::copy).toList();
    all.subList(1, all.size())
        .forEach(other -> other.verdict = why + ": merged into " + first.name());
    return first;
  }

  static void jumpCheck(List<Report> reports, double limit, double within) {
    for (List<Report> own : groups(reports, r -> List.of(r.id, r.variable, r.level + 0.0))) {
      own.sort(Comparator.comparingDouble(report -> report.time));
      Report last = own.get(0);
      for (Report report : own) {
        double jump = report.value - last.value;
        if (!report.id.isEmpty() && report.time - last.time <= within && Math.abs(jump) > limit) {
          report.verdict = Text.format("jump: %s from its last good report", Text.number(jump));
        } else {
          last = report;
        }
      }
    }
  }

  static void buddyCheck(List<Report> reports, double radius, double threshold) {
    for (List<Report> group : groups(reports, Report::group)) {
      if (!group.get(0).withheld) {
        Buddies buddies =
            new Buddies(
                spaceOf(group.get(0)),
                group.stream().map(Report::place).toList(),
                group.stream().mapToDouble(report -> report.value).toArray(),
                group.stream().mapToDouble(Report::deviation).toArray(),
                radius);
        for (int j = 0; j < group.size(); j++) {
          group.get(j).verdict = buddies.objection(j, threshold);
        }
      }
    }
  }
}
