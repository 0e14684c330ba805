package org.assimilab.io;

import java.nio.charset.Charset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.assimilab.io.internal.TimeNames;

/** What the user has said about a file. Null, zero or empty leaves the choice to the reader. */
final class ReadOptions implements Cloneable {
  Charset encoding;
  char separator;
  char decimal;
  int headerLine;
  boolean noHeader;
  Set<Integer> skippedLines = Set.of();

  List<String> time = List.of();
  boolean noTime;
  boolean numericTimes;
  Boolean dayFirst;
  Integer firstYear;
  String dateFormat;
  String timeUnits;
  ChronoUnit timeOfDayUnit;
  Repeats repeats;

  /** The dates that bound the period to read. */
  String from;

  String before;

  List<String> columns = List.of();
  String nameColumn;
  String valueColumn;
  boolean monthsAcross;
  Map<String, Integer> slices = Map.of();

  Set<String> missingWords = Set.of();
  double[] missingNumbers = {};
  double[] genuine = {};
  List<String> flags = List.of();

  /** Whether a number with a flag that was not declared, such as 7.9*, stays text. */
  boolean keepsFlags;

  /** Whether the user declared this cell to be a gap. */
  boolean marksGap(String cell) {
    return !missingWords.isEmpty() && missingWords.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether this is a usual name for the time, or one that the user gave. */
  boolean mayNameTime(String cell) {
    return TimeNames.isTime(cell) || time.stream().anyMatch(cell::equalsIgnoreCase);
  }

  /** The part of a series that the user asked for. */
  TimeSeries period(TimeSeries series) {
    TimeSeries later = from == null ? series : series.from(from);
    return before == null ? later : later.before(before);
  }

  ReadOptions copy() {
    try {
      return (ReadOptions) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
