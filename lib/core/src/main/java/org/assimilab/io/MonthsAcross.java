package org.assimilab.io;

import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.io.internal.time.DateText;
import org.assimilab.io.internal.time.TimeAxis;

/** The layout of climate records: a row for each year, and a column for each month. */
final class MonthsAcross {
  private MonthsAcross() {}

  static boolean fits(List<String> names) {
    return IntStream.rangeClosed(1, 12).allMatch(month -> columnOf(names, month) != null);
  }

  private static String columnOf(List<String> names, int month) {
    return names.stream().filter(name -> DateText.month(name) == month).findFirst().orElse(null);
  }

  static TimeSeries unroll(TimeSeries table, TimeSeries.Origin origin) {
    List<String> names = table.names();
    Checks.require(
        !table.hasDates() && (fits(names) || names.size() == 12),
        "monthsAcross() needs a column of years and twelve of months, but there are %s: choose"
            + " the twelve with columns(...).",
        Names.list(names));
    ReadLimits.requireRoom(12L * table.length(), 1, "split the file");
    CalendarKind calendar = CalendarKind.PROLEPTIC_GREGORIAN;
    double[] years = table.times();
    double[] instants = new double[12 * years.length];
    double[] values = new double[instants.length];
    for (int month = 1; month <= 12; month++) {
      double[] column = table.values(fits(names) ? columnOf(names, month) : names.get(month - 1));
      for (int k = 0; k < years.length; k++) {
        double instant = calendar.instant((int) years[k], month, 1);
        if (years[k] != Math.rint(years[k]) || Double.isNaN(instant)) {
          throw Names.refusal("%s is no year: name the years' column with time(...).", years[k]);
        }
        instants[12 * k + month - 1] = instant;
        values[12 * k + month - 1] = column[k];
      }
    }
    return new TimeSeries(
        origin,
        TimeAxis.of("date", calendar, instants[0]),
        instants,
        List.of(new TimeSeries.Variable("value", "", values)));
  }
}
