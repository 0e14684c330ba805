package org.assimilab.reports;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.observe.ErrorModel;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Measured values, each with a time and a place, from a table with one row a report. First name the
 * columns, and then check. A report that fails is never lost: {@link #rejected} lists it with its
 * reason. It is immutable.
 *
 * <pre>{@code
 * Reports.of(table).at("lat", "lon").value("T").id("station").error(ErrorModel.studentT(4, 1))
 *     .between(-60, 55).every(1).mergeRepeats().buddyCheck(200, KM, 4)
 * }</pre>
 */
public final class Reports {
  private final List<Report> all;

  /** Whether a check has run, after which the columns must stay. */
  private final boolean checked;

  private transient volatile List<Report> used;

  private Reports(List<Report> all, boolean checked) {
    this.all = all;
    this.checked = checked;
  }

  /**
   * Reports from a copy of this table. Their errors are Gaussian of deviation 1, and their times
   * are in the column "time", or all 0 if there is none, unless set.
   */
  public static Reports of(Table table) {
    Checks.atLeast("The number of reports", table.rowCount(), 1);
    Table own = table.copy();
    Reports reports =
        new Reports(
            IntStream.range(0, own.rowCount()).mapToObj(row -> new Report(own, row)).toList(),
            false);
    if (!own.containsColumn("time")) {
      return reports;
    }
    // Dates have no number until the user gives their start and unit.
    return own.column("time") instanceof NumericColumn
        ? reports.time("time")
        : reports.read(report -> report.time = Double.NaN);
  }

  /** Names the columns of the latitude and the longitude, in degrees north and east. */
  public Reports at(String latitude, String longitude) {
    return placed(Report.Surface.GLOBE, longitude, latitude);
  }

  /** Names the columns of x and y, in the units of a flat space. */
  public Reports atXy(String x, String y) {
    return placed(Report.Surface.PLANE, x, y);
  }

  /** Names the column of x, on a line or a ring. */
  public Reports atX(String x) {
    return placed(Report.Surface.LINE, x, null);
  }

  private Reports placed(Report.Surface surface, String x, String y) {
    return read(
        report -> {
          report.surface = surface;
          report.x = Columns.number(report, x);
          report.y = y == null ? 0 : Columns.number(report, y);
        });
  }

  /** Names the column of the level, in the units of the space's levels. */
  public Reports level(String column) {
    return read(
        report -> {
          report.needsLevel = true;
          report.level = Columns.number(report, column);
        });
  }

  /** Names the column of the values, which is also the name of their variable. */
  public Reports value(String column) {
    return value(column, column);
  }

  /** Names the column of the values, and the space's variable that they measure. */
  public Reports value(String column, String variable) {
    Checks.require(!variable.isBlank(), "The variable has no name: give that of the space's.");
    return read(
        report -> {
          report.value = Columns.number(report, column);
          report.variable = variable;
        });
  }

  /** Names the column of the values, and the one that says of which variable each is. */
  public Reports values(String column, String variables) {
    return read(
        report -> {
          String variable = Columns.text(report, variables);
          report.value = variable.isEmpty() ? Double.NaN : Columns.number(report, column);
          report.variable = variable.isEmpty() ? "?" : variable;
        });
  }

  /** Names the column of the times, in model time units. */
  public Reports time(String column) {
    return read(report -> report.time = Columns.number(report, column));
  }

  /**
   * Names a column of dates.
   *
   * @param start the date of time 0; in UTC for a column of instants
   * @param unit the model's unit of time, such as {@code Duration.ofHours(1)}
   */
  public Reports time(String column, LocalDateTime start, Duration unit) {
    Checks.positive("The unit of time, in seconds,", Columns.seconds(unit));
    return read(report -> report.time = Columns.timeSince(report, column, start, unit));
  }

  /** Names the column that says whose each report is. */
  public Reports id(String column) {
    return read(report -> report.id = Columns.text(report, column));
  }

  /** Gives every report this distribution of error. */
  public Reports error(ErrorModel errors) {
    Objects.requireNonNull(errors, "The error model is null: give ErrorModel.gaussian(1).");
    return changed(report -> report.error = errors, checked);
  }

  /** Gives every report a Gaussian error of this standard deviation. */
  public Reports error(double deviation) {
    return error(ErrorModel.gaussian(deviation));
  }

  /** Names the column of each report's Gaussian error, as a standard deviation. */
  public Reports error(String column) {
    return read(
        report -> {
          double deviation = Columns.number(report, column);
          report.error =
              deviation > 0 && Double.isFinite(deviation) ? ErrorModel.gaussian(deviation) : null;
        });
  }

  /** These reports and others, such as those of another variable. */
  public Reports and(Reports others) {
    Checks.require(
        first().surface == others.first().surface,
        "Some reports lie on a %s and the others on a %s: give all the same kind of place.",
        first().surface,
        others.first().surface);
    return new Reports(Stream.concat(all.stream(), others.all.stream()).toList(), true);
  }

  private Reports read(Consumer<Report> change) {
    Checks.require(
        !checked, "The reports are already checked or joined: name every column before that.");
    return changed(change, false);
  }

  private Reports changed(Consumer<Report> change, boolean nowChecked) {
    List<Report> copies = all.stream().map(Report::copy).toList();
    copies.forEach(change);
    return new Reports(copies, nowChecked);
  }

  private Reports check(Consumer<List<Report>> check) {
    requireColumns();
    List<Report> copies = all.stream().map(Report::copy).toList();
    check.accept(copies);
    return new Reports(copies, true);
  }

  private void requireColumns() {
    Checks.require(
        first().surface != Report.Surface.UNSET,
        "The reports have no places: first call at(latitude, longitude) or atXy(x, y).");
    Checks.require(
        !first().variable.isEmpty(), "The reports have no values: first call value(column).");
    Checks.require(
        all.stream().anyMatch(report -> !Double.isNaN(report.time)),
        "No report has a time as a number: for a column of dates, first call time(column, start, unit).");
  }

  private Reports reject(Predicate<Report> fails, String reason) {
    return check(
        reports ->
            reports.stream()
                .filter(Report::isKept)
                .filter(fails)
                .forEach(report -> report.verdict = reason));
  }

  /** Rejects the values outside a range, whose ends are inside. */
  public Reports between(double least, double most) {
    Checks.require(
        least <= most, "The range is %s to %s: give the least value first.", least, most);
    return reject(
        report -> report.value < least || report.value > most,
        Text.format("range: not from %s to %s", Text.number(least), Text.number(most)));
  }

  /** Rejects the reports whose id passes a test, such as those of stations known to be wrong. */
  public Reports rejectIds(Predicate<String> listed, String reason) {
    return reject(
        report -> listed.test(report.id), Objects.requireNonNull(reason, "Give a reason."));
  }

  /** Rejects the reports whose place passes a test. */
  public Reports rejectPlaces(Predicate<Place> test, String reason) {
    return reject(
        report -> test.test(report.place()), Objects.requireNonNull(reason, "Give a reason."));
  }

  /**
   * Rejects a value that differs by more than a limit from the last good one of its id, variable
   * and level, if that is at most so much older, in model time units.
   */
  public Reports jumpCheck(double limit, double within) {
    Checks.positive("The largest jump", limit);
    Checks.positive("The time within which a jump counts", within);
    requireIds();
    return check(reports -> Thinning.jumpCheck(reports, limit, within));
  }

  private void requireIds() {
    Checks.require(
        all.stream().anyMatch(report -> !report.id.isEmpty()),
        "The reports have no ids: first call id(column).");
  }

  /** Moves each report to the nearest whole multiple of this interval, in model time units. */
  public Reports every(double interval) {
    Checks.positive("The interval", interval);
    return check(
        reports ->
            reports.forEach(
                report -> report.time = Math.floor(report.time / interval + 0.5) * interval));
  }

  /**
   * Merges reports of one id, place, variable and time into their median. Its error is unchanged.
   */
  public Reports mergeRepeats() {
    return check(Thinning::mergeRepeats);
  }

  /**
   * Merges the reports of one variable, level and time that lie within this distance of the first
   * among them: into their mean value, at their mean place. The error is the first one's, since
   * near neighbours share most of theirs.
   */
  public Reports mergeWithin(double distance, LengthUnit unit) {
    return mergeWithin(kilometres(distance, unit));
  }

  /** The same, in the units of the places; on the globe, in km. */
  public Reports mergeWithin(double distance) {
    Checks.nonNegative("The distance", distance);
    return check(reports -> Thinning.mergeWithin(reports, distance));
  }

  /**
   * Rejects a value that is further from the median of its neighbours, of the same variable, level
   * and time, than so many times their scatter. That is the root of the squares of its own error
   * and of 1.48 times their median absolute deviation. One with under three neighbours passes.
   */
  public Reports buddyCheck(double radius, LengthUnit unit, double threshold) {
    return buddyCheck(kilometres(radius, unit), threshold);
  }

  /** The same, with the radius in the units of the places; on the globe, in km. */
  public Reports buddyCheck(double radius, double threshold) {
    Buddies.checkSettings(radius, threshold);
    return check(reports -> Thinning.buddyCheck(reports, radius, threshold));
  }

  private double kilometres(double distance, LengthUnit unit) {
    requireColumns();
    Checks.require(
        first().surface == Report.Surface.GLOBE,
        "The reports' x and y have no unit: give the distance in their own, without %s.",
        unit);
    return Space.latLonPoints(new double[1], new double[1]).length(distance, unit);
  }

  /**
   * Keeps the reports whose id passes a test out of the analysis, to judge it by. From here on they
   * are neither buddies of others, nor checked against them or merged with them.
   */
  public Reports withhold(Predicate<String> chosen) {
    requireIds();
    return check(reports -> reports.forEach(report -> report.withheld |= chosen.test(report.id)));
  }

  /** The withheld reports, as reports of their own. */
  public Reports withheld() {
    Checks.require(
        hasWithheld(),
        "No report is withheld: call withhold(id -> ...), with a test that some id passes.");
    return new Reports(all.stream().filter(report -> report.withheld).toList(), true)
        .changed(report -> report.withheld = false, true);
  }

  /** Whether any report that has passed the checks is withheld. */
  public boolean hasWithheld() {
    return all.stream().anyMatch(report -> report.withheld && report.isKept());
  }

  /** The reports of one time, rejected ones too. */
  public Reports during(double time) {
    List<Report> some =
        all.stream()
            .filter(report -> Math.abs(report.time - time) <= 1e-9 * Math.abs(time))
            .toList();
    Checks.require(
        !some.isEmpty(),
        "No report has the time %s: give one of times(), or first call every(interval).",
        time);
    return new Reports(some, true);
  }

  /** Rejects the reports that lie outside a space, or amid its mask. */
  public Reports inside(Space space) {
    return reject(
        report -> !space.covers(ReportSeries.variableIn(space, report), report.place()),
        "outside the space");
  }

  /** Rejects the reports from before time 0, at which a run starts. */
  public Reports fromTimeZero() {
    return reject(report -> report.time < 0, "before time 0");
  }

  /**
   * One observation for each time, of the reports in use that are {@link #inside} the space and
   * {@link #fromTimeZero}. Its note counts those that are not.
   */
  public ObservationSeries on(Space space) {
    Reports usable = inside(space).fromTimeZero();
    Checks.require(
        usable.count() > 0, "No report can be used (%s): see inside(space).rejected().", usable);
    int lost = count() - usable.count();
    StringJoiner note = new StringJoiner("; ");
    if (lost > 0) {
      note.add(lost + " reports lie outside the space or before time 0");
    }
    if (!first().table.containsColumn("time")
        && all.stream().allMatch(report -> report.time == 0)) {
      note.add("every report is at time 0");
    }
    return ReportSeries.of(usable.used(), space).described(Map.of(), note.toString());
  }

  private Report first() {
    return all.get(0);
  }

  private List<Report> used() {
    if (used == null) {
      used = all.stream().filter(report -> !report.withheld && report.isKept()).toList();
    }
    return used;
  }

  private double[] numbers(ToDoubleFunction<Report> number) {
    requireColumns();
    return used().stream().mapToDouble(number).toArray();
  }

  /** The number of reports in use: neither rejected nor withheld. */
  public int count() {
    return used().size();
  }

  /** The value of each report in use, in the table's order. */
  public double[] values() {
    return numbers(report -> report.value);
  }

  /** The standard deviation of the error of each report in use. */
  public double[] deviations() {
    return numbers(Report::deviation);
  }

  /** The time of each report in use. */
  public double[] times() {
    return numbers(report -> report.time);
  }

  /** The place of each report in use. */
  public List<Place> places() {
    return used().stream().map(Report::place).toList();
  }

  /** The id of each report in use. */
  public List<String> ids() {
    return used().stream().map(report -> report.id).toList();
  }

  /** Another column, such as the height, for each report in use; for merged ones, the mean. */
  public double[] column(String name) {
    return numbers(report -> mean(report, name));
  }

  private static double mean(Report report, String column) {
    return report.parts.isEmpty()
        ? Columns.number(report, column)
        : report.parts.stream()
            .mapToDouble(part -> mean(part, column))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
  }

  /** The reports in use, each with its row in the first table. */
  public Table table() {
    List<Report> used = used();
    return ReportTables.of("Reports", used, first())
        .addColumns(ReportTables.column("error", used, Report::deviation));
  }

  /** Every rejected or merged report: by which "check", and the whole "reason". */
  public Table rejected() {
    List<Report> out = all.stream().filter(report -> !report.isKept()).toList();
    return ReportTables.of("Rejected reports", out, first())
        .addColumns(
            StringColumn.create(
                "check", out.stream().map(report -> QualityControl.checkOf(report.reason()))),
            StringColumn.create("reason", out.stream().map(Report::reason)));
  }

  @Override
  public String toString() {
    Map<String, Long> counts =
        all.stream()
            .filter(report -> report.withheld || !report.isKept())
            .collect(
                Collectors.groupingBy(
                    report ->
                        report.isKept() ? "withheld" : QualityControl.checkOf(report.reason()),
                    TreeMap::new,
                    Collectors.counting()));
    return Text.format("%d of %d reports in use", count(), all.size())
        + counts.entrySet().stream()
            .map(entry -> "; " + entry.getKey() + ": " + entry.getValue())
            .collect(Collectors.joining());
  }
}
