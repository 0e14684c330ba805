package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.io.internal.time.DateText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Random content in random dress comes back as it was. */
class DataFilePropertyTest {
  private final Random random = new Random(1);

  @TempDir Path folder;

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void numbersAreReadAsJavaReadsThem() {
    for (int attempt = 0; attempt < 20_000; attempt++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(-3, 25))
              .toString();
      assertThat(NumberText.read(text, '.')).isEqualTo(Double.parseDouble(text));
      double value = Double.longBitsToDouble(random.nextLong());
      assertThat(
              Double.compare(
                  NumberText.read(NumberText.write(value).replace('.', ','), ','), value))
          .isZero();
    }
    assertThat(Stream.of("1f", "0x1p3", "1e", ".", "-", "1.2.3", "1-2", "１", "1,23,4"))
        .noneMatch(NumberText::isNumber);
  }

  @Test
  void datesAreWrittenAsJavaWritesThemAndReadBackInEveryCalendar() {
    for (int attempt = 0; attempt < 2000; attempt++) {
      long instant = random.nextLong(-60_000_000_000L, 60_000_000_000L);
      assertThat(LocalDateTime.parse(CalendarKind.PROLEPTIC_GREGORIAN.write(instant, true)))
          .isEqualTo(LocalDateTime.ofEpochSecond(instant, 0, ZoneOffset.UTC));
      for (CalendarKind calendar : CalendarKind.values()) {
        assertThat(DateText.of(calendar.write(instant, false)).instant(calendar, false, 0))
            .isEqualTo((double) instant);
      }
    }
  }

  @Test
  void anyDressOfATableGivesItsValues() throws IOException {
    for (int attempt = 0; attempt < 400; attempt++) {
      String separator = any(",", ";", "\t", "|", "   ", ", ");
      boolean spaced = separator.startsWith(" ");
      String mark = separator.startsWith(",") ? "." : any(".", ",");
      String gap = spaced ? any("NA", "***", "-99") : any("", "NA", "***", "nan", "-99");
      String pattern =
          any(
              "",
              "yyyy-MM-dd",
              "dd.MM.yyyy",
              "d/M/yyyy",
              "M/d/yyyy",
              "dd-MMM-yyyy",
              "yyyy/MM/dd HH:mm",
              "yyyyMMdd");
      double[][] values = new double[random.nextInt(2, 12)][random.nextInt(1, 5)];
      List<String> lines = new ArrayList<>();
      LocalDateTime first =
          LocalDateTime.of(random.nextInt(1800, 2100), random.nextInt(1, 13), 20, 0, 0);
      List<String> names = List.of("a", "b", "c", "d").subList(0, values[0].length);
      boolean isLong = names.size() > 1 && random.nextBoolean();
      for (int k = 0; k < values.length; k++) {
        String when =
            pattern.isEmpty()
                ? "" + k * k
                : first
                    .plusDays(k * k)
                    .format(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH));
        List<String> cells = new ArrayList<>();
        for (int j = 0; j < values[k].length; j++) {
          values[k][j] =
              k > 0 && random.nextInt(5) == 0 ? Double.NaN : random.nextInt(-850, 850) / 100.0;
          String cell = Double.toString(values[k][j]).replaceFirst("^(-?)0\\.", any("$1.", "$10."));
          cells.add(cell.equals("NaN") ? gap : cell.replace(".", mark));
          if (isLong) {
            lines.add(String.join(separator, when, names.get(j), cells.get(j)));
          }
        }
        if (!isLong) {
          lines.add(
              when
                  + separator
                  + String.join(separator, cells)
                  + any("", "", "", "\n", "\n# a remark"));
        }
      }
      Collections.shuffle(lines, random);
      String time = spaced && pattern.contains(" ") ? "date   time" : any("time", "TIME", "Date");
      List<String> header = isLong ? List.of(any("name", "GAS"), any("value", "x")) : names;
      lines.add(0, time + separator + String.join(separator, header));
      lines.add(0, any("", "# a comment", "A title", "Station 7 (1950 to 2020), daily\n"));
      String encoding = any("UTF-8", "UTF-16LE", "UTF-16BE");
      String text =
          any("", "\ufeff") + String.join("\n", lines).replace("\n", any("\n", "\r\n", "\r"));
      Path file = Files.writeString(folder.resolve("a.txt"), text, Charset.forName(encoding));
      TimeSeries series;
      try {
        series = DataFile.of(file).missing(-99).read();
      } catch (IllegalArgumentException e) {
        throw new AssertionError(text, e);
      }
      assertThat(series.names()).as(text).containsExactlyInAnyOrderElementsOf(names);
      series = isLong ? series.select(names.toArray(String[]::new)) : series;
      for (int k = 0; k < values.length; k++) {
        assertThat(series.values()[k]).as(text).containsExactly(values[k]);
        assertThat(series.label(k))
            .as(text)
            .isEqualTo(
                pattern.isEmpty() ? "" + k * k : first.plusDays(k * k).toLocalDate().toString());
      }
    }
  }

  private String word() {
    return Stream.generate(
            () ->
                any(
                    "a", "1", " ", ",", ";", "\"", "'", "=", "-", "#", "\n", "\r", "\t", "\\", "é",
                    "🌊", "\u2028", ": "))
        .limit(random.nextInt(6))
        .collect(Collectors.joining());
  }

  @Test
  void anySavedTableComesBack() {
    for (int attempt = 0; attempt < 100; attempt++) {
      List<String> words = Stream.generate(this::word).limit(random.nextInt(1, 9)).toList();
      double[] numbers = random.longs(words.size()).mapToDouble(Double::longBitsToDouble).toArray();
      Table table = Table.create("", StringColumn.create("x" + word() + "x", words));
      if (attempt % 4 < 2) {
        table.addColumns(DoubleColumn.create("y", numbers));
      }
      String note = word();
      Path file = folder.resolve(attempt % 2 == 0 ? "a.csv" : "a.nc");
      ResultFile.of(table).setting("note", note).save(file);
      Table back = DataFile.of(file).table();
      assertThat(back.columnNames()).isEqualTo(table.columnNames());
      for (int j = 0; j < table.columnCount(); j++) {
        assertThat(back.column(j).asList()).isEqualTo(table.column(j).asList());
      }
      assertThat(DataFile.of(file).attributes()).containsEntry("note", note);
    }
  }
}
