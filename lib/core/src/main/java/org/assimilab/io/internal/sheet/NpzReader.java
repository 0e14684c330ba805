package org.assimilab.io.internal.sheet;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.OtherFormats;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.time.DateText;
import org.assimilab.io.internal.time.TimeNames;
import org.assimilab.io.internal.time.TimeUnits;

/** NumPy's {@code .npz} format: a zip archive of named arrays. Those of one length are columns. */
final class NpzReader {
  private static final int MOST_ARRAYS = 1000;
  private static final int MOST_HEADER_BYTES = 20_000;

  private record Array(String name, ZipEntry entry, NpyReader header) {
    /** Whether this is the name of the array, or of one of its columns. */
    boolean answersTo(String column) {
      return column.equalsIgnoreCase(name)
          || column.replaceFirst("\\[.*", "").equalsIgnoreCase(name)
          || header.fieldNames().anyMatch(column::equalsIgnoreCase);
    }
  }

  private final ZipFile zip;
  private final ReadOptions options;
  private final List<Array> arrays = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  private NpzReader(ZipFile zip, ReadOptions options) {
    this.zip = zip;
    this.options = options;
  }

  static Sheet read(Path file, ReadOptions options) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      NpzReader reader = new NpzReader(zip, options);
      reader.readHeaders();
      return reader.sheet();
    } catch (ZipException | EOFException e) {
      throw new IllegalArgumentException(
          "It is a zip archive, workbook or .npz that is damaged or cut short: copy it again. Of"
              + " these only .npz is read, so save a workbook's sheet as CSV.",
          e);
    }
  }

  private void readHeaders() throws IOException {
    List<? extends ZipEntry> entries = zip.stream().limit(MOST_ARRAYS + 1).toList();
    List<String> names = entries.stream().map(ZipEntry::getName).toList();
    if (names.isEmpty() || !names.stream().allMatch(name -> name.endsWith(".npy"))) {
      throw new IllegalArgumentException(OtherFormats.ofZip(names));
    }
    Checks.require(
        names.size() <= MOST_ARRAYS,
        "It is past the limit of %,d arrays: stack them into one.",
        MOST_ARRAYS);
    for (ZipEntry entry : entries) {
      String name = entry.getName().substring(0, entry.getName().length() - ".npy".length());
      try (InputStream in = zip.getInputStream(entry)) {
        FileBytes start = new FileBytes(in.readNBytes(MOST_HEADER_BYTES));
        arrays.add(new Array(name, entry, new NpyReader(start)));
      } catch (IllegalArgumentException e) {
        // Settings and pickles often lie beside the series, and matter only if they are wanted.
        leftOut.add(name);
        if (leftOut.size() == entries.size() || asked().anyMatch(name::equalsIgnoreCase)) {
          throw Names.refusal("The array %s is no series. %s", Names.quote(name), e.getMessage());
        }
      }
    }
  }

  private Stream<String> asked() {
    return Stream.of(
            options.time.stream(), options.columns.stream(), Stream.of(options.valueColumn))
        .flatMap(names -> names)
        .filter(name -> name != null);
  }

  private boolean isAsked(Array array) {
    return asked().anyMatch(array::answersTo);
  }

  /** The length of the arrays that were asked for, or else of the time, or else of all. */
  private int rows() {
    List<Predicate<Array>> guides =
        List.of(this::isAsked, a -> a.header.width() == 1 && isTime(a.name), array -> true);
    Map<Integer, List<Array>> lengths = Map.of();
    for (int g = 0; lengths.isEmpty(); g++) {
      lengths =
          arrays.stream()
              .filter(guides.get(g))
              .collect(Collectors.groupingBy(a -> a.header.rows()));
    }
    Checks.require(
        lengths.size() == 1,
        "Its arrays differ in length, %s: choose columns(...) of one length.",
        Names.list(
            lengths.values().stream()
                .flatMap(List::stream)
                .map(array -> array.name + ": " + array.header.rows())
                .toList()));
    return Collections.min(lengths.keySet());
  }

  private static boolean isTime(String name) {
    // Here "T" is a temperature, even if it rises.
    return TimeNames.isTime(name) && !name.equals("T");
  }

  private Sheet sheet() throws IOException {
    int rows = rows();
    List<Array> chosen = new ArrayList<>();
    for (Array array : arrays) {
      if (array.header.rows() != rows) {
        leftOut.add(array.name);
      } else if (isAsked(array) || array.header.isList() || !choosesArrays()) {
        chosen.add(array);
      }
    }
    String remedy = "choose fewer columns(...), or save a part of it";
    ReadLimits.requireRoom(
        rows, (long) chosen.stream().mapToDouble(array -> array.header.width()).sum(), remedy);
    double size = chosen.stream().mapToDouble(array -> array.header.size()).sum();
    Checks.require(
        size <= ReadLimits.heldBytes(),
        "It unpacks to %,.0f bytes, past the limit of %,d: %s.",
        size,
        ReadLimits.heldBytes(),
        remedy);
    Sheet sheet = new Sheet("NumPy arrays in .npz", rows, k -> "index " + k);
    for (Array array : chosen) {
      array.header.addTo(sheet, array.name, unpacked(array.entry));
    }
    sheet.counted =
        sheet.columns.stream()
            .noneMatch(
                column ->
                    isTime(column.name())
                        || TimeUnits.countFromDate(column.unit())
                        || DateText.of(column.firstWord()) != null);
    if (!leftOut.isEmpty()) {
      sheet.notes.add(
          Text.format(
              "Left out, as they are no series of %,d rows: %s.", rows, Names.list(leftOut)));
    }
    return sheet;
  }

  private boolean choosesArrays() {
    return !options.columns.isEmpty()
        && options.columns.stream().allMatch(c -> arrays.stream().anyMatch(a -> a.answersTo(c)));
  }

  private FileBytes unpacked(ZipEntry entry) throws IOException {
    byte[] bytes = Unpacker.unpack(() -> zip.getInputStream(entry));
    CRC32 sum = new CRC32();
    sum.update(bytes);
    if (sum.getValue() != entry.getCrc()) {
      throw FileBytes.damaged("the checksum of " + Names.quote(entry.getName()) + " is wrong");
    }
    return new FileBytes(bytes);
  }
}
