package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of data files share. */
abstract class TextFiles {
  @TempDir Path folder;

  DataFile file(String text) {
    try {
      return DataFile.of(Files.writeString(folder.resolve("a.csv"), text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<String> labels(TimeSeries series) {
    return IntStream.range(0, series.length()).mapToObj(series::label).toList();
  }

  /** Gives the file back, for the remedy that the message names. */
  static DataFile refused(DataFile file, String... message) {
    assertThatIllegalArgumentException().isThrownBy(file::read).withMessageContainingAll(message);
    return file;
  }
}
