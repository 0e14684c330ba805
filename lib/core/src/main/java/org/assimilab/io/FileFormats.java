package org.assimilab.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.assimilab.io.internal.OtherFormats;

/** Tells a file's format by its content, and hands it to that format's reader. */
final class FileFormats {
  private FileFormats() {}

  static Sheet read(Path file, ReadOptions options) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(OtherFormats.ofFolder(file));
    }
    String name = file.getFileName().toString();
    try (FileBytes bytes = new FileBytes(file)) {
      String start = glimpse(bytes, 0);
      if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
        return NpzReader.read(file, options);
      } else if (!start.startsWith("\37\213")) {
        return read(bytes, name, options);
      }
    }
    return read(new FileBytes(Unpacker.unpack(() -> gunzipped(file))), name, options);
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
    if (start.matches("(?s)CDF[\1\2\5].*")) {
      return NetcdfSheets.of(ClassicNetcdf.read(bytes), options);
    } else if (start.startsWith("\211HDF")) {
      return NetcdfSheets.of(HdfNetcdf.read(bytes), options);
    } else if (start.startsWith("\223NUMPY")) {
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
