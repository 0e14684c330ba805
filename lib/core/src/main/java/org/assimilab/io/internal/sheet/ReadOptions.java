package org.assimilab.io.internal.sheet;

import java.nio.charset.Charset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.assimilab.io.Repeats;
import org.assimilab.io.TimeSeries;
import org.assimilab.io.internal.time.TimeNames;

/** What the user has said about a file. Null, zero or empty leaves the choice to the reader. */
public final class ReadOptions implements Cloneable {
  public Charset encoding;
  public char separator;
  public char decimal;
  public int headerLine;
  public boolean noHeader;
  public Set<Integer> skippedLines = Set.of();

  public List<String> time = List.of();
  public boolean noTime;
  public boolean numericTimes;
  public Boolean dayFirst;
  public Integer firstYear;
  public String dateFormat;
  public String timeUnits;
  public ChronoUnit timeOfDayUnit;
  public Repeats repeats;

  /** The dates that bound the period to read. */
  public String from;

  public String before;

  public List<String> columns = List.of();
  public String nameColumn;
  public String valueColumn;
  public boolean monthsAcross;
  public Map<String, Integer> slices = Map.of();

  public Set<String> missingWords = Set.of();
  public double[] missingNumbers = {};
  public double[] genuine = {};
  public List<String> flags = List.of();

  /** Whether a number with a flag that was not declared, such as 7.9*, stays text. */
  public boolean keepsFlags;

  /** Whether the user declared this cell to be a gap. */
  public boolean marksGap(String cell) {
    return !missingWords.isEmpty() && missingWords.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether this is a usual name for the time, or one that the user gave. */
  public boolean mayNameTime(String cell) {
    return TimeNames.isTime(cell) || time.stream().anyMatch(cell::equalsIgnoreCase);
  }

  /** The part of a series that the user asked for. */
  public TimeSeries period(TimeSeries series) {
    TimeSeries later = from == null ? series : series.from(from);
    return before == null ? later : later.before(before);
  }

  /** A copy to change. */
  public ReadOptions copy() {
    try {
      return (ReadOptions) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
