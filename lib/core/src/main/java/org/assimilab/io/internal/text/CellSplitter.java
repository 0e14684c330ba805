package org.assimilab.io.internal.text;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.ReadLimits;

/** Cuts lines into trimmed cells at a separator. A space stands for any run of spaces and tabs. */
public final class CellSplitter {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"(?!\\S)|\\S++");

  final char separator;
  private final boolean trims;
  private CsvParser parser;

  /** The parser takes room for this many cells at once, so it starts with few. */
  private int room = 512;

  CellSplitter(char separator) {
    this(separator, true);
  }

  /** A space as the separator stands for any run of blanks. */
  public CellSplitter(char separator, boolean trims) {
    this.separator = separator;
    this.trims = trims;
  }

  private CsvParser parser() {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setReadInputOnSeparateThread(false);
    settings.setInputBufferSize(1024);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(room);
    settings.setNullValue("");
    settings.setEmptyValue("");
    return new CsvParser(settings);
  }

  private String[] atSeparators(String line) {
    parser = parser == null ? parser() : parser;
    try {
      return parser.parseLine(line);
    } catch (TextParsingException e) {
      Checks.require(
          room <= ReadLimits.COLUMNS,
          "The line %s is past the limit of %,d columns: split the file.",
          Names.quote(line),
          ReadLimits.COLUMNS);
      room = ReadLimits.COLUMNS + 1;
      parser = null;
      return atSeparators(line);
    }
  }

  /** The cells of one line. */
  public String[] split(String line) {
    String[] cells = separator == ' ' ? atSpaces(line) : atSeparators(line);
    if (cells == null) {
      return new String[] {""};
    }
    for (int i = 0; trims && i < cells.length; i++) {
      cells[i] = cells[i].replace('\u00a0', ' ').strip();
    }
    return cells;
  }

  private static String[] atSpaces(String line) {
    List<String> cells = new ArrayList<>();
    for (MatchResult match : words(line)) {
      String word = match.group();
      boolean quoted = word.length() > 1 && word.startsWith("\"") && word.endsWith("\"");
      cells.add(quoted ? word.substring(1, word.length() - 1) : word);
    }
    return cells.isEmpty() ? null : cells.toArray(String[]::new);
  }

  /** The words of a line, with their positions. */
  static List<MatchResult> words(String line) {
    return WORD.matcher(line).results().limit(ReadLimits.COLUMNS + 1).toList();
  }

  String description() {
    return switch (separator) {
      case ',' -> "commas";
      case ';' -> "semicolons";
      case '\t' -> "tabs";
      case ' ' -> "spaces";
      default -> "'" + separator + "'";
    };
  }
}
