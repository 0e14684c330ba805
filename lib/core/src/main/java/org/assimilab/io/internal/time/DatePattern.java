package org.assimilab.io.internal.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.function.IntSupplier;

/** Reads dates by a pattern that the user gave. */
final class DatePattern {
  private final DateTimeFormatter format;

  /** {@code firstYear} is asked only if the pattern's year has two digits. */
  DatePattern(String pattern, IntSupplier firstYear) {
    String[] parts = pattern.split("(?<![yu])(?:yy|uu)(?![yu])", 2);
    DateTimeFormatterBuilder builder =
        new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(parts[0]);
    if (parts.length == 2) {
      builder
          .appendValueReduced(ChronoField.YEAR_OF_ERA, 2, 2, firstYear.getAsInt())
          .appendPattern(parts[1]);
    }
    format =
        builder
            .parseDefaulting(ChronoField.ERA, 1)
            .toFormatter(Locale.ENGLISH)
            .withResolverStyle(ResolverStyle.STRICT);
  }

  /** Seconds from 1970, or NaN if the cell is no such date. */
  double instant(String cell) {
    try {
      TemporalAccessor parsed = format.parse(cell);
      LocalDate date = parsed.query(TemporalQueries.localDate());
      if (date == null && !parsed.isSupported(ChronoField.DAY_OF_MONTH)) {
        date = LocalDate.of(parsed.get(ChronoField.YEAR), parsed.get(ChronoField.MONTH_OF_YEAR), 1);
      }
      LocalTime clock = parsed.query(TemporalQueries.localTime());
      if (date == null || clock == null && parsed.isSupported(ChronoField.HOUR_OF_AMPM)) {
        return Double.NaN;
      }
      double seconds =
          parsed.isSupported(ChronoField.INSTANT_SECONDS)
              ? parsed.getLong(ChronoField.INSTANT_SECONDS)
              : date.toEpochSecond(clock == null ? LocalTime.MIDNIGHT : clock, ZoneOffset.UTC);
      double instant = seconds + (clock == null ? 0 : clock.getNano() / 1e9);
      return Math.abs(instant) < CalendarKind.FURTHEST ? instant : Double.NaN;
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }
}
