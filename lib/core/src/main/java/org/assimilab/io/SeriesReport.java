package org.assimilab.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Text;
import org.assimilab.io.TimeSeries.Gap;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.time.CalendarKind;

/** What a series holds, in words: its rows, time range, step, gaps and variables. */
final class SeriesReport {
  private static final int MOST_VARIABLES = 12;

  /** Months differ in length, and clocks jitter, by less than this. */
  private static final double GAP_IN_STEPS = 1.5;

  private final TimeSeries series;
  private final double[] times;
  private final double[] steps;
  private final double step;

  SeriesReport(TimeSeries series) {
    this.series = series;
    times = series.stored;
    steps =
        IntStream.range(1, times.length)
            .mapToDouble(k -> times[k] - times[k - 1])
            .sorted()
            .toArray();
    step = steps.length == 0 ? Double.NaN : steps[(steps.length - 1) / 2];
  }

  List<Gap> gaps() {
    int[] rows = series.rowsWithValues();
    List<Gap> gaps = new ArrayList<>();
    for (int i = 1; i < rows.length; i++) {
      double length = (times[rows[i]] - times[rows[i - 1]]) / step;
      if (length > GAP_IN_STEPS || rows[i] > rows[i - 1] + 1) {
        gaps.add(new Gap(rows[i - 1], rows[i], Math.max(1, Math.round(length) - 1)));
      }
    }
    return gaps;
  }

  String text() {
    List<String> lines = new ArrayList<>();
    lines.add(series.origin.source());
    lines.add(
        Text.format(
            "Rows       %,d, from %s to %s%s",
            times.length, series.label(0), series.label(times.length - 1), calendar()));
    lines.add(Text.format("Time       %s%s", Names.quote(series.axis.name()), spacing()));
    lines.add("Gaps       " + gapsInWords());
    String margin = "Columns    ";
    for (TimeSeries.Variable variable : series.variables.stream().limit(MOST_VARIABLES).toList()) {
      lines.add(margin + summary(variable));
      margin = " ".repeat(margin.length());
    }
    if (series.variables.size() > MOST_VARIABLES) {
      lines.add(Text.format("%sand %,d more", margin, series.variables.size() - MOST_VARIABLES));
    }
    series.origin.notes().forEach(note -> lines.add("Note       " + note));
    if (steps.length > 0 && steps[steps.length - 1] > GAP_IN_STEPS * step) {
      lines.add(
          "Note       Rows are absent, so a count of rows is no length of time: every(step) puts them in.");
    }
    return String.join("\n", lines);
  }

  private String calendar() {
    CalendarKind calendar = series.hasDates() ? series.axis.units().calendar() : null;
    boolean usual =
        calendar == null
            || calendar == CalendarKind.STANDARD
            || calendar == CalendarKind.PROLEPTIC_GREGORIAN;
    return usual ? "" : " in the calendar " + calendar.cfName;
  }

  private String spacing() {
    if (steps.length == 0) {
      return "";
    }
    String least = duration(steps[0]);
    String most = duration(steps[steps.length - 1]);
    return least.equals(most)
        ? ", in steps of " + least
        : Text.format(", in uneven steps of %s to %s, typically %s", least, most, duration(step));
  }

  private String duration(double length) {
    if (!series.hasDates()) {
      return Text.number(length / series.axis.scale());
    }
    double days = length / CalendarKind.DAY;
    if (days >= 360 && days <= 366) {
      return "1 year";
    } else if (days >= 28 && days <= 31 && step >= 28 * CalendarKind.DAY && isMonthly()) {
      return "1 month";
    }
    double[] sizes = {CalendarKind.DAY, 3600, 60, 1};
    String[] units = {"day", "hour", "minute", "second"};
    int u = 0;
    while (u < 3 && length < sizes[u]) {
      u++;
    }
    return Text.number(length / sizes[u]) + " " + units[u] + (length == sizes[u] ? "" : "s");
  }

  /** Steps of 28 or 30 days throughout are not months, unless the calendar's months are such. */
  private boolean isMonthly() {
    return series.axis.units().calendar() == CalendarKind.DAYS_360
        || Arrays.stream(steps)
            .anyMatch(s -> s > 30 * CalendarKind.DAY && s <= 31 * CalendarKind.DAY);
  }

  private String gapsInWords() {
    List<Gap> gaps = gaps();
    return gaps.stream()
        .max(Comparator.comparingLong(Gap::steps))
        .map(
            longest ->
                Text.format(
                    "%,d; the longest lacks %,d %s between %s and %s",
                    gaps.size(),
                    longest.steps(),
                    longest.steps() == 1 ? "step" : "steps",
                    series.label(longest.rowBefore()),
                    series.label(longest.rowAfter())))
        .orElse("none");
  }

  private static String summary(TimeSeries.Variable variable) {
    DoubleSummaryStatistics values =
        Arrays.stream(variable.values()).filter(value -> !Double.isNaN(value)).summaryStatistics();
    String name = Names.quote(variable.name());
    return values.getCount() == 0
        ? name + ": no values"
        : Text.format(
            "%s: %s to %s%s, %,d missing",
            name,
            Text.number(values.getMin()),
            Text.number(values.getMax()),
            variable.unit().isEmpty() ? "" : " " + variable.unit(),
            variable.values().length - values.getCount());
  }
}
