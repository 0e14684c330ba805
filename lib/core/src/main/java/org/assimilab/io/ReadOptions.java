package org.assimilab.io;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;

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
  Repeats repeats;

  List<String> columns = List.of();
  String nameColumn;
  String valueColumn;
  boolean monthsAcross;
  Map<String, Integer> slices = Map.of();

  Set<String> missingWords = Set.of();
  double[] missingNumbers = {};
  double[] genuine = {};

  ReadOptions copy() {
    try {
      return (ReadOptions) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
