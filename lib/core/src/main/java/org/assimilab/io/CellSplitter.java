package org.assimilab.io;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.assimilab.internal.Text;

/** Cuts lines into trimmed cells at a separator. A space stands for any run of spaces and tabs. */
final class CellSplitter {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"(?!\\S)|\\S++");

  final char separator;
  private final boolean trims;
  private final CsvParser parser;

  CellSplitter(char separator) {
    this(separator, true);
  }

  CellSplitter(char separator, boolean trims) {
    this.separator = separator;
    this.trims = trims;
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setReadInputOnSeparateThread(false);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(ReadLimits.COLUMNS + 1);
    settings.setNullValue("");
    settings.setEmptyValue("");
    parser = separator == ' ' ? null : new CsvParser(settings);
  }

  String[] split(String line) {
    String[] cells;
    try {
      cells = parser == null ? atSpaces(line) : parser.parseLine(line);
    } catch (TextParsingException e) {
      throw new IllegalArgumentException(
          Text.format(
              "The line %s is past the limit of %,d columns: split the file.",
              Names.quote(line), ReadLimits.COLUMNS));
    }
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
