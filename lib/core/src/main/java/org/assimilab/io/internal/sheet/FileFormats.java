package org.assimilab.io.internal.sheet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.OtherFormats;
import org.assimilab.io.internal.netcdf.Catalogue;
import org.assimilab.io.internal.netcdf.NetcdfVariable;
import org.assimilab.io.internal.results.SavedResults;
import org.assimilab.io.internal.text.TextReader;

/** Tells a file's format by its content, and hands it to that format's reader. */
public final class FileFormats {
  private FileFormats() {}

  /** Reads any format as a sheet, and names the file in every refusal. */
  public static <T> T read(Path file, ReadOptions options, Function<Sheet, T> use) {
    return read(file, options, use, contents -> use.apply(NetcdfSheets.of(contents, options)));
  }

  /** Hands over a NetCDF file's variables and its global attributes, and refuses other formats. */
  public static <T> T catalogue(
      Path file, ReadOptions options, BiFunction<Catalogue, Map<String, String>, T> use) {
    return read(
        file,
        options,
        sheet -> {
          throw Names.refusal(
              "It is %s, which has no grid: read fields from NetCDF, or give the values that read() finds to space.field(values).",
              sheet.format);
        },
        contents -> use.apply(catalogue(contents, options), contents.texts()));
  }

  static Catalogue catalogue(NetcdfVariable.Contents contents, ReadOptions options) {
    Checks.require(options.time.size() < 2, "Its time is one variable: give time(...) one name.");
    return new Catalogue(
        contents,
        new Catalogue.Choices(
            options.columns,
            options.slices,
            options.time.isEmpty() ? null : options.time.get(0),
            options.noTime,
            options.timeUnits,
            options.numericTimes,
            options.missingNumbers,
            options.genuine),
        SavedResults.isOurs(contents.texts()));
  }

  /** NetCDF is handed over while it is open, and any other format as a sheet. */
  static <T> T read(
      Path file,
      ReadOptions options,
      Function<Sheet, T> other,
      Function<NetcdfVariable.Contents, T> netcdf) {
    Checks.require(
        Files.isRegularFile(file) || Files.isDirectory(file),
        "There is no file %s: check the path.",
        file);
    String name = String.valueOf(file.getFileName());
    try {
      if (Files.isDirectory(file)) {
        throw new IllegalArgumentException(OtherFormats.ofFolder(file));
      }
      try (FileBytes bytes = new FileBytes(file)) {
        String start = glimpse(bytes, 0);
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
          return other.apply(NpzReader.read(file, options));
        }
        boolean packed = start.startsWith("\37\213");
        FileBytes plain = packed ? new FileBytes(Unpacker.unpack(() -> gunzipped(file))) : bytes;
        NetcdfVariable.Contents contents = NetcdfVariable.Contents.of(plain);
        return contents != null ? netcdf.apply(contents) : other.apply(read(plain, name, options));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + " (" + e + ").", e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e.getCause());
    }
  }

  private static InputStream gunzipped(Path file) throws IOException {
    InputStream in =
        new BufferedInputStream(Files.newInputStream(file)) {
          // Told that nothing is left, Java 17 drops a short last member without looking at it.
          @Override
          public synchronized int available() {
            return 1;
          }
        };
    try {
      return new GZIPInputStream(in, 1 << 16);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static Sheet read(FileBytes bytes, String name, ReadOptions options) {
    String start = glimpse(bytes, 0);
    if (start.startsWith("\223NUMPY")) {
      return NpyReader.read(bytes);
    }
    OtherFormats.refuse(
        start, glimpse(bytes, Math.max(0, bytes.size - OtherFormats.GLIMPSE)), name);
    return TextReader.read(bytes, options);
  }

  private static String glimpse(FileBytes bytes, long position) {
    int length = (int) Math.min(OtherFormats.GLIMPSE, bytes.size - position);
    return new String(bytes.copy(position, length), StandardCharsets.ISO_8859_1);
  }
}
