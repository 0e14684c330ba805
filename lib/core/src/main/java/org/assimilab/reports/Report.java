package org.assimilab.reports;

import java.util.List;
import org.assimilab.internal.Text;
import org.assimilab.observe.ErrorModel;
import org.assimilab.space.Place;
import tech.tablesaw.api.Table;

/** One row of a table of reports. Only a copy that no {@link Reports} holds yet is changed. */
final class Report {
  final Table table;
  final int row;
  String id = "";
  String variable = "";
  double time;

  /** On the globe, the longitude and the latitude. On a line, y is 0. */
  double x;

  double y;
  double level = Double.NaN;
  boolean needsLevel;
  double value;

  /** Null if its row gives no usable one. */
  ErrorModel error = ErrorModel.gaussian(1);

  boolean withheld;

  /** Why a check has rejected it; null if none has. */
  String verdict;

  /** The reports that were merged into this one, itself among them; empty if none were. */
  List<Report> parts = List.of();

  /** What the coordinates are. */
  enum Surface {
    UNSET,
    LINE,
    PLANE,
    GLOBE
  }

  Surface surface = Surface.UNSET;

  Report(Table table, int row) {
    this.table = table;
    this.row = row;
  }

  Report copy() {
    Report copy = new Report(table, row);
    copy.id = id;
    copy.variable = variable;
    copy.time = time;
    copy.x = x;
    copy.y = y;
    copy.level = level;
    copy.needsLevel = needsLevel;
    copy.value = value;
    copy.error = error;
    copy.withheld = withheld;
    copy.verdict = verdict;
    copy.parts = parts;
    copy.surface = surface;
    return copy;
  }

  /** Why it is not used; null if it is. Faults are not stored, since a column may be set again. */
  String reason() {
    if (verdict != null) {
      return verdict;
    } else if (!Double.isFinite(value)) {
      return "no value";
    } else if (!Double.isFinite(x + y)) {
      return "no place";
    } else if (surface == Surface.GLOBE && (Math.abs(y) > 90 || x < -180 || x > 360)) {
      return "impossible place";
    } else if (needsLevel && !Double.isFinite(level)) {
      return "no level";
    } else if (!Double.isFinite(time)) {
      return "no time";
    }
    return error == null ? "no error above 0" : null;
  }

  boolean isKept() {
    return reason() == null;
  }

  Place place() {
    Place place =
        switch (surface) {
          case GLOBE -> Place.latLon(y, x);
          case PLANE -> Place.at(x, y);
          case LINE -> Place.at(x);
          case UNSET ->
              throw new IllegalStateException(
                  "The reports have no places yet: call at(latitude, longitude) or atXy(x, y).");
        };
    return needsLevel ? place.level(level) : place;
  }

  double deviation() {
    return Math.sqrt(error.variance(value));
  }

  /** Equal for reports that can be compared: those of one variable, level and time. */
  List<Object> group() {
    return List.of(variable, level + 0.0, time + 0.0, withheld);
  }

  String name() {
    return id.isEmpty() ? "row " + row : Text.format("%s (row %d)", id, row);
  }
}
