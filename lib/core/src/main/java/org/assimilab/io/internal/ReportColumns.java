package org.assimilab.io.internal;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.assimilab.io.internal.time.CalendarKind;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** What a table of reports calls its first columns, and the names that files give them. */
public final class ReportColumns {
  public static final String ID = "id";
  public static final String TIME = "time";
  public static final String LAT = "lat";
  public static final String LON = "lon";

  private static final String UNIT = "(?:[ _]?(?:[(\\[].*|deg\\w*|dd|[ne]))?";

  public static final Pattern LATITUDE =
      Pattern.compile("(?:.*/)?(?:nav_|x|grid|station_)?lat(?:itude)?s?(?:2d)?" + UNIT);
  public static final Pattern LONGITUDE =
      Pattern.compile("(?:.*/)?(?:nav_|x|grid|station_)?l(?:on|ong|ng|ongitude)s?(?:2d)?" + UNIT);

  /** The likeliest first. */
  public static final List<Pattern> IDS =
      List.of(
          Pattern.compile("(?:(?:station|stn|st|site|wmo|platform|buoy)[ _]?)?id"),
          Pattern.compile("station|stn|site|icao|wmo|call[ _]?sign|platform|buoy"),
          Pattern.compile("(?:station|site)[ _]?(?:name|number|no|code)"));

  private ReportColumns() {}

  /** Numbers if there is no calendar; dates in UTC; or as text those of a model's calendar. */
  public static Column<?> times(double[] values, CalendarKind calendar) {
    if (calendar == null) {
      return DoubleColumn.create(TIME, values);
    }
    if (calendar != CalendarKind.STANDARD && calendar != CalendarKind.PROLEPTIC_GREGORIAN) {
      return StringColumn.create(
          TIME,
          Arrays.stream(values).mapToObj(t -> Double.isNaN(t) ? "" : calendar.write(t, true)));
    }
    DateTimeColumn dates = DateTimeColumn.create(TIME);
    for (double instant : values) {
      if (Double.isNaN(instant)) {
        dates.appendMissing();
      } else {
        long millis = Math.round(1000 * instant);
        int nanos = Math.floorMod(millis, 1000) * 1_000_000;
        dates.append(
            LocalDateTime.ofEpochSecond(Math.floorDiv(millis, 1000), nanos, ZoneOffset.UTC));
      }
    }
    return dates;
  }
}
