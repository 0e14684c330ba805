package org.assimilab.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.ReportColumns;
import org.assimilab.io.internal.sheet.FileFormats;
import org.assimilab.io.internal.sheet.ReadOptions;
import org.assimilab.io.internal.sheet.Sheet;
import org.assimilab.io.internal.sheet.SheetTables;
import org.assimilab.io.internal.sheet.StationFiles;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.io.internal.time.TimeUnits;
import org.assimilab.reports.Reports;
import org.assimilab.space.Field;
import tech.tablesaw.api.Table;

/**
 * A file of measurements: a table of text, NetCDF-3, NetCDF-4 or NumPy's {@code .npy} or {@code
 * .npz}, told apart by content. All but the last may be compressed with gzip. Most need no option.
 * Where a file can mean two things, reading stops with a message that names the place and the
 * option that settles it. It is immutable: each option gives a new one.
 *
 * <pre>{@code
 * TimeSeries series = DataFile.of("station.csv").missing(-99.99).dayFirst().read();
 * }</pre>
 *
 * <p>Names match in any letter case. A column without one is "column 1", "column 2" and so on.
 */
public final class DataFile {
  private final List<Path> files;
  private final ReadOptions options;

  private DataFile(List<Path> files, ReadOptions options) {
    this.files = files;
    this.options = options;
  }

  /** This file, with every choice left to the reader. */
  public static DataFile of(Path file) {
    return of(List.of(Objects.requireNonNull(file, "file")));
  }

  /** The file at this path, with every choice left to the reader. */
  public static DataFile of(String file) {
    return of(Path.of(file));
  }

  /**
   * Files that follow each other in time, in any order, for {@link #fields} or {@link #reports}.
   */
  public static DataFile of(List<Path> files) {
    Checks.atLeast("The number of files", files.size(), 1);
    return new DataFile(List.copyOf(files), new ReadOptions());
  }

  /** As {@link #of(List)}, with the files of a folder whose names fit a pattern such as "*.nc". */
  public static DataFile matching(Path folder, String pattern) {
    Checks.require(Files.isDirectory(folder), "There is no folder %s: check the path.", folder);
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, pattern)) {
      entries.forEach(found::add);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + folder + " (" + e + ").", e);
    }
    // Hidden files are drafts that a killed run has left, or another system's records.
    found.removeIf(file -> String.valueOf(file.getFileName()).startsWith("."));
    Checks.require(
        !found.isEmpty(),
        "No name in %s fits %s: check the pattern.",
        folder,
        Names.quote(pattern));
    return of(found.stream().sorted().toList());
  }

  /** As {@link #matching(Path, String)}. */
  public static DataFile matching(String folder, String pattern) {
    return matching(Path.of(folder), pattern);
  }

  /**
   * The column of times; or the columns of a date, and then those of its time of day. A date is one
   * column, or the year, month and day as far as they go. A column such as "doy" or "day" after the
   * year is the day of the year. A time of day is one column, such as 00:30, 0030 or 003000, or the
   * hour, minute and second. In NetCDF, one variable or dimension.
   */
  public DataFile time(String... columns) {
    Checks.between("The number of columns of time", columns.length, 1, 6);
    return with(
        o -> {
          o.time = List.of(columns);
          o.noTime = false;
        });
  }

  /** No column is the time: the rows are at 0, 1, 2 and so on. */
  public DataFile noTime() {
    return with(o -> o.noTime = true);
  }

  /** Times are counted from a date, as in "days since 1899-12-30", whatever the file says. */
  public DataFile timeUnits(String units) {
    TimeUnits.of(units, CalendarKind.PROLEPTIC_GREGORIAN);
    return with(o -> o.timeUnits = units);
  }

  /** The column that follows the date counts this unit from midnight: 90 minutes is 01:30. */
  public DataFile timeOfDayIn(ChronoUnit unit) {
    Checks.require(
        unit.compareTo(ChronoUnit.DAYS) <= 0, "The unit is %s: give a day or a shorter one.", unit);
    return with(o -> o.timeOfDayUnit = unit);
  }

  /** Times that are numbers stay numbers, even if they look like dates or have units. */
  public DataFile numericTimes() {
    return with(o -> o.numericTimes = true);
  }

  /** 03/04/2020 is the third of April. */
  public DataFile dayFirst() {
    return with(o -> o.dayFirst = true);
  }

  /** 03/04/2020 is the fourth of March. */
  public DataFile monthFirst() {
    return with(o -> o.dayFirst = false);
  }

  /** Years of two digits lie in the century that starts with this year. */
  public DataFile yearsFrom(int year) {
    Checks.between("The first year", year, 0, 9900);
    return with(o -> o.firstYear = year);
  }

  /**
   * Dates have this pattern of {@link DateTimeFormatter}, such as "yyyy-DDD", in English. "yy"
   * needs {@link #yearsFrom} too.
   */
  public DataFile dateFormat(String pattern) {
    try {
      DateTimeFormatter.ofPattern(pattern);
    } catch (IllegalArgumentException e) {
      throw Names.refusal(
          "The pattern %s is not understood (%s): give one such as \"yyyy-MM-dd'T'HH:mm\".",
          Names.quote(pattern), e.getMessage());
    }
    return with(o -> o.dateFormat = pattern);
  }

  /** What becomes of rows with the same time. */
  public DataFile repeats(Repeats rule) {
    return with(o -> o.repeats = Objects.requireNonNull(rule, "rule"));
  }

  /** Only these variables, in this order. By default, all that are numbers. */
  public DataFile columns(String... names) {
    Checks.atLeast("The number of columns", names.length, 1);
    return with(o -> o.columns = List.of(names));
  }

  /** Each row holds one value, and another column names its variable. */
  public DataFile longLayout(String nameColumn, String valueColumn) {
    return with(
        o -> {
          o.nameColumn = Objects.requireNonNull(nameColumn, "nameColumn");
          o.valueColumn = Objects.requireNonNull(valueColumn, "valueColumn");
        });
  }

  /** Each row is a year with a column for each month. The series has one variable, "value". */
  public DataFile monthsAcross() {
    return with(o -> o.monthsAcross = true);
  }

  /** In NetCDF, only this index of a dimension, counted from 0. Call it once for each dimension. */
  public DataFile at(String dimension, int index) {
    Map<String, Integer> slices = new HashMap<>(options.slices);
    slices.put(dimension, Checks.atLeast("The index", index, 0));
    return with(o -> o.slices = Map.copyOf(slices));
  }

  /** Only the times from a date such as "1990-01-01" on. Of fields, no others are read. */
  public DataFile from(String date) {
    return with(o -> o.from = Objects.requireNonNull(date, "date"));
  }

  /** Only the times before a date. */
  public DataFile before(String date) {
    return with(o -> o.before = Objects.requireNonNull(date, "date"));
  }

  /** These numbers, too, mark a missing value. */
  public DataFile missing(double... markers) {
    return with(o -> o.missingNumbers = joined(o.missingNumbers, markers));
  }

  /** These cells, too, mark a missing value, beside blanks, NA, NaN, *** and the like. */
  public DataFile missing(String... markers) {
    Stream<String> words = Arrays.stream(markers).map(m -> m.strip().toLowerCase(Locale.ROOT));
    double[] numbers = Arrays.stream(markers).mapToDouble(m -> NumberText.read(m, '.')).toArray();
    return missing(numbers)
        .with(
            o ->
                o.missingWords =
                    Stream.concat(o.missingWords.stream(), words).collect(Collectors.toSet()));
  }

  /** These numbers are values, though they look like markers of missing ones. */
  public DataFile genuine(double... values) {
    return with(o -> o.genuine = joined(o.genuine, values));
  }

  /**
   * A flag that starts with one of these marks may follow a number, and is dropped: "E" for 7.9E,
   * or "," for +0056,1. Up to three more letters or digits belong to the flag. Symbols, as in 7.9*
   * and 7.9#, need no declaring.
   */
  public DataFile flags(String... marks) {
    for (String mark : marks) {
      Checks.require(
          mark.matches("[^\\d.].*"),
          "%s cannot start a flag: give a mark such as \"E\" or \",\".",
          Names.quote(mark));
    }
    return with(o -> o.flags = Stream.concat(o.flags.stream(), Arrays.stream(marks)).toList());
  }

  /** The text's encoding, such as "windows-1251" or "Shift_JIS". */
  public DataFile encoding(String name) {
    Checks.require(
        name.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(name),
        "The encoding %s is unknown: give one such as \"UTF-8\" or \"windows-1252\".",
        Names.quote(name));
    return with(o -> o.encoding = Charset.forName(name));
  }

  /** What separates cells. A space stands for any run of spaces and tabs. */
  public DataFile separator(char separator) {
    Checks.require(
        "\0\"\r\n".indexOf(separator) < 0,
        "A quotation mark or a line end cannot separate cells: give another separator.");
    return with(o -> o.separator = separator);
  }

  /** The decimal mark, '.' or ','. The other may then stand between thousands. */
  public DataFile decimal(char mark) {
    Checks.require(mark == '.' || mark == ',', "The decimal mark is '%s': give '.' or ','.", mark);
    return with(o -> o.decimal = mark);
  }

  /** The line that names the columns, counted from 1. All above it is passed over. */
  public DataFile headerLine(int line) {
    return with(o -> o.headerLine = Checks.atLeast("The header's line", line, 1));
  }

  /** No line names the columns. */
  public DataFile noHeader() {
    return with(
        o -> {
          o.noHeader = true;
          o.headerLine = 0;
        });
  }

  /** Passes over these lines too, counted from 1: a row of totals, say. */
  public DataFile skipLines(int... lines) {
    Stream<Integer> more = Arrays.stream(lines).mapToObj(n -> Checks.atLeast("A line", n, 1));
    return with(
        o ->
            o.skippedLines =
                Stream.concat(o.skippedLines.stream(), more).collect(Collectors.toSet()));
  }

  /**
   * Reads the file as a series in order of time.
   *
   * @throws IllegalArgumentException if it is absent, ambiguous, damaged or too large
   */
  public TimeSeries read() {
    return options.period(reading(sheet -> SeriesBuilder.build(name(), sheet, options)));
  }

  /**
   * Reads variables of NetCDF that share a grid, or with no names all, as fields in order of time.
   * Points that have no value at any time or level that is read are masked.
   */
  public FieldSeries fields(String... variables) {
    return fieldReader(variables).read();
  }

  /** As {@link #fields}, where there is one time, or {@link #at} has chosen one. */
  public Field field(String... variables) {
    FieldReader reader = fieldReader(variables);
    Checks.require(
        reader.wanted().length() == 1,
        "%s has %,d times: read them with fields(...), or choose one with at(%s, index).",
        name(),
        reader.wanted().length(),
        Names.quote(reader.timeDimension()));
    return reader.read().field(0);
  }

  private FieldReader fieldReader(String... variables) {
    return new FieldReader(files, (variables.length == 0 ? this : columns(variables)).options);
  }

  /**
   * Reads a file of stations with one row a report. The columns "id", "time", "lat" and "lon" (or
   * "x" and "y") come first, as far as the file has them, and then the others under their own
   * names.
   */
  public Table reportTable() {
    requireNoPeriod();
    return StationFiles.of(files, options);
  }

  /** One variable of the {@link #reportTable} as reports, where the times are plain numbers. */
  public Reports reports(String variable) {
    return StationFiles.reports(reportTable(), variable, options);
  }

  /**
   * One variable of the {@link #reportTable} as reports, where the times are dates.
   *
   * @param start the date of time 0, in UTC
   * @param unit the model's unit of time, such as {@code Duration.ofHours(1)}
   */
  public Reports reports(String variable, LocalDateTime start, Duration unit) {
    return reports(variable).time(ReportColumns.TIME, start, unit);
  }

  /**
   * Reads the file row for row, without looking for times or for undeclared markers. A column is
   * numbers if all its cells are, and otherwise text.
   */
  public Table table() {
    requireNoPeriod();
    return with(o -> o.keepsFlags = true).reading(sheet -> SheetTables.of(name(), sheet, options));
  }

  /** A NetCDF file's global attributes, or the settings that a {@link ResultFile} saved. */
  public Map<String, String> attributes() {
    return reading(sheet -> sheet.attributes);
  }

  @Override
  public String toString() {
    return files.size() == 1
        ? "The data file " + name() + ": call read()"
        : files.size() + " data files: call fields(...) or reports(...)";
  }

  private String name() {
    return String.valueOf(files.get(0).getFileName());
  }

  private <T> T reading(Function<Sheet, T> use) {
    Checks.require(
        files.size() == 1,
        "There are %d files: read them with fields(...) or reportTable(), or one at a time.",
        files.size());
    return FileFormats.read(files.get(0), options, use);
  }

  private void requireNoPeriod() {
    Checks.require(
        options.from == null && options.before == null,
        "from(...) and before(...) cut series and fields, not tables: drop them, and filter the rows.");
  }

  private DataFile with(Consumer<ReadOptions> change) {
    ReadOptions changed = options.copy();
    change.accept(changed);
    return new DataFile(files, changed);
  }

  private static double[] joined(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
