package org.assimilab.io.internal.netcdf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.io.internal.time.DateText;
import org.assimilab.io.internal.time.TimeNames;
import org.assimilab.io.internal.time.TimeUnits;

/**
 * The times that a variable holds. NaN is one that is missing or cannot be read.
 *
 * @param dimension along which a field's times run; null if it has only one
 * @param calendar of which the values are instants; null if they are plain numbers
 * @param unit that of plain numbers, as the file gives it
 * @param counted whether the file gives none, so that they are 0, 1, 2 and so on
 */
public record StoredTimes(
    String dimension, double[] values, CalendarKind calendar, String unit, boolean counted) {

  static StoredTimes of(Catalogue file, NetcdfVariable time, String dimension) {
    Catalogue.Choices choices = file.choices;
    String units = choices.timeUnits() != null ? choices.timeUnits() : time.text("units");
    if (time.isNumeric() && (choices.numericTimes() || !TimeUnits.countFromDate(units))) {
      return new StoredTimes(dimension, file.read(time), null, units, false);
    }
    CalendarKind calendar = CalendarKind.named(time.text("calendar"));
    if (time.isNumeric()) {
      TimeUnits counts = TimeUnits.of(units, calendar);
      double[] instants = Arrays.stream(file.read(time)).map(counts::instant).toArray();
      return new StoredTimes(dimension, instants, calendar, "", false);
    }
    String[] words = file.words(time, Catalogue.axes(time).size());
    Map<String, Double> known = new HashMap<>();
    double[] instants =
        Arrays.stream(words)
            .mapToDouble(word -> known.computeIfAbsent(word, text -> instant(text, calendar)))
            .toArray();
    Checks.require(
        words.length == 0 || !Arrays.stream(instants).allMatch(Double::isNaN),
        "%s holds %s, which is no date such as 1990-01-31 12:00: choose another time(...), or noTime().",
        Names.quote(time.name()),
        Names.quote(words.length == 0 ? "" : words[0]));
    return new StoredTimes(dimension, instants, calendar, "", false);
  }

  /** Stations also write "1995 03 18 02:50 UTC" and 199503180250. */
  private static double instant(String text, CalendarKind calendar) {
    String dashed =
        text.replaceFirst("^(\\d{4}) +(\\d\\d?) +(\\d\\d?)\\b", "$1-$2-$3")
            .replaceFirst("^(\\d{8})(\\d{4}|\\d{6})$", "$1T$2")
            .replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)(\\d\\d)?$", "$1-$2-$3 $4");
    return DateText.plain(dashed.strip(), calendar);
  }

  /** The times of a field, among those of its dimensions that do not place it. */
  static StoredTimes ofField(Catalogue file, List<String> dimensions) {
    String chosen = file.choices.time();
    if (file.choices.noTime()) {
      return counting(file, null);
    }
    if (chosen != null && dimensions.contains(chosen) && file.named(chosen) == null) {
      return counting(file, chosen);
    }
    List<NetcdfVariable> likely =
        chosen != null
            ? List.of(file.find(chosen))
            : NetcdfTimes.likeliest(file.variables, dimensions);
    Checks.require(
        likely.size() <= 1,
        "It does not mark one time: choose among %s with time(...).",
        Names.list(Catalogue.names(likely)));
    String dimension = dimensions.stream().filter(StoredTimes::isTime).findFirst().orElse(null);
    NetcdfVariable time =
        !likely.isEmpty()
            ? dated(file, likely.get(0))
            : dimension != null ? file.coordinate(dimension) : lone(file);
    if (time == null) {
      return counting(file, dimension);
    }
    List<String> axes = Catalogue.axes(time);
    Checks.require(
        axes.size() <= 1 && dimensions.containsAll(axes),
        "%s does not run along a dimension that the field has beside its grid: choose another time(...).",
        Names.quote(time.name()));
    StoredTimes times = of(file, time, axes.isEmpty() ? null : axes.get(0));
    if (Arrays.stream(times.values).allMatch(Double::isNaN)) {
      return counting(file, times.dimension);
    }
    Checks.require(
        Arrays.stream(times.values).allMatch(Double::isFinite),
        "%s has a gap or an impossible time: mend it, or choose one time with at(...).",
        Names.quote(time.name()));
    return times;
  }

  /** NEMO only counts along its coordinate of time, and keeps the dates in a variable beside it. */
  private static NetcdfVariable dated(Catalogue file, NetcdfVariable time) {
    boolean bare = time.isNumeric() && time.text("units").isEmpty() && file.choices.time() == null;
    List<NetcdfVariable> dates =
        file.variables.stream()
            .filter(v -> bare && v.dimensions().equals(time.dimensions()))
            .filter(
                v ->
                    v.text("standard_name").equals("time")
                        && TimeUnits.countFromDate(v.text("units")))
            .toList();
    return dates.size() == 1 ? dates.get(0) : time;
  }

  private static boolean isTime(String dimension) {
    return TimeNames.isTime(dimension) || dimension.matches("(?i)time.*");
  }

  /** A file of one time may keep it as a single number. */
  private static NetcdfVariable lone(Catalogue file) {
    return file.variables.stream()
        .filter(v -> v.isNumeric() && v.shape().length == 0)
        .filter(v -> v.text("standard_name").equals("time") || TimeNames.isSurelyTime(v.name()))
        .findFirst()
        .orElse(null);
  }

  private static StoredTimes counting(Catalogue file, String dimension) {
    if (dimension == null) {
      return new StoredTimes(null, new double[1], null, "", true);
    }
    ReadLimits.requireRoom(file.length(dimension), 1, "choose one time with at(...)");
    file.notes.add("It gives no times along " + Names.quote(dimension) + ", so they are counted.");
    int first = file.first(dimension);
    double[] counts =
        IntStream.range(first, first + file.length(dimension)).asDoubleStream().toArray();
    return new StoredTimes(dimension, counts, null, "", true);
  }

  /** One of its values as a date or a number. */
  public String write(double value) {
    return calendar == null ? NumberText.write(value) : calendar.write(value, false);
  }
}
